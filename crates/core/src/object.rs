//! What is declared about an object.

use crate::{Degree, Feature, NodeId, SortId};

/// The object to which every undeclared feature leads.
pub(crate) const NULL: NodeId = NodeId::new(0);

/// What is declared about one object.
#[derive(Clone, Debug, Default)]
pub struct Object {
    /// Its sorts, with their degrees.
    pub sorts: Vec<(SortId, Degree)>,
    /// Its feature values, in the order of the features' numbers. Where a feature has several, an
    /// [`Interpretation`](crate::Interpretation) takes the first.
    pub values: Vec<(Feature, NodeId)>,
}

impl Object {
    pub(crate) fn value(&self, feature: Feature) -> NodeId {
        self.values_of(feature).first().map_or(NULL, |it| it.1)
    }

    /// The entries of `values` for one feature.
    #[doc(hidden)]
    #[inline]
    pub fn values_of(&self, feature: Feature) -> &[(Feature, NodeId)] {
        with_feature(&self.values, feature)
    }
}

/// The part of some arcs, which are in the order of their features, that has one feature.
#[inline]
pub(crate) fn with_feature(arcs: &[(Feature, NodeId)], feature: Feature) -> &[(Feature, NodeId)] {
    let rest = &arcs[arcs.partition_point(|arc| arc.0 < feature)..];
    &rest[..rest.partition_point(|arc| arc.0 == feature)]
}

/// A feature that has several values at an object.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Several {
    /// The object.
    pub object: NodeId,
    /// The feature.
    pub feature: Feature,
}
