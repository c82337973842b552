//! A sort's full definition, for showing it.

use std::rc::Rc;

use fuzzy_osf_core::{FullDefinition, Graph, Sort, Term, unify};

use crate::knowledge::Knowledge;

/// Whether any definition applies to a sort, be it one that nothing can satisfy.
pub fn applies(knowledge: &Knowledge, sort: Sort) -> bool {
    knowledge.theory.applies(&knowledge.signature, sort)
}

/// The full definition, and its graph with the sort itself at the root; none if there is a clash.
pub fn full(knowledge: &Knowledge, sort: Sort) -> Option<(Rc<FullDefinition>, Graph)> {
    let full = knowledge.theory.full(&knowledge.signature, sort).ok()??;
    let whole = unify(
        &knowledge.signature,
        &[full.graph.term(), Term::of_sort(sort)],
    )
    .ok()?;
    Some((full, whole.graph))
}
