//! A query that a program puts together from its arguments, and that stands in no document.

use fuzzy_osf_syntax::ast::{Body, Query};
use fuzzy_osf_syntax::grammar::parse_alone;
use fuzzy_osf_syntax::lexer::{Kind, Tokens, is_constant};
use fuzzy_osf_syntax::spelling::spell;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Severity, Span, limits};

use crate::knowledge::Knowledge;
use crate::lower::Lowering;
use crate::model::{Model, WrittenQuery, lower_query};
use crate::parsed::without_errors;
use crate::{Error, Term};

/// Terms, clauses and goals are given as they are typed, and objects by their names.
pub enum Question<'a> {
    Unify(&'a [String]),
    Subsume(&'a str, &'a str),
    Join(&'a str, &'a str),
    /// The terms that are wanted, and those that are not.
    Find(&'a [String], &'a [String]),
    Solve(&'a str),
    Imply(&'a str, &'a str),
    Approx(&'a str, &'a str),
    Describe(&'a str),
    Goal(&'a str),
    /// Any one query.
    Written(&'a str),
}

/// Errors, with the text in which they have their places.
#[derive(Debug)]
pub struct Fault {
    pub text: String,
    pub errors: Vec<Diagnostic>,
}

impl Fault {
    /// An error that has no place of its own is about the whole text.
    pub fn new(text: &str, error: Error) -> Fault {
        Fault::at(text, Span::new(0, text.len()), error)
    }

    fn at(text: &str, place: Span, error: Error) -> Fault {
        let (message, hint) = match error {
            Error::Malformed(errors) => {
                let text = text.into();
                return Fault { text, errors };
            }
            Error::UnknownSort { name, suggestion } => (
                Error::unknown_sort(&spell(&name), None).to_string(),
                match suggestion {
                    Some(meant) => format!("Did you mean `{meant}`?"),
                    None => format!("Declare it, as in `{} < top.`", spell(&name)),
                },
            ),
            other => (other.to_string(), "Check the declarations.".into()),
        };
        Fault::of(text, Diagnostic::error(place, message, hint))
    }

    /// Gives the error its line and column.
    pub fn of(text: &str, error: Diagnostic) -> Fault {
        let mut errors = Diagnostics::default();
        errors.push(error);
        Fault {
            text: text.into(),
            errors: errors.finish(text),
        }
    }
}

/// A question that is ready to be answered.
pub struct Asked {
    /// As a document would have it, with its full stop.
    pub source: String,
    pub query: WrittenQuery,
    pub warnings: Vec<Diagnostic>,
}

impl Question<'_> {
    /// As with a [`Reasoner`](crate::Reasoner), a name that is not declared is an error.
    pub fn read(&self, model: &Model) -> Result<Asked, Fault> {
        let source = self.source(&model.knowledge)?;
        let refuse = |message: &str, hint: &str| {
            let whole = Span::new(0, source.len().min(limits::DOCUMENT_BYTES));
            Fault::of(&source, Diagnostic::error(whole, message, hint))
        };
        if source.len() > limits::DOCUMENT_BYTES {
            let message = "this is larger than the limit of 256 MiB";
            return Err(refuse(message, "Ask about a smaller part."));
        }
        let (body, mut remarks) = parse_alone(&source);
        without_errors(remarks.clone(), &source).map_err(|it| Fault::new(&source, it))?;
        let written = match body {
            Some(Body::Query(written)) if self.is_kind_of(&written) => written,
            _ => {
                let (message, hint) = self.expectation();
                return Err(refuse(message, hint));
            }
        };

        let span = Span::new(0, source.len());
        let mut lowering = Lowering::new(&model.knowledge, &source, &mut remarks);
        let query = lower_query(&mut lowering, &model.vocabulary, &written, span);
        let unknown = lowering.unknown;
        let (mut errors, warnings): (Vec<_>, Vec<_>) =
            (remarks.finish(&source).into_iter()).partition(|it| it.severity == Severity::Error);
        match (query, unknown) {
            (Some(query), None) if errors.is_empty() => Ok(Asked {
                source: with_full_stop(source),
                query: WrittenQuery::new(span, query),
                warnings,
            }),
            (_, Some((place, error @ Error::UnknownSort { .. }))) => {
                Err(Fault::at(&source, place, error))
            }
            (_, unknown) => {
                // The warning about a call says more than its error does.
                let place = unknown.map(|it| it.0);
                errors.extend(warnings.into_iter().filter(|it| Some(it.span) == place));
                (errors.iter_mut()).for_each(|it| it.severity = Severity::Error);
                Err(Fault::new(&source, Error::Malformed(errors)))
            }
        }
    }

    /// Each term is read on its own first, so that none can change what the query is.
    fn source(&self, knowledge: &Knowledge) -> Result<String, Fault> {
        let term = |text: &str| Ok(bare(&parsed(knowledge, text)?).to_owned());
        let conjuncts = |terms: &[String], prefix: &str| -> Result<Vec<String>, Fault> {
            let conjunct = |text: &String| Ok(format!("{prefix}{}", term(text)?));
            terms.iter().map(conjunct).collect()
        };
        let object = |name: &str| match declared(knowledge, name) {
            None if is_constant(name) => name.into(),
            _ => spell(name),
        };
        Ok(match *self {
            Question::Unify([]) => "top".into(),
            Question::Unify([only]) => {
                let parsed = parsed(knowledge, only)?;
                // Without a tag, `pair(a, b)` would be a fact.
                let is_fact = parsed.tree.predicate().is_some() && parsed.tree.nodes.len() > 1;
                format!("{}{}", if is_fact { "_:" } else { "" }, bare(&parsed))
            }
            Question::Unify(terms) => conjuncts(terms, "")?.join(" & "),
            Question::Subsume(sub, sup) => format!("{} <= {}", term(sub)?, term(sup)?),
            Question::Join(left, right) => format!("join {}, {}", term(left)?, term(right)?),
            Question::Find(wanted, unwanted) => {
                let all = [conjuncts(wanted, "")?, conjuncts(unwanted, "not ")?];
                format!("find {}", all.concat().join(" & "))
            }
            Question::Solve(clause) => format!("solve {clause}"),
            Question::Imply(premise, conclusion) => {
                let premise = premise.trim_end().trim_end_matches('.');
                format!("{premise} |= {conclusion}")
            }
            Question::Approx(source, target) => {
                format!("approx {}, {}", object(source), object(target))
            }
            Question::Describe(name) => format!("describe {}", object(name)),
            Question::Goal(goal) if goal.trim_start().starts_with("?-") => goal.into(),
            Question::Goal(goal) => format!("?- {goal}"),
            Question::Written(query) => query.into(),
        })
    }

    fn is_kind_of(&self, query: &Query) -> bool {
        matches!(
            (self, query),
            (Question::Written(_), _)
                | (Question::Unify(_), Query::Unify(_))
                | (Question::Subsume(..), Query::Subsume(..))
                | (Question::Join(..), Query::Join(..))
                | (Question::Find(..), Query::Find(_))
                | (Question::Solve(_), Query::Solve(_))
                | (Question::Imply(..), Query::Imply(..))
                | (Question::Approx(..), Query::Approx(..))
                | (Question::Describe(_), Query::Describe(_))
                | (Question::Goal(_), Query::Goal(_))
        )
    }

    fn expectation(&self) -> (&'static str, &'static str) {
        const CLAUSE: &str = "A clause is written as in `X:movie & X.director = Y`.";
        match self {
            Question::Solve(_) => ("this is not one clause", CLAUSE),
            Question::Imply(..) => ("these are not two clauses", CLAUSE),
            Question::Goal(_) => (
                "this is not one goal",
                "A goal is written as in `likes(ann, M), showing(M)`.",
            ),
            _ => (
                "this is not one query",
                "Ask one at a time, as in `horror & thriller`. Declarations are loaded beforehand.",
            ),
        }
    }
}

/// The spelling of a sort or an object with exactly this name.
fn declared(knowledge: &Knowledge, name: &str) -> Option<String> {
    Some(spell(name)).filter(|spelling| knowledge.known(spelling).is_some())
}

/// A declared name needs no quotes where it is the whole term. `Piano` would otherwise be a tag.
fn parsed(knowledge: &Knowledge, text: &str) -> Result<Term, Fault> {
    let spelling = declared(knowledge, text);
    let text = spelling.as_deref().unwrap_or(text);
    text.parse().map_err(|error| Fault::new(text, error))
}

/// Without a full stop or a comment around it.
fn bare(term: &Term) -> &str {
    term.tree.span.of(&term.text)
}

/// One full stop takes the place of whatever follows the query's last word.
fn with_full_stop(query: String) -> String {
    let mut tokens = Vec::new();
    Tokens::new(&query, 0).sentence(&mut tokens);
    let last = tokens
        .iter()
        .rfind(|it| !matches!(it.kind, Kind::Stop | Kind::End));
    let end = last.map_or(0, |it| it.span.end as usize);
    format!("{}.", &query[..end])
}
