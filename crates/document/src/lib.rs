//! The `.osf` document language of fuzzy order-sorted feature logic.
//!
//! [`evaluate`] turns a text into a [`Report`] of plain data. Nothing here draws or does I/O.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

mod decode;
mod diagnostic;
mod document;
mod exercise;
mod import;
mod knowledge;
mod lattice;
pub mod limits;
mod outline;
mod permalink;
mod query;
mod report;
mod source;
mod syntax;
mod text;
#[doc(hidden)]
pub mod view;

pub use decode::{DecodeError, decode};
pub use diagnostic::{Diagnostic, Fix, Severity};
pub use document::{Document, Options, evaluate};
pub use fuzzy_osf_core::Degree;
pub use fuzzy_osf_figure::Form;
use fuzzy_osf_figure::{Link, Style, Text};
pub use import::{Format, Import, import};
pub use lattice::check::Check;
pub use permalink::{Permalink, PermalinkError};
pub use report::{Answer, GraphNode, Member, QueryKind, QueryResult, Report, Trace, TraceStep};
pub use source::{Edit, Span};
pub use syntax::format::format;
pub use view::View;
