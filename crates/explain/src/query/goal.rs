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
                let reason = captions.why_degree(best.degree, best.link, &best.factors);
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
        // The slider stays where it has dropped every answer.
        match self.best().is_some() || self.found.dropped.is_some() {
            true => vec![View::Answers, View::Tree],
            false => vec![View::Tree],
        }
    }

    fn ranked(&self, words: Words, count: usize) -> Vec<(Text, Degree)> {
        let readings = self.readings(words.knowledge, count);
        let texts = readings
            .iter()
            .map(|reading| bindings(words, self, reading));
        texts
            .zip(self.found.solutions.iter().map(|it| it.degree))
            .collect()
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let captions = Captions {
            words,
            search: self,
        };
        match view {
            View::Tree => tree_blocks(captions, selected(self, focus)),
            _ => ranking(captions),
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

fn ranking(captions: Captions) -> Vec<Block> {
    let Captions { words, search } = captions;
    let answers = &search.found.solutions;
    let row = |(answer, reading): (&Solution, Reading)| {
        let remark = captions.why_degree(answer.degree, answer.link, &answer.factors);
        let proof = answer.step.map(|it| Pick::Branch(it).on("proof".into()));
        let why = phrase!("{} {}", remark, proof.unwrap_or_default());
        Row {
            cells: vec![bindings(words, search, &reading), why, text![answer.degree]],
            tone: Tone::Normal,
            bar: Some(answer.degree),
        }
    };
    let readings = search.readings(words.knowledge, SHOWN_ANSWERS);
    let rows = answers.iter().zip(readings).map(row);
    let head = [&counted(answers.len(), "answer"), "Why", "Degree"];
    let mut blocks = vec![
        Block::Threshold(words.knowledge.settings.threshold),
        table(&head, answers.len(), rows),
    ];
    if let Some(best) = search.found.dropped {
        let why = captions.too_low(best);
        blocks.push(Block::Prose(phrase!(
            "Some proofs are dropped: the best reaches at most {}.",
            why
        )));
    }
    blocks
}

fn tree_blocks(captions: Captions, selected: Option<usize>) -> Vec<Block> {
    let diagram = tree::diagram(captions, selected);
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
