//! The cursor over a sentence's tokens, which the grammar moves.

use std::cell::OnceCell;

use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(crate) struct Parser<'a> {
    pub(crate) text: &'a str,
    pub(crate) tokens: &'a [Token],
    pub(crate) at: usize,
    /// Remarks on a statement that is read all the same.
    pub(crate) remarks: Vec<Diagnostic>,
    /// Whether the statement has passed its `:-` or `?-`.
    pub(crate) is_in_body: bool,
    /// For each opening bracket, the index of the token that closes it.
    partners: OnceCell<Vec<Option<usize>>>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        Parser {
            text,
            tokens,
            at: 0,
            remarks: Vec::new(),
            is_in_body: false,
            partners: OnceCell::new(),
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

    /// A token ahead as it is written.
    pub(crate) fn written(&self, distance: usize) -> &'a str {
        self.ahead(distance).span.of(self.text)
    }

    /// The index of the token that closes the bracket at an index.
    pub(crate) fn partner(&self, index: usize) -> Option<usize> {
        let partners = self.partners.get_or_init(|| {
            let mut partners = vec![None; self.tokens.len()];
            let mut open = Vec::new();
            for (index, token) in self.tokens.iter().enumerate() {
                if token.kind.opens() {
                    open.push(index);
                } else if token.kind.closes()
                    && let Some(opener) = open.pop()
                {
                    partners[opener] = Some(index);
                }
            }
            partners
        });
        *partners.get(index)?
    }

    /// The distance of the token that follows a bracket ahead and all that it holds.
    pub(crate) fn past_bracket(&self, distance: usize) -> Option<usize> {
        Some(self.partner(self.at + distance)? + 1 - self.at)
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
