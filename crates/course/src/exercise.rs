//! A query that is posed as an exercise.

use fuzzy_osf_core::Degree;
use fuzzy_osf_explain::View;
use fuzzy_osf_model::query::Query;
use serde::{Deserialize, Serialize};

/// What the student is to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Term,
    /// The normal form of a clause.
    Clause,
    /// The fuzzy set that a `find` denotes.
    Objects,
    /// The fuzzy set of a goal's answers.
    Answers,
    Degree,
    /// Declarations under which the query has this degree.
    Reach(Degree),
}

impl Task {
    /// To give all that a query answers.
    pub(crate) fn result_of(query: &Query) -> Task {
        match query {
            Query::Unify(_) | Query::Join(_) | Query::Describe(_) => Task::Term,
            Query::Solve(..) => Task::Clause,
            Query::Find(..) => Task::Objects,
            Query::Goal(_, written) if !written.tags.names.is_empty() => Task::Answers,
            Query::Goal(..) | Query::Subsume(_) | Query::Imply(_) | Query::Approx(..) => {
                Task::Degree
            }
        }
    }

    /// What an answer looks like.
    pub fn form(self) -> &'static str {
        match self {
            Task::Term => "a term, or bot",
            Task::Clause => "a clause, or bot",
            Task::Objects | Task::Answers => "a fuzzy set: {1/a, 0.5/b}",
            Task::Degree => "a degree from 0 to 1",
            Task::Reach(_) => "a change to the declarations",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    /// Its place among the queries.
    pub query: usize,
    pub task: Task,
    pub prompt: String,
    /// The query as it is written.
    pub question: String,
    /// The comment and the query, by which progress is kept. On a practice sheet its first line
    /// comes before them, since another seed may ask the same of other degrees.
    pub source: String,
    /// What the student has written below it.
    pub answer: Option<String>,
    /// The view with the data that it asks about.
    pub data: View,
    /// Whether its query has features, and so a graph that is worth a picture.
    pub has_graph: bool,
    /// The view with the worked solution, unless that is the query's first.
    pub solution: Option<View>,
}

impl Exercise {
    /// Whether it is among some sources. White space does not count, so formatting keeps progress.
    pub fn is_among(&self, sources: &[String]) -> bool {
        let own = visible(&self.source);
        sources.iter().any(|it| visible(it).eq(own.clone()))
    }

    /// Whether the query's answer would give the solution away.
    pub fn is_secret(&self) -> bool {
        !matches!(self.task, Task::Reach(_))
    }
}

fn visible(text: &str) -> impl Iterator<Item = char> + Clone {
    text.chars().filter(|it| !it.is_whitespace())
}

/// A text as exercises are compared.
pub fn without_spaces(text: &str) -> String {
    visible(text).collect()
}
