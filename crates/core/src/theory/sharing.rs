//! What the members of a disjunction have in common.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{FullDefinition, Inherited, Theory};
use crate::{Feature, Graph, NodeId, Signature, Sort};

/// Cycles of different lengths multiply. Nodes beyond this many demand no features.
const SHARED_NODES: usize = 10_000;

impl Theory {
    /// The paths, sorts and coreferences that every member demands. A member whose definitions
    /// clash has no instances, and so no say.
    pub(super) fn shared(&self, signature: &Signature, sort: Sort) -> Inherited {
        let (mut fulls, mut clash) = (Vec::<Rc<FullDefinition>>::new(), None);
        for &member in signature.members(sort).iter() {
            match self.full(signature, member.into()) {
                Ok(None) => return Ok(None),
                Ok(Some(full)) if fulls.iter().any(|known| Rc::ptr_eq(known, &full)) => {}
                Ok(Some(full)) => fulls.push(full),
                Err(found) => clash = Some(found),
            }
        }
        match &fulls[..] {
            [] => clash.map_or(Ok(None), Err),
            [only] => Ok(Some(only.clone())),
            several => {
                let product = product(signature, several);
                self.spend(several.len() * product.graph.nodes().len());
                Ok(Some(product))
            }
        }
    }
}

/// Each node of the product stands for one node of each definition.
fn product(signature: &Signature, fulls: &[Rc<FullDefinition>]) -> Rc<FullDefinition> {
    let mut tuples = vec![vec![NodeId::new(0); fulls.len()]];
    let (mut numbers, mut origins) = (FxHashMap::from_iter([(tuples[0].clone(), 0)]), Vec::new());
    let (graph, _) = Graph::explore([0], |number: usize, arcs: &mut Vec<(Feature, usize)>| {
        let tuple = tuples[number].clone();
        let nodes = || fulls.iter().zip(tuple.iter().copied());
        for &(feature, _) in fulls[0].graph.arcs(tuple[0]).iter().filter(|_| number < SHARED_NODES)
        {
            let targets: Option<Vec<_>> =
                nodes().map(|(full, node)| full.graph.follow(node, feature)).collect();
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
        tiny_sort::unstable::sort(&mut kept);
        kept.dedup();
        let sort = kept.iter().fold(Sort::TOP, |met, origin| signature.meet(met, origin.1));
        origins.push(kept);
        sort
    });
    FullDefinition::new(graph, origins)
}
