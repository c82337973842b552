//! The colour code of a text, from its tokens alone, so that half-typed text is coloured too.

use fuzzy_osf_figure::{Link, Style, Text, text};
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::grammar::{is_feature, is_negation, is_setting, keyword};
use fuzzy_osf_syntax::lexer::{Kind, Token, Tokens};

use crate::body_styles::body_styles;
use crate::key;

/// A stretch of text in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// Where it stands.
    pub span: Span,
    /// What it is.
    pub style: Style,
    /// Its [`Link::key`](fuzzy_osf_figure::Link::key), or nothing.
    pub key: String,
}

/// The styled stretches of a text, in order.
pub fn highlight(text: &str) -> Vec<Highlight> {
    let (comments, tokens): (Vec<Token>, Vec<Token>) =
        Tokens::new(text, 0).partition(|t| t.kind == Kind::Comment);
    let comment = |token: &Token| Highlight {
        span: token.span,
        style: Style::Comment,
        key: String::new(),
    };
    let mut all: Vec<Highlight> = comments.iter().map(comment).collect();
    for sentence in tokens.split(|token| token.kind == Kind::Stop) {
        colour(text, sentence, &mut all);
    }
    tiny_sort::stable::sort_by_key(&mut all, |highlight| highlight.span.start);
    all
}

/// A text in the colour code.
pub fn highlighted(source: &str) -> Text {
    let mut text = Text::default();
    let mut copied = 0;
    for found in highlight(source) {
        let piece = Text::styled(found.style, found.span.of(source), Link::to(found.key));
        text.push(text![&source[copied..found.span.start as usize], piece]);
        copied = found.span.end as usize;
    }
    text![text, &source[copied..]]
}

fn colour(text: &str, tokens: &[Token], all: &mut Vec<Highlight>) {
    let sign = (tokens.iter()).position(|token| matches!(token.kind, Kind::If | Kind::Ask));
    let (head, body) = tokens.split_at(sign.unwrap_or(tokens.len()));
    colour_head(text, head, !body.is_empty(), all);
    for (token, style) in body_styles(text, body) {
        let key = match style {
            Style::Sort => key::sort(&token.spelling(text)),
            _ => String::new(),
        };
        all.push(Highlight {
            span: token.span,
            style,
            key,
        });
    }
}

/// Colours a sentence up to its `:-` or `?-`.
fn colour_head(text: &str, tokens: &[Token], has_body: bool, all: &mut Vec<Highlight>) {
    let kind = |at: usize| tokens.get(at).map_or(Kind::End, |token| token.kind);
    let has = |wanted| tokens.iter().any(|token| token.kind == wanted);
    let Some(&first) = tokens.first() else { return };
    let keyword = keyword(text, tokens);
    let is_setting = is_setting(text, tokens);
    let is_feature = is_feature(text, tokens);
    let has_degrees = has(Kind::Below) || has(Kind::Similar);
    let is_about_objects = matches!(keyword, Some("approx" | "describe"))
        || first.kind != Kind::Tag && kind(1) == Kind::Select;
    let is_program = has_body
        || tokens.get(1).is_some_and(|it| it.span.of(text) == "with") && kind(2) == Kind::Number
        || first.kind.is_name()
            && kind(1) == Kind::Open
            && ![Kind::Arrow, Kind::And, Kind::Subsumed]
                .into_iter()
                .any(has);
    let mut depth = 0usize;
    let mut in_set = false;
    let mut last_sort = first;
    for (at, &token) in tokens.iter().enumerate() {
        let before = at.checked_sub(1).map(|at| tokens[at]);
        let is_weight = |token: Token| token.span.of(text) == "with";
        let style = match token.kind {
            Kind::Open | Kind::Close => {
                depth = if token.kind == Kind::Open {
                    depth + 1
                } else {
                    depth.saturating_sub(1)
                };
                continue;
            }
            Kind::OpenSet | Kind::CloseSet => {
                in_set = token.kind == Kind::OpenSet;
                continue;
            }
            Kind::Tag => Style::Tag,
            // A stretch of its own, so that the editor does not end a line inside it.
            Kind::Arrow => Style::Plain,
            Kind::Cell => Style::Sort,
            Kind::Name if is_setting && at < 2 => Style::Keyword,
            Kind::Number if is_setting && tokens[1].span.of(text) == "threshold" => Style::Degree,
            _ if is_setting => continue,
            _ if keyword == Some("find")
                && (at == 1 || before.is_some_and(|it| it.kind == Kind::And))
                && is_negation(text, &tokens[at..]) =>
            {
                Style::Keyword
            }
            other if !other.is_word() => continue,
            _ if is_feature => [Style::Keyword, Style::Feature]
                .get(at)
                .copied()
                .unwrap_or(Style::Sort),
            _ if at == 0 && keyword.is_some()
                || is_weight(token) && kind(at + 1) == Kind::Number =>
            {
                Style::Keyword
            }
            _ if kind(at + 1) == Kind::Arrow || before.is_some_and(|t| t.kind == Kind::Select) => {
                Style::Feature
            }
            Kind::Number
                if has_degrees && depth > 0
                    || kind(at + 1) == Kind::Slash
                    || before.is_some_and(is_weight) =>
            {
                Style::Degree
            }
            _ if is_about_objects || in_set && has_degrees => Style::Object,
            _ if is_program && depth == 0 => Style::Predicate,
            _ => Style::Sort,
        };
        let key = match style {
            Style::Sort => key::sort(&token.spelling(text)),
            Style::Object => key::object(&token.spelling(text)),
            Style::Degree if kind(1) == Kind::Below => {
                key::edge(&first.spelling(text), &last_sort.spelling(text))
            }
            _ => String::new(),
        };
        if style == Style::Sort {
            last_sort = token;
        }
        all.push(Highlight {
            span: token.span,
            style,
            key,
        });
    }
}
