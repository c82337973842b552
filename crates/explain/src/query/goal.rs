//! `?- goal`: its answers, best first, and its SLD tree.

mod built_ins;
mod captions;
mod excerpt;
mod folding;
mod tree;

use fuzzy_osf_core::Degree;
use fuzzy_osf_core::resolution::answers::Solution;
use fuzzy_osf_figure::{Block, Drawing, Row, Text, Tone, text};
use fuzzy_osf_model::query::goal::Search;
use fuzzy_osf_model::query::goal::reading::Reading;
use fuzzy_osf_syntax::prose::{counted, shortened};

use self::captions::Captions;
use super::kind::{Explain, Selection};
use crate::table::{SHOWN_ROWS, table};
use crate::words::{Words, typed_tag};
use crate::{Focus, Pick, Verdict, View, notation, phrase};

/// The answers that the ranking lists.
const SHOWN_ANSWERS: usize = SHOWN_ROWS / 4;

impl Explain for Search {
    fn verdict(&self, words: Words) -> Verdict {
        let captions = Captions {
            words,
            search: self,
        };
        let verdict = match self.best().zip(self.readings(words.knowledge, 1).first()) {
            None => Verdict::failed("Goal", captions.goal(), "no answer", captions.why_none()),
            Some((best, reading)) => {
                let headline = bindings(words, self, reading);
                let (caption, gist) = match self.found.solutions.len() {
                    1 => ("The answer".into(), gist(&headline)),
                    count => {
                        let all = counted(count, "answer");
                        (format!("The best of {all}"), all)
                    }
                };
                let reason = captions.weakest(best.link, best.degree);
                Verdict::graded(caption, headline, Some(&gist), best.degree, reason)
            }
        };
        match self.found.error {
            Some((error, _)) => Verdict::failed(
                verdict.caption,
                verdict.headline,
                "error",
                captions.miscalculation(error),
            ),
            None => verdict.limited(words, self.found.is_complete),
        }
    }

    fn views(&self) -> Vec<View> {
        match self.best() {
            None => vec![View::Tree],
            Some(_) => vec![View::Answers, View::Tree],
        }
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let captions = Captions {
            words,
            search: self,
        };
        let least = focus.threshold.unwrap_or(Degree::ZERO);
        match view {
            View::Tree => tree_blocks(captions, selected(self, focus), least),
            _ => ranking(captions, least),
        }
    }

    fn selection(&self, words: Words, focus: &Focus) -> Option<Selection> {
        let step = self.attempt(words.knowledge, selected(self, focus)?)?;
        Some(Selection {
            caption: Captions {
                words,
                search: self,
            }
            .step(&step),
            unification: step.unification?,
        })
    }
}

/// An answer in short. The degree that follows it must not be taken for a part of a number.
fn gist(answer: &Text) -> String {
    let gist = shortened(&answer.to_string()).into_owned();
    match gist.ends_with(|c: char| c.is_ascii_digit()) {
        true => gist + ", degree",
        false => gist,
    }
}

/// The number of the chosen step, or else of the one that tells most.
fn selected(search: &Search, focus: &Focus) -> Option<usize> {
    let chosen = focus.branch.filter(|&it| it < search.found.tree.count());
    chosen.or_else(|| search.telling_step())
}

fn ranking(captions: Captions, least: Degree) -> Vec<Block> {
    let Captions { words, search } = captions;
    let answers = &search.found.solutions;
    let row = |(answer, reading): (&Solution, Reading)| {
        let (remark, tone) = match answer.degree < least {
            true => ("below the threshold".into(), Tone::Faint),
            false => (captions.weakest(answer.link, answer.degree), Tone::Normal),
        };
        let proof = answer.step.map(|it| Pick::Branch(it).on("proof".into()));
        let why = phrase!("{} {}", remark, proof.unwrap_or_default());
        Row {
            cells: vec![bindings(words, search, &reading), why, text![answer.degree]],
            tone,
            bar: Some(answer.degree),
        }
    };
    let kept = answers.partition_point(|answer| answer.degree >= least);
    let readings = search.readings(words.knowledge, SHOWN_ANSWERS);
    let rows = answers.iter().zip(readings).map(row);
    vec![
        Block::Threshold(least),
        table(
            &[&counted(kept, "answer"), "Why", "Degree"],
            answers.len(),
            rows,
        ),
    ]
}

fn tree_blocks(captions: Captions, selected: Option<usize>, least: Degree) -> Vec<Block> {
    let diagram = tree::diagram(captions, selected, least);
    let step = selected.and_then(|it| captions.search.attempt(captions.words.knowledge, it));
    let caption = match step {
        Some(step) => text![
            captions.step(&step),
            captions.outcome(&step),
            captions.omissions()
        ],
        None => phrase!("No step can be taken: {}.", captions.why_none()),
    };
    vec![Block::Figure(Drawing::Tree(diagram)), Block::Prose(caption)]
}

/// `M = vertigo, N = M`, or "yes" for a goal without tags.
fn bindings(words: Words, search: &Search, reading: &Reading) -> Text {
    let binding = |(position, parts)| {
        let value = notation::parts(words, parts, |node| typed_tag(reading.name(node)));
        phrase!("{} = {}", typed_tag(search.wanted(position)), value)
    };
    let all = Text::join(reading.values().enumerate().map(binding), ", ");
    if all.is_empty() { "yes".into() } else { all }
}
