//! What is selected in the lattice.

use super::edges;
use crate::state::{Loose, State, Target, Wanted};

pub(super) fn choose(state: &mut State, target: Target, extends: bool) {
    match (target, state.canvas.loose.is_some()) {
        (Target::Sort(sort) | Target::Handle(Loose { anchor: sort, .. }), true) => {
            edges::attach(state, &sort)
        }
        (_, true) => cancel(state),
        (Target::Sort(sort), _) if extends || state.canvas.is_gathering => {
            let (same, mut others): (Vec<_>, Vec<_>) =
                state.selected().iter().cloned().partition(|other| *other == sort);
            others.extend(same.is_empty().then_some(sort));
            state.select(others, None);
        }
        (Target::Sort(sort), _) => state.select(vec![sort], None),
        (Target::Handle(loose), _) => edges::loosen(state, Some(loose)),
        (Target::Edge(edge), _) => state.select(Vec::new(), Some(edge)),
        (Target::Degree(edge), _) => {
            state.select(Vec::new(), Some(edge.clone()));
            state.wanted = Some(if state.canvas.is_edge_added() {
                Wanted::Edge(edge)
            } else {
                Wanted::Degree
            });
        }
        (Target::Nothing, _) => state.select(Vec::new(), None),
    }
}

/// Ends what is under way, or else clears the selection.
pub(super) fn cancel(state: &mut State) {
    let canvas = &mut state.canvas;
    let was_busy = canvas.naming.take().is_some()
        | canvas.loose.take().is_some()
        | canvas.drag.take().is_some()
        | canvas.draft.take().is_some();
    let first = state.question.lens.selected.first().cloned();
    state.wanted = Some(canvas.edge.clone().map_or(Wanted::Sort(first), Wanted::Edge));
    canvas.complaint = None;
    (state.question.lens.probe, state.question.moved) = (None, Vec::new());
    if !was_busy {
        state.select(Vec::new(), None);
    }
}

/// Drops from the selection what the picture no longer has. The picture must be current.
pub(super) fn prune_selection(state: &mut State) {
    let kept: Vec<String> =
        state.selected().iter().filter(|sort| state.place(sort).is_some()).cloned().collect();
    state.question.lens.selected = kept;
    state.canvas.edge = state.canvas.edge.take().filter(|edge| state.canvas.drawn(edge).is_some());
}
