//! Layered layout: the one place that knows dagre. It gives the nodes' places alone, since arcs
//! must also be routed among nodes that were placed by hand.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::{EdgeLabel, LabelPos, LayoutOptions, NodeLabel, RankDir};

use crate::geometry::{Point, point};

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
    /// Centre each node on its neighbours, which makes a symmetric order look symmetric.
    pub(crate) is_balanced: bool,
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
    // dagre knows one direction well enough; the other is its mirror image.
    let turned = |p: Point| if problem.flow == Flow::Right { point(p.y, p.x) } else { p };
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    let name = |index: usize| format!("n{index:04}");
    for (index, size) in problem.sizes.iter().copied().map(turned).enumerate() {
        graph.set_node(
            name(index),
            Some(NodeLabel { width: size.x.into(), height: size.y.into(), ..NodeLabel::default() }),
        );
    }
    let mut joined = std::collections::BTreeMap::<_, Point>::new();
    let forward = forward_arcs(problem);
    for (&(from, to, size), is_forward) in
        problem.arcs.iter().zip(forward).filter(|(arc, _)| arc.0 != arc.1)
    {
        let (room, size) = (
            joined.entry(if is_forward { (from, to) } else { (to, from) }).or_default(),
            turned(size),
        );
        *room = point(room.x + size.x, room.y.max(size.y));
    }
    for ((from, to), size) in joined {
        let label = EdgeLabel {
            width: size.x.into(),
            height: size.y.into(),
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(name(from), name(to), Some(label), None);
    }
    let [nodesep, ranksep] = problem.gaps.map(f64::from);
    if !problem.sizes.is_empty() {
        let options = LayoutOptions {
            rankdir: RankDir::TB,
            nodesep,
            ranksep,
            edgesep: 12.0,
            ..LayoutOptions::default()
        };
        dagre::layout::layout(&mut graph, Some(options));
    }
    let centre = |index| {
        graph.node(&name(index)).and_then(|node| Some(point(node.x? as f32, node.y? as f32)))
    };
    let mut places: Vec<Point> =
        (0..problem.sizes.len()).map(|index| turned(centre(index).unwrap_or_default())).collect();
    if problem.is_balanced {
        balance(problem, &mut places);
    }
    places
}

/// Draws the nodes of each layer towards the mean of their neighbours, keeping order and distance.
/// An arc that skips a layer pulls less.
fn balance(problem: &Problem, places: &mut [Point]) {
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by_key(|&node| (places[node].y as i32, places[node].x as i32));
    let layers: Vec<&[usize]> = order.chunk_by(|&a, &b| places[a].y == places[b].y).collect();
    let skips = |from: usize, to: usize| {
        layers
            .iter()
            .any(|layer| places[from].y < places[layer[0]].y && places[layer[0]].y < places[to].y)
    };
    let mut neighbours = vec![Vec::new(); places.len()];
    for &(from, to, _) in &problem.arcs {
        let weight = if skips(from, to) { 0.2 } else { 1.0 };
        neighbours[from].push((to, weight));
        neighbours[to].push((from, weight));
    }
    for layer in std::iter::repeat_n(&layers, 30).flatten() {
        // Pool adjacent violators: a pool is its nodes' summed wishes, less their offsets.
        let (mut pools, mut offsets, mut edge) = (Vec::<(f32, usize)>::new(), Vec::new(), 0.0);
        for &node in *layer {
            let room = problem.sizes[node].x + problem.gaps[0];
            offsets.push(edge + room / 2.0);
            let own = [(node, 0.01)];
            let pulls = neighbours[node].iter().chain(&own);
            let wish = pulls.clone().map(|&(other, weight)| places[other].x * weight).sum::<f32>()
                / pulls.map(|pull| pull.1).sum::<f32>();
            let mut pool = (wish - edge - room / 2.0, 1);
            while let Some(last) =
                pools.pop_if(|last| last.0 / last.1 as f32 > pool.0 / pool.1 as f32)
            {
                pool = (pool.0 + last.0, pool.1 + last.1);
            }
            pools.push(pool);
            edge += room;
        }
        let starts = pools
            .into_iter()
            .flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f32, count));
        layer
            .iter()
            .zip(starts)
            .zip(offsets)
            .for_each(|((&node, start), offset)| places[node].x = start + offset);
    }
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
