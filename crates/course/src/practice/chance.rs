//! Choices that follow from a seed.

use oorandom::Rand32;

/// It draws 32 bits at a time, whatever the width of `usize`.
pub(super) struct Chance(Rand32);

impl Chance {
    /// Each `stream` gives other choices for one seed.
    pub(super) fn new(seed: u64, stream: u64) -> Chance {
        Chance(Rand32::new_inc(seed, stream))
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..bound as u32) as usize
    }

    pub(super) fn one_in(&mut self, cases: usize) -> bool {
        self.below(cases) == 0
    }

    pub(super) fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }

    pub(super) fn shuffled<T, const N: usize>(&mut self, mut all: [T; N]) -> [T; N] {
        (1..N).for_each(|at| all.swap(at, self.below(at + 1)));
        all
    }
}
