//! The formatter. It changes white space alone, so comments, positions and meaning stay.

use crate::ast::{Body, Declaration, Query};
use crate::grammar::parse_sentence;
use crate::lexer::{Kind, Token, Tokens};
use crate::spacing::{Shape, line_ends, spaces};
use crate::{Edit, Severity, Span};

/// The width of a formatted document, which is what the page's editor shows in a laptop's window.
const COLUMNS: usize = 50;

/// A document with one statement to a line, even spacing, and long terms broken by their structure.
/// Only white space changes. A statement that cannot be read stays as it is.
///
/// ```
/// assert_eq!(fuzzy_osf_syntax::format::format("a<b(0.5).  a&b( f->a ). % why"), "a < b (0.5).\na & b(f -> a). % why\n");
/// ```
pub fn format(text: &str) -> String {
    Edit::apply(&edits(text), text)
}

/// The changes that format a text, in its order.
pub fn edits(text: &str) -> Vec<Edit> {
    let mut formatter = Formatter {
        text,
        edits: Vec::new(),
        last: None,
    };
    let mut sentence = Vec::new();
    for token in Tokens::new(text, 0) {
        if token.kind == Kind::Comment && sentence.is_empty() {
            formatter.start(token);
            continue;
        }
        sentence.push(token);
        if token.kind == Kind::Stop {
            formatter.sentence(&std::mem::take(&mut sentence));
        }
    }
    // A last statement may lack its full stop.
    let end = sentence
        .iter()
        .rposition(|token| token.kind != Kind::Comment)
        .map_or(0, |last| last + 1);
    formatter.sentence(&sentence[..end]);
    sentence[end..]
        .iter()
        .for_each(|&comment| formatter.start(comment));
    formatter.finish()
}

/// A term or a clause as the engine prints it, in lines of a width.
pub fn in_lines(source: &str, columns: usize) -> String {
    if source.len() <= columns {
        return source.into();
    }
    let tokens: Vec<Token> = Tokens::new(source, 0).collect();
    let spaces = spaces(source, &tokens, Shape::Clause, columns);
    let mut lines = String::with_capacity(source.len());
    for (space, token) in spaces.iter().zip(&tokens) {
        space.push_to(&mut lines);
        lines += token.span.of(source);
    }
    lines
}

struct Formatter<'a> {
    text: &'a str,
    edits: Vec<Edit>,
    /// The last token that has been dealt with.
    last: Option<Token>,
}

impl Formatter<'_> {
    fn gap_before(&self, offset: u32) -> Span {
        Span {
            start: self.last.map_or(0, |last| last.span.end),
            end: offset,
        }
    }

    fn set(&mut self, gap: Span, space: &str) {
        if gap.of(self.text) != space {
            self.edits.push(Edit::new(gap, space));
        }
    }

    /// Starts a comment or a statement. A comment stays on the line that it was on, since one at
    /// the start of a line may be an exercise or a position.
    fn start(&mut self, token: Token) {
        let gap = self.gap_before(token.span.start);
        let space = match line_ends(gap.of(self.text)) {
            _ if self.last.is_none() => "",
            0 if token.kind == Kind::Comment => " ",
            0 | 1 => "\n",
            _ => "\n\n",
        };
        self.set(gap, space);
        self.last = Some(token);
    }

    fn sentence(&mut self, tokens: &[Token]) {
        let Some((&first, rest)) = tokens.split_first() else {
            return;
        };
        self.start(first);
        let spaces =
            shape(self.text, tokens).map(|shape| spaces(self.text, tokens, shape, COLUMNS));
        for (index, &token) in rest.iter().enumerate() {
            if let Some(spaces) = &spaces {
                self.set(self.gap_before(token.span.start), &spaces[index + 1].text());
            }
            self.last = Some(token);
        }
    }

    fn finish(mut self) -> Vec<Edit> {
        // A block comment that never ends would take the line end in.
        let is_open =
            |last: Token| last.kind == Kind::Unclosed && last.span.of(self.text).starts_with("/*");
        let ending = if self.last.is_none_or(is_open) {
            ""
        } else {
            "\n"
        };
        self.set(self.gap_before(self.text.len() as u32), ending);
        self.edits
    }
}

/// None unless the tokens are one sound statement.
fn shape(text: &str, tokens: &[Token]) -> Option<Shape> {
    let code: Vec<Token> = tokens
        .iter()
        .copied()
        .filter(|it| it.kind != Kind::Comment)
        .collect();
    let mut shapes = Vec::new();
    let remarks = parse_sentence(text, &code, |statement| {
        shapes.push(match statement.body {
            Body::Broken => None,
            Body::Declaration(Declaration::Definition { .. }) => Some(Shape::Terms),
            Body::Declaration(Declaration::Rule { .. }) | Body::Query(Query::Goal(_)) => {
                Some(Shape::Program)
            }
            Body::Declaration(Declaration::Feature { .. }) => Some(Shape::Feature),
            Body::Declaration(_) => Some(Shape::Declaration),
            Body::Query(Query::Solve(_) | Query::Imply(..)) => Some(Shape::Clause),
            Body::Query(_) => Some(Shape::Terms),
        })
    });
    match shapes[..] {
        [shape]
            if remarks
                .iter()
                .all(|remark| remark.severity != Severity::Error) =>
        {
            shape
        }
        _ => None,
    }
}
