//! `φ1 |= φ2`: the best way to satisfy one clause in the canonical graph algebra of another.

use fuzzy_osf_core::implication::{self, implication};
use fuzzy_osf_core::{Clause, Constraint, Degree, GraphAlgebra, Sort, Tag};
use fuzzy_osf_syntax::{Diagnostic, Span, ast};

use super::unification::Unification;
use crate::knowledge::Knowledge;
use crate::lower::{Lowering, Scope};
use crate::tags::WrittenTags;

/// Two clauses over one set of tags, of which those of the premise come first.
#[derive(Clone, Debug)]
pub struct Clauses {
    pub premise: Clause,
    pub conclusion: Clause,
    pub tags: WrittenTags,
    /// The tags of the premise.
    pub shared: usize,
}

impl Clauses {
    /// None, with an error, where the canonical graph algebra would not decide.
    pub(crate) fn lower(
        lowering: &mut Lowering,
        [premise, conclusion]: [&[ast::Constraint]; 2],
        span: Span,
    ) -> Option<Clauses> {
        let mut scope = Scope::default();
        let premise = lowering.clause_in(&mut scope, premise);
        let shared = scope.tags.count;
        let clauses = Clauses {
            premise,
            conclusion: lowering.clause_in(&mut scope, conclusion),
            tags: scope.tags,
            shared,
        };
        let knowledge = lowering.knowledge;
        let names_object = clauses
            .sorts()
            .any(|it| knowledge.signature.names_object(it));
        if knowledge.is_plain() && !names_object {
            return Some(clauses);
        }
        let message = "`|=` does not take definitions, domains, ranges or objects into account";
        let hint = "Compare two terms with `<=`, which does.";
        lowering
            .diagnostics
            .push(Diagnostic::error(span, message, hint));
        None
    }

    /// Those of the premise, and then those of the conclusion.
    pub(super) fn constraints(&self) -> impl Iterator<Item = Constraint> {
        let both = [&self.premise, &self.conclusion].into_iter();
        both.flat_map(Clause::constraints).copied()
    }

    pub(super) fn sorts(&self) -> impl Iterator<Item = Sort> {
        self.constraints()
            .filter_map(|constraint| match constraint {
                Constraint::Sort(_, sort) => Some(sort),
                _ => None,
            })
    }
}

pub struct Implication {
    pub clauses: Clauses,
    /// The normalization of the premise. It has the names of all tags.
    pub premise: Box<Unification>,
    /// None where the premise is inconsistent.
    pub found: Option<implication::Implication>,
}

impl Implication {
    pub(crate) fn new(knowledge: &Knowledge, clauses: Clauses) -> Implication {
        let mut premise = clauses.premise.clone();
        // `X = X` is dropped, and its tag must stay.
        if premise.tag_count() < clauses.shared {
            premise.push(Constraint::Sort(Tag::new(clauses.shared - 1), Sort::TOP));
        }
        let premise = Box::new(Unification::of_clause(
            knowledge,
            premise,
            clauses.tags.clone(),
        ));
        let found = premise.outcome.as_ref().ok().map(|solved| {
            let (conclusion, limit) = (clauses.conclusion.constraints(), knowledge.settings.steps);
            implication(
                &knowledge.signature,
                solved,
                conclusion,
                clauses.tags.count,
                limit,
            )
        });
        Implication {
            clauses,
            premise,
            found,
        }
    }

    /// An inconsistent premise implies everything fully.
    pub fn degree(&self) -> Degree {
        self.found.as_ref().map_or(Degree::ONE, |it| it.degree)
    }

    pub fn is_complete(&self) -> bool {
        self.found.as_ref().is_none_or(|it| it.is_complete)
    }

    /// The position of the first constraint of the conclusion that keeps the degree below 1.
    pub fn weakest(&self) -> Option<usize> {
        let found = self.found.as_ref().filter(|it| it.degree < Degree::ONE)?;
        found.degrees.iter().position(|&it| it == found.degree)
    }

    /// For a sort constraint of the conclusion, the sort of its tag's graph and its own.
    pub fn sorts_at(&self, knowledge: &Knowledge, position: usize) -> Option<(Sort, Sort)> {
        let Constraint::Sort(tag, sort) = self.clauses.conclusion.constraints()[position] else {
            return None;
        };
        let algebra = GraphAlgebra::new(
            &knowledge.signature,
            &self.premise.outcome.as_ref().ok()?.graph,
        );
        Some((algebra.sort(self.found.as_ref()?.values[tag.index()]), sort))
    }
}
