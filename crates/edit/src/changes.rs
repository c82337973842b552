//! What a gesture does to the declared edges and similarities.

use fuzzy_osf_core::Degree;

/// A subsort, a supersort and a degree.
pub(crate) type NewEdge = (String, String, Degree);

#[derive(Default)]
pub(crate) struct Changes<'a> {
    pub(crate) added: Vec<NewEdge>,
    /// Edges with their new degrees, of which 0 removes one.
    pub(crate) weighed: Vec<(&'a str, &'a str, Degree)>,
    pub(crate) deleted: &'a [String],
    /// A similarity with its new degree, of which 0 removes it.
    pub(crate) similarity: Option<(&'a str, &'a str, Degree)>,
    pub(crate) is_new_similarity: bool,
}
