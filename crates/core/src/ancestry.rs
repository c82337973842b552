//! The degrees of one sort in all that are above it, for a caller that asks about that sort again
//! and again, as one under a long chain of definitions does.

use crate::{Degree, SortId};

/// A search that visits fewer sorts does not count.
const SHORT_SEARCH: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct Ancestry {
    sort: Option<SortId>,
    /// The sorts that the searches from it have visited.
    visits: usize,
    /// By sort, none where that is not above it. Empty until it is worth filling.
    degrees: Vec<Option<Degree>>,
}

impl Ancestry {
    pub(crate) fn of(&self, sort: SortId) -> Option<&[Option<Degree>]> {
        (self.sort == Some(sort) && !self.degrees.is_empty()).then_some(&self.degrees)
    }

    /// Takes note of a search from a sort. Once those have cost as much as one through all `count`
    /// sorts would, it returns a table for the caller to fill.
    pub(crate) fn note(
        &mut self,
        sort: SortId,
        visits: usize,
        count: usize,
    ) -> Option<&mut [Option<Degree>]> {
        if visits < SHORT_SEARCH {
            return None;
        }
        if self.sort.replace(sort) != Some(sort) {
            self.visits = 0;
            self.degrees.clear();
        }
        self.visits += visits;
        (self.visits > count).then(|| {
            self.degrees.resize(count, None);
            &mut self.degrees[..]
        })
    }
}
