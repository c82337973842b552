//! Goals and Horn clauses over ψ-terms.

use rustc_hash::FxHashMap;

use crate::{Clause, Degree, Predicate, Tag};

/// A predicate and its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom<T = Tag> {
    /// Atoms of one predicate must have equally many arguments.
    pub predicate: Predicate,
    /// The roots of its arguments.
    pub arguments: Vec<T>,
}

/// Atoms to be proved from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Goal {
    /// The atoms.
    pub atoms: Vec<Atom>,
    /// The sorts and features of their arguments.
    pub constraints: Clause,
    /// One more than the greatest tag.
    pub tag_count: usize,
}

/// A rule, or with an empty body a fact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HornClause {
    /// What it proves.
    pub head: Atom,
    /// Its body, whose constraints and tags include the head's.
    pub body: Goal,
    /// No answer that uses it has a higher degree.
    pub weight: Degree,
}

/// Clauses, indexed by the predicates of their heads.
#[derive(Clone, Debug, Default)]
pub(super) struct Clauses {
    pub(super) list: Vec<HornClause>,
    by_predicate: FxHashMap<Predicate, Vec<usize>>,
}

impl Clauses {
    pub(super) fn new(list: Vec<HornClause>) -> Clauses {
        let mut by_predicate: FxHashMap<Predicate, Vec<usize>> = FxHashMap::default();
        for (position, clause) in list.iter().enumerate() {
            by_predicate
                .entry(clause.head.predicate)
                .or_default()
                .push(position);
        }
        Clauses { list, by_predicate }
    }

    pub(super) fn of(&self, predicate: Predicate) -> &[usize] {
        self.by_predicate.get(&predicate).map_or(&[], Vec::as_slice)
    }
}
