//! β-morphisms out of an interpretation: to another object, and into the algebra of graphs.

use crate::{Degree, Feature, NodeId, SortId, TNorm};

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
    /// The earlier pair whose source the last pair would need to send elsewhere. It is the last pair
    /// itself if that has no image, because a partial feature has no value.
    pub conflict: Option<usize>,
}

impl Pair {
    /// The greatest β that this pair allows under the minimum.
    pub fn degree(&self) -> Degree {
        self.degree_under(TNorm::Minimum)
    }

    /// The same under the t-norm of the signature.
    pub fn degree_under(&self, tnorm: TNorm) -> Degree {
        let residuum = |limit: Limit| tnorm.residuum(limit.before, limit.after);
        self.limit.map_or(Degree::ONE, residuum)
    }
}

impl Morphism {
    /// The greatest β under the minimum, or 0 where there is no map.
    pub fn degree(&self) -> Degree {
        self.degree_under(TNorm::Minimum)
    }

    /// The same under the t-norm of the signature.
    pub fn degree_under(&self, tnorm: TNorm) -> Degree {
        match self.conflict {
            Some(_) => Degree::ZERO,
            None => Degree::all(self.pairs.iter().map(|pair| pair.degree_under(tnorm))),
        }
    }

    /// The features that lead from the first pair to another.
    pub fn path(&self, pair: usize) -> Vec<Feature> {
        let upwards = std::iter::successors(self.pairs[pair].via, |&(at, _)| self.pairs[at].via);
        let mut path: Vec<Feature> = upwards.map(|(_, feature)| feature).collect();
        path.reverse();
        path
    }
}
