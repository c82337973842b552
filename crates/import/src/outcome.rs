//! What an import comes to.

use fuzzy_osf_syntax::{Diagnostic, Severity};

use crate::{Format, Role};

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
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Several files as one document.
#[derive(Debug, Default)]
pub struct Outcome {
    /// Its diagnostics are those of all the files.
    pub import: Import,
    pub files: Vec<Reading>,
    /// What else was decided or passed over, a sentence each. These stay out of the document.
    pub notes: Vec<String>,
    /// The languages of the labels, the most used first.
    pub languages: Vec<String>,
    /// Whether the sorts have identifiers that could name them instead.
    pub has_identifiers: bool,
    /// Whether a file is in a format that can hold instances and their values.
    pub can_have_data: bool,
    /// The spellings of the first edges' subsorts and supersorts, and their degrees.
    pub first_edges: Vec<(String, String, f64)>,
}

/// How one file was read.
#[derive(Debug, Default)]
pub struct Reading {
    pub name: String,
    /// The text in which the diagnostics have their places. That of a sheet has a line for each row.
    pub text: String,
    pub format: Option<Format>,
    /// None for a workbook.
    pub encoding: Option<&'static str>,
    /// A workbook's sheets that have cells, or an archive's files.
    pub sheets: Vec<String>,
    pub sheet: usize,
    pub table: Option<TableStart>,
    /// The encoding, the sheet and the roles, in a sentence. Empty if there is no text.
    pub description: String,
    pub diagnostics: Vec<Diagnostic>,
    pub refusal: Option<Refusal>,
}

/// Why a file got to no reader. Its only diagnostic says more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It is damaged or too large, or an option does not fit it.
    Unreadable,
    /// It is text in none of the formats, and may be a document.
    OtherText,
}

/// The first rows of a table, and how they were understood.
#[derive(Debug, Default)]
pub struct TableStart {
    /// None where the format has none to choose: in a sheet, and in JSON.
    pub separator: Option<u8>,
    /// The line of the headings, or 0. None where keys are the headings.
    pub header: Option<usize>,
    /// The lines that could be it.
    pub first_lines: Vec<usize>,
    pub columns: Vec<Column>,
    /// Each with its line.
    pub rows: Vec<(usize, Vec<String>)>,
}

#[derive(Debug)]
pub struct Column {
    /// Empty if there is none.
    pub heading: String,
    pub role: Role,
}
