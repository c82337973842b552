//! Terms and goals that have been parsed, and belong to no knowledge yet.

use std::fmt;
use std::str::FromStr;

use fuzzy_osf_syntax::ast::{self, Body};
use fuzzy_osf_syntax::grammar::{parse_alone, parse_term};
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Severity, Span, limits};

use crate::Error;

/// An OSF term, such as `X:movie(director -> person, sequel -> X)`. Its tags are its own.
///
/// It is made by [`str::parse`], and displays as it was written.
#[derive(Clone, Debug)]
pub struct Term {
    pub(crate) text: String,
    pub(crate) tree: ast::Term,
}

impl FromStr for Term {
    type Err = Error;

    fn from_str(text: &str) -> Result<Term, Error> {
        let expected = (
            "this is not one term",
            "A term is written as in `movie(director -> person)`.",
        );
        let tree = accept(text, parse_term, expected)?;
        Ok(Term {
            text: text.into(),
            tree,
        })
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// Atoms to be proved from left to right, such as `?- likes(ann, M), showing(M)`.
///
/// It is made by [`str::parse`], and displays as it was written.
#[derive(Clone, Debug)]
pub struct Goal {
    pub(crate) text: String,
    pub(crate) atoms: ast::Goal,
}

impl FromStr for Goal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Goal, Error> {
        let parse_goal = |text: &str| match parse_alone(text) {
            (Some(Body::Query(ast::Query::Goal(atoms))), remarks) => (Some(atoms), remarks),
            (_, remarks) => (None, remarks),
        };
        let expected = (
            "this is not one goal",
            "A goal starts with `?-`, as in `?- likes(ann, M)`.",
        );
        let atoms = accept(text, parse_goal, expected)?;
        Ok(Goal {
            text: text.into(),
            atoms,
        })
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// What a text parses to. The message and the hint are for a text that is something else.
fn accept<T>(
    text: &str,
    parse: impl Fn(&str) -> (Option<T>, Diagnostics),
    (message, hint): (&str, &str),
) -> Result<T, Error> {
    let refuse = |message: &str, hint: &str| {
        Error::Malformed(vec![Diagnostic::error(Span::default(), message, hint)])
    };
    if text.len() > limits::DOCUMENT_BYTES {
        return Err(refuse(
            "this is larger than the limit of 256 MiB",
            "Ask about a smaller part.",
        ));
    }
    let (parsed, remarks) = parse(text);
    without_errors(remarks, text)?;
    parsed.ok_or_else(|| refuse(message, hint))
}

pub(crate) fn without_errors(diagnostics: Diagnostics, text: &str) -> Result<(), Error> {
    let mut errors = diagnostics.finish(text);
    errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
    if errors.is_empty() {
        Ok(())
    } else {
        Err(Error::Malformed(errors))
    }
}
