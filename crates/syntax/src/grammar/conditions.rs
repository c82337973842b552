//! The grammar of one condition: a call, or two sides with a relation between them.

use super::complaints::{expected, lowercased};
use super::expressions::{expression, function, infix};
use super::habits::{is_lacking_operator, negation_by_word, operator_in_term, rewritten};
use super::terms::term;
use crate::ast::{Comparison, Condition, ConditionKind, Expression, Operation, SortExpr, Term};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};
use crate::prose::shortened;
use crate::{Diagnostic, Span, decimal};

fn comparison(parser: &Parser) -> Option<Comparison> {
    Some(match parser.peek() {
        Kind::Below if parser.written(0) == "<" => Comparison::Less,
        Kind::AtMost => Comparison::AtMost,
        Kind::Greater => Comparison::Greater,
        Kind::AtLeast => Comparison::AtLeast,
        Kind::SameNumber => Comparison::Equal,
        Kind::OtherNumber => Comparison::Unequal,
        _ => return None,
    })
}

fn is_relation(parser: &Parser, distance: usize) -> bool {
    parser.ahead(distance).kind.relates() || parser.written(distance) == "is"
}

/// Whether a token ahead shows that what ends before it is an operand.
fn follows_operand(parser: &Parser, distance: usize) -> bool {
    is_relation(parser, distance)
        || infix(parser, distance).is_some()
        || is_lacking_operator(parser.written(distance))
}

/// Whether the next bracket is an expression's, as in `(X + 1) * 2 > Y`, and holds no goal.
pub(super) fn starts_side(parser: &Parser) -> bool {
    (parser.past_bracket(0)).is_some_and(|past| follows_operand(parser, past))
}

pub(super) fn condition(parser: &mut Parser) -> Parsed<Condition> {
    let first = parser.ahead(0).span;
    let start = parser.at;
    let kind = kind(parser).map_err(|error| {
        let mistaken = negation_by_word(parser, start);
        mistaken.map_or(error, Box::new)
    })?;
    Ok(Condition {
        span: first.to(parser.previous().span),
        kind,
    })
}

fn kind(parser: &mut Parser) -> Parsed<ConditionKind> {
    let start = parser.at;
    if !parser.peek().starts_term() && !is_at_calculation(parser) {
        let hint = "A condition is a call such as `likes(ann, M)`, or `X = Y`, `N > 0`, \
                    `M is N - 1` or `\\+ p(X)`.";
        return Err(expected(parser, "a condition", hint));
    }
    let calculates = is_at_calculation(parser)
        || function(parser).is_some()
            && parser.past_bracket(1).is_some_and(|past| {
                let unifies = matches!(parser.ahead(past).kind, Kind::Equal | Kind::Differs);
                follows_operand(parser, past) && !unifies && parser.written(past) != "is"
            });
    if !calculates {
        let left = term(parser)?;
        if comparison(parser).is_none() && infix(parser, 0).is_none() {
            return after_term(parser, left, start);
        }
        parser.at = start;
    }
    let left = expression(parser)?;
    if let Some(comparison) = comparison(parser) {
        parser.advance();
        let right = expression(parser)?;
        return unchained(parser, ConditionKind::Compare(comparison, left, right));
    }
    match into_term(left) {
        Some(left) if is_relation(parser, 0) => after_term(parser, left, start),
        _ => Err(uncompared(parser)),
    }
}

fn is_at_calculation(parser: &Parser) -> bool {
    matches!(parser.peek(), Kind::Open | Kind::Plus | Kind::Minus)
}

/// The term of an expression that applies nothing to it.
fn into_term(mut expression: Expression) -> Option<Term> {
    match expression.postfix.pop()? {
        (_, Operation::Operand(term)) => Some(term),
        (_, Operation::Apply(_)) => None,
    }
}

/// The rest of a condition that has begun with a term, at the token `start`.
fn after_term(parser: &mut Parser, left: Term, start: usize) -> Parsed<ConditionKind> {
    let sign = parser.ahead(0);
    let kind = match sign.kind {
        Kind::Equal => ConditionKind::Unify(left, right_term(parser)?),
        Kind::Differs => ConditionKind::Differ(left, right_term(parser)?),
        Kind::Name if parser.written(0) == "is" => {
            parser.advance();
            ConditionKind::Is(left, expression(parser)?)
        }
        _ if is_lacking_operator(parser.written(0))
            || sign.kind == Kind::Select
            || parser.at == start + 1 && negation_by_word(parser, start).is_some() =>
        {
            return Err(uncompared(parser));
        }
        _ => return call(parser, left),
    };
    unchained(parser, kind)
}

