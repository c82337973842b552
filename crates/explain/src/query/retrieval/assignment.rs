//! How one object meets the terms of a `find`: its reason, its assignment and its morphism.

use fuzzy_osf_core::{Constraint, Degree, Sort};
use fuzzy_osf_figure::{Block, Drawing, Panel, Text, Tone, text};
use fuzzy_osf_model::query::retrieval::{Assignment, Place, Retrieval};
use fuzzy_osf_model::query::terms::numbered;
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::declarations::objects::{draw_objects, draw_reached};
use crate::notation::Notation;
use crate::table::{self, SHOWN_ROWS, table};
use crate::words::{Words, one_of};
use crate::{diagram, phrase};

/// The terms that are drawn.
const SHOWN_TERMS: usize = 4;
/// The objects that are drawn before those that the terms reach.
const SHOWN_OBJECTS: usize = 20;

/// A broken coreference counts as 0.
fn degree(place: &Place) -> Degree {
    if place.differs_from.is_some() {
        Degree::ZERO
    } else {
        place.degree
    }
}

fn sort(place: &Place) -> Sort {
    place.sort.unwrap_or(Sort::TOP)
}

fn membership(words: Words, place: &Place) -> Text {
    words.membership(place.object, sort(place), place.degree)
}

pub(super) fn reason(words: Words, retrieval: &Retrieval, found: &Assignment) -> Text {
    let name = words.object(found.root);
    let badness = |place: &&Place| (place.differs_from.is_none(), place.degree);
    let Some(place) = found.places.iter().min_by_key(badness) else {
        return name;
    };
    let path = |position| words.path(&retrieval.terms.terms[place.term].path(position));
    let here = path(place.position);
    if let Some(first) = place.differs_from {
        return phrase!(
            "{} does not match: {} and {} must be one object, but are not",
            name,
            path(first),
            here
        );
    }
    let subject = match place.via {
        Some(_) => phrase!("its {} is {}, which", here, words.object(place.object)),
        None => text!["it"],
    };
    let wanted = words.sort(sort(place));
    let is_name = words.knowledge.signature.object(sort(place)).is_some();
    let mut reason = match found.degree {
        Degree::ZERO if is_name => {
            return phrase!("{} does not match: {} is not {}", name, subject, wanted);
        }
        Degree::ZERO => {
            return phrase!("{} does not match: {} is not in {}", name, subject, wanted);
        }
        Degree::ONE => phrase!("{} matches fully", name),
        degree => phrase!(
            "{} matches to degree {}: {} is in {} to {}",
            name,
            degree,
            subject,
            wanted,
            membership(words, place)
        ),
    };
    if found.leans_on_null() {
        reason.push("; a coreference holds only because two missing features both lead to null");
    }
    reason
}

/// The object of each tag, and how far each constraint is satisfied.
pub(super) fn satisfaction(words: Words, retrieval: &Retrieval, found: &Assignment) -> [Block; 2] {
    let notation = Notation {
        words,
        names: &retrieval.names,
    };
    let mut rows = Vec::new();
    let mut add = |constraint, degree, tone| {
        rows.push(table::row(
            vec![notation.constraint(constraint), degree],
            tone,
        ))
    };
    for place in found.places.iter().take(SHOWN_ROWS) {
        if let Some((owner, _, feature)) = place.via {
            let constraint = Constraint::Feature(owner, feature, place.tag);
            match place.differs_from {
                Some(_) => add(constraint, text![Degree::ZERO], Tone::Bad),
                None => add(constraint, text![Degree::ONE], Tone::Normal),
            }
        }
        if let (Some(sort), None) = (place.sort, place.differs_from) {
            let tone = table::tone(place.degree, found.degree);
            add(
                Constraint::Sort(place.tag, sort),
                membership(words, place),
                tone,
            );
        }
    }
    let firsts = found.places.iter().filter(|place| place.is_first);
    let assigned = firsts.map(|place| {
        phrase!(
            "{} ↦ {}",
            notation.tag(place.tag),
            words.object(place.object)
        )
    });
    [
        Block::Formula {
            title: "The assignment α".into(),
            formula: Text::join(assigned, ", "),
        },
        table(&["Constraint", "Satisfied to degree"], rows.len(), rows),
    ]
}

/// The graphs of the terms, each with its arrows into the interpretation.
pub(super) fn picture(words: Words, retrieval: &Retrieval, found: &Assignment) -> Drawing {
    let notation = Notation {
        words,
        names: &retrieval.names,
    };
    let parts = numbered(&retrieval.terms.terms);
    let limit = PICTURE_NODES / (2 * parts.len().min(SHOWN_TERMS) + 1);
    let mut world = draw_objects(words, &[found.root], [limit.min(SHOWN_OBJECTS), 0]);
    let mut panels = Vec::new();
    let mut arrows = Vec::new();
    let mut offset = 0;
    for (term, (root, constraints)) in parts.iter().take(SHOWN_TERMS).enumerate() {
        let mut drawn = diagram::written(notation, constraints, Some(*root), limit);
        let own = found.places.iter().filter(|place| place.term == term);
        for place in own.clone().take(2 * limit) {
            let Some(&from) = drawn.index.get(&place.tag) else {
                continue;
            };
            let via = place.via.map(|(_, owner, feature)| (owner, feature));
            let to = draw_reached(words, &mut world, place.object, via, Tone::Normal);
            let tone = table::tone(degree(place), found.degree);
            diagram::mark_ends(
                [&mut drawn.diagram.nodes[from], &mut world.diagram.nodes[to]],
                tone,
            );
            let mut arrow = diagram::arrow(offset + from, to, membership(words, place), tone);
            match place.differs_from {
                Some(_) => diagram::second_image(&mut arrow, notation.tag(place.tag)),
                None if place.sort.is_none() && !place.is_first => continue,
                None => arrow.context = words.sort_label(sort(place)),
            }
            arrows.push(arrow);
        }
        offset += drawn.diagram.nodes.len();
        panels.push(Panel {
            title: format!("G({})", one_of("ψ", term, parts.len())),
            degree: phrase!(
                "{} = {}",
                one_of("β", term, parts.len()),
                Degree::all(own.map(degree))
            ),
            column: term % 2 * 2,
            diagram: drawn.diagram,
        });
    }
    arrows.iter_mut().for_each(|arrow| arrow.to += offset);
    panels.push(Panel {
        title: "the interpretation".into(),
        degree: Text::default(),
        column: 1,
        diagram: world.diagram,
    });
    Drawing::Mapping { panels, arrows }
}
