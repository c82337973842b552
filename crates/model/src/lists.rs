//! Tells the nodes of a list by their sorts and features.

use fuzzy_osf_core::{Feature, Sort};

#[derive(Clone, Copy)]
pub struct Lists {
    pub(crate) cell: Sort,
    pub(crate) empty: Sort,
    /// Those of the first two positions, if any term has them.
    pub(crate) features: [Option<Feature>; 2],
}

impl Lists {
    /// The arcs to the element and to the rest, if a node is a cell and has nothing else.
    pub fn cell<T: Copy>(self, sort: Sort, arcs: &[(Feature, T)]) -> Option<[(Feature, T); 2]> {
        if sort != self.cell || arcs.len() != 2 {
            return None;
        }
        let along = |feature| arcs.iter().copied().find(|arc| Some(arc.0) == feature);
        Some([along(self.features[0])?, along(self.features[1])?])
    }

    /// Whether a node is the empty list and has nothing else.
    pub fn is_empty<T>(self, sort: Sort, arcs: &[(Feature, T)]) -> bool {
        sort == self.empty && arcs.is_empty()
    }
}
