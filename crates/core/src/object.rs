//! What is declared about an object.

use crate::{Degree, Feature, NodeId, SortId};

/// The object to which every undeclared feature leads.
pub(crate) const NULL: NodeId = NodeId::new(0);

/// What is declared about one object.
#[derive(Clone, Debug, Default)]
pub struct Object {
    /// Its sorts, with their degrees.
    pub sorts: Vec<(SortId, Degree)>,
    /// Its feature values, at most one for each feature and in the order of their numbers.
    pub values: Vec<(Feature, NodeId)>,
}

impl Object {
    pub(crate) fn value(&self, feature: Feature) -> NodeId {
        self.values
            .binary_search_by_key(&feature, |value| value.0)
            .map_or(NULL, |at| self.values[at].1)
    }
}
