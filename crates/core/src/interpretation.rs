//! Finite interpretations, whose memberships follow on demand from the declared ones.

use crate::{Algebra, Degree, Feature, NodeId, Signature, Sort, SortId};

/// What is declared about one object.
#[derive(Clone, Debug, Default)]
pub struct Object {
    /// Its sorts, with their degrees.
    pub sorts: Vec<(SortId, Degree)>,
    /// Its feature values, at most one for each feature and in the order of their numbers.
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

    /// The sorts other than top in which an object has a positive degree.
    pub fn support(&self, object: NodeId) -> Vec<SortId> {
        let declared = self.objects[object.index()].sorts.iter();
        let mut sorts: Vec<SortId> = declared
            .flat_map(|own| self.signature.supersorts(own.0))
            .map(|above| above.0)
            .collect();
        tiny_sort::unstable::sort(&mut sorts);
        sorts.dedup();
        sorts
    }

    /// Two sorts that an object is in without being in their meet, against condition 4.
    pub fn breach(&self, object: NodeId) -> Option<[SortId; 2]> {
        let mut declared = self.objects[object.index()].sorts.iter().map(|own| own.0);
        let is_below = |sub: SortId, sup: SortId| self.signature.is_below(sub.into(), sup.into());
        let all = declared.clone();
        let lowest =
            |from| all.clone().fold(from, |low, sort| if is_below(sort, low) { sort } else { low });
        let first = lowest(declared.next()?);
        Some([first, lowest(declared.find(|&sort| !is_below(first, sort))?)])
    }
}

impl Algebra for Interpretation<'_> {
    type Element = NodeId;

    fn member(&self, object: NodeId, sort: Sort) -> Degree {
        let declared = self.objects[object.index()].sorts.iter();
        let all = declared.chain(&[(SortId::TOP, Degree::ONE)]);
        Degree::any(all.map(|&(s, degree)| degree.min(self.signature.degree(s.into(), sort))))
    }

    fn apply(&self, object: NodeId, feature: Feature) -> NodeId {
        let values = &self.objects[object.index()].values;
        values.binary_search_by_key(&feature, |value| value.0).map_or(Self::NULL, |at| values[at].1)
    }
}
