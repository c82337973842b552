//! Searches in a taxonomy, each at a cost that follows the sorts it visits.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use rustc_hash::FxHashMap;

use crate::{Degree, Edge, SortId, TNorm, Taxonomy};

const LEFT: u8 = 0;
const RIGHT: u8 = 1;
/// The upward search of a meet has decided this sort.
const KNOWN: u8 = 2;
/// It lies below the other side.
const BELOW: u8 = 3;

/// A few flags for each sort, cleared in constant time by starting a new round.
#[derive(Debug, Default)]
pub(crate) struct Marks {
    round: u32,
    words: Vec<u32>,
}

impl Marks {
    fn clear(&mut self, count: usize) {
        if self.words.len() != count || self.round == u32::MAX >> 4 {
            *self = Marks {
                round: 0,
                words: vec![0; count],
            };
        }
        self.round += 1;
    }

    #[inline]
    fn has(&self, sort: SortId, flag: u8) -> bool {
        let word = self.words[sort.index()];
        word >> 4 == self.round && word & (1 << flag) != 0
    }

    /// Sets the flag, and tells whether it was clear.
    #[inline]
    fn set(&mut self, sort: SortId, flag: u8) -> bool {
        let word = &mut self.words[sort.index()];
        let before = if *word >> 4 == self.round {
            *word
        } else {
            self.round << 4
        };
        *word = before | (1 << flag);
        before & (1 << flag) == 0
    }
}

/// Visits the sorts from `start` upwards, best degree first, until `visit` returns false.
/// Sorts shallower than `floor` are not entered.
///
/// This is Dijkstra's algorithm, which is right since no edge raises a degree.
pub(crate) fn climb(
    taxonomy: &Taxonomy,
    tnorm: TNorm,
    marks: &mut Marks,
    start: SortId,
    floor: u32,
    mut visit: impl FnMut(SortId, Degree) -> bool,
) {
    marks.clear(taxonomy.sort_count());
    let mut weaker = BinaryHeap::new();
    let mut level = Degree::ONE;
    let mut stack = vec![start];
    loop {
        while let Some(sort) = stack.pop() {
            if !marks.set(sort, LEFT) {
                continue;
            }
            if !visit(sort, level) {
                return;
            }
            for &(parent, degree) in taxonomy.parents(sort) {
                if taxonomy.depth(parent) < floor || marks.has(parent, LEFT) {
                    continue;
                }
                match tnorm.compose(level, degree) {
                    same if same == level => stack.push(parent),
                    lower => weaker.push((lower, parent)),
                }
            }
        }
        let Some((degree, sort)) = weaker.pop() else {
            return;
        };
        level = degree;
        stack.push(sort);
    }
}

/// A path up from `sub` to `sup` whose edges compose to the greatest degree, and a short one of
/// those; empty if there is none.
pub(crate) fn strongest_path(
    taxonomy: &Taxonomy,
    tnorm: TNorm,
    sub: SortId,
    sup: SortId,
) -> Vec<Edge> {
    let mut reached_by: FxHashMap<SortId, Edge> = FxHashMap::default();
    let mut open = BinaryHeap::new();
    let mut next = Some((sub, Degree::ONE, 0));
    while let Some((sort, level, length)) = next.filter(|it| it.0 != sup) {
        for &(parent, degree) in taxonomy.parents(sort) {
            let through = tnorm.compose(level, degree);
            open.push((through, Reverse(length + 1), parent, sort, degree));
        }
        let mut best_first = std::iter::from_fn(|| open.pop());
        let unseen = best_first.find(|entry| !reached_by.contains_key(&entry.2));
        next = unseen.map(|(level, Reverse(length), sup, sub, degree)| {
            reached_by.insert(sup, Edge { sub, sup, degree });
            (sup, level, length)
        });
    }
    way_to(sup, &reached_by)
}

/// A shortest path up from `sub` to `sup` whose edges all reach `least`; empty if there is none.
pub(crate) fn path(taxonomy: &Taxonomy, sub: SortId, sup: SortId, least: Degree) -> Vec<Edge> {
    let mut reached_by: FxHashMap<SortId, Edge> = FxHashMap::default();
    let mut queue = VecDeque::from([sub]);
    while let Some(sort) = queue.pop_front().filter(|&sort| sort != sup) {
        for &(parent, degree) in taxonomy.parents(sort) {
            if degree >= least && !reached_by.contains_key(&parent) {
                reached_by.insert(
                    parent,
                    Edge {
                        sub: sort,
                        sup: parent,
                        degree,
                    },
                );
                queue.push_back(parent);
            }
        }
    }
    way_to(sup, &reached_by)
}

