//! The lattice editor's state.

mod command;
mod edges;
mod pointer;

use std::collections::VecDeque;
use std::rc::Rc;

use fuzzy_osf_document::view::{DrawnEdge, EdgeKind, Gesture, Lattice};
use fuzzy_osf_figure::Point;

pub(crate) use self::command::Command;
pub(crate) use self::edges::{Direction, Edge, PendingEdge};
pub(crate) use self::pointer::{Drag, Pointer, Target};
use crate::protocol::{Change, Sorts};

/// A name that is being typed in place.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Naming {
    pub(crate) at: Point,
    /// The sort that is renamed; none for a new one.
    pub(crate) sort: Option<String>,
    pub(crate) edge: Option<PendingEdge>,
    /// What the field starts with.
    pub(crate) text: String,
}

#[derive(Clone, Default)]
pub(crate) struct Canvas {
    pub(crate) sorts: Rc<Sorts>,
    pub(crate) check: Option<Lattice>,
    pub(crate) edge: Option<Edge>,
    /// The selected edge's degree as it is being typed or slid.
    pub(crate) draft: Option<String>,
    /// Each tap adds to the selection.
    pub(crate) is_selecting_more: bool,
    pub(crate) is_searching: bool,
    /// Whether the slider that hides weak degrees is on show.
    pub(crate) is_cutting: bool,
    pub(super) awaits_matches: bool,
    pub(crate) pending_edge: Option<PendingEdge>,
    pub(crate) naming: Option<Naming>,
    pub(crate) drag: Option<Drag>,
    /// The name that Enter has sent off, to be typed again if it is refused.
    pub(super) sent: Option<Naming>,
    /// From a gesture until the picture shows it.
    pub(super) is_settling: bool,
    /// Why the last gesture did nothing.
    pub(crate) complaint: Option<String>,
    /// The changes that the editor is to make, and their step in its history.
    pub(crate) edit: Option<(Vec<Change>, u32)>,
    pub(super) last_tap: Option<Pointer>,
    /// Each gesture with its step in the history.
    pub(super) queue: VecDeque<(u32, Gesture)>,
    pub(super) step: u32,
    pub(super) is_sliding: bool,
}

impl Canvas {
    pub(crate) fn drawn(
        &self,
        Edge {
            ends,
            is_similarity,
        }: &Edge,
    ) -> Option<&DrawnEdge> {
        self.sorts.edges.iter().find(|it| {
            it.sub == ends.0
                && it.sup == ends.1
                && (it.kind == EdgeKind::Similarity) == *is_similarity
        })
    }

    /// Whether the selected edge is one that a similarity adds.
    pub(crate) fn is_edge_added(&self) -> bool {
        self.edge
            .as_ref()
            .and_then(|edge| self.drawn(edge))
            .is_some_and(|it| it.kind == EdgeKind::Added)
    }

    /// The selected edge with one end detached. Only a declared edge can be reconnected.
    pub(crate) fn detached_edge(&self, direction: Direction) -> Option<PendingEdge> {
        let ends = self
            .edge
            .clone()
            .filter(|it| !it.is_similarity && !self.is_edge_added())?
            .ends;
        let anchor = if direction == Direction::Up {
            ends.0.clone()
        } else {
            ends.1.clone()
        };
        Some(PendingEdge {
            anchor,
            direction,
            instead_of: Some(ends),
        })
    }
}

/// A place as the document writes it.
pub(super) fn whole(at: Point) -> (i32, i32) {
    (at.x.round() as i32, at.y.round() as i32)
}
