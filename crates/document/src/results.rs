//! A query's evidence as its entry in the report.

use fuzzy_osf_core::{Clause, Graph};
use fuzzy_osf_explain::{Verdict, narrowed_source, trace};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::print::{self, Traversal};
use fuzzy_osf_model::query::unification::{Input, Unification};
use fuzzy_osf_model::query::{Evidence, Query};

use crate::{QueryKind, QueryResult, Trace, TraceStep};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Parts {
    All,
    WithoutGraph,
}

/// All but the place, the fixes and the trace.
pub(crate) fn result(
    knowledge: &Knowledge,
    query: &Query,
    evidence: &Evidence,
    verdict: Verdict,
    parts: Parts,
) -> QueryResult {
    let mut result = QueryResult {
        kind: kind(query),
        outcome: verdict.outcome,
        reason: verdict.reason.to_string(),
        ..QueryResult::default()
    };
    let under_definitions =
        |is_complete: bool| (knowledge.has_definitions() || !is_complete).then_some(is_complete);
    match evidence {
        Evidence::Unification(unification) => {
            result.consistent = Some(unification.outcome.is_ok());
            result.degree = Some(unification.degree());
            result.complete = under_definitions(unification.is_complete);
            if let Input::Clause(_) = unification.input {
                result.clause = Some(constraints(
                    knowledge,
                    unification,
                    &unification.solved_clause(),
                ));
            } else {
                result.degrees = Some(unification.degrees());
                add_graph(&mut result, knowledge, evidence.graph(), parts);
            }
        }
        Evidence::Subsumption(subsumption) => {
            result.degree = Some(subsumption.degree);
            result.equivalent = Some(subsumption.is_equivalence);
            result.complete = under_definitions(subsumption.specific.is_complete);
        }
        Evidence::Implication(implication) => {
            result.degree = Some(implication.degree());
            result.complete = Some(implication.is_complete());
        }
        Evidence::Join(Ok(join)) => {
            result.consistent = Some(join.graph.is_some());
            result.degree = Some(join.degree());
            result.degrees = Some(join.degrees().into());
            result.complete = under_definitions(join.is_complete());
            add_graph(&mut result, knowledge, evidence.graph(), parts);
        }
        Evidence::Join(Err(_)) | Evidence::Refusal(_) => result.complete = Some(false),
        Evidence::Retrieval(retrieval) => {
            result.consistent = retrieval.is_consistent();
            result.objects = Some(retrieval.members(knowledge));
            result.rows = Some(retrieval.named_rows(knowledge));
            result.narrowed = narrowed_source(knowledge, retrieval);
            result.complete = Some(retrieval.is_complete(knowledge));
        }
        Evidence::Approximation(morphism) => {
            result.degree = Some(morphism.degree);
        }
        Evidence::Description(description) => {
            result.consistent = Some(description.is_ok());
            result.degree = Some(evidence.degree());
            add_graph(&mut result, knowledge, evidence.graph(), parts);
        }
        Evidence::Search(search) => {
            result.answers = Some(search.named_answers(knowledge));
            result.complete = Some(search.found.is_complete);
        }
    }
    result
}

fn kind(query: &Query) -> QueryKind {
    match query {
        Query::Unify(terms) if terms.terms.len() == 1 => QueryKind::Normalize,
        Query::Unify(_) => QueryKind::Unify,
        Query::Solve(..) => QueryKind::Solve,
        Query::Imply(_) => QueryKind::Imply,
        Query::Subsume(_) => QueryKind::Subsume,
        Query::Join(_) => QueryKind::Join,
        Query::Find(..) => QueryKind::Find,
        Query::Approx(..) => QueryKind::Approx,
        Query::Describe(_) => QueryKind::Describe,
        Query::Goal(..) => QueryKind::Goal,
    }
}

/// The error says why there is none.
pub(crate) fn trace(knowledge: &Knowledge, unification: &Unification) -> Result<Trace, String> {
    let derivation = unification.derivation(knowledge).map_err(trace::too_long)?;
    let first = derivation.start.constraints().first();
    let root = first.and_then(|constraint| constraint.tags().next());
    let mut found = Trace {
        root: root
            .map(|tag| unification.names.name(tag).into())
            .unwrap_or_default(),
        start: Vec::new(),
        steps: Vec::new(),
    };
    derivation.replay(&knowledge.signature, |step, clause| {
        let clause = constraints(knowledge, unification, clause);
        match derivation.move_to(step) {
            Some(made) => {
                let (rule, reason) = trace::describe(knowledge, unification, made);
                found.steps.push(TraceStep {
                    rule,
                    clause,
                    reason: reason.to_string(),
                });
            }
            None => found.start = clause,
        }
    });
    Ok(found)
}

/// No graph stands for bottom.
fn add_graph(result: &mut QueryResult, knowledge: &Knowledge, graph: Option<&Graph>, parts: Parts) {
    let traversal = graph.map(|graph| Traversal::new(knowledge, graph));
    result.term = Some(traversal.as_ref().map_or("bot".into(), Traversal::source));
    result.graph = (parts == Parts::All).then(|| traversal.as_ref().map(Traversal::nodes));
}

fn constraints(knowledge: &Knowledge, unification: &Unification, clause: &Clause) -> Vec<String> {
    let printed = |&constraint| print::constraint(knowledge, &unification.names, constraint);
    clause.constraints().iter().map(printed).collect()
}
