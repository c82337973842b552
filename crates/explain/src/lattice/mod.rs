//! The sorts as the page shows them.

mod about;
mod neighbourhood;
mod picture;
pub(crate) mod refusal;
pub(crate) mod view;

use fuzzy_osf_core::{Degree, MissingMeet, SortId};
use fuzzy_osf_figure::{Drawing, Text};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::lookup;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::refusal::{Refusal, admit, similar};
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::places;

use self::neighbourhood::{is_crowded, neighbourhood};
use self::picture::Picture;
use self::view::{Lattice, LatticeFocus, LatticeView};
use crate::phrase;
use crate::words::Words;

/// The sorts. Of a large taxonomy, those around the selected, the found and the `queried`.
pub fn lattice(model: &Model, lattice_focus: &LatticeFocus, queried: &[String]) -> LatticeView {
    let knowledge = &model.knowledge;
    let words = Words { knowledge };
    let taxonomy = knowledge.signature.taxonomy();
    let ids = |names: &[String]| -> Vec<SortId> {
        names
            .iter()
            .filter_map(|name| knowledge.declared(name))
            .collect()
    };
    let selected = ids(&lattice_focus.selected);
    let matches = lookup::sorts(knowledge, &lattice_focus.search);
    let is_whole = taxonomy.sort_count() < PICTURE_NODES;
    let mut shown: Vec<SortId> = if is_whole {
        taxonomy.sorts().skip(1).collect()
    } else {
        let others = [ids(&matches[..matches.len().min(1)]), ids(queried)].concat();
        neighbourhood(knowledge, &selected, &others, lattice_focus.turns)
    };
    let cut = lattice_focus.cut.unwrap_or(Degree::ZERO);
    let matrix = lattice_focus
        .matrix
        .then(|| about::matrix(words, &shown, &selected, cut));
    shown.push(SortId::TOP);
    shown.sort_unstable();

    let refusal = lattice_focus
        .dragged_edge
        .as_ref()
        .and_then(|dragged_edge| match dragged_edge.is_similarity {
            true => similar(knowledge, &dragged_edge.sub, &dragged_edge.sup, false).err(),
            false => admit(
                knowledge,
                &dragged_edge.sub,
                &dragged_edge.sup,
                dragged_edge.instead_of.as_ref(),
            )
            .err(),
        });
    let cycle = match &refusal {
        Some(Refusal::Cycle(path)) => &path[..],
        _ => &[],
    };
    let picture = Picture {
        words,
        shown: &shown,
        selected: &lattice_focus.selected,
        cycle,
        cut,
    };
    let (mut diagram, mut edges) = picture.draw();
    for similarity in &knowledge.similarities {
        if let Some((arc, edge)) = picture.similarity(similarity, model.uses_similarity) {
            diagram.arcs.push(arc);
            edges.push(edge);
        }
    }
    let mut places = vec![None; diagram.nodes.len()];
    for line in places::lines(&model.text) {
        let node = knowledge
            .declared(&line.sort)
            .and_then(|sort| picture.node_of(sort));
        if let Some(node @ 1..) = node {
            places[node] = Some(line.place);
        }
    }
    let telling = selected.iter().copied().chain(ids(queried));
    diagram.focus = telling.filter_map(|sort| picture.node_of(sort)).collect();
    LatticeView {
        drawing: Drawing::Lattice { diagram, places },
        edges,
        about: about::about(words, &lattice_focus.selected),
        matrix,
        matches,
        is_crowded: !is_whole && selected.iter().any(|&sort| is_crowded(knowledge, sort)),
        has_similarity: !knowledge.similarities.is_empty(),
        refusal: refusal.map(|refused| refusal::reason(knowledge, &refused)),
    }
}

/// The end of a lattice check, in words.
pub fn lattice_verdict(knowledge: &Knowledge, found: Result<(), MissingMeet>) -> Lattice {
    let Err(MissingMeet {
        pair: [left, right],
        below,
        ..
    }) = found
    else {
        return Lattice::Yes;
    };
    let words = Words { knowledge };
    let why = phrase!(
        "{} and {} have no unique meet: their maximal common subsorts are {}",
        words.sort(left),
        words.sort(right),
        Text::join(below.iter().map(|&sort| words.sort(sort)), ", ")
    );
    Lattice::No {
        pair: (
            knowledge.spelling(left).into(),
            knowledge.spelling(right).into(),
        ),
        why,
    }
}
