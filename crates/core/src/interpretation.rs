//! Finite interpretations, whose memberships follow on demand from the declared ones.

use crate::{Algebra, Degree, Feature, NodeId, Signature, Sort, SortId};

/// What is declared about one object.
#[derive(Clone, Debug, Default)]
pub struct Object {
    /// Its sorts, with their degrees.
    pub sorts: Vec<(SortId, Degree)>,
    /// Its feature values, at most one for each feature.
    pub values: Vec<(Feature, NodeId)>,
}

/// Objects, numbered by position, with the least memberships that satisfy condition 3.
#[derive(Clone, Copy, Debug)]
pub struct Interpretation<'a> {
    /// The sorts.
    pub signature: &'a Signature,
    /// The objects. The first is [`NULL`](Self::NULL) and declares nothing.
    pub objects: &'a [Object],
}

impl Interpretation<'_> {
    /// The object to which every undeclared feature leads.
    pub const NULL: NodeId = NodeId::new(0);
}

impl Algebra for Interpretation<'_> {
    type Element = NodeId;

    fn member(&self, object: NodeId, sort: Sort) -> Degree {
        let declared = self.objects[object.index()].sorts.iter();
        let all = declared.chain(&[(SortId::TOP, Degree::ONE)]);
        Degree::any(all.map(|&(s, degree)| degree.min(self.signature.degree(s.into(), sort))))
    }

    fn apply(&self, object: NodeId, feature: Feature) -> NodeId {
        let mut values = self.objects[object.index()].values.iter();
        values.find(|value| value.0 == feature).map_or(Self::NULL, |value| value.1)
    }
}
