//! A subsumption with every arrow taken for a full one, beside its degree (Theorem 5.16).

use fuzzy_osf_core::Degree;
use fuzzy_osf_figure::{Block, Text, text};
use fuzzy_osf_model::query::subsumption::Comparison;

use super::grounds;
use crate::phrase;
use crate::table::{self, table};
use crate::words::Words;

pub(super) fn blocks(words: Words, comparison: Comparison) -> Vec<Block> {
    let found = comparison.denotation;
    let is_broken = |position| found.broken.binary_search(&position).is_ok();
    let holds = |position: usize| {
        let (sub, sup) = comparison.sorts_at(position);
        words.knowledge.signature.is_below(sub, sup)
            && !is_broken(position)
            && !grounds::is_missing(words, comparison, position)
    };
    let answer = |holds| Text::from(if holds { "yes" } else { "no" });
    let row = |position: usize| {
        let (sub, sup) = comparison.sorts_at(position);
        let (claim, degree) = match is_broken(position) {
            true => ("the coreference".into(), Degree::ZERO),
            false => (words.below(sub, sup), found.reached[position].1),
        };
        let cells = vec![claim, answer(holds(position)), text![degree]];
        table::row(cells, table::tone(degree, found.degree))
    };
    let count = found.reached.len();
    let all = (0..count).all(holds);
    let moral = match all == found.degree.is_positive() {
        true => "The crisp answer is yes exactly where the degree is above 0.",
        false => "Here the t-norm loses what the arrows say. Under the minimum it never does.",
    };
    vec![
        table(&["Needed", "Crisp", "Degree"], count, (0..count).map(row)),
        Block::Formula {
            title: "All together".into(),
            formula: phrase!("crisp: {}, degree {}", answer(all), found.degree),
        },
        Block::Prose(phrase!(
            "Crisp logic only asks whether there is a path. {}",
            moral
        )),
    ]
}
