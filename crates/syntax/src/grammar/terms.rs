//! The grammar of terms. Open brackets are kept in a list, so depth does not use the stack.

use super::complaints::{expected, unclosed, word};
use crate::ast::{Label, Node, SortExpr, Term};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};
use crate::{Diagnostic, limits};

struct OpenBracket {
    token: Token,
    owner: u32,
    positions: u32,
}

pub(super) fn term(parser: &mut Parser) -> Parsed<Term> {
    let first = parser.ahead(0).span;
    let mut nodes = Vec::new();
    let mut open = Vec::<OpenBracket>::new();
    loop {
        let parent = match open.last_mut() {
            Some(bracket) => Some((bracket.owner, label(parser, &mut bracket.positions)?)),
            None => None,
        };
        nodes.push(node(parser, parent)?);
        if parser.peek() == Kind::Open {
            let token = parser.advance();
            if open.len() == limits::NESTING {
                let message = "this term is nested deeper than the limit of 10,000 levels";
                let hint = "Write it as a clause: `solve X.f = Y & Y.f = Z & …`.";
                return Err(Diagnostic::error(token.span, message, hint).into());
            }
            if !parser.eat(Kind::Close) {
                open.push(OpenBracket {
                    token,
                    owner: nodes.len() as u32 - 1,
                    positions: 0,
                });
                continue;
            }
        }
        loop {
            let Some(bracket) = open.last() else {
                return Ok(Term {
                    nodes,
                    span: first.to(parser.previous().span),
                });
            };
            match parser.peek() {
                Kind::Comma => {
                    parser.advance();
                    break;
                }
                Kind::Close => {
                    parser.advance();
                    open.pop();
                }
                Kind::Colon | Kind::Equal => {
                    let hint =
                        "A feature leads to its value by an arrow: `movie(title -> string)`.";
                    let place = parser.previous().span.after().to(parser.ahead(0).span);
                    return Err(expected(parser, "`->`", hint)
                        .fix("Write ->", place, " ->")
                        .into());
                }
                _ => return Err(unclosed(parser, bracket.token, &")".repeat(open.len()))),
            }
        }
    }
}

fn label(parser: &mut Parser, positions: &mut u32) -> Parsed<Label> {
    if parser.ahead(1).kind == Kind::Arrow {
        let feature = word(parser, "a feature")?;
        parser.advance();
        return Ok(Label::Named(feature));
    }
    *positions += 1;
    Ok(Label::Position(*positions))
}

fn node(parser: &mut Parser, parent: Option<(u32, Label)>) -> Parsed<Node> {
    if !parser.peek().starts_term() {
        return Err(expected(
            parser,
            "a term",
            "A term is a sort, a tag, or `X:sort(feature -> term, …)`.",
        ));
    }
    let tag = (parser.peek() == Kind::Tag).then(|| parser.advance());
    let sort = if tag.is_none() || parser.eat(Kind::Colon) {
        Some(sort(parser)?)
    } else {
        None
    };
    if tag.is_none() && parent.is_none() && parser.peek() == Kind::Colon {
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
    if parser.peek() != Kind::OpenSet {
        return word(parser, "a sort").map(SortExpr::Named);
    }
    let open = parser.advance();
    let mut words = Vec::new();
    if parser.peek() != Kind::CloseSet {
        words = parser.list(Kind::Comma, |parser| word(parser, "a sort"))?;
    }
    if parser.eat(Kind::CloseSet) {
        Ok(SortExpr::Disjunction(words))
    } else {
        Err(unclosed(parser, open, "}"))
    }
}
