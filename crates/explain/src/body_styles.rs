//! What the tokens of a rule's body or of a goal are, also while it is half typed.

use fuzzy_osf_figure::Style;
use fuzzy_osf_syntax::grammar::FUNCTIONS;
use fuzzy_osf_syntax::lexer::{Kind, Position, Token};

/// What a stretch of a body holds.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    /// Conditions, of which the next token starts one.
    Goal,
    Terms,
    Arithmetic,
    Weight,
}

struct Body<'a> {
    text: &'a str,
    tokens: &'a [Token],
    /// For each opening bracket, the index after its partner.
    past: Vec<usize>,
}

impl Body<'_> {
    fn kind(&self, at: usize) -> Kind {
        self.tokens.get(at).map_or(Kind::End, |token| token.kind)
    }

    fn written(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |it| it.span.of(self.text))
    }

    /// What the operator at an index has on its right, if one stands there.
    fn right_of(&self, at: usize) -> Option<Content> {
        match self.kind(at) {
            Kind::Equal | Kind::Differs => Some(Content::Terms),
            kind if kind.relates() || kind.calculates() => Some(Content::Arithmetic),
            _ => matches!(self.written(at), "is" | "mod").then_some(Content::Arithmetic),
        }
    }

    /// What the condition that starts with a word or a bracket starts with.
    fn left_side(&self, at: usize) -> Content {
        let end = match self.kind(at) {
            Kind::Open => self.past[at],
            Kind::Name | Kind::Quoted if self.kind(at + 1) == Kind::Open => self.past[at + 1],
            Kind::Name | Kind::Quoted => at + 1,
            Kind::Plus | Kind::Minus => return Content::Arithmetic,
            Kind::Not | Kind::If | Kind::Ask => return Content::Goal,
            _ => return Content::Terms,
        };
        match self.written(end) {
            "is" => Content::Terms,
            _ => self.right_of(end).unwrap_or(Content::Goal),
        }
    }

    /// The style of a word that stands where a term may start.
    fn operand(&self, at: usize, content: Content) -> Style {
        let (written, has_arguments) = (self.written(at), self.kind(at + 1) == Kind::Open);
        match content {
            _ if self.kind(at) == Kind::Tag => Style::Tag,
            Content::Goal if matches!(written, "true" | "fail") && !has_arguments => Style::Keyword,
            Content::Goal => Style::Predicate,
            Content::Arithmetic if has_arguments && FUNCTIONS.iter().any(|it| it.0 == written) => {
                Style::Keyword
            }
            Content::Weight => Style::Degree,
            _ if self.kind(at + 1) == Kind::Arrow => Style::Feature,
            _ => Style::Sort,
        }
    }
}

fn past_brackets(tokens: &[Token]) -> Vec<usize> {
    let mut past = vec![tokens.len(); tokens.len()];
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.kind.opens() {
            open.push(at);
        } else if let Some(opener) = open.pop_if(|_| token.kind.closes()) {
            past[opener] = at + 1;
        }
    }
    past
}

/// The styled ones among the tokens from a `:-` or `?-` on.
pub(crate) fn body_styles(text: &str, tokens: &[Token]) -> Vec<(Token, Style)> {
    let past = past_brackets(tokens);
    let body = Body { text, tokens, past };
    let mut styles = Vec::<(Token, Style)>::new();
    // For each open bracket, what it holds and what goes on after it.
    let mut open = Vec::<[Content; 2]>::new();
    let mut content = Content::Goal;
    let mut position = Position::Outside;
    for (at, &token) in tokens.iter().enumerate() {
        let held = open.last().map_or(Content::Goal, |bracket| bracket[0]);
        let follows_term = position == Position::Operator;
        position = position.after(token.kind);
        if content == Content::Goal && !follows_term {
            content = body.left_side(at);
        }
        let style = match token.kind {
            kind if kind.opens() => {
                let is_function = styles.last().is_some_and(|it| it.1 == Style::Keyword);
                let is_group = kind == Kind::Open && (!follows_term || is_function);
                let inner = if is_group { content } else { Content::Terms };
                open.push([inner, content]);
                content = inner;
                continue;
            }
            kind if kind.closes() => {
                content = open.pop().map_or(content, |bracket| bracket[1]);
                continue;
            }
            Kind::Comma if content == Content::Weight => continue,
            Kind::Comma | Kind::If | Kind::Ask => {
                content = held;
                continue;
            }
            Kind::Semicolon | Kind::Not => {
                content = held;
                Style::Keyword
            }
            // A stretch of its own, so that the editor does not end a line inside it.
            Kind::Arrow => Style::Plain,
            Kind::Name if follows_term && body.written(at) == "with" => {
                content = Content::Weight;
                Style::Keyword
            }
            kind => match body
                .right_of(at)
                .filter(|_| follows_term || kind != Kind::Name)
            {
                Some(right) if held != Content::Terms => {
                    content = right;
                    Style::Keyword
                }
                _ if kind == Kind::Name && follows_term => Style::Sort,
                _ if kind.is_word() || kind == Kind::Cell => body.operand(at, content),
                _ => continue,
            },
        };
        styles.push((token, style));
    }
    styles
}
