//! OSF graphs: normal terms and solved clauses as labelled graphs.

use crate::{Clause, Constraint, Feature, NodeId, Sort, Tag, Term};

/// Nodes labelled by sorts other than bottom, with at most one arc for each node and feature.
///
/// Definition 3.13. By Proposition 3.14 it stands for a ψ-term and a rooted solved clause too.
///
/// Node 0 is the root. The graph of a clause may have nodes that the root does not reach.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    /// Each node's sort and the end of its arcs.
    nodes: Vec<(Sort, u32)>,
    arcs: Vec<(Feature, NodeId)>,
}

impl Graph {
    /// The part of a structure that the roots reach, numbered breadth first.
    ///
    /// `describe` gives a node's sort and appends its arcs. `number` is a node's place in the
    /// caller's table from nodes to their new ids.
    pub(crate) fn collect<N: Copy>(
        roots: impl IntoIterator<Item = N>,
        mut number: impl FnMut(N, NodeId) -> NodeId,
        mut describe: impl FnMut(N, &mut Vec<(Feature, N)>) -> Sort,
    ) -> (Graph, Vec<N>) {
        let mut graph = Graph::default();
        let mut order = Vec::new();
        let mut arcs = Vec::new();
        let mut enter = |node: N, order: &mut Vec<N>| {
            let id = number(node, NodeId::new(order.len()));
            if id.index() == order.len() {
                order.push(node);
            }
            id
        };
        for root in roots {
            enter(root, &mut order);
            while let Some(&node) = order.get(graph.nodes.len()) {
                let sort = describe(node, &mut arcs);
                let start = graph.arcs.len();
                graph.arcs.extend(
                    arcs.drain(..)
                        .map(|(f, target)| (f, enter(target, &mut order))),
                );
                graph.arcs[start..].sort_unstable();
                graph.nodes.push((sort, graph.arcs.len() as u32));
            }
        }
        (graph, order)
    }

    /// [`collect`](Self::collect) for nodes that are numbered by hashing.
    pub(crate) fn explore<N: Copy + Eq + std::hash::Hash>(
        roots: impl IntoIterator<Item = N>,
        describe: impl FnMut(N, &mut Vec<(Feature, N)>) -> Sort,
    ) -> (Graph, Vec<N>) {
        let mut ids = rustc_hash::FxHashMap::default();
        Graph::collect(
            roots,
            |node, next| *ids.entry(node).or_insert(next),
            describe,
        )
    }

    /// Adds the next node, whose arcs come in the order of their features.
    #[inline]
    pub(crate) fn push(&mut self, sort: Sort, arcs: impl Iterator<Item = (Feature, NodeId)>) {
        self.arcs.extend(arcs);
        self.nodes.push((sort, self.arcs.len() as u32));
    }

    /// The root.
    pub fn root(&self) -> NodeId {
        NodeId::new(0)
    }

    /// Every node, the root first.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    /// The sort of a node.
    #[inline]
    pub fn sort(&self, node: NodeId) -> Sort {
        self.nodes[node.index()].0
    }

    /// The arcs that leave a node, in the order of the features' numbers.
    #[inline]
    pub fn arcs(&self, node: NodeId) -> &[(Feature, NodeId)] {
        let start = node
            .index()
            .checked_sub(1)
            .map_or(0, |previous| self.nodes[previous].1);
        &self.arcs[start as usize..self.nodes[node.index()].1 as usize]
    }

    /// Where a feature leads from a node, if the node has it.
    pub fn follow(&self, node: NodeId, feature: Feature) -> Option<NodeId> {
        let arcs = self.arcs(node);
        arcs.binary_search_by_key(&feature, |arc| arc.0)
            .ok()
            .map(|found| arcs[found].1)
    }

    /// The subgraph rooted at a node, and for each of its nodes the node of this graph that it is.
    /// Isomorphic graphs give equal results.
    pub fn rooted_at(&self, node: NodeId) -> (Graph, Vec<NodeId>) {
        Graph::explore([node], |node, arcs| {
            arcs.extend_from_slice(self.arcs(node));
            self.sort(node)
        })
    }

    /// The paper's ψ(g): the normal term of all that the root reaches.
    pub fn term(&self) -> Term {
        let mut term = Term::of_sort(self.sort(self.root()));
        let mut tags = vec![None; self.nodes.len()];
        tags[0] = Some(Tag::new(0));
        let mut open = vec![(self.root(), 0)];
        while let Some((node, position)) = open.pop() {
            for &(feature, target) in self.arcs(node) {
                let tag = tags[target.index()];
                let at = term.push(
                    position,
                    feature,
                    tag,
                    tag.is_none().then(|| self.sort(target)),
                );
                if tag.is_none() {
                    tags[target.index()] = Some(term.occurrences()[at].tag);
                    open.push((target, at));
                }
            }
        }
        term
    }

    /// The paper's φ(g): the solved clause whose tags are the nodes' numbers.
    pub fn clause(&self) -> Clause {
        let tag = |node: NodeId| Tag::new(node.index());
        let constraints = self.nodes().flat_map(|node| {
            let arcs = self.arcs(node).iter();
            let features = arcs.map(move |&(f, to)| Constraint::Feature(tag(node), f, tag(to)));
            std::iter::once(Constraint::Sort(tag(node), self.sort(node))).chain(features)
        });
        constraints.collect()
    }
}
