//! The last few meets or degrees, in front of those that a signature keeps behind its locks. A large
//! term asks about the same few sorts again and again.

use crate::Sort;

const SLOTS: usize = 64;

pub struct Recent<T>([(Sort, Sort, T); SLOTS]);

impl<T: Copy> Recent<T> {
    /// Takes the value for top and top.
    pub fn new(of_top: T) -> Self {
        Recent([(Sort::TOP, Sort::TOP, of_top); SLOTS])
    }

    #[inline]
    pub fn of(&mut self, left: Sort, right: Sort, compute: impl FnOnce() -> T) -> T {
        let slot = left.number().wrapping_mul(7).wrapping_add(right.number());
        let slot = &mut self.0[slot as usize % SLOTS];
        if (slot.0, slot.1) != (left, right) {
            *slot = (left, right, compute());
        }
        slot.2
    }
}
