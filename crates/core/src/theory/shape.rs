//! Which parts of a full definition stand alone, with no coreference to the rest.

use std::cell::OnceCell;

use super::FullDefinition;
use crate::NodeId;

#[derive(Debug)]
pub(super) struct Shape {
    /// The arcs into each node, and one more for the root.
    entries: Vec<usize>,
    is_tree: bool,
    entrances: Vec<OnceCell<Option<usize>>>,
}

impl FullDefinition {
    fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| {
            let mut entries = vec![0; self.graph.nodes().len()];
            entries[0] = 1;
            let arcs = self.graph.nodes().flat_map(|node| self.graph.arcs(node));
            arcs.for_each(|arc| entries[arc.1.index()] += 1);
            let is_tree = entries.iter().all(|&count| count == 1);
            Shape { entrances: vec![OnceCell::new(); entries.len()], entries, is_tree }
        })
    }

    pub(crate) fn is_tree(&self) -> bool {
        self.shape().is_tree
    }

    /// The number of ways into the part that a node reaches, if all of them lead to that node.
    pub(crate) fn entrances(&self, node: NodeId) -> Option<usize> {
        let shape = self.shape();
        *shape.entrances[node.index()].get_or_init(|| {
            if shape.is_tree {
                return Some(1);
            }
            let (part, nodes) = self.graph.rooted_at(node);
            let mut outer: Vec<usize> =
                nodes.iter().map(|node| shape.entries[node.index()]).collect();
            part.nodes().flat_map(|node| part.arcs(node)).for_each(|arc| outer[arc.1.index()] -= 1);
            outer[1..].iter().all(|&count| count == 0).then_some(outer[0])
        })
    }
}
