//! Statements, and the recovery between them: a broken one never takes the next one with it.

use super::complaints::overrun;
use super::declarations::declaration;
use super::habits::directive;
use super::queries::query_or_rule;
use crate::ast::{Body, Declaration, Query, Statement, Term};
use crate::lexer::{Kind, Token, Tokens};
use crate::parser::{Parsed, Parser};
use crate::{Diagnostic, Diagnostics};

/// Reads the tokens up to a full stop: one statement, or several where full stops are missing.
pub fn parse_sentence(
    text: &str,
    tokens: &[Token],
    mut each: impl FnMut(Statement),
) -> Vec<Diagnostic> {
    let mut parser = Parser::new(text, tokens);
    while parser.at < tokens.len() {
        let first = parser.at;
        let body = statement(&mut parser).unwrap_or_else(|error| {
            recover(&mut parser, first, *error);
            Body::Broken
        });
        each(Statement {
            span: tokens[first].span.to(parser.previous().span),
            body,
        });
    }
    parser.remarks
}

/// The term of a text that is one term and nothing else, and the remarks on the text.
pub fn parse_term(text: &str) -> (Option<Term>, Diagnostics) {
    let (body, remarks) = parse_alone(text);
    let term = match body {
        Some(Body::Query(Query::Unify(mut terms))) if terms.len() == 1 => terms.pop(),
        // As a statement, `s(a, b)` is a fact.
        Some(Body::Declaration(Declaration::Rule {
            head,
            body,
            weight: None,
        })) if body.is_empty() => Some(head),
        _ => None,
    };
    (term, remarks)
}

/// The statement of a text that has exactly one, and the remarks on the text.
pub fn parse_alone(text: &str) -> (Option<Body>, Diagnostics) {
    let mut lexer = Tokens::new(text, 0);
    let mut tokens = Vec::new();
    let mut bodies = Vec::new();
    let mut remarks = Diagnostics::default();
    while lexer.sentence(&mut tokens).is_some() {
        for remark in parse_sentence(text, &tokens, |statement| bodies.push(statement.body)) {
            remarks.push(remark);
        }
    }
    (bodies.pop().filter(|_| bodies.is_empty()), remarks)
}

/// Every statement of a text.
pub fn parse(text: &str, mut each: impl FnMut(Statement)) {
    let mut lexer = Tokens::new(text, 0);
    let mut tokens = Vec::new();
    while lexer.sentence(&mut tokens).is_some() {
        parse_sentence(text, &tokens, &mut each);
    }
}

fn statement(parser: &mut Parser) -> Parsed<Body> {
    parser.is_in_body = false;
    if parser.peek() == Kind::If {
        return Err(directive(parser).into());
    }
    let body = match declaration(parser)? {
        Some(declaration) => Body::Declaration(declaration),
        None => query_or_rule(parser)?,
    };
    if parser.eat(Kind::Stop) || parser.peek() == Kind::End {
        return Ok(body);
    }
    let place = parser.previous().span;
    let missing = Diagnostic::error(
        place,
        "a full stop is missing after this statement",
        "Every statement ends in a full stop, as in `cat < pet.`",
    )
    .fix("Add the full stop", place.after(), ".");
    let may_start = parser.peek().starts_term() || parser.peek() == Kind::Ask;
    if may_start && parser.at_new_line() {
        parser.remarks.push(missing);
        return Ok(body);
    }
    Err(overrun(parser))
}

/// Whether a statement can be read from a token on. It leaves no remark.
fn reads_from(parser: &mut Parser, start: usize) -> bool {
    let remarks = parser.remarks.len();
    parser.at = start;
    let reads = statement(parser).is_ok();
    parser.remarks.truncate(remarks);
    reads
}

/// Goes on from the line of the error, if a whole statement starts there: then the one before
/// was left unfinished. Otherwise goes on from the next line that is not indented.
fn recover(parser: &mut Parser, first: usize, mut error: Diagnostic) {
    let failed = parser.at.min(parser.tokens.len() - 1);
    if let Some(line) = (first + 1..=failed)
        .rev()
        .find(|&i| parser.may_resume_at(i))
    {
        use Kind::{Ask, Below, Defines, If, Select, Similar, Subsumed};
        let is_verb = matches!(
            parser.tokens[failed].kind,
            Below | Subsumed | Defines | If | Similar | Select | Ask
        );
        if (is_verb || line == failed) && reads_from(parser, line) {
            if line < failed {
                let place = parser.tokens[line - 1].span;
                let hint = "Complete it, and end it with a full stop.";
                error = Diagnostic::error(place, "this statement is unfinished", hint);
            }
            parser.at = line;
            return parser.remarks.push(error);
        }
    }
    let mut later = failed.max(first) + 1..parser.tokens.len();
    parser.at = later
        .find(|&i| parser.may_resume_at(i))
        .unwrap_or(parser.tokens.len());
    parser.remarks.push(error);
}
