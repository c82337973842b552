//! The grammar of terms. Open brackets are kept in a list, so depth does not use the stack.

use super::ast::{Label, Node, SortExpr, Term};
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use crate::{Diagnostic, limits};

struct OpenBracket {
    token: Token,
    owner: u32,
    positions: u32,
}

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Parsed<Term> {
        let first = self.ahead(0).span;
        let (mut nodes, mut open) = (Vec::new(), Vec::<OpenBracket>::new());
        loop {
            let parent = match open.last_mut() {
                Some(bracket) => Some((bracket.owner, self.label(&mut bracket.positions)?)),
                None => None,
            };
            nodes.push(self.node(parent)?);
            if self.peek() == Kind::Open {
                let token = self.advance();
                if open.len() == limits::NESTING {
                    let message = "this term is nested deeper than the limit of 10,000 levels";
                    let hint = "Write it as a clause: `solve X.f = Y & Y.f = Z & …`.";
                    return Err(Diagnostic::error(token.span, message, hint).into());
                }
                if !self.eat(Kind::Close) {
                    open.push(OpenBracket { token, owner: nodes.len() as u32 - 1, positions: 0 });
                    continue;
                }
            }
            loop {
                let Some(bracket) = open.last() else {
                    return Ok(Term { nodes, span: first.to(self.previous().span) });
                };
                match self.peek() {
                    Kind::Comma => {
                        self.advance();
                        break;
                    }
                    Kind::Close => {
                        self.advance();
                        open.pop();
                    }
                    Kind::Colon | Kind::Equal => {
                        let hint =
                            "A feature leads to its value by an arrow: `movie(title -> string)`.";
                        let place = self.previous().span.after().to(self.ahead(0).span);
                        return Err(self
                            .expected("`->`", hint)
                            .fix("Write ->", place, " ->")
                            .into());
                    }
                    _ => return Err(self.unclosed(bracket.token, &")".repeat(open.len()))),
                }
            }
        }
    }

    fn label(&mut self, positions: &mut u32) -> Parsed<Label> {
        if self.ahead(1).kind == Kind::Arrow {
            let feature = self.word("a feature")?;
            self.advance();
            return Ok(Label::Named(feature));
        }
        *positions += 1;
        Ok(Label::Position(*positions))
    }

    fn node(&mut self, parent: Option<(u32, Label)>) -> Parsed<Node> {
        if !self.peek().starts_term() {
            return Err(self
                .expected("a term", "A term is a sort, a tag, or `X:sort(feature -> term, …)`."));
        }
        let tag = (self.peek() == Kind::Tag).then(|| self.advance());
        let sort = if tag.is_none() || self.eat(Kind::Colon) { Some(self.sort()?) } else { None };
        if tag.is_none() && parent.is_none() && self.peek() == Kind::Colon {
            let hint = "A tag starts with a capital: `X:movie`.";
            return Err(Diagnostic::error(
                self.previous().span,
                "only a tag can stand before `:`",
                hint,
            )
            .into());
        }
        Ok(Node { tag, sort, parent })
    }

    fn sort(&mut self) -> Parsed<SortExpr> {
        if self.peek() != Kind::OpenSet {
            return self.word("a sort").map(SortExpr::Named);
        }
        let open = self.advance();
        let mut words = Vec::new();
        if self.peek() != Kind::CloseSet {
            words = self.list(Kind::Comma, |parser| parser.word("a sort"))?;
        }
        if self.eat(Kind::CloseSet) {
            Ok(SortExpr::Disjunction(words))
        } else {
            Err(self.unclosed(open, "}"))
        }
    }
}
