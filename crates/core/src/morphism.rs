//! β-morphisms out of an interpretation: to another object, and into the algebra of graphs.

use rustc_hash::FxHashMap;

use crate::{Algebra, Degree, Feature, Graph, Interpretation, NodeId, Sort, SortId};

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
        self.conflict
            .map_or_else(|| Degree::all(self.pairs.iter().map(Pair::degree)), |_| Degree::ZERO)
    }

    /// The features that lead from the first pair to another.
    pub fn path(&self, pair: usize) -> Vec<Feature> {
        let upwards = std::iter::successors(self.pairs[pair].via, |&(at, _)| self.pairs[at].via);
        let mut path: Vec<Feature> = upwards.map(|(_, feature)| feature).collect();
        path.reverse();
        path
    }
}

impl Interpretation<'_> {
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
            .min_by_key(|limit| limit.after)
    }

    /// The map from what `source` generates into what `target` does. `features` are all those that
    /// have a declared value.
    pub fn approximation(&self, features: &[Feature], source: NodeId, target: NodeId) -> Morphism {
        let pair = |source, image, via| Pair {
            source,
            image,
            via,
            limit: self.limit(source, &|sort| self.member(image, sort)),
        };
        let mut pairs = vec![pair(source, target, None)];
        let (mut known, mut done) = (FxHashMap::from_iter([(source, 0)]), 0);
        while let Some(&Pair { source, image, .. }) = pairs.get(done) {
            let own =
                [source, image].into_iter().flat_map(|object| &self.objects[object.index()].values);
            // All the features that both lack say the same, so one of them is enough.
            let lacking = features.iter().find(|&&f| {
                [source, image].iter().all(|&object| self.apply(object, f) == Self::NULL)
            });
            for feature in own.map(|value| value.0).chain(lacking.copied()) {
                let (next, wanted) = (self.apply(source, feature), self.apply(image, feature));
                let first = *known.entry(next).or_insert(pairs.len());
                let conflict = pairs.get(first).map(|earlier| earlier.image != wanted);
                if conflict != Some(false) {
                    pairs.push(pair(next, wanted, Some((done, feature))));
                }
                if conflict == Some(true) {
                    return Morphism { pairs, conflict: Some(first) };
                }
            }
            done += 1;
        }
        Morphism { pairs, conflict: None }
    }

    /// An object's OSF graph, without the features that lead to null, and the morphism into it.
    /// A node's sort is the meet of its object's sorts. The error is an object for which that is bottom.
    pub fn description(&self, object: NodeId) -> Result<(Graph, Morphism), NodeId> {
        let (graph, sources) = Graph::explore([object], |object, arcs| {
            let own = &self.objects[object.index()];
            arcs.extend(own.values.iter().filter(|value| value.1 != Self::NULL));
            own.sorts.iter().fold(Sort::TOP, |all, own| self.signature.meet(all, own.0.into()))
        });
        let mut pairs = Vec::new();
        for (image, source) in graph.nodes().zip(sources) {
            let sort = Some(graph.sort(image)).filter(|&sort| sort != Sort::BOT).ok_or(source)?;
            pairs.push(Pair {
                source,
                image,
                via: None,
                limit: self.limit(source, &|sup| self.signature.degree(sort, sup)),
            });
        }
        for node in graph.nodes() {
            for &(feature, target) in graph.arcs(node).iter().filter(|arc| arc.1 > node) {
                pairs[target.index()].via.get_or_insert((node.index(), feature));
            }
        }
        Ok((graph, Morphism { pairs, conflict: None }))
    }
}