fn way_to(end: SortId, reached_by: &FxHashMap<SortId, Edge>) -> Vec<Edge> {
    let backwards = std::iter::successors(reached_by.get(&end), |edge| reached_by.get(&edge.sub));
    let mut edges: Vec<Edge> = backwards.copied().collect();
    edges.reverse();
    edges
}

/// The sorts at or below some given ones, found one edge at a time.
struct Descent {
    flag: u8,
    found: Vec<SortId>,
    expanded: usize,
    next_child: usize,
}

impl Descent {
    fn new(marks: &mut Marks, flag: u8, tops: &[SortId]) -> Descent {
        let found = tops
            .iter()
            .copied()
            .filter(|&top| marks.set(top, flag))
            .collect();
        Descent {
            flag,
            found,
            expanded: 0,
            next_child: 0,
        }
    }

    /// False once every sort has been found.
    fn advance(&mut self, taxonomy: &Taxonomy, marks: &mut Marks, only_forks: bool) -> bool {
        let Some(&sort) = self.found.get(self.expanded) else {
            return false;
        };
        let children = if only_forks {
            taxonomy.forking_children(sort)
        } else {
            taxonomy.children(sort)
        };
        match children.get(self.next_child) {
            Some(&child) => {
                self.next_child += 1;
                if marks.set(child, self.flag) {
                    self.found.push(child);
                }
            }
            None => (self.expanded, self.next_child) = (self.expanded + 1, 0),
        }
        true
    }
}

/// The sorts below both sides, or with `maximal` only the greatest of them. Two single sorts must
/// then be incomparable.
///
/// Both sides descend in step until the smaller is exhausted. Its sorts are then tested upwards
/// against the other, so a sort near the top costs no more than its partner.
pub(crate) fn lower_bounds(
    taxonomy: &Taxonomy,
    marks: &mut Marks,
    [left, right]: [&[SortId]; 2],
    maximal: bool,
) -> Vec<SortId> {
    marks.clear(taxonomy.sort_count());
    let mut sides = [
        Descent::new(marks, LEFT, left),
        Descent::new(marks, RIGHT, right),
    ];
    let mut turn = 0;
    let only_forks = maximal && left.len() == 1 && right.len() == 1;
    while sides[turn].advance(taxonomy, marks, only_forks) {
        turn = 1 - turn;
    }
    let (small, large) = (&sides[turn], &sides[1 - turn]);
    let floor = [right, left][turn]
        .iter()
        .map(|&s| taxonomy.depth(s))
        .min()
        .unwrap_or(u32::MAX);
    let mut stack = Vec::new();
    let mut bounds = small.found.clone();
    bounds.retain(|&sort| lies_below(taxonomy, marks, &mut stack, sort, large.flag, floor));
    if maximal {
        let is_bound = |sort| marks.has(sort, small.flag) && marks.has(sort, BELOW);
        bounds.retain(|&sort| {
            !taxonomy
                .parents(sort)
                .iter()
                .any(|&(parent, _)| is_bound(parent))
        });
    }
    bounds
}

/// Whether a sort with the flag lies at or above `start`. Answers are remembered in the marks.
fn lies_below(
    taxonomy: &Taxonomy,
    marks: &mut Marks,
    stack: &mut Vec<(SortId, usize)>,
    start: SortId,
    flag: u8,
    floor: u32,
) -> bool {
    stack.push((start, 0));
    while let Some(&mut (sort, ref mut next)) = stack.last_mut() {
        if marks.has(sort, flag) || marks.has(sort, BELOW) {
            for (sort, _) in stack.drain(..) {
                marks.set(sort, BELOW);
            }
            return true;
        }
        let open = !marks.has(sort, KNOWN) && taxonomy.depth(sort) > floor;
        match taxonomy.parents(sort).get(*next).filter(|_| open) {
            Some(&(parent, _)) => {
                *next += 1;
                stack.push((parent, 0));
            }
            None => {
                marks.set(sort, KNOWN);
                stack.pop();
            }
        }
    }
    false
}

/// The given sorts without those that lie below another of them.
pub(crate) fn maximal(taxonomy: &Taxonomy, marks: &mut Marks, sorts: &[SortId]) -> Vec<SortId> {
    marks.clear(taxonomy.sort_count());
    let mut kept = Descent::new(marks, LEFT, sorts).found;
    let floor = sorts
        .iter()
        .map(|&sort| taxonomy.depth(sort))
        .min()
        .unwrap_or(0);
    let mut stack = Vec::new();
    kept.retain(|&sort| {
        let mut parents = taxonomy.parents(sort).iter();
        !parents.any(|&(parent, _)| lies_below(taxonomy, marks, &mut stack, parent, LEFT, floor))
    });
    kept
}
