//! The `.osf` document language of fuzzy order-sorted feature logic.
//!
//! [`evaluate`] turns a text into a [`Report`] of plain data. Nothing here draws or does I/O.
//! To load declarations once and ask about them by names, use `fuzzy-osf-model`.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

mod document;
#[doc(hidden)]
pub mod importer;
#[doc(hidden)]
pub mod notebook;
mod permalink;
mod report;
mod results;
mod session;
#[doc(hidden)]
pub mod view;

pub use document::{Document, Options, evaluate};
pub use fuzzy_osf_core::Degree;
pub use fuzzy_osf_explain::View;
pub use fuzzy_osf_figure::Form;
pub use fuzzy_osf_import::{Format, Import};
pub use fuzzy_osf_model::{Answer, GraphNode, Member, Row};
pub use fuzzy_osf_syntax::format::format;
pub use fuzzy_osf_syntax::{DecodeError, Diagnostic, Edit, Fix, Severity, Span, decode, limits};
pub use importer::import;
pub use permalink::{Permalink, PermalinkError};
pub use report::{Check, QueryKind, QueryResult, Report, Trace, TraceStep};
