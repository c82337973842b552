//! Queries, each answered once into evidence. Reports, sentences, drawings and the judge of
//! exercises all read that.

pub mod goal;
pub mod morphism;
pub mod retrieval;
pub mod subsumption;
pub mod terms;
pub mod unification;

use fuzzy_osf_core::resolution::Miscalculation;
use fuzzy_osf_core::resolution::body::Body;
use fuzzy_osf_core::{Clause, Degree, Graph, Morphism, NodeId, Sort};
use fuzzy_osf_syntax::{Span, ast};

use self::goal::{Purpose, Search};
use self::morphism::Description;
use self::retrieval::Retrieval;
use self::subsumption::Subsumption;
use self::terms::Terms;
use self::unification::Unification;
use crate::bodies;
use crate::knowledge::Knowledge;
use crate::lower::{Context, Lowering};
use crate::rules::WrittenBody;
use crate::tags::{TagNames, WrittenTags};

#[derive(Clone, Debug)]
pub enum Query {
    Unify(Terms),
    Solve(Clause, WrittenTags),
    Subsume(Terms),
    Find(Terms),
    Approx(NodeId, NodeId),
    Describe(NodeId),
    Goal(Body, WrittenBody),
}

impl Query {
    /// None where an error has been reported.
    pub(crate) fn lower(
        lowering: &mut Lowering,
        written: &ast::Query,
        span: Span,
    ) -> Option<Query> {
        lowering.begin(span);
        Some(match written {
            ast::Query::Unify(terms) => Query::Unify(Terms::lower(lowering, terms)),
            ast::Query::Solve(constraints) => {
                let (clause, tags) = lowering.clause(constraints);
                Query::Solve(clause, tags)
            }
            ast::Query::Subsume(sub, sup) => Query::Subsume(Terms::lower(lowering, [sub, sup])),
            ast::Query::Find(terms) => {
                lowering.context = Context::Find;
                Query::Find(Terms::lower(lowering, terms))
            }
            ast::Query::Approx(source, target) => {
                let [source, target] = [source, target].map(|&word| lowering.object(word));
                Query::Approx(source?, target?)
            }
            ast::Query::Describe(object) => Query::Describe(lowering.object(*object)?),
            ast::Query::Goal(goal) => {
                let (goal, written) = bodies::goal(lowering, goal);
                Query::Goal(goal, written)
            }
        })
    }

    pub(crate) fn answer(&self, knowledge: &Knowledge, purpose: Purpose) -> Evidence {
        match self.clone() {
            Query::Unify(terms) => Evidence::Unification(Unification::of_terms(knowledge, terms)),
            Query::Solve(clause, tags) => {
                Evidence::Unification(Unification::of_clause(knowledge, clause, tags))
            }
            Query::Subsume(terms) => Evidence::Subsumption(Subsumption::new(knowledge, terms)),
            Query::Find(terms) => Evidence::Retrieval(Retrieval::new(knowledge, terms)),
            Query::Approx(source, target) => {
                Evidence::Approximation(morphism::approximation(knowledge, source, target))
            }
            Query::Describe(object) => {
                Evidence::Description(morphism::description(knowledge, object))
            }
            Query::Goal(goal, written) => {
                Evidence::Search(Search::new(knowledge, goal, written, purpose))
            }
        }
    }
}

/// A query with its answer and all that the answer rests on.
pub enum Evidence {
    Unification(Unification),
    Subsumption(Subsumption),
    Retrieval(Retrieval),
    Approximation(Morphism),
    /// The error is an object whose sorts have bottom for their meet.
    Description(Result<Description, NodeId>),
    Search(Search),
}

impl Evidence {
    /// An inconsistent result has degree 1. A ranking has that of its best entry, or 0.
    pub fn degree(&self) -> Degree {
        match self {
            Evidence::Unification(unification) => unification.degree(),
            Evidence::Subsumption(subsumption) => subsumption.degree,
            Evidence::Retrieval(retrieval) => {
                Degree::any(retrieval.ranking.first().map(|best| best.1))
            }
            Evidence::Approximation(morphism)
            | Evidence::Description(Ok(Description { morphism, .. })) => morphism.degree(),
            Evidence::Description(Err(_)) => Degree::ONE,
            Evidence::Search(search) => Degree::any(search.best().map(|best| best.degree)),
        }
    }

    /// Whether the result is bottom, or nothing that obeys the definitions can be found.
    pub fn is_inconsistent(&self) -> bool {
        match self {
            Evidence::Unification(unification) => unification.outcome.is_err(),
            Evidence::Retrieval(retrieval) => retrieval.is_consistent() == Some(false),
            Evidence::Description(description) => description.is_err(),
            Evidence::Subsumption(_) | Evidence::Approximation(_) | Evidence::Search(_) => false,
        }
    }

    /// The arithmetic that has stopped a goal.
    pub fn miscalculation(&self) -> Option<Miscalculation> {
        match self {
            Evidence::Search(search) => Some(search.found.error?.0),
            _ => None,
        }
    }

    /// The result, where that is a consistent graph.
    pub fn graph(&self) -> Option<&Graph> {
        match self {
            Evidence::Unification(unification) => Some(&unification.outcome.as_ref().ok()?.graph),
            Evidence::Description(Ok(description)) => Some(&description.graph),
            _ => None,
        }
    }

    /// The sorts that the answer is about, the most telling first. They may repeat.
    pub fn sorts(&self, knowledge: &Knowledge) -> Vec<Sort> {
        match self {
            Evidence::Unification(unification) => unification.sorts(),
            Evidence::Subsumption(subsumption) => subsumption.sorts(),
            Evidence::Retrieval(retrieval) => retrieval.terms.sorts().collect(),
            Evidence::Approximation(morphism)
            | Evidence::Description(Ok(Description { morphism, .. })) => {
                morphism::sorts(knowledge, morphism)
            }
            Evidence::Description(Err(object)) => {
                morphism::declared_sorts(knowledge, *object).collect()
            }
            Evidence::Search(search) => search.sorts(),
        }
    }

    pub fn tag_names(&self) -> Option<&TagNames> {
        match self {
            Evidence::Unification(unification) => Some(&unification.names),
            Evidence::Subsumption(subsumption) => Some(&subsumption.names),
            Evidence::Retrieval(retrieval) => Some(&retrieval.names),
            Evidence::Search(search) => Some(&search.names),
            Evidence::Approximation(_) | Evidence::Description(_) => None,
        }
    }

    /// The unification whose steps are this answer's trace.
    pub fn traced(&self) -> Option<&Unification> {
        match self {
            Evidence::Unification(unification) => Some(unification),
            Evidence::Subsumption(subsumption) => {
                Some(&*subsumption.specific).filter(|it| it.has_steps())
            }
            _ => None,
        }
    }
}
