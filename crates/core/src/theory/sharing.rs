//! What the members of a disjunction have in common.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Feature, FullDefinition, Graph, NodeId, Signature, Sort};

/// Cycles of different lengths multiply. Nodes beyond this many demand no features.
const SHARED_NODES: usize = 10_000;

/// The sort that a disjunction demands of a node, where its members demand different ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sharing {
    /// Those that one of them writes and all lie below. A normal form then has no new disjunction.
    Written,
    /// The disjunction of theirs. Fewer members then never demand less, which `≼` needs to be
    /// transitive.
    Joined,
}

/// Each node of the product stands for one node of each definition.
pub(super) fn product(
    signature: &Signature,
    fulls: &[Arc<FullDefinition>],
    sharing: Sharing,
) -> Arc<FullDefinition> {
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
        let sorts: Vec<Sort> = nodes().map(|(full, node)| full.graph.sort(node)).collect();
        let written = nodes().flat_map(|(full, node)| &full.origins[node.index()]);
        let mut written: Vec<(usize, Sort)> = written.copied().collect();
        let sort = match sharing {
            Sharing::Written => keep_shared(signature, &sorts, &mut written),
            Sharing::Joined => any_of(signature, &sorts),
        };
        written.sort_unstable();
        written.dedup();
        origins.push(written);
        sort
    });
    FullDefinition::new(graph, origins)
}

/// Turns each written sort that is not above all the sorts into top, and returns the others' meet.
fn keep_shared(signature: &Signature, sorts: &[Sort], written: &mut [(usize, Sort)]) -> Sort {
    let mut met = Sort::TOP;
    for (_, sort) in written {
        match sorts.iter().all(|&it| signature.is_below(it, *sort)) {
            true => met = signature.meet(met, *sort),
            false => *sort = Sort::TOP,
        }
    }
    met
}

fn any_of(signature: &Signature, sorts: &[Sort]) -> Sort {
    let members = sorts.iter().flat_map(|&it| signature.members(it).to_vec());
    signature.disjunction(&members.collect::<Vec<_>>())
}
