//! The declared objects, with their names.

use std::sync::Arc;

use fuzzy_osf_core::{Degree, Feature, NodeId, Object, SortId};
use fuzzy_osf_syntax::Names;

pub struct Objects {
    /// `null` first.
    pub names: Names,
    pub all: Arc<[Object]>,
    /// Those that have a declared value.
    pub features: Vec<Feature>,
}

impl Default for Objects {
    fn default() -> Objects {
        Objects {
            names: Names::starting_with("null"),
            all: Arc::new([Object::default()]),
            features: Vec::new(),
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
        &self.all[object.index()].sorts
    }

    /// 0 where the object is not declared in that very sort.
    pub fn declared_degree(&self, object: NodeId, sort: SortId) -> Degree {
        let own = self.sorts(object).iter().filter(|own| own.0 == sort);
        Degree::any(own.map(|own| own.1))
    }
}
