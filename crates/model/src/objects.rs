//! The declared objects, with their names.

use std::sync::Arc;

use fuzzy_osf_core::{Degree, Feature, NodeId, Object, Similarity, SortId};
use fuzzy_osf_syntax::Names;
use rustc_hash::FxHashMap;

/// A membership that full similarity adds.
#[derive(Clone, Copy)]
pub struct Loan {
    /// The sort that the object is declared in, with its degree.
    pub source: (SortId, Degree),
    pub similarity: Similarity,
}

pub struct Objects {
    /// `null` first.
    pub names: Names,
    pub all: Arc<[Object]>,
    /// Those that have a declared value.
    pub features: Vec<Feature>,
    /// Whether any has several values for a feature.
    pub has_several: bool,
    /// For each, how many of its sorts are declared. Domains and ranges follow, and then loans.
    pub(crate) declared_counts: Vec<u32>,
    /// For each object that is lent, why it has its last sorts.
    pub(crate) loans: FxHashMap<NodeId, Vec<Loan>>,
}

impl Default for Objects {
    fn default() -> Objects {
        Objects {
            names: Names::starting_with("null"),
            all: Arc::new([Object::default()]),
            features: Vec::new(),
            has_several: false,
            declared_counts: vec![0],
            loans: FxHashMap::default(),
        }
    }
}

impl Objects {
    pub fn find(&self, spelling: &str) -> Option<NodeId> {
        self.names.find(spelling).map(NodeId::new)
    }

    /// Every object but null.
    pub fn declared(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (1..self.all.len()).map(NodeId::new)
    }

    pub fn spelling(&self, object: NodeId) -> &str {
        self.names.get(object.index()).unwrap_or_default()
    }

    /// The sorts that an object is declared in, with their degrees.
    pub fn sorts(&self, object: NodeId) -> &[(SortId, Degree)] {
        &self.all[object.index()].sorts[..self.declared_counts[object.index()] as usize]
    }

    /// The same, and then the domains and ranges that these do not imply.
    pub fn own_sorts(&self, object: NodeId) -> &[(SortId, Degree)] {
        let all = &self.all[object.index()].sorts;
        &all[..all.len() - self.loans.get(&object).map_or(0, Vec::len)]
    }

    /// Why an object has a membership, if it is not declared with it.
    pub fn loan(&self, object: NodeId, membership: (SortId, Degree)) -> Option<Loan> {
        let all = &self.all[object.index()].sorts;
        let position = all.iter().position(|&own| own == membership)?;
        let lent = position.checked_sub(self.own_sorts(object).len())?;
        Some(self.loans[&object][lent])
    }

    /// 0 where the object is not declared in that very sort.
    pub fn declared_degree(&self, object: NodeId, sort: SortId) -> Degree {
        let own = self.sorts(object).iter().filter(|own| own.0 == sort);
        Degree::any(own.map(|own| own.1))
    }
}
