//! `find`: the denotation of terms, best object first.

mod assignment;
mod matched;
mod narrowing;
mod ranking;
mod rows;
mod solutions;

use fuzzy_osf_core::Degree;
use fuzzy_osf_figure::{Block, Text, Tone, text};
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::prose::counted;

pub use self::narrowing::narrowed_source;
use self::ranking::NAMED;
pub use self::rows::csv;
use super::kind::Explain;
use super::unification::clash;
use crate::table::SHOWN_ROWS;
use crate::words::Words;
use crate::{Focus, Verdict, View, phrase};

impl Explain for Retrieval {
    fn verdict(&self, words: Words) -> Verdict {
        let matches = self.matches();
        // The rest are only counted, so they need no words.
        let each = matches
            .iter()
            .enumerate()
            .map(|(rank, &(object, degree))| match rank {
                ..NAMED => phrase!("{}/{}", degree, words.object(object)),
                _ => Text::default(),
            });
        let (mut outcome, mut tone) = match matches.len() {
            0 => ("no object".into(), Tone::Bad),
            count => (counted(count, "object"), Tone::Normal),
        };
        let rows = (!self.columns.is_empty()).then(|| self.rows(words.knowledge));
        if let Some(rows) = rows.filter(|rows| rows.len() != matches.len()) {
            outcome += &format!(", {}", counted(rows.len(), "row"));
        }
        if self.is_consistent() == Some(false) {
            outcome += ", inconsistent";
            tone = Tone::Bad;
        }
        let mut reason = reason(words, self);
        if !self.ranking.is_complete || rows.is_some_and(|rows| !rows.is_complete) {
            outcome += ", incomplete";
            reason = phrase!("{}; so far, {}", rows::why_cut(words, self), reason);
        }
        Verdict {
            caption: "Denotation".into(),
            headline: phrase!("{{}}", Text::join(each, ", ")),
            short_answer: outcome.clone(),
            outcome,
            tone,
            reason,
            offer: None,
        }
    }

    fn ranked(&self, words: Words, count: usize) -> Vec<(Text, Degree)> {
        let first = self.matches().iter().take(count);
        first
            .map(|&(object, degree)| (words.object(object), degree))
            .collect()
    }

    fn views(&self) -> Vec<View> {
        let mut views = if is_about_data(self) {
            data_views(self)
        } else {
            Vec::new()
        };
        views.push(View::Ranking);
        views.extend(self.has_objects.then_some(View::Morphism));
        views
    }

    fn last_views(&self, words: Words) -> Vec<View> {
        let mut views = match is_about_data(self) {
            true => Vec::new(),
            false => data_views(self),
        };
        views.extend(solutions::is_offered(words, self).then_some(View::Solutions));
        views
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        match view {
            View::Table => rows::blocks(words, self, focus),
            View::Match => matched::blocks(words, self, focus),
            View::Narrowing => narrowing::blocks(words, self),
            _ => ranking::blocks(words, self, view, focus),
        }
    }
}

/// Whether the table tells more than the ranking, which has the objects that do not match too.
fn is_about_data(retrieval: &Retrieval) -> bool {
    retrieval.is_of_graph || retrieval.ranking.objects.len() > SHOWN_ROWS
}

/// Where nothing matches, the steps show why. The table keeps the slider that has dropped all.
fn data_views(retrieval: &Retrieval) -> Vec<View> {
    match (retrieval.matches(), &retrieval.ranking.objects[..]) {
        (_, []) => vec![View::Narrowing, View::Table],
        ([], _) => vec![View::Table, View::Narrowing],
        _ => vec![View::Table, View::Match, View::Narrowing],
    }
}

fn reason(words: Words, retrieval: &Retrieval) -> Text {
    if let Some(refutation) = &retrieval.ranking.refutation {
        let why = narrowing::clash(words, retrieval, refutation);
        return phrase!("the sorts rule it out, so no object was looked at: {}", why);
    }
    if let Some(unification) = &retrieval.unification
        && let Err(clash) = &unification.outcome
    {
        let why = clash::reason(words, unification, clash);
        return phrase!("nothing that obeys the definitions can match: {}", why);
    }
    let last_step = narrowing::fatal_step(words, retrieval).filter(|_| retrieval.is_of_graph);
    match (retrieval.everyone(words.knowledge).next(), last_step) {
        _ if !retrieval.has_objects => "the document declares none; write {psycho} < movie".into(),
        (None, _) => "no object has been found".into(),
        (_, Some(step)) => step,
        (Some((best, _)), _) => {
            let best = retrieval.assignment(words.knowledge, best);
            text![
                assignment::reason(words, retrieval, &best),
                dropped(words, retrieval)
            ]
        }
    }
}

/// What the threshold has taken out of the answer, to follow its reason.
fn dropped(words: Words, retrieval: &Retrieval) -> Text {
    let least = words.knowledge.settings.threshold;
    match retrieval.ranking.objects.len() - retrieval.matches().len() {
        0 => Text::default(),
        count => phrase!(
            "; the threshold {} drops {}",
            least,
            counted(count, "object")
        ),
    }
}
