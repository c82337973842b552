//! The members of sorts, by their kinds.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::object::NULL;
use crate::population::{Kind, Population};
use crate::{Degree, Feature, NodeId, Signature, Sort, SortId};

/// Up to so many sorts with objects are each held against a sort. Of more, its subsorts are taken.
const FEW_SORTS: usize = 1_000;

/// The objects that have a positive degree in a sort. That of top lacks those in no other sort.
#[derive(Debug, Default)]
pub(super) struct Extent {
    kinds: FxHashMap<Kind, Degree>,
    /// Those that the sort names, in ascending order.
    named: Vec<NodeId>,
}

impl Extent {
    pub(super) fn new(signature: &Signature, sort: Sort) -> Extent {
        let mut extent = Extent::default();
        let members = signature.members(sort);
        let named = members.iter().filter_map(|&it| signature.object(it.into()));
        extent.named.extend(named);
        if members.iter().all(|&it| signature.leaves.contains(it)) {
            return extent;
        }
        let kinds = &signature.population.kinds;
        let declared: Vec<SortId> = match kinds.len() {
            ..=FEW_SORTS => kinds.keys().copied().collect(),
            _ => signature.subsorts(sort),
        };
        for own in declared {
            for &(kind, degree) in kinds.get(&own).into_iter().flatten() {
                let degree = signature.passed_up((own, degree), sort);
                if degree.is_positive() {
                    let best = extent.kinds.entry(kind).or_insert(degree);
                    *best = degree.max(*best);
                }
            }
        }
        extent
    }

    #[inline]
    pub(super) fn degree(&self, population: &Population, object: NodeId) -> Degree {
        if self.named.binary_search(&object).is_ok() {
            return Degree::ONE;
        }
        let degree = self.kinds.get(&population.kind(object));
        degree.copied().unwrap_or(Degree::ZERO)
    }
}

/// The objects but null that are in all of some extents, as lists that do not overlap. The cost
/// follows the number of kinds.
pub(super) fn common<'a>(population: &'a Population, extents: &[&'a Extent]) -> Vec<&'a [NodeId]> {
    let Some(fewest) = extents.iter().min_by_key(|it| it.kinds.len()) else {
        return vec![population.everyone()];
    };
    let is_common = |kind: &Kind| extents.iter().all(|it| it.kinds.contains_key(kind));
    let kinds = fewest.kinds.keys().filter(|kind| is_common(kind));
    let mut lists: Vec<&[NodeId]> = kinds.map(|&kind| population.members(kind)).collect();

    let mut named: Vec<&NodeId> = extents.iter().flat_map(|it| &it.named).collect();
    let mut known = FxHashSet::default();
    named.retain(|&&object| {
        let is_in = |extent: &&Extent| extent.degree(population, object).is_positive();
        let is_new = !is_common(&population.kind(object)) && known.insert(object);
        object != NULL && is_new && extents.iter().all(is_in)
    });
    lists.extend(named.into_iter().map(std::slice::from_ref));
    lists
}

/// The features that the objects of a sort have, each with the number of those objects.
pub fn features_of(signature: &Signature, sort: Sort) -> Vec<(Feature, u32)> {
    let (population, extent) = (&signature.population, Extent::new(signature, sort));
    let mut counts = FxHashMap::<Feature, u32>::default();
    for &kind in extent.kinds.keys() {
        for &(feature, count) in population.features(kind) {
            *counts.entry(feature).or_default() += count;
        }
    }
    for object in &extent.named {
        for &(feature, _) in &signature.leaves.objects[object.index()].values {
            counts.entry(feature).or_insert(1);
        }
    }
    counts.into_iter().collect()
}
