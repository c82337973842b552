//! Drawing an edge or a similarity.

use fuzzy_osf_document::view::{DraggedEdge, Operation};

use super::queue;
use crate::state::{Edge, FocusTarget, PendingEdge, State};

pub(super) fn start_edge(state: &mut State, pending: Option<PendingEdge>) {
    state.focus_target = pending
        .as_ref()
        .map(|pending| FocusTarget::Sort(Some(pending.anchor.clone())));
    state.canvas.pending_edge = pending;
}

/// Ends the pending edge on a sort.
pub(super) fn attach(state: &mut State, sort: &str) {
    state.question.lattice_focus.dragged_edge = None;
    let Some(DraggedEdge {
        sub,
        sup,
        instead_of,
        is_similarity,
    }) = state
        .canvas
        .pending_edge
        .take()
        .and_then(|pending| pending.dragged_edge(sort))
    else {
        return;
    };
    let new = (sub.clone(), sup.clone());
    let edge = Edge {
        ends: new.clone(),
        is_similarity,
    };
    let degree = edge.first_degree().into();
    state.select(Vec::new(), Some(edge.clone()));
    state.focus_target = Some(FocusTarget::Edge(edge));
    let operation = match instead_of {
        Some(old) if old == new => return,
        Some(old) => Operation::Reconnect { old, new },
        None if is_similarity => Operation::AddSimilarity { pair: new, degree },
        None => Operation::AddEdge { sub, sup },
    };
    queue::enqueue(state, operation, Vec::new());
}
