//! Everything on show about one query.

use fuzzy_osf_figure::{Block, Drawing};
use fuzzy_osf_syntax::Span;
use serde::{Deserialize, Serialize};

use crate::{Snapshot, Verdict, View};

/// `D` is a drawing, or the scene that a layout makes of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation<D = Drawing> {
    pub verdict: Verdict,
    /// The keys that are lit while the user points at nothing.
    pub lit: String,
    /// The main one first, and without the sorts.
    pub views: Vec<View>,
    pub view: View,
    pub blocks: Vec<Block<D>>,
    /// In the view of the trace: its snapshot and its clause as a graph, or why it cannot be shown.
    pub trace: Option<Result<(Snapshot, D), String>>,
    /// The piece of the lattice that the snapshot's step uses.
    pub piece: Option<D>,
    /// The key of each tag written in the query.
    pub tags: Vec<(Span, String)>,
    /// The sorts that the answer is about.
    pub sorts: Vec<String>,
}

impl<D> Explanation<D> {
    /// With nothing in its view yet.
    pub(crate) fn new(verdict: Verdict, views: Vec<View>, view: View) -> Explanation<D> {
        Explanation {
            lit: verdict.reason.lights(),
            verdict,
            views,
            view,
            blocks: Vec::new(),
            trace: None,
            piece: None,
            tags: Vec::new(),
            sorts: Vec::new(),
        }
    }

    /// The view's picture.
    pub fn figure(&self) -> Option<&D> {
        let step = self
            .trace
            .as_ref()
            .and_then(|trace| Some(&trace.as_ref().ok()?.1));
        step.or_else(|| Block::figure(&self.blocks))
    }

    /// The same with its pictures laid out. The flag is true for the piece of the lattice.
    pub fn map<E>(self, mut lay_out: impl FnMut(D, bool) -> E) -> Explanation<E> {
        let Explanation {
            verdict,
            lit,
            views,
            view,
            blocks,
            trace,
            piece,
            tags,
            sorts,
        } = self;
        let piece = piece.map(|drawing| lay_out(drawing, true));
        let mut lay_out = |drawing| lay_out(drawing, false);
        let blocks = blocks
            .into_iter()
            .map(|block| block.map(&mut lay_out))
            .collect();
        let trace =
            trace.map(|trace| trace.map(|(snapshot, drawing)| (snapshot, lay_out(drawing))));
        Explanation {
            verdict,
            lit,
            views,
            view,
            blocks,
            trace,
            piece,
            tags,
            sorts,
        }
    }
}
