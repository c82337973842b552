//! The grammar of `use` statements, which hold for the whole document.

use fuzzy_osf_core::Degree;

use super::complaints::expected;
use crate::lexer::{Kind, Token};
use crate::limits::MOST_STEPS;
use crate::parser::{Parsed, Parser};
use crate::prose::shortened;
use crate::settings::Setting;
use crate::{Diagnostic, Names, decimal};

/// Other names under which the literature has a setting, each with its word here.
const SYNONYMS: [(&str, &str); 6] = [
    ("godel", "minimum"),
    ("gödel", "minimum"),
    ("goedel", "minimum"),
    ("goguen", "product"),
    ("similarity", "full_similarity"),
    ("lambda_cut", "threshold"),
];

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

pub(super) fn setting(parser: &mut Parser) -> Parsed<Setting> {
    let (_, name) = (parser.advance(), parser.advance());
    let is_it = |setting: &Setting| setting.word() == name.span.of(parser.text);
    match Setting::examples().into_iter().find(is_it) {
        Some(Setting::Steps(_)) => step_count(parser).map(Setting::Steps),
        Some(Setting::Threshold(_)) => threshold(parser).map(Setting::Threshold),
        Some(_) if parser.peek() == Kind::Comma => {
            let hint = "Each takes a statement of its own: `use product. use partial_features.`";
            Err(expected(parser, "a full stop", hint))
        }
        Some(setting) => Ok(setting),
        None => Err(unknown(parser, name).into()),
    }
}

/// A name may have been written as two words.
fn unknown(parser: &Parser, name: Token) -> Diagnostic {
    let place = match parser.peek() {
        Kind::Name if !parser.at_new_line() => name.span.to(parser.ahead(0).span),
        _ => name.span,
    };
    let written = place.of(parser.text);
    let examples = Setting::examples().map(|it| format!("`{it}.`"));
    let message = format!("there is no `use {}`", shortened(written));
    let hint = format!("What there is: {}", examples.join(" "));
    let error = Diagnostic::error(place, message, hint);
    match meant(&written.to_lowercase()) {
        Some(word) => error.or_write(&word),
        None => error,
    }
}

/// The word that another is the start, a synonym or a misspelling of.
fn meant(written: &str) -> Option<String> {
    let words = Setting::examples().map(Setting::word);
    let mut known = Names::default();
    words.iter().for_each(|word| _ = known.add(word));
    let synonym = SYNONYMS.iter().find(|it| it.0 == written).map(|it| it.1);
    let started = || {
        words
            .into_iter()
            .find(|it| written.len() > 2 && it.starts_with(written))
    };
    let found = synonym.or_else(started).or_else(|| known.nearest(written));
    found.map(String::from)
}

/// Unlike other degrees it may be 0, which drops nothing.
fn threshold(parser: &mut Parser) -> Parsed<Degree> {
    let hint = "Write a decimal from 0 to 1: `use threshold 0.1.`";
    let is_bracketed = parser.eat(Kind::Open);
    if parser.peek() != Kind::Number {
        return Err(expected(parser, "the least degree of an answer", hint));
    }
    let mut place = parser.advance().span;
    if parser.peek() == Kind::Comma && parser.ahead(1).span.start == place.end + 1 {
        parser.advance();
        place = place.to(parser.advance().span);
    }
    if is_bracketed && !parser.eat(Kind::Close) {
        return Err(expected(parser, "`)`", hint));
    }
    let written = place.of(parser.text);
    // What follows `%` is a comment, and `1%` must not pass for 1.
    let is_percentage = parser.text[place.end as usize..].starts_with('%');
    let least = decimal::degree(written).filter(|_| !is_percentage);
    least.ok_or_else(|| {
        let sign = if is_percentage { "%" } else { "" };
        let message = format!("the threshold cannot be `{}{sign}`", shortened(written));
        Diagnostic::error(place, message, hint).into()
    })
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
