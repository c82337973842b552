//! Evidence of fuzzy order-sorted feature logic as sentences, and as drawings without coordinates.
//! Nothing here answers a query: all that is said is read from what the model has found.
//!
//! This crate serves the playground's own, and may change in any release.
#![allow(missing_docs)]

mod body_styles;
pub mod composition;
mod declarations;
mod diagram;
mod explanation;
mod focus;
pub mod formula;
mod graph_views;
mod highlight;
mod key;
mod lattice;
mod normal_form;
mod notation;
#[doc(hidden)]
pub mod phrase;
mod query;
mod suggestions;
mod table;
pub mod trace;
mod verdict;
mod view;
pub mod words;
mod written_term;

pub use declarations::flaws::warning;
pub use declarations::overview;
pub use explanation::Explanation;
pub use focus::{Choice, Choices, Focus, Pick};
pub use highlight::{Highlight, highlight, highlighted};
pub use lattice::refusal::reason as refusal_reason;
pub use lattice::view::{
    DraggedEdge, DrawnEdge, EdgeKind, Lattice, LatticeFocus, LatticeView, is_similarity,
};
pub use lattice::{lattice, lattice_verdict};
pub use query::{
    csv, data_view, explain, explain_alone, given, narrowed_source, reported_verdict, verdict,
};
pub use suggestions::{Suggestions, suggestions};
pub use trace::snapshot::{Guidance, Instance, Schema, Snapshot};
pub use verdict::Verdict;
pub use view::View;
