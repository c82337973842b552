//! The grammar of terms. Open brackets are kept in a list, so depth does not use the stack.

use super::complaints::{check_nesting, expected, unclosed, word};
use super::habits::operator_in_term;
use crate::Diagnostic;
use crate::ast::{Label, Node, SortExpr, Term};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};

const HEAD: Label = Label::Position(1);
const TAIL: Label = Label::Position(2);

/// What an open bracket is reading.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// An argument, after so many without a name.
    Argument(u32),
    /// An element of a list.
    Element,
    /// What follows the `|` of a list.
    Rest,
}

struct OpenBracket {
    /// Its index among the tokens.
    at: usize,
    /// The node whose arguments these are. In a list, that is the latest cell.
    owner: u32,
    part: Part,
}

pub(super) fn term(parser: &mut Parser) -> Parsed<Term> {
    let first = parser.ahead(0).span;
    let mut nodes = Vec::new();
    let mut open = Vec::<OpenBracket>::new();
    loop {
        let parent = match open.last_mut() {
            Some(bracket) => Some((bracket.owner, label(parser, &mut bracket.part)?)),
            None => None,
        };
        nodes.push(node(parser, parent)?);
        if let Some(part) = opening(parser) {
            let hint = "Write it as a clause: `solve X.f = Y & Y.f = Z & …`.";
            check_nesting(open.len(), parser.previous(), "term", hint)?;
            open.push(OpenBracket {
                at: parser.at - 1,
                owner: nodes.len() as u32 - 1,
                part,
            });
        } else if !close_brackets(parser, &mut open, &mut nodes)? {
            return Ok(Term {
                nodes,
                span: first.to(parser.previous().span),
            });
        }
    }
}

/// What the bracket holds that the node just read opens, if it opens one.
fn opening(parser: &mut Parser) -> Option<Part> {
    if parser.previous().kind == Kind::OpenList {
        return Some(Part::Element);
    }
    (parser.eat(Kind::Open) && !parser.eat(Kind::Close)).then_some(Part::Argument(0))
}

/// Reads on to the next node, and tells whether there is one.
fn close_brackets(
    parser: &mut Parser,
    open: &mut Vec<OpenBracket>,
    nodes: &mut Vec<Node>,
) -> Parsed<bool> {
    while let Some(bracket) = open.last_mut() {
        let next = parser.ahead(0);
        let rest = |kind| Node {
            tag: None,
            sort: Some(SortExpr::Named(Token { kind, ..next })),
            parent: Some((bracket.owner, TAIL)),
        };
        match (bracket.part, next.kind) {
            (Part::Argument(_), Kind::Comma | Kind::Close) | (Part::Rest, Kind::CloseList) => {}
            (Part::Element, Kind::Comma) => {
                nodes.push(rest(Kind::Cell));
                bracket.owner = nodes.len() as u32 - 1;
            }
            (Part::Element, Kind::CloseList) => nodes.push(rest(Kind::Nil)),
            (Part::Element, Kind::Bar) => bracket.part = Part::Rest,
            _ => return Err(interrupted(parser, open)),
        }
        if !parser.advance().kind.closes() {
            return Ok(true);
        }
        open.pop();
    }
    Ok(false)
}

/// The next token neither goes on with the innermost bracket nor closes it.
fn interrupted(parser: &Parser, open: &[OpenBracket]) -> Box<Diagnostic> {
    let OpenBracket { at, part, .. } = open[open.len() - 1];
    let is_closed = parser.partner(at).is_some();
    match (part, parser.peek()) {
        (Part::Argument(_), Kind::Colon | Kind::Equal) if parser.previous().kind != Kind::Tag => {
            let hint = "A feature leads to its value by an arrow: `movie(title -> string)`.";
            let place = parser.previous().span.after().to(parser.ahead(0).span);
            Box::new(expected(parser, "`->`", hint).fix("Write ->", place, " ->"))
        }
        (Part::Rest, Kind::Comma | Kind::Bar) if is_closed => {
            let hint = "One term follows `|`, for the rest of the list: `[A, B | Rest]`.";
            Box::new(Diagnostic::error(
                parser.ahead(0).span,
                "a list goes on after its rest",
                hint,
            ))
        }
        _ => match operator_in_term(parser).filter(|_| is_closed) {
            Some(error) => Box::new(error),
            None => {
                let closer = |bracket: &OpenBracket| match bracket.part {
                    Part::Argument(_) => ')',
                    Part::Element | Part::Rest => ']',
                };
                let closers: String = open.iter().rev().map(closer).collect();
                unclosed(parser, parser.tokens[at], &closers)
            }
        },
    }
}

fn label(parser: &mut Parser, part: &mut Part) -> Parsed<Label> {
    Ok(match part {
        Part::Element => HEAD,
        Part::Rest => TAIL,
        Part::Argument(_) if parser.ahead(1).kind == Kind::Arrow => {
            let feature = word(parser, "a feature")?;
            parser.advance();
            Label::Named(feature)
        }
        Part::Argument(positions) => {
            *positions += 1;
            Label::Position(*positions)
        }
    })
}

fn node(parser: &mut Parser, parent: Option<(u32, Label)>) -> Parsed<Node> {
    if !parser.peek().starts_term() {
        let hint = match parser.peek() {
            Kind::Open if parent.is_some() => {
                "Round brackets need a name before them: `pair(a, b)`. An argument is a term, \
                 never a goal or a calculation."
            }
            Kind::Minus if parent.is_some() && parser.is_in_body => {
                "An argument is not worked out. Give it a tag first: `M is -N, p(M)`."
            }
            _ => "A term is a sort, a tag, or `X:sort(feature -> term, …)`.",
        };
        return Err(expected(parser, "a term", hint));
    }
    let tag = (parser.peek() == Kind::Tag).then(|| parser.advance());
    let sort = if tag.is_none() || parser.eat(Kind::Colon) {
        Some(sort(parser)?)
    } else {
        None
    };
    let is_root = parent.is_none() && parser.previous().kind != Kind::OpenList;
    if tag.is_none() && is_root && parser.peek() == Kind::Colon {
        let hint = "A tag starts with a capital: `X:movie`.";
        return Err(Diagnostic::error(
            parser.previous().span,
            "only a tag can stand before `:`",
            hint,
        )
        .into());
    }
    Ok(Node { tag, sort, parent })
}

fn sort(parser: &mut Parser) -> Parsed<SortExpr> {
    if parser.peek() == Kind::OpenList && parser.ahead(1).kind != Kind::CloseList {
        return Ok(SortExpr::Named(Token {
            kind: Kind::Cell,
            ..parser.advance()
        }));
    }
    if parser.peek() != Kind::OpenSet {
        return single_sort(parser).map(SortExpr::Named);
    }
    let open = parser.advance();
    let mut words = Vec::new();
    if parser.peek() != Kind::CloseSet {
        words = parser.list(Kind::Comma, single_sort)?;
    }
    if parser.eat(Kind::CloseSet) {
        Ok(SortExpr::Disjunction(words))
    } else {
        Err(unclosed(parser, open, "}"))
    }
}

fn single_sort(parser: &mut Parser) -> Parsed<Token> {
    match [0, 1].map(|n| parser.ahead(n).kind) {
        [Kind::Cell, _] => Ok(parser.advance()),
        [Kind::OpenList, Kind::CloseList] => Ok(Token {
            kind: Kind::Nil,
            span: parser.advance().span.to(parser.advance().span),
        }),
        _ => word(parser, "a sort"),
    }
}
