//! Whether a taxonomy with top and bottom is a lattice, and the sorts that make it one.

mod sweep;

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::sweep::Sweep;
use crate::{Degree, Signature, SortId, Taxonomy};

/// Pairs that are remembered. Later ones have their meet computed, which is slower.
const REMEMBERED_PAIRS: usize = 1 << 21;
/// The work that one meet counts as.
const MEET_WORK: usize = 100;
/// The edges that are climbed before a sweep is thought of, and the words that a sweep reads in the
/// time of one.
const FIRST_CLIMBS: u64 = 100_000;
const WORDS_PER_CLIMB: u64 = 50;

/// Two sorts without a unique meet, and the sort that is missing there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingMeet {
    /// The two sorts.
    pub pair: [SortId; 2],
    /// Their maximal common subsorts, at least two. They go fully below the missing sort.
    pub below: Vec<SortId>,
    /// The edges up from the missing sort. They change no degree between existing sorts.
    pub above: Vec<(SortId, Degree)>,
}

/// An ancestor of the sort under test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Ancestor {
    parent: SortId,
    sort: SortId,
    /// A bit for each parent of the tested sort that leads here.
    routes: u64,
}

/// A search for two sorts without a unique meet, which can be run a little at a time.
///
/// A finite bounded order is a lattice if all siblings have a meet (Björner, Edelman and Ziegler,
/// *Hyperplane arrangements with a lattice of regions*, 1990, lemma 2.1). A sort is a maximal
/// common subsort of two ancestors if none of its parents leads to both. So each sort with several
/// parents lists those pairs of siblings, and a pair that is listed twice has no unique meet.
///
/// Memory is linear. Time follows the ancestors of each sort with several parents, so it is
/// quadratic where most sorts have several parents and most others above them, as in a grid. There,
/// a sweep that takes 64 sorts at a time finishes the search.
#[derive(Debug, Default)]
pub struct LatticeCheck {
    tested: usize,
    /// Siblings stand together.
    ancestors: Vec<Ancestor>,
    /// The last pair of ancestors that was compared.
    cursor: (usize, usize),
    listed: FxHashSet<(SortId, SortId)>,
    climbed: u64,
    /// The edges after whose climbing a sweep is cheaper, once that has been worked out.
    most_climbs: Option<u64>,
    sweep: Option<Sweep>,
}

impl LatticeCheck {
    /// Goes on for about `work` visits of an edge. The result is `None` while the search is
    /// unfinished, and `Some(Ok(()))` for a lattice. Every call must be given the same signature.
    pub fn advance(
        &mut self,
        signature: &Signature,
        work: usize,
    ) -> Option<Result<(), MissingMeet>> {
        let taxonomy = signature.taxonomy();
        let mut done = 0usize;
        while done <= work {
            done = done.saturating_add(1);
            if let Some(sweep) = &mut self.sweep {
                done = done.saturating_add(sweep.block_work() / WORDS_PER_CLIMB as usize);
                match sweep.advance(taxonomy) {
                    Some(found) => {
                        return Some(found.or_else(|pair| MissingMeet::check(signature, pair)));
                    }
                    None => continue,
                }
            }
            let Some(&left) = self.ancestors.get(self.cursor.0) else {
                if self.tested + 1 >= taxonomy.sort_count() {
                    return Some(Ok(()));
                }
                self.tested += 1;
                let visits = self.climb(taxonomy, SortId::new(self.tested));
                done = done.saturating_add(visits);
                self.climbed += visits as u64;
                if self.is_dense(taxonomy) {
                    self.sweep = Some(Sweep::new(taxonomy));
                }
                continue;
            };
            self.cursor.1 += 1;
            let next = self.ancestors.get(self.cursor.1);
            let Some(&right) = next.filter(|right| right.parent == left.parent) else {
                self.cursor = (self.cursor.0 + 1, self.cursor.0 + 1);
                continue;
            };
            let has_room = self.listed.len() < REMEMBERED_PAIRS;
            if left.routes & right.routes != 0
                || has_room && self.listed.insert((left.sort, right.sort))
            {
                continue;
            }
            done = done.saturating_add(MEET_WORK);
            if let Err(missing) = MissingMeet::check(signature, [left.sort, right.sort]) {
                return Some(Err(missing));
            }
        }
        None
    }

