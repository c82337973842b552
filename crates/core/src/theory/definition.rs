//! Sort definitions, and the full definition that a sort has by inheritance.

use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use crate::{Graph, NodeId, Sort, SortId, Term};

/// What everything of a sort is like.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The defined sort.
    pub sort: SortId,
    /// The term that its instances match. Its tags are its own.
    pub body: Term,
}

/// All that a sort's own definitions and those of its supersorts demand.
#[derive(Debug)]
pub struct FullDefinition {
    /// Their bodies, unified. The root has the sorts written in them, not the defined sort.
    pub graph: Graph,
    /// For each node, the definitions that name it, by position, with the sort that each writes
    /// there.
    pub origins: Vec<Vec<(usize, Sort)>>,
    shape: OnceLock<Shape>,
}

/// Which parts of a full definition stand alone, with no coreference to the rest.
#[derive(Debug)]
struct Shape {
    /// The arcs into each node, and one more for the root.
    entries: Vec<usize>,
    is_tree: bool,
    entrances: Vec<OnceLock<Option<usize>>>,
    ties: Vec<OnceLock<Vec<NodeId>>>,
}

impl FullDefinition {
    pub(crate) fn new(graph: Graph, origins: Vec<Vec<(usize, Sort)>>) -> Arc<FullDefinition> {
        Arc::new(FullDefinition {
            graph,
            origins,
            shape: OnceLock::new(),
        })
    }

    /// The definitions that name a node; with `sorting`, those that give it a sort, if any does.
    pub fn sources(&self, node: NodeId, sorting: bool) -> Vec<usize> {
        let origins = &self.origins[node.index()];
        let sorting = sorting && origins.iter().any(|origin| origin.1 != Sort::TOP);
        let mut sources: Vec<usize> = origins
            .iter()
            .filter(|origin| !sorting || origin.1 != Sort::TOP)
            .map(|origin| origin.0)
            .collect();
        sources.dedup();
        sources
    }

    /// A copy for callers, since the shared one is behind an `Arc`. Linear in its size.
    pub(crate) fn copy(&self) -> Rc<FullDefinition> {
        let (graph, origins) = (self.graph.clone(), self.origins.clone());
        Rc::new(FullDefinition {
            graph,
            origins,
            shape: OnceLock::new(),
        })
    }

    fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| {
            let mut entries = vec![0; self.graph.nodes().len()];
            entries[0] = 1;
            let arcs = self.graph.nodes().flat_map(|node| self.graph.arcs(node));
            arcs.for_each(|arc| entries[arc.1.index()] += 1);
            let is_tree = entries.iter().all(|&count| count == 1);
            Shape {
                entrances: vec![OnceLock::new(); entries.len()],
                ties: vec![OnceLock::new(); entries.len()],
                entries,
                is_tree,
            }
        })
    }

    pub(crate) fn is_tree(&self) -> bool {
        self.shape().is_tree
    }

    /// The other nodes that a node reaches, and that have several ways into them.
    pub(crate) fn ties(&self, node: NodeId) -> &[NodeId] {
        let shape = self.shape();
        if shape.is_tree {
            return &[];
        }
        shape.ties[node.index()].get_or_init(|| {
            let reached = self.graph.rooted_at(node).1.into_iter().skip(1);
            reached.filter(|it| shape.entries[it.index()] > 1).collect()
        })
    }

    /// The number of ways into the part that a node reaches, if all of them lead to that node.
    pub(crate) fn entrances(&self, node: NodeId) -> Option<usize> {
        let shape = self.shape();
        *shape.entrances[node.index()].get_or_init(|| {
            if shape.is_tree {
                return Some(1);
            }
            let (part, nodes) = self.graph.rooted_at(node);
            let mut outer: Vec<usize> = nodes
                .iter()
                .map(|node| shape.entries[node.index()])
                .collect();
            part.nodes()
                .flat_map(|node| part.arcs(node))
                .for_each(|arc| outer[arc.1.index()] -= 1);
            outer[1..]
                .iter()
                .all(|&count| count == 0)
                .then_some(outer[0])
        })
    }
}
