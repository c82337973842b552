//! Whether a query fails only for want of a `use` statement.

use fuzzy_osf_core::{Constraint, Similarity, Sort, SortId};
use rustc_hash::FxHashSet;

use crate::knowledge::Knowledge;
use crate::model::Model;
use crate::query::Evidence;

/// A document with more objects is not read again for a `find`.
const REREAD_OBJECTS: usize = 10_000;

/// Whether the query at a position has no answer, and would have one under full similarity.
///
/// To be sure, the text is read again with that statement. That happens once, and only if a
/// similarity has to do with the failure.
pub fn wants_full_similarity(model: &Model, query: usize, evidence: &Evidence) -> bool {
    let knowledge = &model.knowledge;
    let is_off = model.uses_similarity && !knowledge.settings.has_full_similarity;
    if !is_off || knowledge.similarities.is_empty() || has_answer(evidence) {
        return false;
    }
    let sorts = sorts_at_stake(knowledge, evidence);
    let may_help = |it: &Similarity| may_help(knowledge, it.pair, evidence, &sorts);
    if !knowledge.similarities.iter().any(may_help) {
        return false;
    }
    if let Evidence::Retrieval(retrieval) = evidence
        && knowledge.objects.declared().len() > REREAD_OBJECTS
    {
        return retrieval.has_similar_match(knowledge);
    }
    let varied = model.with_full_similarity();
    let asked = varied.queries.get(query);
    asked.is_some_and(|asked| asked.read_once(&varied.knowledge, has_answer))
}

fn has_answer(evidence: &Evidence) -> bool {
    match evidence {
        Evidence::Unification(unification) => unification.outcome.is_ok(),
        _ => evidence.degree().is_positive(),
    }
}

/// The sorts that a query on terms has written or has found to clash, each once and without top.
fn sorts_at_stake(knowledge: &Knowledge, evidence: &Evidence) -> Vec<Sort> {
    let mut sorts: FxHashSet<Sort> = match evidence {
        Evidence::Unification(unification) => {
            let parts = unification.input.parts(knowledge);
            let constraints = parts.into_iter().flat_map(|part| part.1);
            let written = constraints.filter_map(|constraint| match constraint {
                Constraint::Sort(_, sort) => Some(sort),
                _ => None,
            });
            let clash = unification.outcome.as_ref().err();
            written
                .chain(clash.into_iter().flat_map(|it| it.sorts))
                .collect()
        }
        Evidence::Subsumption(subsumption) => subsumption.terms.sorts().collect(),
        Evidence::Retrieval(retrieval) => retrieval.terms.sorts().collect(),
        _ => FxHashSet::default(),
    };
    sorts.remove(&Sort::TOP);
    sorts.into_iter().collect()
}

/// Whether full similarity adds anything for two similar sorts, where the failure could profit.
fn may_help(knowledge: &Knowledge, pair: [SortId; 2], evidence: &Evidence, sorts: &[Sort]) -> bool {
    let signature = &knowledge.signature;
    let has_objects = knowledge.objects.declared().len() > 0;
    let are_leaves = (pair.iter()).all(|&it| knowledge.declared_taxonomy().children(it).is_empty());
    let is_below = |sub: SortId, sup: Sort| signature.is_below(sub.into(), sup);
    let is_concerned = || (sorts.iter()).any(|&sup| pair.iter().any(|&sub| is_below(sub, sup)));
    let is_alone_below =
        |one, other| (sorts.iter()).any(|&sup| is_below(one, sup) && !is_below(other, sup));
    let is_predicate = |&sort| {
        knowledge
            .rules
            .defined
            .find(&knowledge.spelling(sort))
            .is_some()
    };
    match evidence {
        Evidence::Unification(_)
            if knowledge.has_definitions()
                || sorts.iter().any(|&it| signature.names_object(it)) =>
        {
            (are_leaves || has_objects) && is_concerned()
        }
        // The added sort helps only where neither of the two would do.
        Evidence::Unification(_) => {
            are_leaves && is_alone_below(pair[0], pair[1]) && is_alone_below(pair[1], pair[0])
        }
        Evidence::Subsumption(_) | Evidence::Retrieval(_) => has_objects && is_concerned(),
        Evidence::Approximation(morphism) => morphism.map.conflict.is_none(),
        Evidence::Search(search) => {
            search.found.is_complete && (are_leaves || has_objects || pair.iter().any(is_predicate))
        }
        Evidence::Implication(_)
        | Evidence::Join(_)
        | Evidence::Description(_)
        | Evidence::Refusal(_) => false,
    }
}
