//! Warnings about statements that can be read, but mean something else than their author meant.
//! A slip changes no answer.

mod arguments;
mod bounds;
mod capitals;
mod clauses;
mod degrees;
mod misspellings;
mod uses;
mod vocabulary;

use fuzzy_osf_syntax::ast::{Body, Declaration, Query, Statement};
use fuzzy_osf_syntax::{Diagnostics, Span};

use self::clauses::Clauses;
use self::degrees::StrayDegrees;
pub(crate) use self::vocabulary::Vocabulary;
use crate::flaws::Flaw;
use crate::knowledge::Knowledge;

/// Takes the declarations one by one, and keeps what looks suspicious until all are known.
pub(crate) struct Slips<'a> {
    text: &'a str,
    degrees: StrayDegrees<'a>,
    clauses: Clauses<'a>,
    certain: Diagnostics,
}

impl<'a> Slips<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Slips {
            text,
            degrees: StrayDegrees::new(text),
            clauses: Clauses::new(text),
            certain: Diagnostics::default(),
        }
    }

    pub(crate) fn note(&mut self, statement: &Statement) {
        let Body::Declaration(declaration) = &statement.body else {
            return;
        };
        match declaration {
            Declaration::Edges { subs, sups } => self.degrees.note_edges(subs, sups),
            Declaration::Members { objects, sorts } => {
                self.degrees.note_members(statement.span, objects, sorts);
            }
            Declaration::Value { object, values, .. } => {
                self.degrees.note_value(&[*object]);
                self.degrees.note_value(values.words());
            }
            Declaration::Definition { sort, body } => {
                arguments::check_definition(self.text, *sort, body, &mut self.certain);
            }
            Declaration::Rule { head, body, .. } => {
                self.clauses.note(head, body, &mut self.certain)
            }
            _ => {}
        }
    }

    /// Warns, and returns what the checks of queries need to know of the program. A flaw that only
    /// follows from a slip is dropped, since its fixes would mislead.
    pub(crate) fn finish(
        self,
        knowledge: &Knowledge,
        flaws: &mut Vec<(Span, Flaw)>,
        out: &mut Diagnostics,
    ) -> Vocabulary {
        out.extend(&self.certain);
        let strays = self.degrees.finish(knowledge, out);
        flaws.retain(|(_, flaw)| match flaw {
            Flaw::OutsideMeet { sorts, .. } => !sorts.iter().any(|sort| strays.contains(sort)),
            _ => true,
        });
        self.clauses.finish(knowledge, out)
    }
}

pub(crate) fn check_query(
    knowledge: &Knowledge,
    vocabulary: &Vocabulary,
    text: &str,
    query: &Query,
    out: &mut Diagnostics,
) {
    match query {
        Query::Goal(goal) => clauses::check_goal(knowledge, vocabulary, text, goal, out),
        other => arguments::check_query(knowledge, text, other, out),
    }
}
