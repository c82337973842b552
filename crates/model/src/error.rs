//! Why a question by names has no answer.

use std::fmt;

use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::spelling::unquoted;

/// Why a join is refused.
pub const LARGE_JOIN: &str = "this join is larger than the limit of 500,000 nodes and features";
/// What to do about it.
pub const LARGE_JOIN_HINT: &str =
    "Cycles of n and m nodes can join in one of n × m. Shorten a cycle, or join smaller parts.";

/// A fault in what a [`Reasoner`](crate::Reasoner) was given. A clash of sorts is none: it is an
/// answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A text is malformed. There is at least one diagnostic, each with its place and a hint.
    Malformed(Vec<Diagnostic>),
    /// A sort is not declared, and is no number or string.
    UnknownSort {
        /// Its name.
        name: String,
        /// A declared sort with a name like it.
        suggestion: Option<String>,
    },
    /// No fact or rule has a predicate with so many arguments.
    UnknownPredicate {
        /// Its name.
        name: String,
        /// The number of arguments in the goal.
        arity: usize,
    },
    /// Arithmetic has met an unbound tag, an overflow or a division by zero. The place is in the
    /// declarations if it arose in a rule, and else in the goal.
    Arithmetic(Box<Diagnostic>),
    /// A join would have more than 500,000 nodes and features, as that of two long cycles can.
    LargeJoin,
    /// The step limit has stopped a `find` with cycles, over features with several values.
    LongSearch,
    /// A query other than a `find` or a goal has met a feature with several values.
    SeveralValues {
        /// The object that has them.
        object: String,
        /// The feature.
        feature: String,
    },
}

impl Error {
    pub(crate) fn unknown_sort(spelling: &str, nearest: Option<&str>) -> Error {
        Error::UnknownSort {
            name: unquoted(spelling).into(),
            suggestion: nearest.map(|name| unquoted(name).into()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Malformed(diagnostics) => write_all(out, diagnostics),
            Error::Arithmetic(diagnostic) => write_all(out, std::slice::from_ref(diagnostic)),
            Error::LargeJoin => out.write_str(LARGE_JOIN),
            Error::LongSearch => {
                out.write_str("the search has reached the limit that `use steps` sets")
            }
            Error::SeveralValues { object, feature } => write!(
                out,
                "`{}` has several values for `{}`, and this query needs one",
                shortened(object),
                shortened(feature)
            ),
            Error::UnknownSort { name, suggestion } => {
                write!(out, "there is no sort `{}`", shortened(name))?;
                match suggestion {
                    Some(meant) => write!(out, "; did you mean `{meant}`?"),
                    None => Ok(()),
                }
            }
            Error::UnknownPredicate { name, arity } => {
                let arguments = counted(*arity, "argument");
                write!(
                    out,
                    "no fact or rule has `{}` with {arguments}",
                    shortened(name)
                )
            }
        }
    }
}

fn write_all(out: &mut fmt::Formatter<'_>, diagnostics: &[Diagnostic]) -> fmt::Result {
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        let Diagnostic {
            line,
            column,
            message,
            hint,
            ..
        } = diagnostic;
        let gap = if index > 0 { "\n" } else { "" };
        write!(out, "{gap}line {line}, column {column}: {message}. {hint}")?;
    }
    Ok(())
}

impl std::error::Error for Error {}
