//! Definitions are applied along the paths that a term has, so a subsumption lends it some.

use fuzzy_osf_core::{Term, unify};
use rustc_hash::FxHashMap;

use crate::knowledge::Knowledge;

/// Under definitions, a term with every feature path of another. Features are total, so it means the same.
pub(crate) fn with_paths(knowledge: &Knowledge, term: &Term, other: &Term) -> Term {
    let mut grown = term.clone();
    let normal = knowledge
        .has_definitions()
        .then(|| unify(&knowledge.signature, std::slice::from_ref(term)));
    let Some(Ok(normal)) = normal else { return grown };
    // One occurrence stands for each node of the normal form.
    let mut standing = vec![0; normal.graph.nodes().len()];
    for (position, here) in term.occurrences().iter().enumerate().rev() {
        standing[normal.witnesses[0].image[here.tag.index()].index()] = position;
    }
    let mut arcs = FxHashMap::default();
    for node in normal.graph.nodes() {
        let own = normal.graph.arcs(node).iter();
        arcs.extend(own.map(|&(feature, target)| {
            ((standing[node.index()], feature), standing[target.index()])
        }));
    }
    let mut reached = vec![0];
    for (parent, feature) in other.occurrences().iter().filter_map(|here| here.parent()) {
        let from = reached[parent];
        reached.push(
            *arcs.entry((from, feature)).or_insert_with(|| grown.push(from, feature, None, None)),
        );
    }
    grown
}
