//! The objects at the other end of a feature, in either direction.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::pattern::Arc;
use crate::object::NULL;
use crate::{Degree, Feature, NodeId, Signature};

/// The candidates of a variable, each with the highest degree that it can give an assignment.
pub(super) type Table = FxHashMap<NodeId, Degree>;

/// Ties go by the objects' numbers.
pub(super) fn sort_best_first(objects: &mut [(NodeId, Degree)]) {
    objects.sort_unstable_by_key(|&(object, degree)| (Reverse(degree), object));
}

/// Up to so many values are searched one by one.
const SCANNED: usize = 8;

/// A feature, and whether it is followed from the owner to the value.
#[derive(Clone, Copy)]
pub(super) struct Way {
    feature: Feature,
    is_forward: bool,
}

impl Way {
    /// Along an arc from one of its ends.
    pub(super) fn along((owner, feature, _): Arc, from: usize) -> Way {
        Way {
            feature,
            is_forward: owner == from,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Links<'a> {
    pub(super) signature: &'a Signature,
}

impl<'a> Links<'a> {
    #[inline]
    fn values(self, owner: NodeId, feature: Feature) -> &'a [(Feature, NodeId)] {
        const MISSING: &[(Feature, NodeId)] = &[(Feature::new(0), NULL)];
        match self.signature.leaves.objects[owner.index()].values_of(feature) {
            [] if self.signature.is_value(NULL) => MISSING,
            values => values,
        }
    }

    /// Where a way leads from an object. None backwards from null, which no index lists.
    #[inline]
    pub(super) fn ends(self, from: NodeId, way: Way) -> Option<&'a [(Feature, NodeId)]> {
        match way.is_forward {
            true => Some(self.values(from, way.feature)),
            false => self.signature.population.owners_of(from, way.feature),
        }
    }

    /// How many ends a way has from an object that has any, on average.
    pub(super) fn fan_out(self, way: Way) -> usize {
        let population = &self.signature.population;
        let starts = match way.is_forward {
            true => population.owners(way.feature),
            false => population.values(way.feature),
        };
        population.links(way.feature).div_ceil(starts.len().max(1))
    }

    #[inline]
    pub(super) fn leads(self, from: NodeId, way: Way, to: NodeId) -> bool {
        let (owner, value) = if way.is_forward {
            (from, to)
        } else {
            (to, from)
        };
        let values = self.values(owner, way.feature);
        if values.len() > SCANNED
            && let Some(owners) = self.signature.population.owners_of(value, way.feature)
        {
            return owners.binary_search_by_key(&owner, |it| it.1).is_ok();
        }
        values.iter().any(|it| it.1 == value)
    }

    /// How many objects [`candidates`](Self::candidates) looks at.
    #[inline]
    pub(super) fn cost(self, from: NodeId, way: Way, table: &Table) -> usize {
        let ends = self.ends(from, way);
        ends.map_or(usize::MAX, <[_]>::len).min(table.len())
    }

    /// The candidates that a way leads to. It goes through the ends or the table, whichever is
    /// shorter.
    #[inline]
    pub(super) fn candidates(
        self,
        from: NodeId,
        way: Way,
        table: &Table,
    ) -> impl Iterator<Item = (NodeId, Degree)> {
        let ends = self
            .ends(from, way)
            .filter(|ends| ends.len() <= table.len());
        let listed = ends.unwrap_or_default().iter();
        let listed = listed.filter_map(|&(_, end)| Some((end, *table.get(&end)?)));
        let all = table
            .iter()
            .take(if ends.is_some() { 0 } else { usize::MAX });
        let reached = all.filter(move |&(&end, _)| self.leads(from, way, end));
        listed.chain(reached.map(|(&end, &degree)| (end, degree)))
    }
}
