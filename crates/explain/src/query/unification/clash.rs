//! A clash in words, and its picture: the inputs as written, with the ways to the nodes that cannot
//! be one.

use std::collections::VecDeque;

use fuzzy_osf_core::{Cause, Clash, Constraint, Sort};
use fuzzy_osf_figure::{Block, Diagram, Text, Tone};
use fuzzy_osf_model::query::unification::{Input, Unification};
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use super::homomorphism::SHOWN_INPUTS;
use crate::notation::Notation;
use crate::words::Words;
use crate::{diagram, phrase};

pub(in crate::query) fn reason(words: Words, unification: &Unification, clash: &Clash) -> Text {
    let from = || {
        Notation {
            words,
            names: &unification.names,
        }
        .typed_tag(clash.from)
    };
    let place = match unification.input {
        Input::Terms(_) => words.path(&clash.path),
        Input::Clause(_) if clash.path.is_empty() => from(),
        Input::Clause(_) => phrase!("{}.{}", from(), words.path(&clash.path)),
    };
    let mut text = words.clash_at(place, clash);
    if !words.knowledge.signature.typing().is_empty() {
        text.push(words.as_end(clash.sorts[1], unification.input.features()));
    }
    let Some(last) = unification.owed.last() else {
        return text;
    };
    let sort = words.sort(last.sort);
    match (last.cause, last.constraint) {
        (Cause::Fault, _) => phrase!("{}: nothing can satisfy the definition of {}", text, sort),
        (Cause::Members, Constraint::Sort(_, Sort::BOT)) => {
            phrase!("no member of {} fits; for the last, {}", sort, text)
        }
        _ if let Some(missing) = missing_value(words, unification) => missing,
        (Cause::Value(feature), Constraint::Sort(_, value)) => {
            phrase!(
                "{}, since {}.{} = {}",
                text,
                sort,
                words.feature(feature),
                words.sort(value)
            )
        }
        _ if last.sources.is_empty() => text,
        _ => phrase!("{}, by {}", text, words.definitions(&last.sources)),
    }
}

/// The words for a clash that is a partial feature without a value.
pub(in crate::query) fn missing_value(words: Words, unification: &Unification) -> Option<Text> {
    let last = unification.owed.last()?;
    let (Cause::Value(feature), Constraint::Sort(_, Sort::BOT)) = (last.cause, last.constraint)
    else {
        return None;
    };
    Some(phrase!(
        "{} has no value for {}",
        words.sort(last.sort),
        words.feature(feature)
    ))
}

pub(super) fn blocks(words: Words, unification: &Unification, clash: &Clash) -> Vec<Block> {
    let notation = Notation {
        words,
        names: &unification.names,
    };
    let clashing = unification.clashing_tags(clash).unwrap_or_default();
    let parts = unification.input.parts(words.knowledge);
    let drawing = diagram::side_by_side(&parts, SHOWN_INPUTS, |(root, constraints), limit| {
        let root = matches!(unification.input, Input::Terms(_)).then_some(*root);
        let mut drawn = diagram::written(notation, constraints, root, limit);
        let start = drawn.index.get(&root.unwrap_or(clash.from)).copied();
        mark_path(words, &mut drawn.diagram, start, clash);
        for node in clashing.iter().filter_map(|tag| drawn.index.get(tag)) {
            mark_way(&mut drawn.diagram, start, *node);
        }
        if root.is_some() {
            drawn.diagram.keep_notes_of_shared();
        }
        drawn.diagram
    });
    let why = phrase!(
        "Nothing fits: {}. The result is ⊥. \
         Its degree is 1 only because ⊥ is fully below every term; that is no success.",
        reason(words, unification, clash)
    );
    vec![Block::Figure(drawing), Block::Prose(why)]
}

/// Marks the path that the message names, as far as the diagram has it.
fn mark_path(words: Words, diagram: &mut Diagram, start: Option<usize>, clash: &Clash) {
    let mut frontier = Vec::from_iter(start);
    for &feature in clash.path.iter().take(PICTURE_NODES) {
        let label = words.feature_label(feature);
        let arcs = diagram.arcs.iter_mut();
        let on_path = arcs.filter(|arc| frontier.contains(&arc.from) && arc.label == label);
        let targets = on_path.map(|arc| {
            arc.tone = Tone::Bad;
            arc.to
        });
        frontier = targets.collect();
    }
    frontier
        .into_iter()
        .for_each(|node| diagram.nodes[node].tone = Tone::Bad);
}

/// Marks a node that is not marked yet, and a shortest way to it.
fn mark_way(diagram: &mut Diagram, start: Option<usize>, end: usize) {
    if std::mem::replace(&mut diagram.nodes[end].tone, Tone::Bad) == Tone::Bad {
        return;
    }
    let mut reached_by = vec![None; diagram.nodes.len()];
    let mut queue = VecDeque::from_iter(start);
    while let Some(node) = queue.pop_front() {
        for (index, arc) in diagram
            .arcs
            .iter()
            .enumerate()
            .filter(|it| it.1.from == node)
        {
            if reached_by[arc.to].is_none() && Some(arc.to) != start {
                reached_by[arc.to] = Some(index);
                queue.push_back(arc.to);
            }
        }
    }
    let mut node = end;
    while let Some(arc) = reached_by[node] {
        diagram.arcs[arc].tone = Tone::Bad;
        node = diagram.arcs[arc].from;
    }
}
