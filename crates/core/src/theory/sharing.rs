//! What the members of a disjunction have in common.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Feature, FullDefinition, Graph, NodeId, Signature, Sort};

/// Cycles of different lengths multiply. Nodes beyond this many demand no features.
const SHARED_NODES: usize = 10_000;

/// Each node of the product stands for one node of each definition.
pub(super) fn product(signature: &Signature, fulls: &[Arc<FullDefinition>]) -> Arc<FullDefinition> {
    let mut tuples = vec![vec![NodeId::new(0); fulls.len()]];
    let mut numbers = FxHashMap::from_iter([(tuples[0].clone(), 0)]);
    let mut origins = Vec::new();
    let (graph, _) = Graph::explore([0], |number: usize, arcs: &mut Vec<(Feature, usize)>| {
        let tuple = tuples[number].clone();
        let nodes = || fulls.iter().zip(tuple.iter().copied());
        for &(feature, _) in fulls[0]
            .graph
            .arcs(tuple[0])
            .iter()
            .filter(|_| number < SHARED_NODES)
        {
            let targets: Option<Vec<_>> = nodes()
                .map(|(full, node)| full.graph.follow(node, feature))
                .collect();
            if let Some(targets) = targets {
                let enter = |targets: &Vec<NodeId>| {
                    tuples.push(targets.clone());
                    tuples.len() - 1
                };
                arcs.push((feature, *numbers.entry(targets).or_insert_with_key(enter)));
            }
        }
        let is_shared =
            |sort| nodes().all(|(full, node)| signature.is_below(full.graph.sort(node), sort));
        let written = nodes().flat_map(|(full, node)| &full.origins[node.index()]);
        let mut kept: Vec<(usize, Sort)> = written
            .map(|&(part, sort)| (part, if is_shared(sort) { sort } else { Sort::TOP }))
            .collect();
        kept.sort_unstable();
        kept.dedup();
        let sort = kept
            .iter()
            .fold(Sort::TOP, |met, origin| signature.meet(met, origin.1));
        origins.push(kept);
        sort
    });
    FullDefinition::new(graph, origins)
}
