//! Approximation between the objects of an interpretation.

use rustc_hash::FxHashMap;

use crate::{Algebra, Degree, Feature, Interpretation, NodeId};

impl Interpretation<'_> {
    /// The greatest β of the map that sends `source` to `target` and preserves `features`, which
    /// are all that have a declared value. It is `None` where no such map exists.
    pub fn approximation(
        &self,
        features: &[Feature],
        source: NodeId,
        target: NodeId,
    ) -> Option<Degree> {
        let mut image = FxHashMap::from_iter([(source, target)]);
        let (mut open, mut beta) = (vec![(source, target)], Degree::ONE);
        while let Some((from, to)) = open.pop() {
            for &(declared, degree) in &self.objects[from.index()].sorts {
                for (sort, above) in self.signature.supersorts(declared) {
                    let after = self.member(to, sort.into());
                    if after < degree.min(above) {
                        beta = beta.min(after);
                    }
                }
            }
            for &feature in features {
                let (from, to) = (self.apply(from, feature), self.apply(to, feature));
                match image.insert(from, to) {
                    None => open.push((from, to)),
                    Some(earlier) if earlier != to => return None,
                    Some(_) => {}
                }
            }
        }
        Some(beta)
    }
}
