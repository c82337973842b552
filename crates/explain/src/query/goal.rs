//! `?- goal`: its answers, best first, and its SLD tree.

pub(super) mod captions;
mod excerpt;
mod folding;
mod tree;

use fuzzy_osf_core::{Answer, Degree, Graph, NodeId};
use fuzzy_osf_figure::{Block, Drawing, Row, Text, Tone, text};
use fuzzy_osf_model::print::Traversal;
use fuzzy_osf_model::query::goal::{Attempt, Search};
use fuzzy_osf_syntax::prose::{counted, shortened};

use super::kind::Explain;
use crate::table::{SHOWN_ROWS, table};
use crate::words::{self, Words};
use crate::{Focus, Pick, Verdict, View, notation, phrase};

impl Explain for Search {
    fn verdict(&self, words: Words) -> Verdict {
        let verdict = match self.best() {
            None => Verdict::failed(
                "Goal",
                captions::goal(words, self),
                "no answer",
                captions::why_none(words, self),
            ),
            Some(best) => {
                let headline = bindings(words, self, best);
                let (caption, gist) = match self.resolution.answers.len() {
                    1 => ("The answer".into(), shortened(&headline.to_string()).into()),
                    count => {
                        let all = counted(count, "answer");
                        (format!("The best of {all}"), all)
                    }
                };
                Verdict::graded(
                    caption,
                    headline,
                    Some(&gist),
                    best.degree,
                    captions::weakest(words, best.weakest),
                )
            }
        };
        verdict.limited(self.resolution.is_complete)
    }

    fn views(&self) -> Vec<View> {
        match self.best() {
            None => vec![View::Tree],
            Some(_) => vec![View::Answers, View::Tree],
        }
    }

    /// The ranking of the answers. The tree needs the selected step, and is in [`tree_blocks`].
    fn blocks(&self, words: Words, _: View, focus: &Focus) -> Vec<Block> {
        let least = focus.threshold.unwrap_or(Degree::ZERO);
        let answers = &self.resolution.answers;
        let row = |answer: &Answer| {
            let (remark, tone) = match answer.degree < least {
                true => ("below the threshold".into(), Tone::Faint),
                false => (captions::weakest(words, answer.weakest), Tone::Normal),
            };
            let proof = answer
                .branch
                .map(|branch| Pick::Branch(branch).on("proof".into()));
            let why = phrase!("{} {}", remark, proof.unwrap_or_default());
            Row {
                cells: vec![bindings(words, self, answer), why, text![answer.degree]],
                tone,
                bar: Some(answer.degree),
            }
        };
        let kept = counted(
            answers.partition_point(|answer| answer.degree >= least),
            "answer",
        );
        let rows = answers.iter().take(SHOWN_ROWS / 4).map(row);
        vec![
            Block::Threshold(least),
            table(&[&kept, "Why", "Degree"], answers.len(), rows),
        ]
    }
}

/// The number of the chosen step, or else of the one that tells most.
pub(super) fn selected(search: &Search, focus: &Focus) -> Option<usize> {
    let chosen = focus
        .branch
        .filter(|&number| number < search.resolution.attempts);
    chosen.or_else(|| search.telling_step())
}

/// `step` is the selected one in full.
pub(super) fn tree_blocks(
    words: Words,
    search: &Search,
    step: Option<&Attempt>,
    focus: &Focus,
) -> Vec<Block> {
    let selected = selected(search, focus);
    let diagram = tree::diagram(
        words,
        search,
        selected,
        focus.threshold.unwrap_or(Degree::ZERO),
    );
    let caption = match step {
        Some(step) => text![captions::step(words, step), captions::outcome(words, step)],
        None => phrase!(
            "No step can be taken: {}.",
            captions::why_none(words, search)
        ),
    };
    vec![Block::Figure(Drawing::Tree(diagram)), Block::Prose(caption)]
}

/// `M = vertigo, N = M`, or "yes" for a goal without tags.
fn bindings(words: Words, search: &Search, answer: &Answer) -> Text {
    if answer.values.is_empty() {
        return "yes".into();
    }
    let binding = |(position, graph)| {
        let name = search.wanted(position);
        let value = match answer.aliases[position] {
            first if first < position => words::tag(search.wanted(first)),
            _ => value(words, graph, name),
        };
        phrase!("{} = {}", words::tag(name), value)
    };
    Text::join(answer.values.iter().enumerate().map(binding), ", ")
}

fn value(words: Words, graph: &Graph, root_name: &str) -> Text {
    let traversal = Traversal::new(words.knowledge, graph);
    let name = |node: NodeId| match traversal.rank[node.index()] {
        0 => root_name.into(),
        rank => format!("_{rank}"),
    };
    notation::graph(words, &traversal, |node| words::tag(&name(node)))
}
