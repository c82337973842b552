//! The syntax of `.osf` documents: decoding, tokens, statements, diagnostics and formatting.
//! Nothing here knows what is declared.
//!
//! This crate serves the playground's own. Programs take its types from `fuzzy-osf-model` or
//! `fuzzy-osf-document`, which keep them from release to release.
#![allow(missing_docs)]

pub mod answers;
pub mod ast;
pub mod decimal;
mod decode;
mod diagnostic;
pub mod format;
pub mod grammar;
pub mod iris;
pub mod lesson;
pub mod lexer;
pub mod limits;
pub mod lines;
mod names;
mod parser;
pub mod places;
pub mod prose;
pub mod sentences;
pub mod settings;
pub mod source;
mod spacing;
pub mod spelling;
mod unicode;

pub use decode::{DecodeError, decode};
pub use diagnostic::{Diagnostic, Diagnostics, Fix, Severity};
pub use fuzzy_osf_core::Degree;
pub use names::Names;
pub use source::{Edit, Span};
