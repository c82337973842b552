//! What the page asks of the exporter and of the course.

use std::rc::Rc;

use fuzzy_osf_document::view::{Block, Change, PracticeSheet, Text, TranscriptEntry, Verdict};
use fuzzy_osf_figure::Scene;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub enum ExportRequest {
    /// A picture and its title.
    Svg(Rc<Scene>, String),
    Tikz(Rc<Scene>),
    /// The next five are LaTeX.
    Matrix(Rc<Scene>),
    Formulas(Vec<Block<Rc<Scene>>>),
    Clause(Vec<(Text, Change)>),
    Trace(Vec<TranscriptEntry>),
    Answer(Verdict),
    /// A link as a QR code, to be shown.
    Code(String),
}

/// Each text is the open document.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum CourseRequest {
    /// The file is the sheet.
    Practice(PracticeSheet),
    /// With or without the key. The file is LaTeX.
    Worksheet(Rc<str>, bool),
    /// Marks the files that come with it, and some lines of links. The file is CSV.
    Grade(Rc<str>, String),
    /// Holds the links of the document's lesson to its queries.
    Proofread(Rc<str>),
    /// The file is the `find` at a position as SPARQL. The flag leaves the similarities out.
    Sparql(Rc<str>, usize, bool),
}

/// Both are made already, so that the page has none of that code. A request that is refused gets a
/// sentence in its place.
#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// What to show. All that a user has written is escaped in it.
    pub html: String,
    /// What can be saved or opened, if anything.
    pub file: String,
}

impl Reply {
    pub fn of_file(file: String) -> Reply {
        let html = String::new();
        Reply { html, file }
    }

    pub fn of_markup(markup: maud::Markup) -> Reply {
        let file = String::new();
        let html = markup.into_string();
        Reply { html, file }
    }
}
