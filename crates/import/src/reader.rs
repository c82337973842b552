//! The choice of a reader.

use fuzzy_osf_syntax::{Diagnostic, Span};

use crate::findings::Findings;
use crate::{Format, Import, MakeOrder, format, obo, rdf, table, wordnet, writer};

/// Reads a taxonomy, in time and memory proportional to the text.
pub fn import(text: &str, format: Format, make_order: MakeOrder) -> Import {
    let mut findings = Findings::default();
    match format::refusal(text) {
        Some((message, hint)) => findings.fail(Diagnostic::error(Span::default(), message, hint)),
        None => match format {
            Format::Table => table::read(text, &mut findings),
            Format::Turtle => rdf::read(text, &mut findings),
            Format::Obo => obo::read(text, &mut findings),
            Format::WordNet => wordnet::read(text, &mut findings),
        },
    }
    writer::finish(findings, text, format, make_order)
}
