//! Taxonomies in other formats, turned into `.osf` documents. Nothing here reasons.
//!
//! A file is unpacked and decoded (`file`), its format is told from its text (`format`), and a
//! reader (`table`, `tree` or `ontology`) adds what it says to the `Findings`, which `writer` turns
//! into a document. Instances and their values are gathered apart, in `data`.
//!
//! This crate serves the playground's own. Programs call `fuzzy_osf_document::import`.
#![allow(missing_docs)]

mod data;
mod file;
mod findings;
mod format;
mod json;
mod limits;
mod lines;
mod naming;
mod ontology;
mod options;
mod outcome;
mod progress;
mod rdf;
mod reader;
mod signs;
mod table;
mod tree;
mod writer;
mod xml;

pub use file::ENCODINGS;
pub use findings::Edge;
pub use format::Format;
pub use options::{Caller, FileOptions, NO_SEPARATOR, Naming, Options, Role, Source};
pub use outcome::{Column, Import, Outcome, Reading, Refusal, TableStart};
pub use reader::{import, import_files};
pub use writer::{MakeOrder, Order};
