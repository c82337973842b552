//! What is selected in the lattice.

use super::edges;
use crate::state::{FocusTarget, PendingEdge, State, Target};

pub(super) fn choose(state: &mut State, target: Target, extends: bool) {
    match (target, state.canvas.pending_edge.is_some()) {
        (Target::Sort(sort) | Target::Handle(PendingEdge { anchor: sort, .. }), true) => {
            edges::attach(state, &sort)
        }
        (_, true) => cancel(state),
        (Target::Sort(sort), _) if extends || state.canvas.is_selecting_more => {
            let (same, mut others): (Vec<_>, Vec<_>) = state
                .selected()
                .iter()
                .cloned()
                .partition(|other| *other == sort);
            others.extend(same.is_empty().then_some(sort));
            state.select(others, None);
        }
        (Target::Sort(sort), _) => state.select(vec![sort], None),
        (Target::Handle(pending), _) => edges::start_edge(state, Some(pending)),
        (Target::Edge(edge), _) => state.select(Vec::new(), Some(edge)),
        (Target::Degree(edge), _) => {
            state.select(Vec::new(), Some(edge.clone()));
            state.focus_target = Some(if state.canvas.is_edge_added() {
                FocusTarget::Edge(edge)
            } else {
                FocusTarget::Degree
            });
        }
        (Target::Nothing, _) => state.select(Vec::new(), None),
    }
}

/// Ends what is under way, or else clears the selection.
pub(super) fn cancel(state: &mut State) {
    let canvas = &mut state.canvas;
    let was_busy = canvas.naming.take().is_some()
        | canvas.pending_edge.take().is_some()
        | canvas.drag.take().is_some()
        | canvas.draft.take().is_some();
    let first = state.question.lattice_focus.selected.first().cloned();
    state.focus_target = Some(
        canvas
            .edge
            .clone()
            .map_or(FocusTarget::Sort(first), FocusTarget::Edge),
    );
    canvas.complaint = None;
    (
        state.question.lattice_focus.dragged_edge,
        state.question.moved,
    ) = (None, Vec::new());
    if !was_busy {
        state.select(Vec::new(), None);
    }
}

/// Drops from the selection what the picture no longer has. The picture must be current.
pub(super) fn prune_selection(state: &mut State) {
    let kept: Vec<String> = state
        .selected()
        .iter()
        .filter(|sort| state.place(sort).is_some())
        .cloned()
        .collect();
    state.question.lattice_focus.selected = kept;
    state.canvas.edge = state
        .canvas
        .edge
        .take()
        .filter(|edge| state.canvas.drawn(edge).is_some());
}
