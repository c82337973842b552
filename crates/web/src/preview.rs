//! What the importer's worker tells the page. It is a form to fill in, so that the page needs none
//! of the importer's code. The page sends back the keys and values of what was chosen, in order.

use serde::{Deserialize, Serialize};

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    pub(crate) files: Vec<FilePreview>,
    /// Those that hold for all files.
    pub(crate) choices: Vec<Choice>,
    /// The first ones: a subsort, a supersort, and the degree unless it is 1.
    pub(crate) edges: Vec<[String; 3]>,
    /// What was kept and what was left out, and how each file was read.
    pub(crate) summary: Vec<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) problems: Vec<String>,
    /// Empty if nothing can be imported.
    pub(crate) document: String,
    /// What the notice says once the document is open, and the problems without their hints.
    pub(crate) report: String,
    pub(crate) reported: Vec<String>,
    /// Whether there is one file, and it may be a document or a link.
    pub(crate) is_other_text: bool,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct FilePreview {
    pub(crate) name: String,
    pub(crate) choices: Vec<Choice>,
    /// The role of each column, labelled with its heading. Empty unless the file is a table.
    pub(crate) columns: Vec<Choice>,
    /// Each starts with the number of its line. Without columns, the line itself follows.
    pub(crate) rows: Vec<Vec<String>>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Choice {
    pub(crate) key: String,
    pub(crate) label: String,
    /// Each value, and what the menu calls it.
    pub(crate) options: Vec<[String; 2]>,
    pub(crate) chosen: String,
}
