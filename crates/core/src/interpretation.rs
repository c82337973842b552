//! Finite interpretations, whose memberships follow on demand from the declared ones.

use rustc_hash::FxHashMap;

use crate::{
    Algebra, Degree, Feature, Graph, Limit, Morphism, NodeId, Object, Pair, Signature, Sort,
    SortId, object,
};

/// Objects, numbered by position, with the least memberships that satisfy condition 3.
#[derive(Clone, Copy, Debug)]
pub struct Interpretation<'a> {
    /// The sorts.
    pub signature: &'a Signature,
    /// The objects. The first is [`NULL`](Self::NULL) and declares nothing.
    pub objects: &'a [Object],
}

impl Interpretation<'_> {
    /// The object to which every undeclared feature leads. Under partial features it stands for no
    /// value.
    pub const NULL: NodeId = object::NULL;

    /// The sorts other than top in which an object has a positive degree.
    pub fn support(&self, object: NodeId) -> Vec<SortId> {
        let declared = self.objects[object.index()].sorts.iter();
        let mut sorts: Vec<SortId> = declared
            .flat_map(|&(own, degree)| {
                let above = self.signature.supersorts(own).into_iter();
                above.filter(move |it| self.signature.tnorm().compose(degree, it.1).is_positive())
            })
            .map(|above| above.0)
            .collect();
        sorts.sort_unstable();
        sorts.dedup();
        sorts
    }

    /// Two sorts that an object is in without being in their meet, against condition 4.
    pub fn breach(&self, object: NodeId) -> Option<[SortId; 2]> {
        let mut declared = self.objects[object.index()].sorts.iter().map(|own| own.0);
        let is_below = |sub: SortId, sup: SortId| self.signature.is_below(sub.into(), sup.into());
        let all = declared.clone();
        let lowest = |from| {
            all.clone().fold(
                from,
                |low, sort| if is_below(sort, low) { sort } else { low },
            )
        };
        let first = lowest(declared.next()?);
        Some([
            first,
            lowest(declared.find(|&sort| !is_below(first, sort))?),
        ])
    }

    /// The declared membership that gives an object its degree in a sort; none where it is declared
    /// in no sort at or below that.
    pub fn ground(&self, object: NodeId, sort: Sort) -> Option<(SortId, Degree)> {
        let signature = self.signature;
        let strength =
            |&own: &(SortId, Degree)| (signature.passed_up(own, sort), sort == own.0.into());
        let is_ground = |&(own, degree): &(SortId, Degree)| {
            degree.is_positive() && signature.is_below(own.into(), sort)
        };
        let declared = self.objects[object.index()].sorts.iter().copied();
        declared.filter(is_ground).max_by_key(strength)
    }

    fn limit(&self, source: NodeId, degree_of_image: &dyn Fn(Sort) -> Degree) -> Option<Limit> {
        let limit = |sort: SortId| Limit {
            sort,
            before: self.member(source, sort.into()),
            after: degree_of_image(sort.into()),
        };
        self.support(source)
            .into_iter()
            .map(limit)
            .filter(|limit| limit.before > limit.after)
            .min_by_key(|limit| self.signature.tnorm().residuum(limit.before, limit.after))
    }

    /// The map from what `source` generates into what `target` does. `features` are all those that
    /// have a declared value. Under partial features, the map follows those that the source has.
    ///
    /// Its degree is that of endomorphic approximation, Definition 5.1.
    pub fn approximation(&self, features: &[Feature], source: NodeId, target: NodeId) -> Morphism {
        let pair = |source, image, via| Pair {
            source,
            image,
            via,
            limit: self.limit(source, &|sort| self.member(image, sort)),
        };
        let mut pairs = vec![pair(source, target, None)];
        let mut known = FxHashMap::from_iter([(source, 0)]);
        let mut done = 0;
        while let Some(&Pair { source, image, .. }) = pairs.get(done) {
            let own = [source, image]
                .into_iter()
                .flat_map(|object| &self.objects[object.index()].values);
            // All the features that both lack say the same, so one of them is enough.
            let lacking = features.iter().find(|&&f| {
                [source, image]
                    .iter()
                    .all(|&object| self.apply(object, f) == Self::NULL)
            });
            for feature in own.map(|value| value.0).chain(lacking.copied()) {
                let (next, wanted) = (self.apply(source, feature), self.apply(image, feature));
                if !self.is_value(next) {
                    continue;
                }
                if !self.is_value(wanted) {
                    let conflict = Some(pairs.len());
                    pairs.push(pair(next, wanted, Some((done, feature))));
                    return Morphism { pairs, conflict };
                }
                let first = *known.entry(next).or_insert(pairs.len());
                let conflict = pairs.get(first).map(|earlier| earlier.image != wanted);
                if conflict != Some(false) {
                    pairs.push(pair(next, wanted, Some((done, feature))));
                }
                if conflict == Some(true) {
                    return Morphism {
                        pairs,
                        conflict: Some(first),
                    };
                }
            }
            done += 1;
        }
        Morphism {
            pairs,
            conflict: None,
        }
    }

    /// An object's OSF graph, without the features that lead to null, and the morphism into it.
    /// A node's sort is the meet of its object's sorts. The error is an object for which that is
    /// bottom.
    ///
    /// Theorem 4.6: the degree is positive.
    pub fn description(&self, object: NodeId) -> Result<(Graph, Morphism), NodeId> {
        let (graph, sources) = Graph::explore([object], |object, arcs| {
            let own = &self.objects[object.index()];
            arcs.extend(own.values.iter().filter(|value| value.1 != Self::NULL));
            own.sorts
                .iter()
                .fold(Sort::TOP, |all, own| self.signature.meet(all, own.0.into()))
        });
        let mut pairs = Vec::new();
        for (image, source) in graph.nodes().zip(sources) {
            let sort = Some(graph.sort(image))
                .filter(|&sort| sort != Sort::BOT)
                .ok_or(source)?;
            pairs.push(Pair {
                source,
                image,
                via: None,
                limit: self.limit(source, &|sup| self.signature.degree(sort, sup)),
            });
        }
        for node in graph.nodes() {
            for &(feature, target) in graph.arcs(node).iter().filter(|arc| arc.1 > node) {
                pairs[target.index()]
                    .via
                    .get_or_insert((node.index(), feature));
            }
        }
        Ok((
            graph,
            Morphism {
                pairs,
                conflict: None,
            },
        ))
    }
}

impl Algebra for Interpretation<'_> {
    type Element = NodeId;

    fn member(&self, object: NodeId, sort: Sort) -> Degree {
        let declared = self.objects[object.index()].sorts.iter();
        let all = declared.chain(&[(SortId::TOP, Degree::ONE)]);
        Degree::any(all.map(|&own| self.signature.passed_up(own, sort)))
    }

    fn apply(&self, object: NodeId, feature: Feature) -> NodeId {
        self.objects[object.index()].value(feature)
    }

    fn is_value(&self, object: NodeId) -> bool {
        self.signature.is_value(object)
    }
}
