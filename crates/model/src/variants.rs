//! Whether a query fails only for want of a `use` statement.

use fuzzy_osf_core::{Degree, Similarity, Sort};

use crate::knowledge::Knowledge;
use crate::model::Model;
use crate::query::Evidence;

/// Whether the query at a position has no answer, and would have one under full similarity.
///
/// To be sure, the text is read again with that statement. That happens once, and only if a
/// similarity has to do with the failure.
pub fn wants_full_similarity(model: &Model, query: usize, evidence: &Evidence) -> bool {
    let knowledge = &model.knowledge;
    let is_off = model.uses_similarity && !knowledge.settings.has_full_similarity;
    let mut similarities = knowledge.similarities.iter();
    if !is_off || has_answer(evidence) || !similarities.any(|it| may_help(knowledge, it, evidence))
    {
        return false;
    }
    let varied = model.with_full_similarity();
    let asked = varied.queries.get(query);
    asked.is_some_and(|asked| asked.read_once(&varied.knowledge, has_answer))
}

fn has_answer(evidence: &Evidence) -> bool {
    match evidence {
        Evidence::Unification(unification) => unification.outcome.is_ok(),
        _ => evidence.degree() > Degree::ZERO,
    }
}

/// Whether full similarity adds anything for a similarity, where the failure could profit.
fn may_help(knowledge: &Knowledge, similarity: &Similarity, evidence: &Evidence) -> bool {
    let Similarity { pair, .. } = *similarity;
    let has_objects = knowledge.objects.declared().len() > 0;
    let are_leaves = (pair.iter()).all(|&it| knowledge.declared_taxonomy().children(it).is_empty());
    let is_below = |sup: Sort| {
        sup != Sort::TOP
            && pair
                .iter()
                .any(|&it| knowledge.signature.is_below(it.into(), sup))
    };
    let is_predicate = |&sort| {
        knowledge
            .rules
            .defined
            .find(&knowledge.spelling(sort))
            .is_some()
    };
    match evidence {
        Evidence::Unification(_) => {
            (are_leaves || has_objects) && evidence.sorts(knowledge).into_iter().any(is_below)
        }
        Evidence::Subsumption(subsumption) => {
            has_objects && subsumption.terms.sorts().any(is_below)
        }
        Evidence::Retrieval(retrieval) => has_objects && retrieval.terms.sorts().any(is_below),
        Evidence::Approximation(morphism) => morphism.map.conflict.is_none(),
        Evidence::Search(search) => {
            search.found.is_complete && (are_leaves || has_objects || pair.iter().any(is_predicate))
        }
        Evidence::Join(_) | Evidence::Description(_) => false,
    }
}
