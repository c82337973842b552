//! Edges and similarities: the selected one, and the one that is being drawn.

use fuzzy_osf_document::view::{DraggedEdge, is_similarity};
use fuzzy_osf_figure::Mark;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edge {
    /// A subsort and a supersort, or two similar sorts.
    pub(crate) ends: (String, String),
    pub(crate) is_similarity: bool,
}

impl Edge {
    /// The degree that it has when it is new.
    pub(crate) fn first_degree(&self) -> &'static str {
        if self.is_similarity { "0.5" } else { "1" }
    }

    /// What an arc or its label stands for.
    pub(crate) fn of(mark: &Mark) -> Option<Edge> {
        let [from, to] = &mark.nodes[..] else {
            return None;
        };
        Some(Edge {
            ends: (from.clone(), to.clone()),
            is_similarity: is_similarity(&mark.link),
        })
    }
}

/// Where an edge leads from a sort: to a supersort, a subsort or a similar sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Up,
    Down,
    Aside,
}

/// An edge that is being drawn: one end is at its anchor, and the other is still to be chosen.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PendingEdge {
    pub(crate) anchor: String,
    pub(crate) direction: Direction,
    pub(crate) instead_of: Option<(String, String)>,
}

impl PendingEdge {
    pub(crate) fn new(anchor: String, direction: Direction) -> PendingEdge {
        PendingEdge {
            anchor,
            direction,
            instead_of: None,
        }
    }

    pub(crate) fn dragged_edge(&self, sort: &str) -> Option<DraggedEdge> {
        let (sub, sup) = if self.direction == Direction::Down {
            (sort, &*self.anchor)
        } else {
            (&*self.anchor, sort)
        };
        (sub != sup).then(|| DraggedEdge {
            sub: sub.into(),
            sup: sup.into(),
            instead_of: self.instead_of.clone(),
            is_similarity: self.direction == Direction::Aside,
        })
    }
}
