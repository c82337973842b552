//! What the lattice editor asks and is told. A sort is named by its spelling, which is the id of
//! its node; `top` and `bot` are the bounds.

use fuzzy_osf_core::Degree;
use fuzzy_osf_figure::{Drawing, Link, Table, Text};
use serde::{Deserialize, Serialize};

/// How the sorts are looked at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LatticeFocus {
    pub selected: Vec<String>,
    /// Edges whose effective degree is lower are hidden.
    pub cut: Option<Degree>,
    pub search: String,
    pub matrix: bool,
    pub dragged_edge: Option<DraggedEdge>,
    /// How often the selected sorts were asked for their next neighbours.
    pub turns: usize,
}

/// An edge that is being dragged, perhaps in place of another.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DraggedEdge {
    pub sub: String,
    pub sup: String,
    pub instead_of: Option<(String, String)>,
    pub is_similarity: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticeView {
    pub drawing: Drawing,
    /// The edges and similarities that are drawn and not hidden.
    pub edges: Vec<DrawnEdge>,
    /// Lines about one or two selected sorts.
    pub about: Vec<Text>,
    /// The degree of each row's sort below each column's.
    pub matrix: Option<Table>,
    /// The sorts that the search finds, best first.
    pub matches: Vec<String>,
    /// Whether a selected sort has more neighbours than are drawn at once.
    pub is_crowded: bool,
    /// Whether the document has one, drawn or not.
    pub has_similarity: bool,
    /// Why the dragged_edge cannot become an edge.
    pub refusal: Option<Text>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawnEdge {
    pub sub: String,
    pub sup: String,
    /// As declared, or else as added.
    pub degree: Degree,
    pub kind: EdgeKind,
    /// The similarity that adds or strengthens it, or nothing.
    pub origin: Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EdgeKind {
    Declared,
    /// By a similarity, so it cannot be edited.
    Added,
    /// Its sorts stand in `sub` and `sup` as they are written.
    Similarity,
}

/// Tells a similarity's arc from that of an edge between the same sorts.
pub fn is_similarity(link: &Link) -> bool {
    link.key.starts_with("similarity:")
}

/// Whether every two sorts have a unique meet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Lattice {
    #[default]
    Yes,
    No {
        pair: (String, String),
        why: Text,
    },
}
