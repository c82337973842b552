//! Taxonomies in other formats, turned into documents.

mod format;
mod harvest;
mod naming;
mod obo;
mod rdf;
mod table;
mod wordnet;

pub use self::format::Format;
use self::harvest::Harvest;
use crate::{Diagnostic, Severity, Span};

/// A taxonomy as a document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// The document. It starts with `summary` as a comment, and is empty if nothing could be read.
    pub document: String,
    /// The number of its sorts, without top and bottom.
    pub sorts: usize,
    /// The number of edges between those.
    pub edges: usize,
    /// What was kept and what was left out, a sentence each. The wording may change.
    pub summary: Vec<String>,
    /// The problems, with their places in the imported text.
    pub diagnostics: Vec<Diagnostic>,
}

impl Import {
    /// Whether part of the text was malformed.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Reads a taxonomy. Bytes become a text by [`decode`](crate::decode).
///
/// ```
/// use fuzzy_osf_document::{Format, import};
///
/// let imported = import("parent;child;degree\nPet animal;cat;0,9\n", Format::Table);
/// assert!(imported.document.ends_with("cat < 'Pet animal' (0.9).\n"));
/// ```
pub fn import(text: &str, format: Format) -> Import {
    let mut harvest = Harvest::default();
    match format::refusal(text) {
        Some((message, hint)) => harvest.fail(Diagnostic::error(Span::default(), message, hint)),
        None => match format {
            Format::Table => table::read(text, &mut harvest),
            Format::Turtle => rdf::read(text, &mut harvest),
            Format::Obo => obo::read(text, &mut harvest),
            Format::WordNet => wordnet::read(text, &mut harvest),
        },
    }
    harvest.finish(text, format)
}

/// Each line without its end, and its place.
fn lines(text: &str) -> impl Iterator<Item = (&str, Span)> {
    text.split('\n').scan(0, |start, line| {
        let span = Span::new(*start, *start + line.len());
        *start += line.len() + 1;
        Some((line, span))
    })
}
