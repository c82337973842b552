//! The answers to a document's queries. Serialized, this is the command line's JSON.

use fuzzy_osf_core::Degree;
use fuzzy_osf_model::{Answer, GraphNode, Member, Row};
use fuzzy_osf_syntax::{Diagnostic, Fix, Severity, Span};
use serde::Serialize;

/// All that evaluating a document gives.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of this format: 1.
    pub format: u32,
    /// Errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// One result for each query that could be read.
    pub results: Vec<QueryResult>,
}

impl Report {
    /// Whether some statement was malformed or left out.
    pub fn has_errors(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// A report with facts about the order. Serialized, this is the JSON of `fuzzy-osf check`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// The diagnostics and the answers.
    #[serde(flatten)]
    pub report: Report,
    /// The number of declared sorts, without top and bot.
    pub sorts: usize,
    /// The number of edges between them.
    pub edges: usize,
    /// Whether every two sorts have a unique meet.
    pub lattice: bool,
    /// Two sorts that have none. Names have no single quotes here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<[String; 2]>,
    /// A sentence about that pair. The wording may change.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// What a query asks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum QueryKind {
    /// `t.`
    #[default]
    Normalize,
    /// `t1 & t2.`
    Unify,
    /// `t1 <= t2.`
    Subsume,
    /// `solve X:s & X.f = Y.`
    Solve,
    /// `find t.`
    Find,
    /// `approx a, b.`
    Approx,
    /// `describe a.`
    Describe,
    /// `?- goes(ann, M).`
    Goal,
    /// `join t1, t2.`
    Join,
    /// `X:s & Y:t |= X:u.`
    Imply,
}

/// The answer to one query. A field that its kind does not have is `None` and absent from JSON.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct QueryResult {
    /// What was asked.
    pub kind: QueryKind,
    /// The line on which the query starts, from 1.
    pub line: usize,
    /// The query's bytes.
    pub span: Span,
    /// False where the result is bottom.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub consistent: Option<bool>,
    /// The resulting term, with a tag only where it is shared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub term: Option<String>,
    /// The degree of the answer. An inconsistent result has degree 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<Degree>,
    /// The degree against each term.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degrees: Option<Vec<Degree>>,
    /// The resulting graph, its root first; `Some(None)` where it is inconsistent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graph: Option<Option<Vec<GraphNode>>>,
    /// The constraints of a clause's normal form, equalities too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clause: Option<Vec<String>>,
    /// The objects that a `find` denotes, best first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objects: Option<Vec<Member>>,
    /// For each of those, each assignment of the named tags, best first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<Vec<Row>>,
    /// The terms of a `find` that are not negated, as domains and ranges narrow them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub narrowed: Option<String>,
    /// The answers to a goal, best first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answers: Option<Vec<Answer>>,
    /// For a goal, a `find`, or a query on terms under definitions: false if a limit stopped it. It
    /// is false too for a join that is past its own limit, and for a query that is refused for several
    /// values. Those have no term and no degree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub complete: Option<bool>,
    /// Whether the terms of a subsumption each subsume the other to degree 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equivalent: Option<bool>,
    /// The rule applications, where they were asked for and the clause is within the limit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    /// The outcome in a few words. The wording may change.
    pub outcome: String,
    /// Why the outcome is what it is. The wording may change.
    pub reason: String,
    /// Changes to the document with which a query that fails would have an answer.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

/// A clause on its way to normal form.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Trace {
    /// A tag of the root; empty for a clause without tags.
    pub root: String,
    /// The constraints at the start.
    pub start: Vec<String>,
    /// The steps in order.
    pub steps: Vec<TraceStep>,
}

/// One application of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TraceStep {
    /// The rule, such as `sort-intersection`.
    pub rule: &'static str,
    /// The constraints after the step.
    pub clause: Vec<String>,
    /// A sentence about this application. The wording may change.
    pub reason: String,
}
