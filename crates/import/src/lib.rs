//! Taxonomies in other formats, turned into `.osf` documents. Nothing here reasons.
//!
//! This crate serves the playground's own. Programs call `fuzzy_osf_document::import`.
#![allow(missing_docs)]

mod findings;
mod format;
mod lines;
mod naming;
mod obo;
mod rdf;
mod reader;
mod table;
mod wordnet;
mod writer;

pub use findings::Edge;
pub use format::Format;
pub use reader::import;
pub use writer::{Import, MakeOrder, Order};
