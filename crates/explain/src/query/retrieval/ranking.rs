//! Every object with its degree, and for one of them the assignment and the morphism.

use fuzzy_osf_core::{Degree, NodeId};
use fuzzy_osf_figure::{Block, Row, Text, Tone, text};
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::prose::counted;

use super::{assignment, solutions};
use crate::declarations::objects::choice;
use crate::table::table;
use crate::words::Words;
use crate::{Focus, View, phrase};

/// The objects that a line names.
pub(super) const NAMED: usize = 12;

pub(super) fn blocks(words: Words, retrieval: &Retrieval, view: View, focus: &Focus) -> Vec<Block> {
    let everyone = || retrieval.everyone(words.knowledge).map(|found| found.0);
    let chosen = focus
        .object
        .as_ref()
        .and_then(|name| words.knowledge.objects.find(name));
    let Some(object) = chosen.or_else(|| everyone().next()) else {
        return vec![Block::Prose("There are no objects to rank.".into())];
    };
    let found = retrieval.assignment(words.knowledge, object);
    let why = Block::Prose(phrase!("{}.", assignment::reason(words, retrieval, &found)));
    let picture = Block::Figure(assignment::picture(words, retrieval, &found));
    let choices = Text::join(everyone().take(NAMED).map(|it| choice(words, it)), " ");
    match view {
        View::Morphism => return vec![Block::Prose(phrase!("Into {}", choices)), why, picture],
        View::Solutions => {
            let at = vec![Block::Prose(phrase!("The solution at {}", choices))];
            return [
                at,
                solutions::blocks(words, retrieval, &found),
                vec![picture],
            ]
            .concat();
        }
        _ => {}
    }
    let mut blocks = vec![
        Block::Threshold(words.knowledge.settings.threshold),
        ranking(words, retrieval, object),
        why,
    ];
    blocks.extend(assignment::satisfaction(words, retrieval, &found));
    blocks.push(picture);
    blocks
}

/// With a negation, each degree stands after how it comes about.
fn ranking(words: Words, retrieval: &Retrieval, chosen: NodeId) -> Block {
    let has_negation = retrieval.is_negated.contains(&true);
    let row = |(object, degree): (NodeId, Degree)| {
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
    let total = match retrieval.ranking.is_complete {
        true => words.knowledge.objects.declared().len(),
        false => retrieval.ranking.objects.len(),
    };
    table(head, total, retrieval.everyone(words.knowledge).map(row))
}