    /// Whether the climbs have taken as long as a whole sweep would.
    fn is_dense(&mut self, taxonomy: &Taxonomy) -> bool {
        let most = || Sweep::cost(taxonomy).map_or(u64::MAX, |words| words / WORDS_PER_CLIMB);
        self.climbed > FIRST_CLIMBS && self.climbed > *self.most_climbs.get_or_insert_with(most)
    }

    /// Lists the ancestors that not all parents lead to, and returns the number of edges visited.
    /// Beyond 64 parents the routes are not told apart, which only lists more pairs.
    fn climb(&mut self, taxonomy: &Taxonomy, start: SortId) -> usize {
        self.ancestors.clear();
        self.cursor = (0, 0);
        let parents = taxonomy.parents(start);
        if parents.len() < 2 {
            return 0;
        }
        let route = |index: usize| if parents.len() > 64 { 0 } else { 1u64 << index };
        let all = u64::MAX >> 64usize.saturating_sub(parents.len());
        let entries = parents.iter().enumerate();
        let mut deepest: BinaryHeap<_> = entries
            .map(|(index, &(sort, _))| (taxonomy.depth(sort), sort, route(index)))
            .collect();
        let mut partial = parents.len();
        let mut visits = 0;
        while let Some(&(_, sort, _)) = deepest.peek().filter(|_| partial > 0) {
            let mut routes = 0;
            while let Some(&(.., more)) = deepest.peek().filter(|entry| entry.1 == sort) {
                deepest.pop();
                partial -= usize::from(more != all);
                routes |= more;
                visits += 1;
            }
            let above = taxonomy.parents(sort).iter().map(|&(parent, _)| parent);
            for parent in above.clone() {
                deepest.push((taxonomy.depth(parent), parent, routes));
                partial += usize::from(routes != all);
            }
            if routes != all && taxonomy.children(sort) != [start] {
                let top = taxonomy.parents(sort).is_empty().then_some(SortId::TOP);
                let entries = above.chain(top).map(|parent| Ancestor {
                    parent,
                    sort,
                    routes,
                });
                self.ancestors.extend(entries);
            }
        }
        self.ancestors.sort_unstable();
        visits
    }
}

impl MissingMeet {
    /// Fails where two sorts have no unique meet.
    fn check(signature: &Signature, [left, right]: [SortId; 2]) -> Result<(), MissingMeet> {
        match signature.members(signature.meet(left.into(), right.into()))[..] {
            [first, second, ..] => Err(MissingMeet::above(signature, [first, second])),
            _ => Ok(()),
        }
    }

    /// The gap just above two sorts that have several minimal common supersorts.
    fn above(signature: &Signature, sorts: [SortId; 2]) -> MissingMeet {
        let lowest = upper_edges(signature, &sorts);
        let first = lowest[0].0;
        let second = lowest
            .iter()
            .find(|edge| !signature.is_below(first.into(), edge.0.into()));
        let second = second.map_or(first, |edge| edge.0);
        let below = signature
            .members(signature.meet(first.into(), second.into()))
            .to_vec();
        let pair = [first.min(second), first.max(second)];
        MissingMeet {
            pair,
            above: upper_edges(signature, &below),
            below,
        }
    }
}

/// The fewest edges that put a new sort below each common supersort of `sorts`, to the least of
/// their degrees. The deepest come first.
fn upper_edges(signature: &Signature, sorts: &[SortId]) -> Vec<(SortId, Degree)> {
    let mut common = signature.supersorts(sorts[0]);
    for &sort in &sorts[1..] {
        let degrees: FxHashMap<SortId, Degree> = signature.supersorts(sort).into_iter().collect();
        common.retain_mut(|(above, least)| {
            let degree = degrees.get(above);
            degree.map(|&degree| *least = degree.min(*least)).is_some()
        });
    }
    let taxonomy = signature.taxonomy();
    tiny_sort::stable::sort_by_key(&mut common, |&(sort, _)| {
        (u32::MAX - taxonomy.depth(sort), sort)
    });
    let mut reached: FxHashMap<SortId, Degree> = FxHashMap::default();
    common.retain(|&(sort, wanted)| {
        for &(parent, degree) in taxonomy.parents(sort) {
            let best = reached.entry(parent).or_insert(Degree::ZERO);
            *best = signature.tnorm().compose(wanted, degree).max(*best);
        }
        reached.get(&sort).is_none_or(|&degree| degree < wanted)
    });
    common
}
