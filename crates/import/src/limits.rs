//! The sizes past which a file is refused, so that a small one cannot take much time or memory.

use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::{Diagnostic, Span};

/// Bytes in one file, unpacked.
pub(crate) const BYTES: usize = 64 << 20;
/// The same for Turtle and RDF/XML, which are read statement by statement, and for all the files.
pub(crate) const RDF_BYTES: usize = fuzzy_osf_syntax::limits::DOCUMENT_BYTES;
/// Values of features, with those that subproperties and inverses imply.
pub(crate) const VALUES: usize = if cfg!(fuzzing) { 20_000 } else { 10_000_000 };
/// Bytes in all names, of which a short file could spell out any number.
pub(crate) const SPELT_BYTES: usize = 8 * BYTES;
/// Bytes in an XML namespace, or in a string of a JSON-LD context. The parsers copy those into
/// many names before they hand over the first.
pub(crate) const NAMESPACE_BYTES: usize = 2_000;
/// Bytes in one XML entity, spelt out.
pub(crate) const ENTITY_BYTES: usize = 64 << 10;
/// Elements or brackets open at once in XML, JSON and OWL's functional syntax.
pub(crate) const NESTING: usize = 500;
/// The same in Turtle, where some programs write a list as nested nodes.
pub(crate) const TURTLE_NESTING: usize = fuzzy_osf_syntax::limits::NESTING;
/// Values of a JSON file, filled cells of a sheet, or parts of one axiom, which are held at once.
pub(crate) const PARTS: usize = if cfg!(fuzzing) { 20_000 } else { 3_000_000 };
/// Attributes of one XML element.
pub(crate) const ATTRIBUTES: usize = 1_000;
/// Columns of a table.
pub(crate) const COLUMNS: usize = 256;

pub(crate) fn too_large(what: &str, limit: usize) -> Diagnostic {
    let message = format!("{what} is larger than the limit of {} MiB", limit >> 20);
    Diagnostic::error(Span::default(), message, "Split it.")
}

pub(crate) fn too_deep(at: usize, limit: usize) -> Diagnostic {
    let message = format!(
        "the nesting goes past the limit of {}",
        counted(limit, "level")
    );
    let hint = "Look for brackets or elements that are never closed.";
    Diagnostic::error(Span::new(at, at), message, hint)
}

pub(crate) fn too_many(at: usize, whole: &str, part: &str) -> Diagnostic {
    let message = format!("{whole} goes past the limit of {}", counted(PARTS, part));
    Diagnostic::error(Span::new(at, at), message, "Split it.")
}

pub(crate) fn long_namespace(at: usize) -> Diagnostic {
    let limit = counted(NAMESPACE_BYTES, "byte");
    let message = format!("this namespace goes past the limit of {limit}");
    Diagnostic::error(Span::new(at, at), message, "Look for a missing quote.")
}
