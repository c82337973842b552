//! `find`: the denotation of terms, best object first.

mod assignment;

use fuzzy_osf_core::{Degree, NodeId};
use fuzzy_osf_figure::{Block, Row, Text, Tone, text};
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::prose::counted;

use super::kind::Explain;
use super::unification::clash;
use crate::table::table;
use crate::words::Words;
use crate::{Focus, Pick, Verdict, View, phrase};

/// The objects that a line names.
const NAMED: usize = 12;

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
        let reason = if let Some(unification) = &self.unification
            && let Err(clash) = &unification.outcome
        {
            outcome += ", inconsistent";
            tone = Tone::Bad;
            phrase!(
                "nothing that obeys the definitions can match: {}",
                clash::reason(words, unification, clash)
            )
        } else if let Some(&(best, _)) = self.ranking.first() {
            let best = self.assignment(words.knowledge, best);
            text![assignment::reason(words, self, &best), dropped(words, self)]
        } else {
            "the document declares none; write {psycho} < movie".into()
        };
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
        match self.ranking[..] {
            [] => vec![View::Ranking],
            _ => vec![View::Ranking, View::Morphism],
        }
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let chosen = focus
            .object
            .as_ref()
            .and_then(|name| words.knowledge.objects.find(name));
        let Some(object) = chosen.or(self.ranking.first().map(|best| best.0)) else {
            return vec![Block::Prose("There are no objects to rank.".into())];
        };
        let found = self.assignment(words.knowledge, object);
        let why = Block::Prose(phrase!("{}.", assignment::reason(words, self, &found)));
        let picture = Block::Figure(assignment::picture(words, self, &found));
        if view == View::Morphism {
            let choices = self
                .ranking
                .iter()
                .take(NAMED)
                .map(|found| choice(words, found.0));
            return vec![
                Block::Prose(phrase!("Into {}", Text::join(choices, " "))),
                why,
                picture,
            ];
        }
        let mut blocks = vec![
            Block::Threshold(words.knowledge.settings.threshold),
            ranking(words, self, object),
            why,
        ];
        blocks.extend(assignment::satisfaction(words, self, &found));
        blocks.push(picture);
        blocks
    }
}

/// What the threshold has taken out of the answer, to follow its reason.
fn dropped(words: Words, retrieval: &Retrieval) -> Text {
    let positive = retrieval
        .ranking
        .partition_point(|found| found.1.is_positive());
    let least = words.knowledge.settings.threshold;
    match positive - retrieval.matches().len() {
        0 => Text::default(),
        count => phrase!(
            "; the threshold {} drops {}",
            least,
            counted(count, "object")
        ),
    }
}

fn choice(words: Words, object: NodeId) -> Text {
    Pick::Object(words.knowledge.objects.spelling(object).into()).on(words.object(object))
}

/// With a negation, each degree stands after how it comes about.
fn ranking(words: Words, retrieval: &Retrieval, chosen: NodeId) -> Block {
    let has_negation = retrieval.is_negated.contains(&true);
    let row = |&(object, degree): &(NodeId, Degree)| {
        let found = retrieval.assignment(words.knowledge, object);
        let (remark, tone) = if !degree.is_positive() {
            ("", Tone::Faint)
        } else if degree < words.knowledge.settings.threshold {
            (" below the threshold", Tone::Faint)
        } else if found.leans_on_null() {
            (" only through null", Tone::Normal)
        } else {
            ("", Tone::Normal)
        };
        let mut cells = vec![text![choice(words, object), remark]];
        cells.extend(has_negation.then(|| assignment::calculation(words, retrieval, &found)));
        cells.push(text![degree]);
        Row {
            cells,
            tone: if object == chosen {
                Tone::Selected
            } else {
                tone
            },
            bar: Some(degree),
        }
    };
    let title = format!("{} retrieved", counted(retrieval.matches().len(), "object"));
    let head: &[&str] = match has_negation {
        true => &[&title, "Why", "Degree"],
        false => &[&title, "Degree"],
    };
    table(
        head,
        retrieval.ranking.len(),
        retrieval.ranking.iter().map(row),
    )
}
