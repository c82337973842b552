//! The declared facts and rules, with the names of their predicates.

use fuzzy_osf_core::Predicate;
use fuzzy_osf_core::resolution::database::Database;
use fuzzy_osf_syntax::{Names, Span};

use crate::open_names::OpenNames;
use crate::tags::WrittenTags;

/// A fact or a rule as it stands in the text.
pub struct WrittenClause {
    /// Its start, on one line and without comments.
    pub source: String,
    pub body: WrittenBody,
}

/// A goal or a clause as it stands in the text.
#[derive(Clone, Debug, Default)]
pub struct WrittenBody {
    pub tags: WrittenTags,
    /// The operations of arithmetic in order, each with the block and the position of its condition.
    pub operations: Vec<([u32; 2], Span)>,
}

#[derive(Default)]
pub struct Rules {
    pub program: Database,
    /// One for each clause of the program.
    pub written: Vec<WrittenClause>,
    /// As `name/2`.
    predicates: OpenNames,
    /// The names that have a clause.
    pub defined: Names,
    /// For each of those, the numbers of arguments that it has there.
    arities: Vec<Vec<usize>>,
    /// The undeclared sorts that clauses name, as Prolog names its constants.
    pub(crate) constants: Names,
}

impl Rules {
    pub(crate) fn define(&mut self, name: &str, arity: usize) {
        let number = self.defined.add(name);
        self.arities.resize_with(self.defined.len(), Vec::new);
        if !self.arities[number].contains(&arity) {
            self.arities[number].push(arity);
        }
    }

    /// None for a name without a clause.
    pub(crate) fn arities(&self, name: &str) -> Option<&[usize]> {
        Some(&self.arities[self.defined.find(name)?])
    }

    pub(crate) fn defines(&self, name: &str, arity: usize) -> bool {
        self.arities(name).is_some_and(|all| all.contains(&arity))
    }

    /// The place of every operation of arithmetic.
    pub(crate) fn operations(&mut self) -> impl Iterator<Item = &mut Span> {
        let clauses = self.written.iter_mut();
        clauses
            .flat_map(|it| &mut it.body.operations)
            .map(|it| &mut it.1)
    }

    pub(crate) fn predicate(&self, name: &str, arity: usize) -> Predicate {
        Predicate::new(self.predicates.add(&format!("{name}/{arity}")))
    }

    pub fn name(&self, predicate: Predicate) -> String {
        let spelling = self.predicates.get(predicate.index());
        spelling.rsplit_once('/').unwrap_or_default().0.into()
    }
}
