//! How one object meets the terms of a `find`: its reason, its assignment and its morphism.

use fuzzy_osf_core::{Constraint, Degree, Sort};
use fuzzy_osf_figure::{Block, Drawing, Panel, Text, Tone, text};
use fuzzy_osf_model::query::retrieval::{Assignment, Place, Retrieval};
use fuzzy_osf_model::query::terms::numbered;
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::declarations::objects::{draw_objects, draw_reached};
use crate::notation::Notation;
use crate::table::{self, SHOWN_ROWS, table};
use crate::words::{Words, indexed, one_of};
use crate::{diagram, phrase};

/// The terms that are drawn.
const SHOWN_TERMS: usize = 4;
/// The objects that are drawn before those that the terms reach.
const SHOWN_OBJECTS: usize = 20;

fn sort(place: &Place) -> Sort {
    place.sort.unwrap_or(Sort::TOP)
}

fn membership(words: Words, place: &Place) -> Text {
    words.membership(place.object, sort(place), place.degree)
}

/// The colour of a place. In a negated term a poor fit is welcome, and only the place that limits the
/// object's degree stands out.
pub(super) fn tone(retrieval: &Retrieval, found: &Assignment, place: &Place) -> Tone {
    let fit = found.terms[place.term];
    match retrieval.is_negated[place.term] {
        false => table::tone(place.counts_as(), found.degree),
        true if place.counts_as() == fit.degree => table::tone(fit.counts_as, found.degree),
        true => Tone::Normal,
    }
}

/// What gives an object its degree in one of the terms: "its genre is noir, which is not in horror".
fn ground(words: Words, retrieval: &Retrieval, found: &Assignment, term: usize) -> Text {
    let place = found.weakest_place(term);
    let path = |position| words.path(&retrieval.terms.terms[term].path(position));
    let here = path(place.position);
    let mut own = found.places.iter().filter(|it| it.term == term);
    match found.terms[term].degree.is_positive() || !own.any(|it| it.is_chosen) {
        true => fit(words, place, here, path),
        false => phrase!(
            "no choice of values fits; in one, {}",
            fit(words, place, here, path)
        ),
    }
}

/// `here` is the path of the place, and `path` gives that of another position.
fn fit(words: Words, place: &Place, here: Text, path: impl Fn(usize) -> Text) -> Text {
    if !place.has_value {
        return phrase!("it has no {}", here);
    }
    if let Some(first) = place.differs_from {
        return phrase!(
            "{} and {} must be one object, but are not",
            path(first),
            here
        );
    }
    let subject = match place.via {
        Some(_) if place.is_chosen => {
            phrase!("its {} can be {}, which", here, words.object(place.object))
        }
        Some(_) => phrase!("its {} is {}, which", here, words.object(place.object)),
        None => text!["it"],
    };
    let (knowledge, wanted) = (words.knowledge, words.sort(sort(place)));
    if knowledge.signature.object(sort(place)).is_some() {
        let verb = if place.degree.is_positive() {
            "is"
        } else {
            "is not"
        };
        return phrase!("{} {} {}", subject, verb, wanted);
    }
    let has_path = knowledge
        .interpretation()
        .ground(place.object, sort(place))
        .is_some();
    if !place.degree.is_positive() && !has_path {
        return phrase!("{} is not in {}", subject, wanted);
    }
    let degree = words.worked_membership(place.object, sort(place), place.degree);
    phrase!("{} is in {} to {}", subject, wanted, degree)
}

/// `min(1, 1 − 0.5)`: what each term counts as.
pub(super) fn calculation(words: Words, retrieval: &Retrieval, found: &Assignment) -> Text {
    let part = |(term, &is_negated): (usize, &bool)| {
        let place = found.weakest_place(term);
        let fit = words.membership(place.object, sort(place), found.terms[term].degree);
        if is_negated {
            phrase!("1 − {}", fit)
        } else {
            fit
        }
    };
    let parts = Text::join(retrieval.is_negated.iter().enumerate().map(part), ", ");
    if found.terms.len() > 1 {
        phrase!("min({})", parts)
    } else {
        parts
    }
}

pub(super) fn reason(words: Words, retrieval: &Retrieval, found: &Assignment) -> Text {
    let name = words.object(found.root);
    let ground = |term| ground(words, retrieval, found, term);
    let negated = |term| match found.terms.len() {
        1 => "the negated term".into(),
        _ => format!("the negated {}", indexed("ψ", term)),
    };
    let term = found.deciding_term();
    let mut reason = match (found.degree, retrieval.is_negated[term]) {
        (Degree::ONE, _) => match retrieval.is_negated.iter().position(|&it| it) {
            Some(term) => phrase!(
                "{} matches fully, and is not in {}: {}",
                name,
                negated(term),
                ground(term)
            ),
            None => phrase!("{} matches fully", name),
        },
        (Degree::ZERO, false) => return phrase!("{} does not match: {}", name, ground(term)),
        (Degree::ZERO, true) => {
            phrase!("{} does not match: it is fully in {}", name, negated(term))
        }
        (degree, false) => phrase!("{} matches to degree {}: {}", name, degree, ground(term)),
        (degree, true) => phrase!(
            "{} matches to degree 1 − {} = {}, by {}: {}",
            name,
            found.terms[term].degree,
            degree,
            negated(term),
            ground(term)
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
    let mut add = |place: &Place, constraint, degree, tone| {
        let remark = if retrieval.is_negated[place.term] {
            ", under the negation"
        } else {
            ""
        };
        let cells = vec![text![notation.constraint(constraint), remark], degree];
        rows.push(table::row(cells, tone))
    };
    for place in found.places.iter().take(SHOWN_ROWS) {
        let is_reached = place.has_value && place.differs_from.is_none();
        let tone = tone(retrieval, found, place);
        if let Some((owner, _, feature)) = place.via {
            let constraint = Constraint::Feature(owner, feature, place.tag);
            match is_reached {
                true => add(place, constraint, text![Degree::ONE], Tone::Normal),
                false => add(place, constraint, text![Degree::ZERO], tone),
            }
        }
        if let Some(sort) = place.sort.filter(|_| is_reached) {
            add(
                place,
                Constraint::Sort(place.tag, sort),
                membership(words, place),
                tone,
            );
        }
    }
    let firsts = found
        .places
        .iter()
        .filter(|place| place.is_first && place.has_value);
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
        for place in own.take(2 * limit) {
            let Some(&from) = drawn.index.get(&place.tag) else {
                continue;
            };
            let via = place.via.map(|(_, owner, feature)| (owner, feature));
            let to = draw_reached(words, &mut world, place.object, via, Tone::Normal);
            let tone = tone(retrieval, found, place);
            diagram::mark_ends(
                [&mut drawn.diagram.nodes[from], &mut world.diagram.nodes[to]],
                tone,
            );
            let mut arrow = diagram::arrow(offset + from, to, membership(words, place), tone);
            match place.differs_from {
                Some(_) => diagram::second_image(&mut arrow, notation.tag(place.tag)),
                None if !place.has_value => {}
                None if place.sort.is_none() && !place.is_first => continue,
                None => arrow.context = words.sort_label(sort(place)),
            }
            arrows.push(arrow);
        }
        offset += drawn.diagram.nodes.len();
        let remark = if retrieval.is_negated[term] {
            ", negated"
        } else {
            ""
        };
        panels.push(Panel {
            title: format!("G({}){remark}", one_of("ψ", term, parts.len())),
            degree: phrase!(
                "{} = {}",
                one_of("β", term, parts.len()),
                found.terms[term].degree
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
