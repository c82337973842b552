//! The declared edges between sorts.

use crate::{Degree, SortId};

/// A declaration that one sort lies below another to a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The subsort.
    pub sub: SortId,
    /// The supersort.
    pub sup: SortId,
    /// A positive degree.
    pub degree: Degree,
}

impl Edge {
    pub(crate) fn touches_top(&self) -> bool {
        self.sub == SortId::TOP || self.sup == SortId::TOP
    }
}
