//! Layered layout, after Sugiyama. It gives the places of the nodes, and keeps lanes free for the
//! arcs and their labels. Routing comes afterwards, since it must also suit nodes placed by hand.

use super::slots::Slots;
use crate::geometry::{Point, Rect, point};

/// Layouts that are remembered.
const REMEMBERED: usize = 200;

/// The direction in which the layers follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Right,
    Down,
}

impl Flow {
    /// Between the screen and coordinates in which x runs with the flow, either way.
    pub(super) fn turn(self, at: Point) -> Point {
        if self == Flow::Right {
            at
        } else {
            point(at.y, at.x)
        }
    }

    pub(super) fn turn_rect(self, rect: Rect) -> Rect {
        Rect {
            min: self.turn(rect.min),
            max: self.turn(rect.max),
        }
    }
}

/// The room between things.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Gaps {
    /// Between neighbours in a layer.
    pub(super) across: f32,
    /// From a layer to the labels of its arcs, and from those to the next layer.
    pub(super) along: [f32; 2],
}

#[derive(Clone, PartialEq)]
pub(super) struct Problem {
    pub(super) flow: Flow,
    pub(super) gaps: Gaps,
    pub(super) sizes: Vec<Point>,
    /// Each arc's ends and the size of its label.
    pub(super) arcs: Vec<(usize, usize, Point)>,
}

#[derive(Clone, Default)]
pub(super) struct Placement {
    /// The room of each node.
    pub(super) nodes: Vec<Rect>,
    /// The lanes of each arc, that of its label first.
    pub(super) lanes: Vec<Vec<Rect>>,
}

impl Placement {
    pub(super) fn extent(&self) -> Rect {
        Rect::hull(
            self.nodes
                .iter()
                .chain(self.lanes.iter().flatten())
                .copied(),
        )
    }

    pub(super) fn map(mut self, change: impl Fn(Rect) -> Rect) -> Placement {
        let rooms = self.nodes.iter_mut().chain(self.lanes.iter_mut().flatten());
        rooms.for_each(|room| *room = change(*room));
        self
    }
}

#[derive(Default)]
pub(super) struct Layers {
    /// The most recently used last.
    solved: Vec<(Problem, Placement)>,
}

impl Layers {
    pub(super) fn place(&mut self, problem: Problem) -> Placement {
        let known = self
            .solved
            .iter()
            .position(|(solved, _)| *solved == problem);
        let placement = known.map_or_else(|| solve(&problem), |at| self.solved.remove(at).1);
        self.solved
            .drain(..self.solved.len().saturating_sub(REMEMBERED));
        self.solved.push((problem, placement.clone()));
        placement
    }
}

/// The even layers hold the nodes, and the odd ones the labels. An arc has a slot in every layer
/// that it crosses.
fn solve(problem: &Problem) -> Placement {
    let Problem {
        flow, gaps, sizes, ..
    } = problem;
    let direct = |(&(from, to, _), is_forward)| if is_forward { (from, to) } else { (to, from) };
    let arcs: Vec<(usize, usize)> = problem
        .arcs
        .iter()
        .zip(forward_arcs(problem))
        .map(direct)
        .collect();
    let proper: Vec<(usize, usize)> = arcs.iter().copied().filter(|arc| arc.0 != arc.1).collect();
    let ranks = ranks(sizes.len(), &proper);
    let mut slots = Slots::default();
    for (&size, &rank) in sizes.iter().zip(&ranks) {
        slots.add(2 * rank, flow.turn(size), gaps.across);
    }
    let mut lanes = Vec::new();
    for (&(from, to), &(.., label)) in arcs.iter().zip(&problem.arcs) {
        let mut own = Vec::new();
        let mut before = from;
        for layer in 2 * ranks[from] + 1..2 * ranks[to] {
            let has_label = layer == (ranks[from] + ranks[to] - 1) | 1;
            let slot = match has_label {
                true => slots.add(layer, flow.turn(label), 4.0),
                false => slots.add(layer, Point::default(), 8.0),
            };
            slots.link(before, slot);
            own.insert(if has_label { 0 } else { own.len() }, slot);
            before = slot;
        }
        if from != to {
            slots.link(before, to);
        }
        lanes.push(own);
    }
    let rooms = slots.arrange(gaps.along, *flow == Flow::Right);
    let node = |(room, &size): (&Rect, &Point)| match flow {
        Flow::Right => Rect::starting(point(room.min.x, room.centre().y), size),
        Flow::Down => Rect::around(flow.turn(room.centre()), size),
    };
    let lane = |slots: Vec<usize>| {
        slots
            .iter()
            .map(|&slot| flow.turn_rect(rooms[slot]))
            .collect()
    };
    Placement {
        nodes: rooms.iter().zip(sizes).map(node).collect(),
        lanes: lanes.into_iter().map(lane).collect(),
    }
}

/// Longest paths from the sources; then nodes move down where that shortens more arcs than it
/// stretches. The arcs must close no cycle.
fn ranks(count: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let mut ranks = vec![0; count];
    while let Some(&(from, to)) = arcs.iter().find(|arc| ranks[arc.1] <= ranks[arc.0]) {
        ranks[to] = ranks[from] + 1;
        arcs.iter()
            .for_each(|&(from, to)| ranks[to] = ranks[to].max(ranks[from] + 1));
    }
    for node in (1..count).rev().chain(0..count) {
        let below = arcs
            .iter()
            .filter(|arc| arc.0 == node)
            .map(|arc| ranks[arc.1] - 1);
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
