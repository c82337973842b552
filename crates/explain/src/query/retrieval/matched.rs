//! One row of a `find` as the piece of the graph that it matches.

use fuzzy_osf_core::Sort;
use fuzzy_osf_figure::{Block, Diagram, Drawing, Text, Tone, text};
use fuzzy_osf_model::query::retrieval::{Assignment, Retrieval};
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;
use rustc_hash::FxHashSet;

use super::assignment;
use crate::declarations::objects::draw_reached;
use crate::diagram::Drawn;
use crate::notation::Notation;
use crate::words::Words;
use crate::{Focus, Pick, phrase};

pub(super) fn blocks(words: Words, retrieval: &Retrieval, focus: &Focus) -> Vec<Block> {
    let rows = retrieval.rows(words.knowledge);
    let Some(last) = rows.len().checked_sub(1) else {
        return vec![Block::Prose("There are no rows.".into())];
    };
    let position = focus.row.unwrap_or(0).min(last);
    let found = retrieval.assignment_of_row(words.knowledge, rows.get(position).0);
    let buttons = [
        Pick::Page(position).on("Table".into()),
        Pick::Row(position.saturating_sub(1)).on("Previous".into()),
        Pick::Row(last.min(position + 1)).on("Next".into()),
    ];
    let place = phrase!(
        "{} · row {} of {}",
        Text::join(buttons, " "),
        position + 1,
        rows.len()
    );
    let [_, constraints] = assignment::satisfaction(words, retrieval, &found);
    vec![
        Block::Prose(place),
        Block::Prose(phrase!("{}.", assignment::reason(words, retrieval, &found))),
        constraints,
        Block::Figure(Drawing::Graph(piece(words, retrieval, &found))),
    ]
}

/// The objects of the terms that are not negated. Beside each stand its tags, and its degrees in the
/// sorts that are written for them.
fn piece(words: Words, retrieval: &Retrieval, found: &Assignment) -> Diagram {
    let notation = Notation {
        words,
        names: &retrieval.names,
    };
    let mut drawn = Drawn {
        diagram: Diagram::default(),
        index: Default::default(),
    };
    let places = (found.places.iter()).filter(|place| !retrieval.is_negated[place.term]);
    let mut noted = FxHashSet::default();
    draw_reached(words, &mut drawn, found.root, None, Tone::Normal);
    for place in places.clone().take(PICTURE_NODES) {
        let via = place.via.map(|(_, owner, feature)| (owner, feature));
        let at = draw_reached(words, &mut drawn, place.object, via, Tone::Normal);
        let is_telling =
            |&sort: &Sort| sort != Sort::TOP && words.knowledge.signature.object(sort).is_none();
        let sort = place.sort.filter(is_telling);
        let tag = notation.tag(place.tag);
        let note = match sort {
            _ if !noted.insert((place.tag, sort)) => continue,
            None if !place.is_first => continue,
            None => tag,
            Some(sort) => {
                let degree = words.membership(place.object, sort, place.degree);
                phrase!("{}:{} {}", tag, words.sort_label(sort), degree)
            }
        };
        let node = &mut drawn.diagram.nodes[at];
        let gap = if node.note.is_empty() { "" } else { ", " };
        node.note.push(text![gap, note]);
        if assignment::tone(retrieval, found, place) == Tone::Weakest {
            node.tone = Tone::Weakest;
        }
    }
    if let Some(more) = places
        .count()
        .checked_sub(PICTURE_NODES)
        .filter(|&it| it > 0)
    {
        drawn.diagram.omitted = format!("and {}", counted(more, "more arc"));
    }
    drawn.diagram
}
