//! The elements of the sort lattice.

use crate::SortId;

const DISJUNCTION: u32 = 1 << 31;

/// A named sort, a disjunction of incomparable ones, or bottom.
///
/// Equal sorts of one [`Signature`](crate::Signature) have equal handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sort(u32);

impl Sort {
    /// The greatest sort.
    pub const TOP: Sort = Sort(0);
    /// The least sort, which has no instance.
    pub const BOT: Sort = Sort(u32::MAX);

    /// The sort's id, unless it is a disjunction or bottom.
    #[inline]
    pub fn named(self) -> Option<SortId> {
        (self.0 < DISJUNCTION).then_some(SortId::new(self.0 as usize))
    }

    /// A number that no other sort of its signature has.
    #[inline]
    pub(crate) fn number(self) -> u32 {
        self.0
    }

    /// The disjunction at a position among those of a signature.
    pub(crate) fn of_disjunction(position: usize) -> Sort {
        Sort(DISJUNCTION + position as u32)
    }

    /// That position, for a sort that is a disjunction.
    pub(crate) fn position(self) -> usize {
        (self.0 - DISJUNCTION) as usize
    }
}

impl From<SortId> for Sort {
    #[inline]
    fn from(id: SortId) -> Sort {
        Sort(id.index() as u32)
    }
}
