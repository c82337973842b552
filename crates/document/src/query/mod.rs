//! Queries: each kind evaluates itself with the core, and words and draws its answer.

mod algebra;
mod by_hand;
mod clash;
mod definitions;
mod derivation;
mod diagrams;
mod given;
mod goal;
mod homomorphism;
mod instance;
mod moment;
mod morphism;
mod normal_form;
mod objects;
mod print;
mod retrieval;
mod solved;
mod steps;
mod subsumption;
mod tags;
mod unification;

use fuzzy_osf_core::{Clause, Goal, NodeId, Sort, Term};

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
    /// Under definitions the left side has gained paths, which start at this occurrence.
    Subsume(Terms, usize),
    Solve(Clause, WrittenTags),
    Find(Terms),
    Approx(NodeId, NodeId),
    Describe(NodeId),
    Goal(Goal, WrittenTags),
    /// What a document with objects or definitions shows while it asks nothing.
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

    /// A unification within the answer that lends its views and its trace, and a line that names it.
    fn part(&self, _focus: &Focus) -> Option<(Terms, Text)> {
        None
    }

    /// The trace, or why this one has none.
    fn derivation(&self, _focus: &Focus) -> Option<Result<Derivation<'_>, String>> {
        None
    }

    /// Whether there is a derivation. An analysis that knows can spare running the rules.
    fn has_derivation(&self, focus: &Focus) -> bool {
        self.derivation(focus).is_some()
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
            ast::Query::Subsume(sub, sup) => {
                let mut terms = Terms::lower(lowering, [sub, sup]);
                let written = terms.terms[0].occurrences().len();
                terms.terms[0] =
                    subsumption::with_paths(lowering.knowledge, &terms.terms[0], &terms.terms[1]);
                terms.tags[0].count = terms.terms[0].tag_count();
                Query::Subsume(terms, written)
            }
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
            ast::Query::Goal(atoms) => {
                let (goal, tags) = lowering.goal(atoms);
                Query::Goal(goal, tags)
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
            Query::Subsume(terms, written) => {
                Box::new(subsumption::Subsumption::new(knowledge, terms, *written))
            }
            Query::Goal(goal, tags) => Box::new(goal::Search::new(knowledge, goal, tags)),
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
        let (verdict, own, overview) =
            (analysis.verdict(), analysis.views(), objects::Overview(knowledge));
        let part = analysis.part(focus);
        let lender =
            part.as_ref().map(|(terms, _)| unification::Unification::of_terms(knowledge, terms));
        let mut lent = lender.as_ref().map(Analysis::views).unwrap_or_default();
        lent.retain(|view| matches!(view, View::Homomorphism | View::Graph | View::Degrees));
        let general = if matches!(self, Query::Overview) { Vec::new() } else { overview.views() };
        let traced = lender.as_ref().map_or(&*analysis, |lender| lender);
        let (derivation, has_trace) = if focus.view == Some(View::Trace) {
            let derivation = traced.derivation(focus);
            let has_trace = derivation.is_some();
            (derivation, has_trace)
        } else {
            (None, traced.has_derivation(focus))
        };
        let traces = Vec::from_iter(has_trace.then_some(View::Trace));
        let views = [own, lent.clone(), general.clone(), traces].concat();
        let view = focus.view_among(&views);
        let mut seen = rustc_hash::FxHashSet::default();
        let sorts: Vec<Sort> =
            analysis.sorts().into_iter().filter(|&sort| seen.insert(sort)).collect();
        let mut shown = Explanation::empty(view);
        let caption = part.as_ref().map(|(_, caption)| Block::Prose(caption.clone()));
        match (view, &lender) {
            (View::Sorts, _) => {}
            (View::Trace, _) => {
                shown.blocks.extend(caption);
                shown.trace = derivation.map(|derivation| {
                    let (moment, drawing, piece) = derivation?.moment(focus);
                    shown.piece = piece;
                    Ok((moment, drawing))
                });
            }
            (View::Definitions, _) => shown.blocks = knowledge.definition_blocks(focus, &sorts),
            _ if general.contains(&view) => shown.blocks = overview.blocks(view, focus),
            (_, Some(lender)) if lent.contains(&view) => {
                shown.blocks = caption.into_iter().chain(lender.blocks(view, focus)).collect()
            }
            _ => shown.blocks = analysis.blocks(view, focus),
        }
        Explanation {
            lit: verdict.reason.lights(),
            verdict,
            views,
            tags: analysis.tag_names().map(TagNames::keys).unwrap_or_default(),
            sorts: knowledge.spellings_of(sorts),
            ..shown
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

impl Verdict {
    /// The verdict of a query that the step limit may have stopped.
    fn limited(self, is_complete: bool) -> Verdict {
        if is_complete {
            return self;
        }
        Verdict {
            outcome: self.outcome + ", incomplete",
            brief: self.brief + "  incomplete",
            reason: text![
                "stopped at the limit of ",
                crate::limits::STEPS,
                " steps; so far, ",
                self.reason
            ],
            ..self
        }
    }
}
