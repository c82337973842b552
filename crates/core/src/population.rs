//! The objects, indexed by their sorts, and by their features in both directions.
//!
//! Objects with the same memberships are of one *kind*. Real data has few kinds, so the members of
//! a sort are counted, and their degrees are worked out, without a look at any object.

use rustc_hash::FxHashMap;

use crate::lists::Lists;
use crate::object::{NULL, with_feature};
use crate::{Degree, Feature, NodeId, Object, SortId};

/// The number of a kind. That of null, and of all that are in top alone, is 0.
pub(crate) type Kind = u32;

#[derive(Debug, Default)]
pub(crate) struct Population {
    kind_of: Vec<Kind>,
    /// Of each kind, without null.
    members: Lists<NodeId>,
    /// The kinds that are declared in each sort, with their degrees.
    pub(crate) kinds: FxHashMap<SortId, Vec<(Kind, Degree)>>,
    /// For each object, the features that lead to it and their owners, in ascending order.
    incoming: Lists<(Feature, NodeId)>,
    /// For each feature, the objects that have it, and those that are its values.
    owners: Lists<NodeId>,
    values: Lists<NodeId>,
    /// For each feature, the number of its pairs of an owner and a value.
    links: Vec<usize>,
    /// The features that each kind has, and how many of its objects have them.
    features: Lists<(Feature, u32)>,
}

impl Population {
    /// `memberships` gives those of an object. The time is about linear in the data.
    pub(crate) fn new<M: Iterator<Item = (SortId, Degree)>>(
        objects: &[Object],
        memberships: impl Fn(NodeId) -> M,
    ) -> Population {
        let all = (0..objects.len()).map(NodeId::new);
        let mut population = Population::default();
        let kind_count = population.classify(all.clone().map(memberships));
        let kind_of = |object: NodeId| population.kind_of[object.index()] as usize;
        let members = Lists::new(kind_count, all.clone().skip(1).map(|it| (kind_of(it), it)));

        let outgoing = |owner: NodeId| &objects[owner.index()].values[..];
        let reversed = all.clone().flat_map(|owner| {
            let values = outgoing(owner).iter();
            values.map(move |&(feature, value)| (value.index(), (feature, owner)))
        });
        let mut incoming = Lists::new(objects.len(), reversed);
        for ends in incoming.starts.windows(2) {
            incoming.items[ends[0] as usize..ends[1] as usize].sort_unstable();
        }
        let mut links = Vec::new();
        for &(feature, _) in &incoming.items {
            links.resize(links.len().max(feature.index() + 1), 0);
            links[feature.index()] += 1;
        }

        let owners = by_feature(links.len(), objects.len(), outgoing);
        let values = by_feature(links.len(), objects.len(), |it| incoming.of(it.index()));
        let mut counts = FxHashMap::<(usize, Feature), u32>::default();
        for feature in 0..links.len() {
            for run in owners
                .of(feature)
                .chunk_by(|&a, &b| kind_of(a) == kind_of(b))
            {
                let key = (kind_of(run[0]), Feature::new(feature));
                *counts.entry(key).or_default() += run.len() as u32;
            }
        }
        let counts = (counts.iter()).map(|(&(kind, feature), &count)| (kind, (feature, count)));
        Population {
            features: Lists::new(kind_count, counts),
            members,
            incoming,
            owners,
            values,
            links,
            ..population
        }
    }

    /// Gives each object its kind, and returns the number of kinds.
    fn classify(
        &mut self,
        objects: impl Iterator<Item = impl Iterator<Item = (SortId, Degree)>>,
    ) -> usize {
        let mut numbers = FxHashMap::<Vec<(SortId, u64)>, Kind>::default();
        let (mut memberships, mut key) = (Vec::new(), Vec::new());
        for own in objects {
            memberships.clear();
            memberships.extend(own.filter(|it| it.0 != SortId::TOP));
            memberships.sort_unstable();
            key.clear();
            key.extend(memberships.iter().map(|it| (it.0, it.1.value().to_bits())));
            let kind = numbers.get(&key).copied().unwrap_or_else(|| {
                let kind = numbers.len() as Kind;
                for &(sort, degree) in &memberships {
                    self.kinds.entry(sort).or_default().push((kind, degree));
                }
                numbers.insert(key.clone(), kind);
                kind
            });
            self.kind_of.push(kind);
        }
        numbers.len()
    }

    #[inline]
    pub(crate) fn kind(&self, object: NodeId) -> Kind {
        self.kind_of[object.index()]
    }

    pub(crate) fn members(&self, kind: Kind) -> &[NodeId] {
        self.members.of(kind as usize)
    }

    /// Every object but null.
    pub(crate) fn everyone(&self) -> &[NodeId] {
        &self.members.items
    }

    pub(crate) fn features(&self, kind: Kind) -> &[(Feature, u32)] {
        self.features.of(kind as usize)
    }

    pub(crate) fn incoming(&self, value: NodeId) -> &[(Feature, NodeId)] {
        self.incoming.of(value.index())
    }

    /// The objects that have a value for a feature. None for null, to which all that is missing
    /// leads.
    #[inline]
    pub(crate) fn owners_of(
        &self,
        value: NodeId,
        feature: Feature,
    ) -> Option<&[(Feature, NodeId)]> {
        (value != NULL).then(|| with_feature(self.incoming(value), feature))
    }

    pub(crate) fn owners(&self, feature: Feature) -> &[NodeId] {
        self.owners.of(feature.index())
    }

    pub(crate) fn values(&self, feature: Feature) -> &[NodeId] {
        self.values.of(feature.index())
    }

    pub(crate) fn links(&self, feature: Feature) -> usize {
        self.links.get(feature.index()).copied().unwrap_or(0)
    }

    /// The number of objects and of their values.
    pub(crate) fn size(&self) -> usize {
        self.kind_of.len() + self.incoming.items.len()
    }

    /// Whether some object has several values for a feature.
    pub(crate) fn has_several(&self, feature: Feature) -> bool {
        self.links(feature) > self.owners(feature).len()
    }
}

/// For each feature, the objects in whose `arcs` it occurs.
fn by_feature<'a>(
    features: usize,
    objects: usize,
    arcs: impl Fn(NodeId) -> &'a [(Feature, NodeId)] + Copy,
) -> Lists<NodeId> {
    let entries = (0..objects).map(NodeId::new).flat_map(move |object| {
        let runs = arcs(object).chunk_by(|a, b| a.0 == b.0);
        runs.map(move |run| (run[0].0.index(), object))
    });
    Lists::new(features, entries)
}
