//! The sorts that are not in the taxonomy, and have no subsorts: first one for each object, and
//! then those that are added one by one.

use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::{Degree, NodeId, Object, SortId};

#[derive(Debug, Default)]
pub(crate) struct Leaves {
    /// The number of the first leaf.
    first: usize,
    pub(crate) objects: Arc<[Object]>,
    /// The sorts that some objects are fully in, besides those that they declare.
    implied: FxHashMap<NodeId, SortId>,
    /// The parent of each added leaf.
    added: Mutex<Vec<SortId>>,
}

impl Leaves {
    pub(crate) fn new(
        first: usize,
        objects: Arc<[Object]>,
        implied: impl IntoIterator<Item = (NodeId, SortId)>,
    ) -> Leaves {
        Leaves {
            first,
            objects,
            implied: implied.into_iter().collect(),
            added: Mutex::default(),
        }
    }

    pub(crate) fn add(&self, parent: SortId) -> SortId {
        let mut added = self.added.lock();
        added.push(parent);
        SortId::new(self.first + self.objects.len() + added.len() - 1)
    }

    #[inline]
    pub(crate) fn contains(&self, sort: SortId) -> bool {
        sort.index() >= self.first
    }

    pub(crate) fn sort_of(&self, object: NodeId) -> SortId {
        SortId::new(self.first + object.index())
    }

    #[inline]
    pub(crate) fn object(&self, sort: SortId) -> Option<NodeId> {
        let position = sort.index().checked_sub(self.first)?;
        (position < self.objects.len()).then_some(NodeId::new(position))
    }

    pub(crate) fn parent_of_added(&self, sort: SortId) -> Option<SortId> {
        let position = sort.index().checked_sub(self.first + self.objects.len())?;
        self.added.lock().get(position).copied()
    }

    /// The sorts of the taxonomy from which a search upwards starts, each with its degree: a leaf's
    /// parents, or else the sort itself.
    pub(crate) fn starts(&self, sort: SortId) -> impl Iterator<Item = (SortId, Degree)> {
        let (declared, full) = match self.object(sort) {
            Some(object) => (
                &self.objects[object.index()].sorts[..],
                self.implied.get(&object).copied(),
            ),
            None => (&[][..], self.parent_of_added(sort).or(Some(sort))),
        };
        let full = full.map(|sort| (sort, Degree::ONE));
        declared.iter().copied().chain(full)
    }
}
