//! Finds the edges that would close a cycle, taking edges in the order of their declaration.

use crate::{Edge, SortId};

/// Beyond this many cycles only the edges are reported: all paths could take quadratic memory.
const PATHS_KEPT: usize = 100;

/// An edge that was left out of a taxonomy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// The edge's position among those given.
    pub edge: usize,
    /// The sorts on the way up from the edge's supersort to its subsort, both included.
    /// Empty after the first hundred cycles.
    pub path: Vec<SortId>,
}

/// A depth-first search that can be advanced one edge at a time.
struct Walk {
    lists: Vec<Vec<SortId>>,
    seen: Vec<usize>,
    stack: Vec<(SortId, usize)>,
}

impl Walk {
    fn new(count: usize) -> Walk {
        Walk {
            lists: vec![Vec::new(); count],
            seen: vec![usize::MAX; count],
            stack: Vec::new(),
        }
    }

    /// Whether the goal can be reached, once that is known. The stack is then the path to it.
    fn advance(&mut self, round: usize, goal: SortId) -> Option<bool> {
        let Some((sort, next)) = self.stack.last_mut() else {
            return Some(false);
        };
        if *sort == goal {
            return Some(true);
        }
        match self.lists[sort.index()].get(*next) {
            Some(&neighbour) => {
                *next += 1;
                if std::mem::replace(&mut self.seen[neighbour.index()], round) != round {
                    self.stack.push((neighbour, 0));
                }
            }
            None => drop(self.stack.pop()),
        }
        None
    }
}

/// Searches from both ends of each edge in step, so that an edge costs the smaller side.
pub(crate) fn find<'a>(count: usize, edges: impl Iterator<Item = (usize, &'a Edge)>) -> Vec<Cycle> {
    let mut up = Walk::new(count);
    let mut down = Walk::new(count);
    let mut cycles = Vec::new();
    for (index, edge) in edges {
        up.stack = vec![(edge.sup, 0)];
        down.stack = vec![(edge.sub, 0)];
        let closes = loop {
            if let Some(found) = up.advance(index, edge.sub) {
                break found;
            }
            if let Some(found) = down.advance(index, edge.sup) {
                up.stack = down.stack.iter().rev().copied().collect();
                break found;
            }
        };
        if closes {
            let shown = if cycles.len() < PATHS_KEPT {
                &up.stack[..]
            } else {
                &[]
            };
            cycles.push(Cycle {
                edge: index,
                path: shown.iter().map(|step| step.0).collect(),
            });
        } else {
            up.lists[edge.sub.index()].push(edge.sup);
            down.lists[edge.sup.index()].push(edge.sub);
        }
    }
    cycles
}
