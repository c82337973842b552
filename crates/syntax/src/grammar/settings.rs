//! The grammar of `use` statements, which hold for the whole document.

use super::complaints::expected;
use crate::ast::Declaration;
use crate::lexer::{Kind, Token};
use crate::limits::MOST_STEPS;
use crate::parser::{Parsed, Parser};
use crate::prose::shortened;
use crate::{Diagnostic, Names};

/// The words that can follow `use`, each with an example of its statement.
pub const SETTINGS: [(&str, &str); 1] = [("steps", "use steps 1000000.")];

/// Whether a statement's tokens start with the keyword `use`. Only a following name makes it one.
pub fn is_setting(text: &str, tokens: &[Token]) -> bool {
    let [first, second, rest @ ..] = tokens else {
        return false;
    };
    if !matches!(second.kind, Kind::Name | Kind::Tag) || first.span.of(text) != "use" {
        return false;
    }
    // `use with 0.5` is a fact, and `use case < top` lacks its quotes.
    let is_verb = |next: &Token| matches!(next.kind, Kind::Below | Kind::Similar | Kind::Defines);
    second.span.of(text) != "with" && !rest.first().is_some_and(is_verb)
}

pub(super) fn setting(parser: &mut Parser) -> Parsed<Declaration> {
    let (keyword, name) = (parser.advance(), parser.advance());
    match name.span.of(parser.text) {
        "steps" => Ok(Declaration::Steps {
            count: step_count(parser)?,
            place: keyword.span.to(parser.previous().span),
        }),
        other => Err(unknown(name, other).into()),
    }
}

fn unknown(name: Token, written: &str) -> Diagnostic {
    let mut known = Names::default();
    let mut examples = Vec::new();
    for (word, example) in SETTINGS {
        known.add(word);
        examples.push(format!("`{example}`"));
    }
    let message = format!("there is no `use {}`", shortened(written));
    let hint = format!("What there is: {}", examples.join(" "));
    let error = Diagnostic::error(name.span, message, hint);
    match known.nearest(written) {
        Some(meant) => error.or_write(meant),
        None => error,
    }
}

fn step_count(parser: &mut Parser) -> Parsed<usize> {
    let hint = "Write a whole number from 1 to 10,000,000 in digits alone: `use steps 1000000.`";
    if !(parser.written(0)).starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        return Err(expected(parser, "the number of steps", hint));
    }
    let mut place = parser.advance().span;
    while parser.peek() == Kind::Comma && parser.ahead(1).kind == Kind::Number {
        parser.advance();
        place = place.to(parser.advance().span);
    }
    let written = place.of(parser.text);
    let digits = written.replace([',', '_'], "");
    let is_whole = digits.bytes().all(|byte| byte.is_ascii_digit());
    let count = is_whole.then(|| digits.parse().unwrap_or(usize::MAX));
    let message = format!("the step limit cannot be `{}`", shortened(written));
    let error = Diagnostic::error(place, message, hint);
    match count {
        None | Some(0) => Err(error.into()),
        Some(count) if count <= MOST_STEPS && digits == written => Ok(count),
        Some(count) => Err(error.or_write(&count.min(MOST_STEPS).to_string()).into()),
    }
}