fn call(parser: &Parser, term: Term) -> Parsed<ConditionKind> {
    if let Some(error) = weight_after_comma(parser, &term) {
        return Err(error.into());
    }
    let root = &term.nodes[0];
    let Some(tag) = root.tag.filter(|_| root.sort.is_none()) else {
        return as_call(term).map(ConditionKind::Call);
    };
    let written = tag.span.of(parser.text);
    let message = format!(
        "`{}` is a tag, and a tag cannot be called",
        shortened(written)
    );
    let hint = "A predicate starts with a small letter. A tag stands in its arguments, or in a \
                condition such as `X = Y` or `X > 0`.";
    let error = Diagnostic::error(tag.span, message, hint);
    let is_name = !written.starts_with('_') && (term.nodes.len() > 1 || written.len() > 3);
    Err(Box::new(match is_name {
        true => error.or_write(&lowercased(written)),
        false => error,
    }))
}

/// The term just read is a degree at the end of a rule.
fn weight_after_comma(parser: &Parser, term: &Term) -> Option<Diagnostic> {
    let written = term.span.of(parser.text);
    decimal::degree(written).filter(|degree| degree.is_positive())?;
    let [last, comma, _] = parser.tokens[..parser.at].last_chunk()?;
    if comma.kind != Kind::Comma
        || parser.peek() != Kind::Stop
        || parser.tokens[0].kind == Kind::Ask
    {
        return None;
    }
    let hint = "Write `p(X) :- q(X) with 0.5.`";
    let error = Diagnostic::error(term.span, "a rule’s weight follows `with`", hint);
    let place = last.span.after().to(term.span);
    Some(error.fix(
        format!("Write with {written}"),
        place,
        &format!(" with {written}"),
    ))
}

/// A term as the head of a clause or as a call.
pub(super) fn as_call(term: Term) -> Parsed<Term> {
    if term.predicate().is_some() {
        return Ok(term);
    }
    let message = match &term.nodes[0].sort {
        Some(SortExpr::Named(Token {
            kind: Kind::Cell | Kind::Nil,
            ..
        })) => "a list is no predicate",
        _ => "this is not a predicate with its arguments",
    };
    let hint = "Write a name and its arguments in order, as in `likes(ann, \
                M)`. The arguments may be any terms.";
    Err(Diagnostic::error(term.span, message, hint).into())
}

/// Reads `=` or `\=`, and the term after it.
fn right_term(parser: &mut Parser) -> Parsed<Term> {
    let sign = parser.advance();
    let start = parser.at;
    let mut about_terms = None;
    if !is_at_calculation(parser) {
        let right = term(parser)?;
        if infix(parser, 0).is_none() {
            return Ok(right);
        }
        about_terms = operator_in_term(parser);
        parser.at = start;
    }
    let right = expression(parser)?;
    let is_named = |operand: &Term| {
        let words = operand.nodes[0].sort.iter().flat_map(SortExpr::words);
        words.into_iter().any(|word| word.kind != Kind::Number)
    };
    if let Some(error) = about_terms.filter(|_| right.operands().any(is_named)) {
        return Err(error.into());
    }
    into_term(right).ok_or_else(|| uncalculated(parser, sign).into())
}

/// An expression follows `=` or `\=`.
fn uncalculated(parser: &Parser, sign: Token) -> Diagnostic {
    let (hint, meant) = match sign.kind {
        Kind::Equal => (
            "`is` works out a number: `X is N + 1`. A pair of terms is written `pair(K, V)`.",
            "is",
        ),
        _ => ("`=\\=` compares numbers: `X =\\= N + 1`.", "=\\="),
    };
    let error = Diagnostic::error(sign.span, no_calculation(parser, sign.span), hint);
    rewritten(parser.text, error, meant)
}

fn no_calculation(parser: &Parser, sign: Span) -> String {
    format!(
        "`{}` takes terms, and does not calculate",
        sign.of(parser.text)
    )
}

/// No comparison follows an expression.
fn uncompared(parser: &Parser) -> Box<Diagnostic> {
    let sign = parser.ahead(0).span;
    let hint = "Numbers are compared with `<`, `=<`, `>`, `>=`, `=:=` or `=\\=`, and `X is N + 1` \
                gives a tag its value.";
    let (message, meant) = match parser.peek() {
        Kind::Equal => (no_calculation(parser, sign), "=:="),
        Kind::Differs => (no_calculation(parser, sign), "=\\="),
        _ if parser.written(0) == "is" => ("`is` calculates on its right alone".into(), "=:="),
        _ => return expected(parser, "a comparison", hint),
    };
    Box::new(rewritten(
        parser.text,
        Diagnostic::error(sign, message, hint),
        meant,
    ))
}

/// The condition, unless a second relation follows it on its line.
fn unchained(parser: &Parser, kind: ConditionKind) -> Parsed<ConditionKind> {
    if !is_relation(parser, 0) || parser.is_at_statement() {
        return Ok(kind);
    }
    let hint = "Write one condition for each: `1 < X, X < 9`.";
    Err(Diagnostic::error(parser.ahead(0).span, "a condition has only two sides", hint).into())
}
