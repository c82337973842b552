//! What a [`Reasoner`](crate::Reasoner) answers. Names have no single quotes here.

use fuzzy_osf_core::Degree;

use crate::{Answer, GraphNode, Member, Row};

/// The result of a unification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unified {
    /// The terms have a common instance.
    Consistent(Unifier),
    /// They have none.
    Inconsistent(Clash),
}

impl Unified {
    /// The unifier, unless there is a clash.
    pub fn unifier(self) -> Option<Unifier> {
        match self {
            Unified::Consistent(unifier) => Some(unifier),
            Unified::Inconsistent(_) => None,
        }
    }
}

/// The most general term that is below all the given ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unifier {
    /// As it is typed, with a tag only where it is shared.
    pub term: String,
    /// Its nodes, the root first.
    pub graph: Vec<GraphNode>,
    /// The least of `degrees`.
    pub degree: Degree,
    /// The degree to which it lies below each of the given terms.
    pub degrees: Vec<Degree>,
    /// False if the step limit stopped the definitions. It may then be too general, or hide a
    /// clash.
    pub is_complete: bool,
}

/// Why terms have no common instance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clash {
    /// The features that lead from the root to a node.
    pub path: Vec<String>,
    /// Two sorts of that node without a common subsort, each as the members of a disjunction.
    pub sorts: [Vec<String>; 2],
}

/// What two terms have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Joined {
    /// As it is typed, with a tag only where it is shared. It is `bot` if both terms are.
    pub term: String,
    /// Its nodes, the root first; none for `bot`.
    pub graph: Vec<GraphNode>,
    /// The lesser of `degrees`.
    pub degree: Degree,
    /// The degree to which each of the two terms lies below it.
    pub degrees: [Degree; 2],
    /// False if the step limit stopped the definitions. It may then be too general.
    pub is_complete: bool,
}

/// How far one term lies below another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subsumed {
    /// 0 where it does not.
    pub degree: Degree,
    /// Whether each is fully below the other.
    pub is_equivalence: bool,
    /// False if the step limit stopped the definitions.
    pub is_complete: bool,
}

/// What matches a term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Retrieved {
    /// Best first, and ties in the order declared.
    pub objects: Vec<Member>,
    /// One for each object and assignment of the term's named tags, in the same order.
    pub rows: Vec<Row>,
    /// False if a limit stopped the search, so that there may be more.
    pub is_complete: bool,
}

/// What the search for a goal has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// Best first, and ties in the order found.
    pub answers: Vec<Answer>,
    /// False if the step limit stopped the search, so that there may be more.
    pub is_complete: bool,
}
