//! What a search of Horn clauses finds: its answers, its tree, and the state of a proof.

use crate::{Atom, Degree, Ending, Graph, NodeId, Sort};

/// What a goal's tags have become.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The graph of each wanted tag.
    pub values: Vec<Graph>,
    /// For each wanted tag, the position of the first that is the very same node.
    pub aliases: Vec<usize>,
    /// All that the wanted tags reach, as one graph, which has what they share.
    pub graph: Graph,
    /// The node of each wanted tag in that.
    pub roots: Vec<NodeId>,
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

/// What a search has found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// Best first, and ties in the order found. No two are the same graph.
    pub answers: Vec<Answer>,
    /// The first branches, each after its parent.
    pub tree: Vec<Branch>,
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
