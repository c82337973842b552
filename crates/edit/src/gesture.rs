//! What the lattice editor does, as plain data. A sort is named by its spelling.

use fuzzy_osf_syntax::Edit;
use fuzzy_osf_syntax::settings::Setting;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gesture {
    pub operation: Operation,
    /// Written or updated along with any operation but [`Operation::Tidy`].
    pub places: Vec<(String, (i32, i32))>,
}

/// A change to the document. Each `name` and `degree` is as the user typed it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Operation {
    /// Sets an object's declared degree in a sort. Nothing or 0 removes it.
    Belong {
        object: String,
        sort: String,
        degree: String,
    },
    #[default]
    Move,
    /// Forgets all places.
    Tidy,
    /// The new sort goes below `below` and above `above`.
    AddSort {
        name: String,
        at: Option<(i32, i32)>,
        below: Option<String>,
        above: Option<String>,
    },
    AddEdge {
        sub: String,
        sup: String,
    },
    Weigh {
        sub: String,
        sup: String,
        degree: String,
    },
    /// The edge keeps its degree.
    Reconnect {
        old: (String, String),
        new: (String, String),
    },
    Rename {
        sort: String,
        name: String,
    },
    Delete {
        sorts: Vec<String>,
        edges: Vec<(String, String)>,
    },
    AddSimilarity {
        pair: (String, String),
        degree: String,
    },
    WeighSimilarity {
        pair: (String, String),
        degree: String,
    },
    DeleteSimilarity {
        pair: (String, String),
    },
    /// Adds the sorts that make the order a lattice.
    Complete,
    /// Writes a `use` statement, in the place of any that sets the same thing.
    Use(Setting),
    /// Removes those that set the same thing.
    StopUsing(Setting),
    /// Formats the whole document.
    Format,
    /// Writes a student's answer below the query at a position.
    Answer {
        query: usize,
        answer: String,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// In the order of the text. No two touch.
    pub edits: Vec<Edit>,
    /// The spelling of the added or renamed sort.
    pub named: Option<String>,
}
