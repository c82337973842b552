//! The work that a unification takes, beside the bounds of the paper's section 6.

use fuzzy_osf_core::{Rule, Unifier};
use fuzzy_osf_figure::{Block, Text, Tone, text};
use fuzzy_osf_model::derivation::Move;
use fuzzy_osf_model::query::unification::Unification;

use crate::phrase;
use crate::table::{self, table};
use crate::words::Words;

pub(super) fn blocks(words: Words, unification: &Unification, unifier: &Unifier) -> Vec<Block> {
    let tags: usize = unifier.witnesses.iter().map(|it| it.image.len()).sum();
    let taxonomy = words.knowledge.signature.taxonomy();
    let (sorts, edges) = (taxonomy.sort_count() - 1, taxonomy.edge_count());
    let row = |what: &str, count: usize, bound: Text| {
        table::row(vec![what.into(), text![count], bound], Tone::Normal)
    };
    let mut rows = vec![
        row("Tags, m", tags, Text::default()),
        row(
            "Merges of two nodes",
            tags - unifier.graph.nodes().len(),
            phrase!("m − 1 = {}", tags - 1),
        ),
    ];
    if let Ok(derivation) = unification.derivation(words.knowledge) {
        let is_meet = |made: &&Move| matches!(made, Move::Rule(step) if step.instance.rule == Rule::SortIntersection);
        rows.push(row(
            "Meets of two sorts",
            derivation.moves.iter().filter(is_meet).count(),
            Text::default(),
        ));
        rows.push(row(
            "Steps of the trace",
            derivation.moves.len(),
            Text::default(),
        ));
    }
    let search = phrase!("{} + {} visits each", sorts, edges);
    rows.push(row("Degrees to look up", unification.written.len(), search));
    let about = "No rule looks at a degree, so the unifier costs what the crisp one does: with \
                 union-find, hardly more than m steps. Its degree then takes one search of the \
                 sorts and their arrows for each written sort.";
    vec![
        table(&["Work", "Here", "At most"], rows.len(), rows),
        Block::Prose(about.into()),
    ]
}
