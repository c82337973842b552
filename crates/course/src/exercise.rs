//! A query that is posed as an exercise.

use fuzzy_osf_core::Degree;
use fuzzy_osf_explain::View;
use serde::{Deserialize, Serialize};

/// What the student is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Term,
    Degree,
    /// Change the declarations until the query has this degree.
    Reach(Degree),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    /// Its place among the queries.
    pub query: usize,
    pub task: Task,
    pub prompt: String,
    /// The query as it is written.
    pub question: String,
    /// The comment and the query, by which progress is kept.
    pub source: String,
    /// The view with the data that it asks about.
    pub data: View,
}

impl Exercise {
    /// Whether it is among some sources. White space does not count, so formatting keeps progress.
    pub fn is_among(&self, sources: &[String]) -> bool {
        let own = without_spaces(&self.source);
        sources.iter().any(|source| without_spaces(source) == own)
    }

    /// Whether the query's answer would give the solution away.
    pub fn is_secret(&self) -> bool {
        !matches!(self.task, Task::Reach(_))
    }
}

/// A text as exercises are compared.
pub fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}
