//! What the values of an answer share with each other, as groups of places.

use std::collections::VecDeque;

use fuzzy_osf_core::{Feature, Graph, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::Knowledge;

/// A node as one of the goal's tags reaches it, by position.
type Sight = (usize, NodeId);

/// The groups of places that are one node, such as `["Y", "Z.2"]`, with the shortest places first.
/// What follows from another group, or shows in one value alone, is left out.
///
/// Places deep in long lists are long, so it gives none if they have more features than `room`,
/// which it lowers by those that they have.
pub(super) fn groups(
    knowledge: &Knowledge,
    graph: &Graph,
    roots: &[(&str, NodeId)],
    room: &mut usize,
) -> Option<Vec<Vec<String>>> {
    if !is_any_shared(graph, roots) {
        return Some(Vec::new());
    }
    let mut sights = Sights::new(knowledge, graph, roots);
    let mut groups = Vec::new();
    for node in owners_first(graph, roots) {
        let mut classes = FxHashSet::default();
        let mut tags = sights.tags[node.index()].clone();
        tags.retain(|&tag| classes.insert(sights.class((tag, node))));
        if let [first, later @ ..] = &tags[..]
            && !later.is_empty()
        {
            later
                .iter()
                .for_each(|&tag| sights.merge(graph, [*first, tag], node));
            groups.push(tags.iter().map(|&tag| (tag, node)).collect::<Vec<Sight>>());
        }
    }
    tiny_sort::stable::sort_by_key(&mut groups, |group| sights.ways[&group[0]].rank);
    let depths = groups.iter().flatten().map(|it| sights.ways[it].depth);
    *room = room.checked_sub(depths.sum())?;
    let place = |&sight: &Sight| sights.place(knowledge, roots[sight.0].0, sight);
    Some(
        groups
            .iter()
            .map(|it| it.iter().map(place).collect())
            .collect(),
    )
}

/// Whether there are more ways into the nodes than nodes.
fn is_any_shared(graph: &Graph, roots: &[(&str, NodeId)]) -> bool {
    let arcs: usize = graph.nodes().map(|node| graph.arcs(node).len()).sum();
    roots.len() > 1 && roots.len() + arcs > graph.nodes().len()
}

/// Each node before those that it leads to, as far as cycles allow.
fn owners_first(graph: &Graph, roots: &[(&str, NodeId)]) -> Vec<NodeId> {
    let mut is_seen = vec![false; graph.nodes().len()];
    let mut order = Vec::new();
    let mut open: Vec<_> = roots.iter().rev().map(|root| (root.1, false)).collect();
    while let Some((node, is_done)) = open.pop() {
        if is_done {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node.index()], true) {
            open.push((node, true));
            open.extend(graph.arcs(node).iter().map(|arc| (arc.1, false)));
        }
    }
    order.reverse();
    order
}

/// The shortest way from a tag to a node.
struct Way {
    /// Its place among all ways: by length, and then in the goal's order.
    rank: usize,
    depth: usize,
    last: Option<(NodeId, Feature)>,
}

/// Each value on its own, and which of their nodes the groups so far show to be one.
struct Sights {
    ways: FxHashMap<Sight, Way>,
    /// The tags that reach each node, in the order of their ways.
    tags: Vec<Vec<usize>>,
    /// A union-find forest over the tags, for each node.
    merged: FxHashMap<Sight, usize>,
}

impl Sights {
    fn new(knowledge: &Knowledge, graph: &Graph, roots: &[(&str, NodeId)]) -> Sights {
        let mut sights = Sights {
            ways: FxHashMap::default(),
            tags: vec![Vec::new(); graph.nodes().len()],
            merged: FxHashMap::default(),
        };
        let starts = roots.iter().enumerate();
        let mut queue: VecDeque<_> = starts.map(|(tag, root)| (tag, root.1, 0, None)).collect();
        while let Some((tag, node, depth, last)) = queue.pop_front() {
            if sights.ways.contains_key(&(tag, node)) {
                continue;
            }
            let rank = sights.ways.len();
            sights.ways.insert((tag, node), Way { rank, depth, last });
            sights.tags[node.index()].push(tag);
            for (feature, next) in knowledge.ordered(graph.arcs(node)) {
                queue.push_back((tag, next, depth + 1, Some((node, feature))));
            }
        }
        sights
    }

    fn class(&self, (mut tag, node): Sight) -> usize {
        while let Some(&other) = self.merged.get(&(tag, node)) {
            tag = other;
        }
        tag
    }

    /// Two tags that share a node share all that it leads to.
    fn merge(&mut self, graph: &Graph, tags: [usize; 2], node: NodeId) {
        let mut open = vec![node];
        while let Some(node) = open.pop() {
            let [kept, gone] = tags.map(|tag| self.class((tag, node)));
            if kept != gone {
                self.merged.insert((gone, node), kept);
                open.extend(graph.arcs(node).iter().map(|arc| arc.1));
            }
        }
    }

    fn place(&self, knowledge: &Knowledge, name: &str, (tag, node): Sight) -> String {
        let last = |node| self.ways[&(tag, node)].last;
        let backwards: Vec<_> = std::iter::successors(last(node), |it| last(it.0)).collect();
        let mut place = String::from(name);
        for &(_, feature) in backwards.iter().rev() {
            place.extend([".", &knowledge.feature_spelling(feature)]);
        }
        place
    }
}
