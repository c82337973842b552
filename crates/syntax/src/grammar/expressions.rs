//! The grammar of arithmetic, read into postfix order by the shunting-yard algorithm.

use super::complaints::{check_nesting, expected, unclosed};
use super::habits::lacking_operand;
use super::terms::term;
use crate::ast::{Expression, Operation, Operator};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};
use crate::prose::counted;
use crate::{Diagnostic, Span};

/// The functions that are written before their brackets, with their numbers of arguments.
pub const FUNCTIONS: [(&str, Operator, usize); 4] = [
    ("abs", Operator::Abs, 1),
    ("min", Operator::Min, 2),
    ("max", Operator::Max, 2),
    ("mod", Operator::Modulo, 2),
];

/// The operator that a token ahead is where it follows an operand.
pub(super) fn infix(parser: &Parser, distance: usize) -> Option<Operator> {
    Some(match parser.ahead(distance).kind {
        Kind::Plus => Operator::Add,
        Kind::Minus => Operator::Subtract,
        Kind::Star => Operator::Multiply,
        Kind::Slash => Operator::Divide,
        Kind::DoubleSlash => Operator::Quotient,
        Kind::Name if parser.written(distance) == "mod" => Operator::Modulo,
        _ => return None,
    })
}

/// The function whose name and bracket come next, and its number of arguments.
pub(super) fn function(parser: &Parser) -> Option<(Operator, usize)> {
    let (_, operator, arity) = FUNCTIONS.iter().find(|it| it.0 == parser.written(0))?;
    (parser.ahead(1).kind == Kind::Open).then_some((*operator, *arity))
}

/// Higher binds tighter. A sign before an operand binds tighter still.
fn precedence(operator: Operator) -> u8 {
    match operator {
        Operator::Add | Operator::Subtract => 1,
        _ => 2,
    }
}

/// What waits for the operand on its right.
#[derive(Clone, Copy)]
enum Waiting {
    Sign(Token),
    /// With the span of its left operand.
    Infix(Operator, Span),
}

struct OpenBracket {
    token: Token,
    /// The bracket, or the function's name before it.
    first: Span,
    function: Option<(Operator, usize)>,
    arguments: usize,
    /// How many of the waiting operators stand outside it.
    outer: usize,
}

#[derive(Default)]
struct Yard {
    postfix: Vec<(Span, Operation)>,
    waiting: Vec<Waiting>,
    open: Vec<OpenBracket>,
}

impl Yard {
    /// The span of the subexpression that ended last.
    fn last(&mut self) -> &mut Span {
        &mut self.postfix.last_mut().expect("an operand was read").0
    }

    /// Applies the operators in the innermost bracket that have at least a precedence.
    fn reduce(&mut self, least: u8) {
        let outer = self.open.last().map_or(0, |bracket| bracket.outer);
        while self.waiting.len() > outer {
            let right = *self.last();
            match self.waiting[self.waiting.len() - 1] {
                Waiting::Sign(sign) if sign.kind == Kind::Plus => {
                    *self.last() = sign.span.to(right)
                }
                Waiting::Sign(sign) => self.apply(Operator::Negate, sign.span.to(right)),
                Waiting::Infix(operator, _) if precedence(operator) < least => return,
                Waiting::Infix(operator, left) => self.apply(operator, left.to(right)),
            }
            self.waiting.pop();
        }
    }

    fn apply(&mut self, operator: Operator, span: Span) {
        self.postfix.push((span, Operation::Apply(operator)));
    }

    /// Reads the signs and brackets before an operand, and the operand.
    fn operand(&mut self, parser: &mut Parser) -> Parsed<()> {
        loop {
            let (first, function) = (parser.ahead(0), function(parser));
            if matches!(first.kind, Kind::Plus | Kind::Minus) {
                self.waiting.push(Waiting::Sign(parser.advance()));
                continue;
            }
            if function.is_some() {
                parser.advance();
            } else if first.kind != Kind::Open {
                break;
            }
            let token = parser.advance();
            let hint = "Work out a part of it first, with `is`.";
            check_nesting(self.open.len(), token, "expression", hint)?;
            self.open.push(OpenBracket {
                token,
                first: first.span,
                function,
                arguments: 1,
                outer: self.waiting.len(),
            });
        }
        if let Some(error) = lacking_operand(parser) {
            return Err(error.into());
        }
        if !parser.peek().starts_term() {
            let hint =
                "An expression joins numbers and tags with `+`, `-`, `*`, `/`, `//` and `mod`.";
            return Err(expected(parser, "a number or a tag", hint));
        }
        let operand = term(parser)?;
        self.postfix
            .push((operand.span, Operation::Operand(operand)));
        Ok(())
    }

    /// Reads on to the next operand, and tells whether there is one.
    fn operator(&mut self, parser: &mut Parser) -> Parsed<bool> {
        loop {
            if let Some(operator) = infix(parser, 0) {
                parser.advance();
                self.reduce(precedence(operator));
                let left = *self.last();
                self.waiting.push(Waiting::Infix(operator, left));
                return Ok(true);
            }
            self.reduce(0);
            let Some(mut bracket) = self.open.pop() else {
                return Ok(false);
            };
            if bracket.function.is_some() && parser.eat(Kind::Comma) {
                bracket.arguments += 1;
                self.open.push(bracket);
                return Ok(true);
            }
            if parser.peek() == Kind::Comma {
                let hint = "These brackets hold one expression. A pair is written `pair(a, b)`.";
                return Err(expected(parser, "`)`", hint));
            }
            if !parser.eat(Kind::Close) {
                return Err(unclosed(
                    parser,
                    bracket.token,
                    &")".repeat(self.open.len() + 1),
                ));
            }
            self.close(parser, &bracket)?;
        }
    }

    fn close(&mut self, parser: &Parser, bracket: &OpenBracket) -> Parsed<()> {
        let span = bracket.first.to(parser.previous().span);
        match bracket.function {
            None => *self.last() = span,
            Some((operator, arity)) if arity == bracket.arguments => self.apply(operator, span),
            Some((_, arity)) => {
                let message = format!(
                    "`{}` takes {}, not {}",
                    bracket.first.of(parser.text),
                    counted(arity, "argument"),
                    bracket.arguments
                );
                let hint = "Write `abs(X)`, `min(X, Y)`, `max(X, max(Y, Z))` or `X mod Y`.";
                return Err(Diagnostic::error(span, message, hint).into());
            }
        }
        Ok(())
    }
}

pub(super) fn expression(parser: &mut Parser) -> Parsed<Expression> {
    let mut yard = Yard::default();
    loop {
        yard.operand(parser)?;
        if !yard.operator(parser)? {
            return Ok(Expression {
                postfix: yard.postfix,
            });
        }
    }
}
