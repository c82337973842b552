//! Layered layout, after Sugiyama. It gives the nodes' places alone, since arcs must also be routed
//! among nodes that were placed by hand.

use crate::geometry::{Point, point};
use crate::rows::Rows;

/// Layouts that are remembered.
const REMEMBERED: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Right,
    Down,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Problem {
    pub(crate) flow: Flow,
    /// Between neighbours in a layer, and between layers.
    pub(crate) gaps: [f32; 2],
    pub(crate) sizes: Vec<Point>,
    /// Each arc's ends and the size of its label.
    pub(crate) arcs: Vec<(usize, usize, Point)>,
}

#[derive(Default)]
pub(crate) struct Layers {
    /// The most recently used last.
    solved: Vec<(Problem, Vec<Point>)>,
}

impl Layers {
    /// The centre of each node.
    pub(crate) fn place(&mut self, problem: Problem) -> Vec<Point> {
        let known = self.solved.iter().position(|(solved, _)| *solved == problem);
        let places = known.map_or_else(|| solve(&problem), |at| self.solved.remove(at).1);
        self.solved.drain(..self.solved.len().saturating_sub(REMEMBERED));
        self.solved.push((problem, places.clone()));
        places
    }
}

fn solve(problem: &Problem) -> Vec<Point> {
    let turned = |p: Point| if problem.flow == Flow::Right { point(p.y, p.x) } else { p };
    // One arc for each pair of nodes, with room for the labels of all.
    let mut arcs: Vec<(usize, usize, Point)> = Vec::new();
    for (&(from, to, size), is_forward) in problem.arcs.iter().zip(forward_arcs(problem)) {
        let (ends, size) = (if is_forward { (from, to) } else { (to, from) }, turned(size));
        match arcs.iter_mut().find(|arc| (arc.0, arc.1) == ends) {
            Some((_, _, room)) => *room = point(room.x + size.x + 8.0, room.y.max(size.y)),
            None => arcs.extend((from != to).then_some((ends.0, ends.1, size))),
        }
    }
    let (ranks, mut rows) = (ranks(problem.sizes.len(), &arcs), Rows::default());
    for (&size, &rank) in problem.sizes.iter().zip(&ranks) {
        rows.add(2 * rank, turned(size) + point(problem.gaps[0], 0.0));
    }
    // The odd rows are for labels. An arc has a slot in every row that it crosses.
    for (from, to, label) in arcs {
        let crossed = 2 * ranks[from] + 1..2 * ranks[to];
        let last = crossed.fold(from, |above, row| {
            let size =
                if row == (ranks[from] + ranks[to] - 1) | 1 { label } else { Point::default() };
            let slot = rows.add(row, size + point(12.0, 0.0));
            rows.link(above, slot);
            slot
        });
        rows.link(last, to);
    }
    rows.arrange(problem.gaps[1] / 2.0).into_iter().take(ranks.len()).map(turned).collect()
}

/// Longest paths from the sources; then nodes move down where that shortens more arcs than it
/// stretches. The arcs must close no cycle.
fn ranks(count: usize, arcs: &[(usize, usize, Point)]) -> Vec<usize> {
    let mut ranks = vec![0; count];
    while let Some(&(from, to, _)) = arcs.iter().find(|arc| ranks[arc.1] <= ranks[arc.0]) {
        ranks[to] = ranks[from] + 1;
        arcs.iter().for_each(|&(from, to, _)| ranks[to] = ranks[to].max(ranks[from] + 1));
    }
    for node in (1..count).rev().chain(0..count) {
        let below = arcs.iter().filter(|arc| arc.0 == node).map(|arc| ranks[arc.1] - 1);
        if below.clone().count() > arcs.iter().filter(|arc| arc.1 == node).count() {
            ranks[node] = below.min().unwrap_or_default();
        }
    }
    ranks
}

/// Which arcs keep their direction so that none closes a cycle and the first node comes first.
fn forward_arcs(problem: &Problem) -> Vec<bool> {
    let mut forward = vec![true; problem.arcs.len()];
    let mut is_seen = vec![false; problem.sizes.len()];
    for root in 0..problem.sizes.len() {
        let mut path =
            Vec::from_iter((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
        while let Some((node, next)) = path.pop() {
            let Some(arc) = (next..problem.arcs.len()).find(|&arc| problem.arcs[arc].0 == node)
            else {
                continue;
            };
            path.push((node, arc + 1));
            let target = problem.arcs[arc].1;
            forward[arc] = path.iter().all(|step| step.0 != target);
            if !std::mem::replace(&mut is_seen[target], true) {
                path.push((target, 0));
            }
        }
    }
    forward
}
