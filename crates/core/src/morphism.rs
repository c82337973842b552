//! β-morphisms out of an interpretation: to another object, and into the algebra of graphs.

use crate::{Degree, Feature, NodeId, SortId};

/// The sort in which an image falls furthest short of its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// The sort.
    pub sort: SortId,
    /// The source's degree in it.
    pub before: Degree,
    /// The image's, which is lower, and bounds β.
    pub after: Degree,
}

/// An object and its image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    /// The object.
    pub source: NodeId,
    /// An object, or a node of a graph.
    pub image: NodeId,
    /// The earlier pair and the feature that lead here; none for the first.
    pub via: Option<(usize, Feature)>,
    /// None where the image keeps every degree.
    pub limit: Option<Limit>,
}

/// The one map that keeps the features, or the evidence that there is none.
///
/// Definition 4.1. By Proposition 4.4 the first pair decides all the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Morphism {
    /// The pairs, breadth first.
    pub pairs: Vec<Pair>,
    /// The earlier pair whose source the last pair would need to send elsewhere.
    pub conflict: Option<usize>,
}

impl Pair {
    /// The greatest β that this pair allows.
    pub fn degree(&self) -> Degree {
        self.limit.map_or(Degree::ONE, |limit| limit.after)
    }
}

impl Morphism {
    /// The greatest β, or 0 where there is no map.
    pub fn degree(&self) -> Degree {
        self.conflict.map_or_else(
            || Degree::all(self.pairs.iter().map(Pair::degree)),
            |_| Degree::ZERO,
        )
    }

    /// The features that lead from the first pair to another.
    pub fn path(&self, pair: usize) -> Vec<Feature> {
        let upwards = std::iter::successors(self.pairs[pair].via, |&(at, _)| self.pairs[at].via);
        let mut path: Vec<Feature> = upwards.map(|(_, feature)| feature).collect();
        path.reverse();
        path
    }
}
