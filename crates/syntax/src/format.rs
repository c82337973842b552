//! The formatter. It changes white space alone, so comments, positions and meaning stay.

use crate::ast::{Body, Declaration, Query};
use crate::grammar::parse_sentence;
use crate::lexer::{Kind, Token, Tokens};
use crate::lines::{self, Gap, Rule};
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
    spaces
        .iter()
        .zip(&tokens)
        .flat_map(|(space, token)| [space, token.span.of(source)])
        .collect()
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
                self.set(self.gap_before(token.span.start), &spaces[index + 1]);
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

fn line_ends(space: &str) -> usize {
    space.matches('\n').count().max(space.matches('\r').count())
}

/// What decides the spacing of a statement.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Sorts, similarities and objects, whose brackets hold degrees.
    Declaration,
    /// Terms that each start a line if they do not all fit on one.
    Terms,
    /// Constraints, which fill their lines.
    Clause,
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
            Body::Declaration(Declaration::Definition { .. } | Declaration::Rule { .. }) => {
                Some(Shape::Terms)
            }
            Body::Declaration(_) => Some(Shape::Declaration),
            Body::Query(Query::Solve(_)) => Some(Shape::Clause),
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

/// The white space before each token of a statement.
fn spaces(text: &str, tokens: &[Token], shape: Shape, columns: usize) -> Vec<String> {
    use Kind::*;
    let mut depth = 0usize;
    let mut body = 0;
    let mut is_in_degree = false;
    let mut words = vec![(Gap::None, tokens[0].span.of(text).chars().count())];
    // The last token that is no comment, and whether it is the `with` of a weight.
    let mut before = tokens[0];
    let mut is_after_with = false;
    depth += usize::from(before.kind == OpenSet);
    for pair in tokens.windows(2) {
        let (previous, token) = (pair[0], pair[1]);
        body = if before.kind == If { 2 } else { body };
        let nested = |rule| {
            let indent = if depth == 0 { 2 } else { body + 2 * depth };
            Gap::Break {
                depth,
                indent,
                rule,
            }
        };
        let is_on_new_line =
            line_ends(&text[previous.span.end as usize..token.span.start as usize]) > 0;
        let opens_degree = token.kind == Open && (shape == Shape::Declaration || is_after_with);
        let gap = match (before.kind, token.kind) {
            _ if previous.kind == Comment || token.kind == Comment => match is_on_new_line {
                true => nested(Rule::Always),
                false => Gap::Space,
            },
            _ if is_in_degree => Gap::None,
            _ if opens_degree => Gap::Space,
            (_, Open | Close | CloseSet | Comma | Stop | Colon | Select | Slash) => Gap::None,
            (OpenSet | Colon | Select | Slash, _) => Gap::None,
            (Open, _) => nested(Rule::Bracket),
            (Comma, _) | (_, Below) => nested(Rule::Argument),
            (If, _) => nested(Rule::Whole),
            (_, And) if shape == Shape::Clause => nested(Rule::Argument),
            (_, And | Subsumed) => Gap::nested(0, Rule::Whole),
            _ => Gap::Space,
        };
        // A comment is no reason to break the line before it.
        words.push((
            gap,
            if token.kind == Comment {
                0
            } else {
                token.span.of(text).chars().count()
            },
        ));
        match token.kind {
            Comment => continue,
            Open | OpenSet => (depth, is_in_degree) = (depth + 1, opens_degree),
            Close | CloseSet => (depth, is_in_degree) = (depth.saturating_sub(1), false),
            _ => {}
        }
        let ends_atom = before.kind.is_word() || before.kind == Close;
        (before, is_after_with) = (
            token,
            depth == 0 && ends_atom && token.span.of(text) == "with",
        );
    }
    lines::spaces(&words, columns)
}
