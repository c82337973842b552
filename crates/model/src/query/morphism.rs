//! `approx` and `describe`: a β-morphism out of what an object generates.

use fuzzy_osf_core::{Degree, Graph, Limit, NodeId, Pair, Sort, TNorm};

use crate::knowledge::Knowledge;

/// The one map that keeps the features, or the evidence that there is none.
pub struct Morphism {
    pub map: fuzzy_osf_core::Morphism,
    tnorm: TNorm,
    /// The greatest β.
    pub degree: Degree,
}

impl Morphism {
    fn new(knowledge: &Knowledge, map: fuzzy_osf_core::Morphism) -> Morphism {
        let tnorm = knowledge.settings.tnorm;
        Morphism {
            degree: map.degree_under(tnorm),
            map,
            tnorm,
        }
    }

    /// The greatest β that one pair allows.
    pub fn allowed(&self, pair: &Pair) -> Degree {
        pair.degree_under(self.tnorm)
    }

    /// The first pair that decides the degree, if there is a map and that is below 1.
    pub fn weakest(&self) -> Option<(&Pair, Limit)> {
        let pairs = self
            .map
            .pairs
            .iter()
            .filter(|_| self.map.conflict.is_none());
        let pair = pairs.min_by_key(|pair| self.allowed(pair))?;
        Some((pair, pair.limit?))
    }
}

/// An object's OSF graph, and the morphism into that.
pub struct Description {
    pub graph: Graph,
    pub morphism: Morphism,
}

/// The objects of a document in which views compare each with each.
const COMPARED_OBJECTS: usize = 100;

/// Whether [`approximation`] may be asked of any two objects, for a view.
pub fn are_all_comparable(knowledge: &Knowledge) -> bool {
    !knowledge.objects.has_several && knowledge.objects.declared().len() <= COMPARED_OBJECTS
}

pub fn approximation(knowledge: &Knowledge, source: NodeId, target: NodeId) -> Morphism {
    let (interpretation, features) = (knowledge.interpretation(), &knowledge.objects.features);
    Morphism::new(
        knowledge,
        interpretation.approximation(features, source, target),
    )
}

pub(super) fn description(knowledge: &Knowledge, object: NodeId) -> Result<Description, NodeId> {
    let (graph, map) = knowledge.interpretation().description(object)?;
    let morphism = Morphism::new(knowledge, map);
    Ok(Description { graph, morphism })
}

/// The sorts that limit the degree, and then those of the first object.
pub(super) fn sorts(knowledge: &Knowledge, Morphism { map, .. }: &Morphism) -> Vec<Sort> {
    let limits = map
        .pairs
        .iter()
        .filter_map(|pair| Some(pair.limit?.sort.into()));
    limits
        .chain(declared_sorts(knowledge, map.pairs[0].source))
        .collect()
}

pub(super) fn declared_sorts(knowledge: &Knowledge, object: NodeId) -> impl Iterator<Item = Sort> {
    knowledge
        .objects
        .own_sorts(object)
        .iter()
        .map(|own| own.0.into())
}
