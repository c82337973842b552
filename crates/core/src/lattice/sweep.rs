//! The lattice check for dense orders, where climbing from each sort would take too long.
//!
//! Two siblings have a unique meet if their highest common subsort has all the others below it. Only
//! sorts with several parents count. They are taken 64 at a time from the top down, and each sort
//! gets a word with a bit for those that are at or below it.

use crate::{SortId, Taxonomy};

const BLOCK: usize = u64::BITS as usize;
/// With more pairs of siblings than this, a sweep would take too much memory.
const MOST_PAIRS: usize = 1 << 22;

#[derive(Debug)]
pub(super) struct Sweep {
    /// The sorts at or above one with several parents, the highest first.
    sorts: Vec<SortId>,
    /// Those that have several parents, in the same order.
    forks: Vec<SortId>,
    /// Each with the highest of their common subsorts so far, or top.
    pairs: Vec<([SortId; 2], SortId)>,
    words: Vec<u64>,
    /// How many of the forks have been taken.
    done: usize,
}

fn is_fork(taxonomy: &Taxonomy, sort: SortId) -> bool {
    taxonomy.parents(sort).len() > 1
}

fn takes_part(taxonomy: &Taxonomy, sort: SortId) -> bool {
    is_fork(taxonomy, sort) || !taxonomy.forking_children(sort).is_empty()
}

/// Calls `visit` for the children of each sort that take part, and for those of top.
fn each_family(taxonomy: &Taxonomy, visit: &mut dyn FnMut(&[SortId])) {
    let mut roots = Vec::new();
    for sort in taxonomy.sorts().filter(|&it| takes_part(taxonomy, it)) {
        visit(taxonomy.forking_children(sort));
        roots.extend(taxonomy.parents(sort).is_empty().then_some(sort));
    }
    visit(&roots);
}

impl Sweep {
    /// The words that a whole sweep would read; none if it would not fit in memory.
    pub(super) fn cost(taxonomy: &Taxonomy) -> Option<u64> {
        let (mut edges, mut pairs) = (0, 0);
        each_family(taxonomy, &mut |family| {
            let size = family.len() as u64;
            edges += size;
            pairs += size * size.saturating_sub(1) / 2;
        });
        let forks = taxonomy.sorts().filter(|&it| is_fork(taxonomy, it)).count();
        (pairs <= MOST_PAIRS as u64).then(|| forks.div_ceil(BLOCK) as u64 * (edges + pairs))
    }

    pub(super) fn new(taxonomy: &Taxonomy) -> Sweep {
        let mut sorts = taxonomy.highest_first();
        sorts.retain(|&sort| takes_part(taxonomy, sort));
        let mut forks = sorts.clone();
        forks.retain(|&sort| is_fork(taxonomy, sort));
        let mut pairs = Vec::new();
        each_family(taxonomy, &mut |family| {
            for (position, &left) in family.iter().enumerate() {
                for &right in &family[..position] {
                    pairs.push(([left, right], SortId::TOP));
                }
            }
        });
        Sweep {
            sorts,
            forks,
            pairs,
            words: vec![0; taxonomy.sort_count()],
            done: 0,
        }
    }

    /// The sorts and pairs that one block visits.
    pub(super) fn block_work(&self) -> usize {
        self.sorts.len() + self.pairs.len()
    }

    /// Takes the next block. The result is none while there are more, and else two siblings without
    /// a unique meet, if there are any.
    pub(super) fn advance(&mut self, taxonomy: &Taxonomy) -> Option<Result<(), [SortId; 2]>> {
        let Some(block) = self.forks[self.done..].chunks(BLOCK).next() else {
            return Some(Ok(()));
        };
        self.done += block.len();
        let words = &mut self.words;
        let mut unmet = block.len();
        // The words of the sorts after the block have never been other than 0.
        let deeper = |sort: &&SortId| **sort != block[block.len() - 1];
        for &sort in self.sorts.iter().rev().skip_while(deeper) {
            let children = taxonomy.forking_children(sort).iter();
            let mut word = children.fold(0, |word, child| word | words[child.index()]);
            if unmet > 0 && block[unmet - 1] == sort {
                unmet -= 1;
                word |= 1 << unmet;
            }
            words[sort.index()] = word;
        }
        for (pair, highest) in &mut self.pairs {
            let common = words[pair[0].index()] & words[pair[1].index()];
            if common != 0 && *highest == SortId::TOP {
                *highest = block[common.trailing_zeros() as usize];
            }
            if common != words[highest.index()] {
                return Some(Err(*pair));
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{RngAlgorithm, TestRng};

    use super::*;
    use crate::{Degree, Edge, Signature};

    /// A grid, of which a few edges are moved or added.
    fn order(random: &mut TestRng) -> Signature {
        let (width, count) = (random.random_range(2..13), random.random_range(2..170));
        let mut pairs = Vec::new();
        for sub in 1..count {
            pairs.extend((sub % width > 0).then(|| (sub, sub - 1)));
            pairs.extend((sub >= width).then(|| (sub, sub - width)));
        }
        for _ in 0..random.random_range(0..3) {
            let (position, sub) = (
                random.random_range(0..pairs.len()),
                random.random_range(1..count),
            );
            pairs.push((sub, random.random_range(0..sub)));
            if random.random() {
                pairs.swap_remove(position);
            }
        }
        let edge = |(sub, sup): (usize, usize)| Edge {
            sub: SortId::new(sub + 1),
            sup: SortId::new(sup + 1),
            degree: Degree::ONE,
        };
        let edges: Vec<Edge> = pairs.into_iter().map(edge).collect();
        Signature::new(Taxonomy::new(count + 1, &edges).0)
    }

    #[test]
    fn a_sweep_finds_a_pair_exactly_where_two_sorts_have_no_unique_meet() {
        let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let mut lattices = 0;
        for _ in 0..120 {
            let signature = order(&mut random);
            let taxonomy = signature.taxonomy();
            let lacks_meet = |[left, right]: [SortId; 2]| {
                let meet = signature.meet(left.into(), right.into());
                signature.members(meet).len() > 1
            };
            let sorts = taxonomy.sorts();
            let mut pairs = sorts
                .clone()
                .flat_map(|a| sorts.clone().map(move |b| [a, b]));
            let mut sweep = Sweep::new(taxonomy);
            match std::iter::repeat_with(|| sweep.advance(taxonomy))
                .flatten()
                .next()
            {
                Some(Err(pair)) => assert!(lacks_meet(pair)),
                _ => {
                    assert!(!pairs.any(lacks_meet));
                    lattices += 1;
                }
            }
        }
        assert!((20..100).contains(&lattices), "{lattices}");
    }
}
