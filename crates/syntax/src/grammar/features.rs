//! The grammar of the values of features, and of their domains and ranges.

use super::complaints::{expect, expected, unclosed, word};
use crate::ast::{Declaration, Values};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};

const FEATURE_HINT: &str = "A feature is declared with a domain and a range: \
                            `feature teaches : lecturer -> course.` Either may be `top`.";

/// Whether a statement's tokens start with the keyword `feature`. Only a following name and a colon
/// make it one.
pub fn is_feature(text: &str, tokens: &[Token]) -> bool {
    matches!(tokens, [first, name, colon, ..]
        if colon.kind == Kind::Colon && name.kind.is_word() && first.span.of(text) == "feature")
}

pub(super) fn feature(parser: &mut Parser) -> Parsed<Declaration> {
    parser.advance();
    let name = word(parser, "a feature")?;
    parser.advance();
    let domain = end(parser)?;
    expect(parser, Kind::Arrow, "`->`", FEATURE_HINT)?;
    Ok(Declaration::Feature {
        name,
        domain,
        range: end(parser)?,
    })
}

fn end(parser: &mut Parser) -> Parsed<Token> {
    if parser.peek() == Kind::OpenSet {
        let hint = "Declare a sort above all of these, and name that.";
        return Err(expected(parser, "one sort", hint));
    }
    let sort = word(parser, "a sort")?;
    match parser.peek() {
        Kind::Comma | Kind::And => {
            let hint = "For a second domain or range, declare the feature again. Both then hold.";
            Err(expected(parser, "one sort alone", hint))
        }
        Kind::Open => {
            let hint = "A domain or a range is a plain sort, and holds fully.";
            Err(expected(parser, "no bracket", hint))
        }
        _ => Ok(sort),
    }
}

/// `a.f = b` or `a.f = {b, c}`.
pub(super) fn value(parser: &mut Parser) -> Parsed<Declaration> {
    let object = word(parser, "an object")?;
    parser.advance();
    let feature = word(parser, "a feature")?;
    parser.advance();
    let values = match parser.peek() {
        Kind::OpenSet => Values::Listed(listed(parser)?),
        _ => Values::One(word(parser, "an object")?),
    };
    if parser.peek() == Kind::Comma {
        let hint = "Several values stand in braces: `ada.takes = {algebra, logic}.`";
        return Err(expected(parser, "a full stop", hint));
    }
    Ok(Declaration::Value {
        object,
        feature,
        values,
    })
}

fn listed(parser: &mut Parser) -> Parsed<Vec<Token>> {
    let open = parser.advance();
    if parser.peek() == Kind::CloseSet {
        let hint = "To give the feature no value, leave the statement out.";
        return Err(expected(parser, "an object", hint));
    }
    let values = parser.list(Kind::Comma, |parser| word(parser, "an object"))?;
    if matches!(parser.peek(), Kind::Slash | Kind::Open) {
        let hint = "A value has no degree: an object has it or not. Degrees belong to sorts.";
        return Err(expected(parser, "`,` or `}`", hint));
    }
    match parser.eat(Kind::CloseSet) {
        true => Ok(values),
        false => Err(unclosed(parser, open, "}")),
    }
}
