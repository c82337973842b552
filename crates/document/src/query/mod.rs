//! Queries: each kind evaluates itself with the core, and words and draws its answer.

mod algebra;
mod by_hand;
mod derivation;
mod diagrams;
mod homomorphism;
mod moment;
mod morphism;
mod normal_form;
mod objects;
mod print;
mod retrieval;
mod steps;
mod subsumption;
mod tags;
mod unification;

use fuzzy_osf_core::{Clause, NodeId, Sort, Term};

use self::derivation::Derivation;
use self::tags::TagNames;
use crate::knowledge::Knowledge;
use crate::knowledge::lower::{Lowering, WrittenTags};
use crate::syntax::ast;
use crate::text::text;
use crate::view::{Block, Explanation, Focus, Row, Table, Verdict, View};
use crate::{QueryResult, Span, Text};

/// A table on the page stops after this many rows.
const SHOWN_ROWS: usize = 200;

/// Terms that each have tags of their own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    pub(crate) terms: Vec<Term>,
    pub(crate) tags: Vec<WrittenTags>,
}

impl Terms {
    pub(crate) fn lower<'a>(
        lowering: &mut Lowering,
        written: impl IntoIterator<Item = &'a ast::Term>,
    ) -> Terms {
        let (terms, tags) = written.into_iter().map(|term| lowering.term(term)).unzip();
        Terms { terms, tags }
    }

    fn sorts(&self) -> impl Iterator<Item = Sort> {
        self.terms.iter().flat_map(Term::occurrences).filter_map(|here| here.sort)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Query {
    Unify(Terms),
    Subsume(Terms),
    Solve(Clause, WrittenTags),
    Find(Terms),
    Approx(NodeId, NodeId),
    Describe(NodeId),
    /// What a document with objects shows while it asks nothing.
    Overview,
}

/// An evaluated query.
pub(crate) trait Analysis {
    fn verdict(&self) -> Verdict;

    /// The fields of the result that belong to this kind of query.
    fn result(&self) -> QueryResult;

    /// The views that make sense for this answer, the main one first.
    fn views(&self) -> Vec<View>;

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block>;

    /// The sorts that the answer is about, the most telling first.
    fn sorts(&self) -> Vec<Sort>;

    fn tag_names(&self) -> Option<&TagNames> {
        None
    }

    /// The trace, or why this one has none.
    fn derivation(&self, _focus: &Focus) -> Option<Result<Derivation<'_>, String>> {
        None
    }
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
            ast::Query::Subsume(sub, sup) => Query::Subsume(Terms::lower(lowering, [sub, sup])),
            ast::Query::Solve(constraints) => {
                let (clause, tags) = lowering.clause(constraints);
                Query::Solve(clause, tags)
            }
            ast::Query::Find(terms) => {
                lowering.has_objects = true;
                Query::Find(Terms::lower(lowering, terms))
            }
            ast::Query::Approx(source, target) => {
                let [source, target] = [source, target].map(|&word| lowering.object(word));
                Query::Approx(source?, target?)
            }
            ast::Query::Describe(object) => Query::Describe(lowering.object(*object)?),
            ast::Query::Goal(_) => {
                let hint = "Ask about terms with `&` or `<=`, or about objects with `find`.";
                lowering.diagnostics.push(crate::Diagnostic::error(
                    span,
                    "goals are not supported yet",
                    hint,
                ));
                return None;
            }
        })
    }

    pub(crate) fn evaluate<'a>(&'a self, knowledge: &'a Knowledge) -> Box<dyn Analysis + 'a> {
        match self {
            Query::Unify(terms) => Box::new(unification::Unification::of_terms(knowledge, terms)),
            Query::Solve(clause, tags) => {
                Box::new(unification::Unification::of_clause(knowledge, clause, tags))
            }
            Query::Find(terms) => Box::new(retrieval::Retrieval::new(knowledge, terms)),
            Query::Approx(source, target) => morphism::approximation(knowledge, *source, *target),
            Query::Describe(object) => morphism::description(knowledge, *object),
            Query::Overview => Box::new(objects::Overview(knowledge)),
            Query::Subsume(terms) => Box::new(subsumption::Subsumption::new(knowledge, terms)),
        }
    }

    pub(crate) fn result(
        &self,
        knowledge: &Knowledge,
        with_trace: bool,
    ) -> (QueryResult, Option<String>) {
        let analysis = self.evaluate(knowledge);
        let Verdict { outcome, reason, .. } = analysis.verdict();
        let derivation = with_trace.then(|| analysis.derivation(&Focus::default())).flatten();
        let trace = derivation.as_ref().and_then(|found| Some(found.as_ref().ok()?.trace()));
        let result =
            QueryResult { outcome, reason: reason.to_string(), trace, ..analysis.result() };
        (result, derivation.and_then(Result::err))
    }

    pub(crate) fn explain(&self, knowledge: &Knowledge, focus: &Focus) -> Explanation {
        let analysis = self.evaluate(knowledge);
        let (verdict, mut views, overview) =
            (analysis.verdict(), analysis.views(), objects::Overview(knowledge));
        views.extend(overview.views().into_iter().filter(|_| !matches!(self, Query::Overview)));
        let view = focus.view.filter(|view| views.contains(view)).unwrap_or(views[0]);
        let mut seen = rustc_hash::FxHashSet::default();
        let sorts = analysis.sorts().into_iter().filter(|&sort| seen.insert(sort));
        Explanation {
            lit: verdict.reason.lights(),
            verdict,
            view,
            views,
            blocks: if overview.views().contains(&view) {
                overview.blocks(view, focus)
            } else {
                analysis.blocks(view, focus)
            },
            trace: analysis.derivation(focus).map(|found| found.map(|d| d.moment(focus))),
            tags: analysis.tag_names().map(TagNames::keys).unwrap_or_default(),
            sorts: sorts
                .flat_map(|sort| knowledge.member_spellings(sort))
                .take(crate::limits::PICTURE_NODES)
                .collect(),
        }
    }
}

/// A table with the first rows of the `total` that there are, and a count of the rest.
fn table(head: &[&str], total: usize, rows: impl Iterator<Item = Row>) -> Block {
    let mut rows: Vec<Row> = rows.take(SHOWN_ROWS).collect();
    if total > rows.len() {
        rows.push(Row {
            cells: vec![text!["… ", total - rows.len(), " more"]], ..Row::default()
        });
    }
    Block::Table(Table { head: head.iter().map(|&title| Text::from(title)).collect(), rows })
}
