//! The answers to a goal. Each is one graph over all the wanted tags.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::body::Place;
use crate::unfolding::frames::{Stop, Unfolder};
use crate::{Degree, Graph, NodeId, Predicate, Sort, Tag};

/// The work that a node of an answer counts as.
const NODE_WORK: usize = 20;
/// The nodes of all answers, however high the limit is.
const MOST_NODES: usize = 4_000_000;

/// What decides a proof's degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// The weight of the clause at this position.
    Weight(usize),
    /// A final sort, and the one that was written or demanded for its node.
    Sorts(Sort, Sort),
    /// A negation, with the best degree of its goal.
    Negation(Place, Degree),
    /// The predicate of a call, and the similar one whose clause it has used.
    Similarity(Predicate, Predicate),
}

/// A degree, and what gives it unless it is 1.
pub(super) type Grade = (Degree, Option<Link>);

/// The degrees below 1 that a proof has composed, under a t-norm other than the minimum.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factors {
    /// The first weights in the order used, and last the weakest pair of sorts.
    pub listed: Vec<(Degree, Link)>,
    /// The number of later weights, and what they compose to.
    pub unlisted: Option<(usize, Degree)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// All that the wanted tags reach. Isomorphic answers have equal graphs and roots.
    pub graph: Graph,
    /// The node of each wanted tag.
    pub roots: Vec<NodeId>,
    /// The graph of each wanted tag alone.
    pub values: Vec<Graph>,
    /// That of its best proof.
    pub degree: Degree,
    /// What gives that under the minimum, unless it is 1.
    pub link: Option<Link>,
    pub factors: Factors,
    /// The end of that proof in the tree, if it is kept.
    pub step: Option<usize>,
    /// The steps of that proof.
    length: usize,
}

impl Solution {
    /// For each wanted tag, the position of the first that is the very same node.
    pub fn aliases(&self) -> Vec<usize> {
        let mut firsts = FxHashMap::default();
        let roots = self.roots.iter().enumerate();
        roots
            .map(|(position, root)| *firsts.entry(root).or_insert(position))
            .collect()
    }
}

#[derive(Default)]
pub(super) struct Answers {
    solutions: Vec<Solution>,
    /// Their positions, by the hash of graph and roots.
    by_hash: FxHashMap<u64, Vec<usize>>,
    nodes: usize,
}

impl Answers {
    /// Takes note of a proof. Returns its answer if no earlier proof of that is as good; with
    /// `prefers_short`, as good and as short.
    pub(super) fn add(
        &mut self,
        unfolder: &mut Unfolder,
        wanted: &[Tag],
        (degree, link): Grade,
        length: usize,
        prefers_short: bool,
    ) -> Result<Option<&mut Solution>, Stop> {
        let (graph, roots) = unfolder.store.reach(wanted);
        let mut nodes = graph.nodes().len();
        unfolder.spend(0, NODE_WORK * nodes)?;
        let hash = FxBuildHasher.hash_one((&graph, &roots));
        let alike = self.by_hash.entry(hash).or_default();
        let is_same = |&&at: &&usize| {
            let known = &self.solutions[at];
            known.graph == graph && known.roots == roots
        };
        if let Some(&at) = alike.iter().find(is_same) {
            let known = &mut self.solutions[at];
            let is_shorter = prefers_short && length < known.length;
            if degree < known.degree || degree == known.degree && !is_shorter {
                return Ok(None);
            }
            (known.degree, known.link, known.length) = (degree, link, length);
            return Ok(Some(known));
        }
        let mut values = Vec::with_capacity(roots.len());
        for &root in &roots {
            let value = graph.rooted_at(root).0;
            let size = value.nodes().len();
            // What only one value has is paid for.
            unfolder.spend(0, NODE_WORK * size.saturating_sub(nodes))?;
            nodes = nodes.saturating_sub(size);
            self.nodes += size;
            if self.nodes > MOST_NODES {
                return Err(Stop::Limit);
            }
            values.push(value);
        }
        alike.push(self.solutions.len());
        self.solutions.push(Solution {
            graph,
            roots,
            values,
            degree,
            link,
            factors: Factors::default(),
            step: None,
            length,
        });
        Ok(self.solutions.last_mut())
    }

    /// Best first. Ties stay in the order found, or with `by_length` go by their proofs.
    pub(super) fn ranked(mut self, by_length: bool) -> Vec<Solution> {
        let rank = |it: &Solution| (Reverse(it.degree), by_length.then_some(it.length));
        self.solutions.sort_by_key(rank);
        self.solutions
    }
}
