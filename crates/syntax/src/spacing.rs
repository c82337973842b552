//! The white space between the tokens of one statement.

use crate::decimal;
use crate::lexer::{Kind, Position, Token};
use crate::lines::{self, Gap, Rule, Space};

/// What decides the spacing of a statement.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// Sorts, similarities and objects, whose brackets hold degrees.
    Declaration,
    /// A feature with its domain and range.
    Feature,
    /// Terms that each start a line if they do not all fit on one.
    Terms,
    /// Constraints, which fill their lines.
    Clause,
    /// A fact, a rule or a goal.
    Program,
}

/// What a break within one bracket parts. The loosest is the first to be broken.
#[derive(Clone, Copy)]
enum Level {
    Alternatives,
    Items,
    Operands,
}

/// What the last token that is no comment does.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// It ends a term or an expression.
    End,
    /// The `with` of a weight.
    With,
    /// `+` or `-` before an operand.
    Sign,
    /// A bracket that holds a goal or an expression, and no arguments.
    Group,
    Other,
}

struct Spacer<'a> {
    text: &'a str,
    shape: Shape,
    depth: usize,
    /// How far a rule's body is set in.
    body: usize,
    is_in_degree: bool,
    position: Position,
    /// The last token that is no comment.
    before: Kind,
    role: Role,
}

/// The white space before each token of a statement.
pub(crate) fn spaces(text: &str, tokens: &[Token], shape: Shape, columns: usize) -> Vec<Space> {
    let mut spacer = Spacer {
        text,
        shape,
        depth: 0,
        body: 0,
        is_in_degree: false,
        position: Position::Outside,
        before: Kind::Stop,
        role: Role::Other,
    };
    let mut words = Vec::with_capacity(tokens.len());
    for (at, &token) in tokens.iter().enumerate() {
        let written = tokens[..at]
            .last()
            .map(|it| (it.kind, it.span.after().to(token.span.before())));
        let is_spaced = written.is_some_and(|(_, space)| space.start < space.end);
        let opens_degree = spacer.opens_degree(&tokens[at..], is_spaced);
        let gap = match written {
            None => Gap::None,
            Some((previous, space)) if previous == Kind::Comment || token.kind == Kind::Comment => {
                match line_ends(space.of(text)) {
                    0 => Gap::Space,
                    _ => spacer.break_of(Level::Items, Rule::Always),
                }
            }
            _ if opens_degree => Gap::Space,
            _ => spacer.gap(token),
        };
        if token.kind == Kind::Comment {
            // A comment is no reason to break the line before it.
            words.push((gap, 0));
        } else {
            words.push((gap, token.span.of(text).chars().count()));
            spacer.pass(token, opens_degree);
        }
    }
    lines::spaces(&words, columns)
}

pub(crate) fn line_ends(space: &str) -> usize {
    space.matches('\n').count().max(space.matches('\r').count())
}

impl Spacer<'_> {
    /// Whether the next tokens are a degree in brackets. In `a <= b (0.5)` they are an argument,
    /// but the space is what tells that a degree was meant, so it stays.
    fn opens_degree(&self, next: &[Token], is_spaced: bool) -> bool {
        if next[0].kind != Kind::Open {
            return false;
        }
        let code = next[1..].iter().filter(|token| token.kind != Kind::Comment);
        let holds_degree = || {
            let inside = code.take(4).take_while(|token| token.kind != Kind::Close);
            decimal::degree(&String::from_iter(inside.map(|it| it.span.of(self.text)))).is_some()
        };
        match self.shape {
            Shape::Declaration => true,
            Shape::Program => self.role == Role::With,
            Shape::Terms => self.depth == 0 && is_spaced && holds_degree(),
            Shape::Clause | Shape::Feature => false,
        }
    }

    fn indent(&self, depth: usize) -> usize {
        if depth == 0 { 2 } else { self.body + 2 * depth }
    }

    fn break_of(&self, level: Level, rule: Rule) -> Gap {
        let indent = match (level, rule) {
            // A `;` stands under its bracket.
            (Level::Alternatives, Rule::Argument) => self.indent(self.depth.saturating_sub(1)),
            (Level::Operands, _) => self.indent(self.depth) + 2,
            _ => self.indent(self.depth),
        };
        Gap::Break {
            depth: 3 * self.depth as u32 + level as u32,
            indent: indent as u32,
            rule,
        }
    }

    fn gap(&self, token: Token) -> Gap {
        use Kind::*;
        let written = token.span.of(self.text);
        let is_infix =
            self.position == Position::Operator && (token.kind.calculates() || written == "mod");
        match (self.before, token.kind) {
            _ if self.is_in_degree => Gap::None,
            (Colon, _) | (_, Colon) if self.shape == Shape::Feature => Gap::Space,
            _ if is_infix => self.break_of(Level::Operands, Rule::Argument),
            // `-1` would be another token, and `--X` hard to read.
            (Minus, _)
                if written.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '-') =>
            {
                Gap::Space
            }
            _ if matches!(self.role, Role::Sign | Role::Group) => Gap::None,
            (_, Open) if self.role == Role::End => Gap::None,
            (_, Close | CloseSet | CloseList | Comma | Stop | Colon | Select | Slash) => Gap::None,
            (OpenSet | OpenList | Colon | Select, _) => Gap::None,
            (Slash, _) if self.position == Position::Outside => Gap::None,
            (Open, _) => self.break_of(Level::Alternatives, Rule::Bracket),
            (_, Semicolon) => self.break_of(Level::Alternatives, Rule::Argument),
            (Comma, _) => self.break_of(Level::Items, Rule::Argument),
            (_, Below) if self.shape == Shape::Declaration => {
                self.break_of(Level::Items, Rule::Argument)
            }
            (If, _) => self.break_of(Level::Alternatives, Rule::Whole),
            (_, And) if self.shape == Shape::Clause => self.break_of(Level::Items, Rule::Argument),
            (_, And | Subsumed | Implies) => Gap::nested(0, Rule::Whole),
            _ => Gap::Space,
        }
    }

    fn pass(&mut self, token: Token, opens_degree: bool) {
        let (kind, position) = (token.kind, self.position);
        let is_with =
            self.depth == 0 && self.role == Role::End && token.span.of(self.text) == "with";
        self.role = match (position, kind) {
            _ if is_with && self.shape == Shape::Program => Role::With,
            (Position::Operand, Kind::Plus | Kind::Minus) => Role::Sign,
            (Position::Operand, Kind::Open) => Role::Group,
            (Position::Operator, Kind::Name) => Role::Other,
            _ if kind.is_word() || kind.closes() || kind == Kind::Cell => Role::End,
            _ => Role::Other,
        };
        if kind.opens() {
            (self.depth, self.is_in_degree) = (self.depth + 1, opens_degree);
        } else if kind.closes() {
            (self.depth, self.is_in_degree) = (self.depth.saturating_sub(1), false);
        } else if kind == Kind::If {
            self.body = 2;
        }
        (self.before, self.position) = (kind, position.after(kind));
    }
}
