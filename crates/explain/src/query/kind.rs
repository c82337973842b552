//! What every kind of query supplies.

use fuzzy_osf_figure::Block;

use crate::words::Words;
use crate::{Focus, Verdict, View};

/// Implemented for the evidence of each kind of query.
pub(super) trait Explain {
    fn verdict(&self, words: Words) -> Verdict;

    /// The views that make sense for this answer, the main one first.
    fn views(&self) -> Vec<View>;

    /// `view` is one of those.
    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block>;
}
