//! `approx` and `describe`: a β-morphism out of what an object generates.

use fuzzy_osf_core::{Graph, Morphism, NodeId, Sort};

use crate::knowledge::Knowledge;

/// An object's OSF graph, and the morphism into that.
pub struct Description {
    pub graph: Graph,
    pub morphism: Morphism,
}

pub(super) fn approximation(knowledge: &Knowledge, source: NodeId, target: NodeId) -> Morphism {
    let features = &knowledge.objects.features;
    knowledge
        .interpretation()
        .approximation(features, source, target)
}

pub(super) fn description(knowledge: &Knowledge, object: NodeId) -> Result<Description, NodeId> {
    let (graph, morphism) = knowledge.interpretation().description(object)?;
    Ok(Description { graph, morphism })
}

/// The sorts that limit the degree, and then those of the first object.
pub(super) fn sorts(knowledge: &Knowledge, morphism: &Morphism) -> Vec<Sort> {
    let limits = morphism
        .pairs
        .iter()
        .filter_map(|pair| Some(pair.limit?.sort.into()));
    limits
        .chain(declared_sorts(knowledge, morphism.pairs[0].source))
        .collect()
}

pub(super) fn declared_sorts(knowledge: &Knowledge, object: NodeId) -> impl Iterator<Item = Sort> {
    knowledge
        .objects
        .sorts(object)
        .iter()
        .map(|own| own.0.into())
}
