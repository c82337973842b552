//! Drawing an edge or a similarity.

use fuzzy_osf_document::view::{Act, Probe};

use super::queue;
use crate::state::{Edge, Loose, State, Wanted};

pub(super) fn loosen(state: &mut State, loose: Option<Loose>) {
    state.wanted = loose.as_ref().map(|loose| Wanted::Sort(Some(loose.anchor.clone())));
    state.canvas.loose = loose;
}

/// Ends the loose edge on a sort.
pub(super) fn attach(state: &mut State, sort: &str) {
    state.question.lens.probe = None;
    let Some(Probe { sub, sup, instead_of, is_similarity }) =
        state.canvas.loose.take().and_then(|loose| loose.probe(sort))
    else {
        return;
    };
    let new = (sub.clone(), sup.clone());
    let edge = Edge { ends: new.clone(), is_similarity };
    let degree = edge.first_degree().into();
    state.select(Vec::new(), Some(edge.clone()));
    state.wanted = Some(Wanted::Edge(edge));
    let act = match instead_of {
        Some(old) if old == new => return,
        Some(old) => Act::Reconnect { old, new },
        None if is_similarity => Act::AddSimilarity { pair: new, degree },
        None => Act::AddEdge { sub, sup },
    };
    queue::enqueue(state, act, Vec::new());
}
