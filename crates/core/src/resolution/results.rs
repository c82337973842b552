//! What a search finds: its answers, its tree, and the state of a proof.

use std::ops::Range;

use crate::{Atom, Degree, Graph, NodeId, Predicate, Sort};

/// What a goal's tags have become.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The graph of each wanted tag.
    pub values: Vec<Graph>,
    /// For each wanted tag, the position of the first that is the very same node.
    pub aliases: Vec<usize>,
    /// The minimum of the weights used, and of *final sort ≼ written sort* over the goal and the
    /// clauses used. Of several proofs, the best.
    pub degree: Degree,
    /// What gives that degree, unless it is 1.
    pub weakest: Option<Weakest>,
    /// The end of that proof in the tree, if it is recorded.
    pub branch: Option<usize>,
}

/// The link that decides a proof's degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weakest {
    /// The weight of the clause at this position.
    Weight(usize),
    /// A final sort, and the one that was written or demanded for its node.
    Sorts(Sort, Sort),
}

/// What became of an attempt to use a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Its head does not unify with the first goal.
    Clash,
    /// Goals are left.
    Goals,
    /// None is left; the proof has this degree.
    Proof(Degree),
}

/// A node of the SLD tree other than the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The branch above it; none below the root.
    pub parent: Option<usize>,
    /// The clause that was tried, by position.
    pub clause: usize,
    /// What became of that.
    pub ending: Ending,
}

/// Clauses in a row that did not fit one goal, after those that are kept as branches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misfits {
    /// The branch whose first goal they were tried on; none at the root.
    pub parent: Option<usize>,
    /// The predicate of that goal.
    pub predicate: Predicate,
    /// Their places in [`Program::clauses_of`](crate::Program::clauses_of).
    pub clauses: Range<usize>,
}

/// What a search has found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// Best first, and ties in the order found. No two have equal values.
    pub answers: Vec<Answer>,
    /// The first branches, each after its parent.
    pub tree: Vec<Branch>,
    /// The other clauses that were tried below those branches, while there was room for more.
    pub misfits: Vec<Misfits>,
    /// The number of all branches.
    pub attempts: usize,
    /// False if the limit stopped the search.
    pub is_complete: bool,
}

/// The state of a proof after some steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolvent {
    /// All that is known of every tag.
    pub graph: Graph,
    /// The atoms that are left.
    pub atoms: Vec<Atom<NodeId>>,
    /// The nodes of the goal's tags, and then of the tags of each clause used.
    pub tags: Vec<Vec<NodeId>>,
    /// The degree that the proof would have if it ended here. Later steps may lower or raise it.
    pub degree: Degree,
    /// What gives that degree, unless it is 1.
    pub weakest: Option<Weakest>,
}
