//! Why a term or a clause is inconsistent.

use crate::{Feature, Sort, Tag};

/// The evidence that a term or a clause is inconsistent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clash {
    /// Two sorts of one node whose meet is bottom.
    pub sorts: [Sort; 2],
    /// The tag from which `path` starts: for terms, a root, numbered as in
    /// [`Term::conjunction`](crate::Term::conjunction).
    pub from: Tag,
    /// The features that lead to the node.
    pub path: Vec<Feature>,
}
