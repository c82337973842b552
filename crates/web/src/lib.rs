//! What the page shares with the programs that it loads on demand: the importer, the exporter and
//! the course.
#![allow(missing_docs)]

pub mod preview;
pub mod program;
pub mod requests;
