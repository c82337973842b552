//! The constraints that definitions and objects add, each with its reason.

use std::sync::Arc;

use crate::{Constraint, Feature, FullDefinition, NodeId, Sort};

/// A constraint that a definition adds to a query.
#[derive(Clone, Debug)]
pub struct Owed {
    /// A sort, a coreference, or a feature that leads to a new tag. It is `X:⊥` where nothing can
    /// have the sort of `X`.
    pub constraint: Constraint,
    /// The sort whose full definition is applied.
    pub sort: Sort,
    /// The definitions that ask for it, by position.
    pub sources: Vec<usize>,
}

/// Why a constraint is owed.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A definition asks for it along features that are there.
    Definition,
    /// A definition asks for it along features that are not added.
    Hidden,
    /// Nothing can have the sort.
    Fault,
    /// The sort is a disjunction, whose other members clash with the node.
    Members,
    /// The sort is an object, and this feature of it has that value.
    Value(Feature),
}

#[derive(Clone)]
pub(super) struct Step {
    pub(super) constraint: Constraint,
    pub(super) sort: Sort,
    pub(super) cause: Cause,
    /// The node of a full definition that asks for it.
    pub(super) place: Option<(Arc<FullDefinition>, NodeId)>,
}

impl Step {
    pub(super) fn new(constraint: Constraint, sort: Sort, cause: Cause) -> Step {
        Step {
            constraint,
            sort,
            cause,
            place: None,
        }
    }

    pub(super) fn owed(&self) -> Owed {
        let is_sorting = matches!(self.constraint, Constraint::Sort(..));
        let place = self.place.as_ref();
        let sources = place.map(|(full, node)| full.sources(*node, is_sorting));
        Owed {
            constraint: self.constraint,
            sort: self.sort,
            sources: sources.unwrap_or_default(),
        }
    }
}
