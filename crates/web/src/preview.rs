//! What the importer's worker tells the page. It is a form to fill in, so that the page needs none
//! of the importer's code. The page sends back the keys and values of what was chosen, in order.

use serde::{Deserialize, Serialize};

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub files: Vec<FilePreview>,
    /// Those that hold for all files.
    pub choices: Vec<Choice>,
    /// The first ones: a subsort, a supersort, and the degree unless it is 1.
    pub edges: Vec<[String; 3]>,
    /// What was kept and what was left out.
    pub summary: Vec<String>,
    /// How each file was read, and what else was decided.
    pub notes: Vec<String>,
    pub problems: Vec<String>,
    /// Empty if nothing can be imported.
    pub document: String,
    /// What the notice says once the document is open, and the problems without their hints.
    pub report: String,
    pub reported: Vec<String>,
    /// Whether there is one file, and it may be a document or a link.
    pub is_other_text: bool,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct FilePreview {
    pub name: String,
    pub choices: Vec<Choice>,
    /// The role of each column, labelled with its heading. Empty unless the file is a table.
    pub columns: Vec<Choice>,
    /// Each starts with the number of its line. Without columns, the line itself follows.
    pub rows: Vec<Vec<String>>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub key: String,
    pub label: String,
    /// Each value, and what the menu calls it. The values `off` and `on` make it a switch.
    pub options: Vec<[String; 2]>,
    pub chosen: String,
}
