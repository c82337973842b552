//! What every kind of query supplies.

use fuzzy_osf_core::Degree;
use fuzzy_osf_figure::{Block, Text};
use fuzzy_osf_model::query::unification::Unification;

use crate::words::Words;
use crate::{Focus, Verdict, View};

/// A unification within an answer, which has a trace and pictures of its own.
pub(super) struct Selection {
    /// What it is, to stand above those.
    pub(super) caption: Text,
    pub(super) unification: Unification,
}

/// Implemented for the evidence of each kind of query.
pub(super) trait Explain {
    fn verdict(&self, words: Words) -> Verdict;

    /// The same for a report, which has no use for the headline or the short answer.
    fn brief_verdict(&self, words: Words) -> Verdict {
        self.verdict(words)
    }

    /// The views that make sense for this answer, the main one first.
    fn views(&self) -> Vec<View>;

    /// Those that come after the views of the document.
    fn last_views(&self, _words: Words) -> Vec<View> {
        Vec::new()
    }

    /// `view` is one of all those.
    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block>;

    /// The first of its answers with their degrees, where it is a ranking.
    fn ranked(&self, _words: Words, _count: usize) -> Vec<(Text, Degree)> {
        Vec::new()
    }

    /// The one that the focus selects, as a step of a goal's search.
    fn selection(&self, _words: Words, _focus: &Focus) -> Option<Selection> {
        None
    }
}
