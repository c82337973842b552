//! The grammar of bodies: conditions joined by `,` and `;`, negated and bracketed. What is open is
//! kept in a list, so depth does not use the stack.

use std::mem::take;

use super::complaints::{check_nesting, unclosed};
use super::conditions::{condition, starts_side};
use super::habits::{habit, if_then_else};
use crate::Span;
use crate::ast::{Condition, ConditionKind, Goal};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};

/// The whole body, a bracket or a negation that has not ended yet.
struct Group {
    /// The `:-`, `?-`, `(` or `\+`.
    opener: Token,
    /// How many of the loose conditions are not its own.
    outer: usize,
    /// The blocks before its last `;`.
    alternatives: Vec<usize>,
    /// The index of the first token after the opener or the last `;`.
    alternative_at: usize,
}

#[derive(Default)]
struct Builder {
    groups: Vec<Group>,
    /// The conditions that are in no block yet.
    loose: Vec<Condition>,
    /// In the order in which they end.
    blocks: Vec<Vec<Condition>>,
}

impl Builder {
    /// Opens a group with the token just read.
    fn open(&mut self, parser: &Parser) {
        self.groups.push(Group {
            opener: parser.previous(),
            outer: self.loose.len(),
            alternatives: Vec::new(),
            alternative_at: parser.at,
        });
    }

    fn innermost(&mut self) -> &mut Group {
        self.groups.last_mut().expect("the body is open")
    }

    /// Makes a block of the innermost group's loose conditions.
    fn block(&mut self) -> usize {
        let outer = self.innermost().outer;
        self.blocks.push(self.loose.split_off(outer));
        self.blocks.len() - 1
    }

    fn end_alternative(&mut self, next_at: usize) {
        let block = self.block();
        self.innermost().alternatives.push(block);
        self.innermost().alternative_at = next_at;
    }

    /// Ends the innermost group. A conjunction's conditions stay loose.
    fn close(&mut self, span: Span) {
        if self.innermost().opener.kind == Kind::Not {
            let kind = ConditionKind::Not(self.block());
            self.loose.push(Condition { span, kind });
        } else if !self.innermost().alternatives.is_empty() {
            let mut alternatives = take(&mut self.innermost().alternatives);
            alternatives.push(self.block());
            let kind = ConditionKind::Or(alternatives);
            self.loose.push(Condition { span, kind });
        }
        self.groups.pop();
    }

    /// Numbers the blocks from the outside in.
    fn finish(mut self) -> Goal {
        let mut blocks = vec![self.loose];
        let mut next = 0;
        while next < blocks.len() {
            let mut block = take(&mut blocks[next]);
            for condition in &mut block {
                let nested = match &mut condition.kind {
                    ConditionKind::Not(number) => std::slice::from_mut(number),
                    ConditionKind::Or(numbers) => numbers,
                    _ => continue,
                };
                for number in nested {
                    blocks.push(take(&mut self.blocks[*number]));
                    *number = blocks.len() - 1;
                }
            }
            blocks[next] = block;
            next += 1;
        }
        Goal { blocks }
    }
}

/// Reads what follows `:-` or `?-`.
pub(super) fn goal(parser: &mut Parser) -> Parsed<Goal> {
    parser.is_in_body = true;
    let first = parser.ahead(0).span;
    let mut builder = Builder::default();
    builder.open(parser);
    loop {
        while parser.peek() == Kind::Not || parser.peek() == Kind::Open && !starts_side(parser) {
            let hint = "Give a part of it a rule of its own.";
            check_nesting(builder.groups.len() - 1, parser.advance(), "goal", hint)?;
            builder.open(parser);
        }
        builder.loose.push(condition(parser)?);
        close_groups(parser, &mut builder);
        if parser.eat(Kind::Semicolon) {
            builder.end_alternative(parser.at);
        } else if !parser.eat(Kind::Comma) {
            check_end(parser, &builder.groups)?;
            builder.close(first.to(parser.previous().span));
            return Ok(builder.finish());
        }
    }
}

/// Ends the negations and brackets that end with the condition just read.
fn close_groups(parser: &mut Parser, builder: &mut Builder) {
    loop {
        let opener = builder.innermost().opener;
        if opener.kind == Kind::Not || opener.kind == Kind::Open && parser.eat(Kind::Close) {
            builder.close(opener.span.to(parser.previous().span));
        } else {
            return;
        }
    }
}

/// Whether the body can end here.
fn check_end(parser: &Parser, groups: &[Group]) -> Parsed<()> {
    let innermost = &groups[groups.len() - 1];
    let error = if_then_else(parser, innermost.alternative_at).or_else(|| habit(parser));
    if let Some(error) = error {
        return Err(error.into());
    }
    let brackets = groups.iter().filter(|it| it.opener.kind == Kind::Open);
    match brackets.count() {
        0 => Ok(()),
        open => Err(unclosed(parser, innermost.opener, &")".repeat(open))),
    }
}
