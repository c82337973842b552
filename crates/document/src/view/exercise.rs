//! A query that is posed as an exercise.

use fuzzy_osf_core::Degree;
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
}

impl Exercise {
    /// Whether the query's answer would give the solution away.
    pub fn is_secret(&self) -> bool {
        !matches!(self.task, Task::Reach(_))
    }
}
