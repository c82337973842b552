//! The cursor over a sentence's tokens, which the grammar moves.

use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(crate) struct Parser<'a> {
    pub(crate) text: &'a str,
    pub(crate) tokens: &'a [Token],
    pub(crate) at: usize,
    /// Remarks on a statement that is read all the same.
    pub(crate) remarks: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str, tokens: &'a [Token], at: usize) -> Self {
        Parser {
            text,
            tokens,
            at,
            remarks: Vec::new(),
        }
    }

    pub(crate) fn ahead(&self, distance: usize) -> Token {
        let end = || Token {
            kind: Kind::End,
            span: self.tokens[self.tokens.len() - 1].span.after(),
        };
        self.tokens
            .get(self.at + distance)
            .copied()
            .unwrap_or_else(end)
    }

    pub(crate) fn peek(&self) -> Kind {
        self.ahead(0).kind
    }

    pub(crate) fn previous(&self) -> Token {
        self.tokens[self.at.saturating_sub(1)]
    }

    pub(crate) fn advance(&mut self) -> Token {
        let token = self.ahead(0);
        self.at = self.tokens.len().min(self.at + 1);
        token
    }

    pub(crate) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.at += usize::from(found);
        found
    }

    /// One or more items with a separator between them.
    pub(crate) fn list<T>(
        &mut self,
        separator: Kind,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Whether a line break lies between the last token read and the next.
    pub(crate) fn at_new_line(&self) -> bool {
        let (before, next) = (self.previous().span, self.ahead(0).span);
        self.at > 0 && self.text[before.end as usize..next.start as usize].contains(['\n', '\r'])
    }

    /// Whether the next token is unindented and looks like the start of a new statement.
    pub(crate) fn is_at_statement(&self) -> bool {
        self.at < self.tokens.len()
            && self.may_resume_at(self.at)
            && self.ahead(1).kind != Kind::Arrow
    }

    /// Whether the token stands unindented at the start of a line and could begin a statement.
    pub(crate) fn may_resume_at(&self, index: usize) -> bool {
        let Token { kind, span } = self.tokens[index];
        (kind.starts_term() || kind == Kind::Ask)
            && self.text[..span.start as usize].ends_with(['\n', '\r'])
    }

    /// The place for a complaint that something is missing: the next token, or the last one read
    /// where the line ends first.
    pub(crate) fn gap(&self) -> Span {
        if self.peek() == Kind::End || self.at_new_line() && self.peek().starts_term() {
            return self.previous().span;
        }
        self.ahead(0).span
    }
}
