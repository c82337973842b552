//! The declared similarities, and what they have added.

use fuzzy_osf_core::{Similarities, Similarity, SortId};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Added {
    /// What the signature is built from, unless there is no similarity or they are turned off.
    pub(crate) edges: Option<Similarities>,
    /// The sorts that full similarity puts below two similar ones, each with its similarity.
    pub(crate) bridges: FxHashMap<SortId, Similarity>,
    /// Under full similarity, the sorts that each is similar to, the most similar first.
    pub(crate) partners: FxHashMap<SortId, Vec<Similarity>>,
}

impl Added {
    /// The similarities by which a sort lends its objects, and a predicate its clauses.
    pub(crate) fn of_sort(&self, sort: SortId) -> &[Similarity] {
        self.partners.get(&sort).map_or(&[], Vec::as_slice)
    }
}
