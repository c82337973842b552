//! `fuzzy-osf check`: a document's answers, and whether its order is a lattice.

use std::io::Write;

use fuzzy_osf_document::{Document, Options};

use crate::failure::Failure;
use crate::{input, json, readable};

/// Tells whether the document has errors. An order that is no lattice is not one.
pub(crate) fn execute(file: &str, json: bool, out: &mut impl Write) -> Result<bool, Failure> {
    let document = Document::new(input::read(file)?, Options::default());
    let check = document.check();
    if json {
        json::print(&check, out)?;
    } else {
        readable::diagnostics(file, document.text(), &check.report.diagnostics);
        readable::results(document.text(), &check.report.results, out)?;
        let gap = if check.report.results.is_empty() {
            ""
        } else {
            "\n"
        };
        writeln!(out, "{gap}sorts: {}\nedges: {}", check.sorts, check.edges)?;
        match &check.reason {
            None => writeln!(out, "lattice: yes")?,
            Some(reason) => writeln!(out, "lattice: no\n  {reason}")?,
        }
    }
    Ok(check.report.has_errors())
}
