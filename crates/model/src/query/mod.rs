//! Queries, each answered once into evidence. Reports, sentences, drawings and the judge of
//! exercises all read that.

pub mod goal;
pub mod implication;
pub mod join;
pub mod morphism;
pub mod retrieval;
pub mod several;
pub mod subsumption;
pub mod terms;
pub mod unification;

use fuzzy_osf_core::resolution::Miscalculation;
use fuzzy_osf_core::resolution::body::{Body, Condition};
use fuzzy_osf_core::{Clause, Degree, Graph, NodeId, Several, Sort, Term};
use fuzzy_osf_syntax::{Span, ast};

use self::goal::{Purpose, Search, deciding_sorts};
use self::implication::{Clauses, Implication};
use self::join::{Join, TooLarge};
use self::morphism::{Description, Morphism};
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
    Imply(Clauses),
    Subsume(Terms),
    Join(Terms),
    /// With whether each term is negated.
    Find(Terms, Vec<bool>),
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
        let query = match written {
            ast::Query::Unify(terms) => Query::Unify(Terms::lower(lowering, terms)),
            ast::Query::Solve(constraints) => {
                let (clause, tags) = lowering.clause(constraints);
                Query::Solve(clause, tags)
            }
            ast::Query::Imply(premise, conclusion) => {
                Query::Imply(Clauses::lower(lowering, [premise, conclusion], span)?)
            }
            ast::Query::Subsume(sub, sup) => Query::Subsume(Terms::lower(lowering, [sub, sup])),
            ast::Query::Join(left, right) => Query::Join(Terms::lower(lowering, [left, right])),
            ast::Query::Find(wanted) => {
                lowering.context = Context::Find;
                let terms = Terms::lower(lowering, wanted.iter().map(|it| &it.0));
                Query::Find(terms, wanted.iter().map(|it| it.1).collect())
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
        };
        let warning = several::merge_warning(lowering.knowledge, || query.merged(), span);
        warning
            .into_iter()
            .for_each(|it| lowering.diagnostics.push(it));
        Some(query)
    }

    /// Its terms; none for a query about clauses, objects or a program.
    pub fn terms(&self) -> Option<&Terms> {
        match self {
            Query::Unify(terms)
            | Query::Subsume(terms)
            | Query::Join(terms)
            | Query::Find(terms, _) => Some(terms),
            _ => None,
        }
    }

    /// The constraints whose features it takes for functions.
    fn merged(&self) -> Clause {
        match self {
            Query::Unify(terms) => Term::conjunction(&terms.terms),
            Query::Solve(clause, _) => clause.clone(),
            Query::Imply(clauses) => clauses.constraints().collect(),
            Query::Subsume(terms) | Query::Join(terms) => {
                let parts = terms::numbered(&terms.terms).into_iter();
                parts.flat_map(|part| part.1).collect()
            }
            Query::Goal(goal, _) => {
                let first = &goal.blocks[0];
                let tests = first.conditions.iter().filter_map(|it| match it {
                    Condition::Test(test) => Some(&test.constraints),
                    _ => None,
                });
                let all = [&first.constraints].into_iter().chain(tests);
                all.flat_map(Clause::constraints).copied().collect()
            }
            Query::Find(..) | Query::Approx(..) | Query::Describe(_) => Clause::default(),
        }
    }

    pub(crate) fn answer(&self, knowledge: &Knowledge, purpose: Purpose) -> Evidence {
        let evidence = self.attempt(knowledge, purpose);
        evidence
            .several(knowledge)
            .map_or(evidence, Evidence::Refusal)
    }

    fn attempt(&self, knowledge: &Knowledge, purpose: Purpose) -> Evidence {
        match self.clone() {
            Query::Unify(terms) => Evidence::Unification(Unification::of_terms(knowledge, terms)),
            Query::Solve(clause, tags) => {
                Evidence::Unification(Unification::of_clause(knowledge, clause, tags))
            }
            Query::Imply(clauses) => Evidence::Implication(Implication::new(knowledge, clauses)),
            Query::Subsume(terms) => Evidence::Subsumption(Subsumption::new(knowledge, terms)),
            Query::Join(terms) => Evidence::Join(Join::new(knowledge, terms)),
            Query::Find(terms, is_negated) => {
                Evidence::Retrieval(Retrieval::new(knowledge, terms, is_negated))
            }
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

/// What has stopped a query, and is an error of the document.
#[derive(Clone, Copy)]
pub enum Stop {
    Arithmetic(Miscalculation),
    LargeJoin,
    Several(Several),
}

/// A query with its answer and all that the answer rests on.
pub enum Evidence {
    Unification(Unification),
    Subsumption(Subsumption),
    Implication(Implication),
    Join(Result<Box<Join>, TooLarge>),
    Retrieval(Retrieval),
    Approximation(Morphism),
    /// The error is an object whose sorts have bottom for their meet.
    Description(Result<Description, NodeId>),
    Search(Search),
    /// The query takes features for functions, and has met one that is none.
    Refusal(Several),
}

impl Evidence {
    fn several(&self, knowledge: &Knowledge) -> Option<Several> {
        match self {
            _ if !knowledge.objects.has_several => None,
            Evidence::Unification(unification) => unification.several,
            Evidence::Subsumption(subsumption) => subsumption.specific.several,
            Evidence::Join(join) => join.as_ref().ok()?.several(),
            Evidence::Approximation(morphism) => {
                several::in_morphism(knowledge, &morphism.map, true)
            }
            Evidence::Description(Ok(it)) => {
                several::in_morphism(knowledge, &it.morphism.map, false)
            }
            _ => None,
        }
    }

    /// An inconsistent result has degree 1. A ranking has that of its best entry, or 0.
    pub fn degree(&self) -> Degree {
        match self {
            Evidence::Unification(unification) => unification.degree(),
            Evidence::Subsumption(subsumption) => subsumption.degree,
            Evidence::Implication(implication) => implication.degree(),
            Evidence::Join(join) => join.as_ref().map_or(Degree::ZERO, |it| it.degree()),
            Evidence::Retrieval(retrieval) => {
                Degree::any(retrieval.matches().first().map(|best| best.1))
            }
            Evidence::Approximation(morphism)
            | Evidence::Description(Ok(Description { morphism, .. })) => morphism.degree,
            Evidence::Description(Err(_)) => Degree::ONE,
            Evidence::Refusal(_) => Degree::ZERO,
            Evidence::Search(search) => Degree::any(search.best().map(|best| best.degree)),
        }
    }

    /// Whether the result is bottom, or nothing that obeys the definitions can be found.
    pub fn is_inconsistent(&self) -> bool {
        match self {
            Evidence::Unification(unification) => unification.outcome.is_err(),
            Evidence::Retrieval(retrieval) => retrieval.is_consistent() == Some(false),
            Evidence::Join(join) => join.as_ref().is_ok_and(|it| it.graph.is_none()),
            Evidence::Description(description) => description.is_err(),
            Evidence::Subsumption(_)
            | Evidence::Implication(_)
            | Evidence::Approximation(_)
            | Evidence::Search(_)
            | Evidence::Refusal(_) => false,
        }
    }

    pub fn stop(&self) -> Option<Stop> {
        match self {
            Evidence::Search(search) => Some(Stop::Arithmetic(search.found.error?.0)),
            Evidence::Join(Err(TooLarge)) => Some(Stop::LargeJoin),
            &Evidence::Refusal(several) => Some(Stop::Several(several)),
            _ => None,
        }
    }

    /// The result, where that is a consistent graph.
    pub fn graph(&self) -> Option<&Graph> {
        match self {
            Evidence::Unification(unification) => Some(&unification.outcome.as_ref().ok()?.graph),
            Evidence::Join(Ok(join)) => join.graph.as_ref(),
            Evidence::Description(Ok(description)) => Some(&description.graph),
            _ => None,
        }
    }

    /// The sorts that the answer is about, the most telling first. They may repeat.
    pub fn sorts(&self, knowledge: &Knowledge) -> Vec<Sort> {
        match self {
            Evidence::Unification(unification) => unification.sorts(),
            Evidence::Subsumption(subsumption) => subsumption.sorts(),
            Evidence::Implication(implication) => implication.clauses.sorts().collect(),
            Evidence::Join(join) => join.as_ref().map_or(Vec::new(), |it| it.sorts()),
            Evidence::Retrieval(retrieval) => retrieval.sorts(),
            Evidence::Refusal(it) => morphism::declared_sorts(knowledge, it.object).collect(),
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

    /// The subsort and the supersort whose path decides the degree; none where that is 1, or no path
    /// does. An object's sort may be the first.
    pub fn deciding_sorts(&self, knowledge: &Knowledge) -> Option<(Sort, Sort)> {
        let of_subsumption = |subsumption: &Subsumption| {
            let comparison = subsumption.comparison()?;
            let is_broken = !comparison.denotation.broken.is_empty();
            (!is_broken).then(|| comparison.link_at(comparison.weakest()))
        };
        let found = match self {
            Evidence::Unification(unification) => {
                unification.weakest_link().map(|(it, _)| (it.sub, it.sup))
            }
            Evidence::Subsumption(subsumption) => of_subsumption(subsumption),
            Evidence::Implication(it) => it.sorts_at(knowledge, it.weakest()?),
            Evidence::Join(join) => of_subsumption(join.as_ref().ok()?.weaker()),
            Evidence::Retrieval(retrieval) => retrieval.deciding_sorts(knowledge),
            Evidence::Approximation(morphism) => {
                let (pair, limit) = morphism.weakest()?;
                Some((
                    knowledge.signature.sort_of(pair.image).into(),
                    limit.sort.into(),
                ))
            }
            Evidence::Description(description) => {
                let Description { graph, morphism } = description.as_ref().ok()?;
                let (pair, limit) = morphism.weakest()?;
                Some((graph.sort(pair.image), limit.sort.into()))
            }
            Evidence::Search(search) => deciding_sorts(search.best()?),
            Evidence::Refusal(_) => None,
        };
        let signature = &knowledge.signature;
        found.filter(|&(sub, sup)| {
            signature.is_below(sub, sup) && signature.degree(sub, sup) < Degree::ONE
        })
    }

    pub fn tag_names(&self) -> Option<&TagNames> {
        match self {
            Evidence::Unification(unification) => Some(&unification.names),
            Evidence::Subsumption(subsumption) => Some(&subsumption.names),
            Evidence::Implication(implication) => Some(&implication.premise.names),
            Evidence::Join(join) => Some(&join.as_ref().ok()?.names),
            Evidence::Retrieval(retrieval) => Some(&retrieval.names),
            Evidence::Search(search) => Some(&search.names),
            Evidence::Approximation(_) | Evidence::Description(_) | Evidence::Refusal(_) => None,
        }
    }

    /// The unification whose steps are this answer's trace.
    pub fn traced(&self) -> Option<&Unification> {
        match self {
            Evidence::Unification(unification) => Some(unification),
            Evidence::Subsumption(subsumption) => {
                Some(&*subsumption.specific).filter(|it| it.has_steps())
            }
            Evidence::Implication(it) => Some(&*it.premise).filter(|it| it.has_steps()),
            _ => None,
        }
    }
}
