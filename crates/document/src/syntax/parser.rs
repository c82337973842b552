//! The parser's cursor, and its recovery: a broken statement never takes the next one with it.

use super::ast::{Body, Statement};
use super::lexer::{Kind, Token, Tokens};
use crate::{Diagnostic, Span};

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    tokens: &'a [Token],
    at: usize,
    /// Remarks on a statement that is read all the same.
    pub(super) remarks: Vec<Diagnostic>,
}

/// Reads the tokens up to a full stop: one statement, or several where full stops are missing.
pub(crate) fn parse_sentence(
    text: &str,
    tokens: &[Token],
    mut each: impl FnMut(Statement),
) -> Vec<Diagnostic> {
    let mut parser = Parser { text, tokens, at: 0, remarks: Vec::new() };
    while parser.at < tokens.len() {
        let first = parser.at;
        let body = parser.statement().unwrap_or_else(|error| {
            parser.recover(first, *error);
            Body::Broken
        });
        each(Statement { span: tokens[first].span.to(parser.previous().span), body });
    }
    parser.remarks
}

/// Every statement of a text.
pub(crate) fn parse(text: &str, mut each: impl FnMut(Statement)) {
    let (mut lexer, mut tokens) = (Tokens::new(text, 0), Vec::new());
    while lexer.sentence(&mut tokens).is_some() {
        parse_sentence(text, &tokens, &mut each);
    }
}

impl Parser<'_> {
    pub(super) fn ahead(&self, distance: usize) -> Token {
        let end =
            || Token { kind: Kind::End, span: self.tokens[self.tokens.len() - 1].span.after() };
        self.tokens.get(self.at + distance).copied().unwrap_or_else(end)
    }

    pub(super) fn peek(&self) -> Kind {
        self.ahead(0).kind
    }

    pub(super) fn previous(&self) -> Token {
        self.tokens[self.at.saturating_sub(1)]
    }

    pub(super) fn advance(&mut self) -> Token {
        let token = self.ahead(0);
        self.at = self.tokens.len().min(self.at + 1);
        token
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.at += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, kind: Kind, what: &str, hint: &str) -> Parsed<Token> {
        if self.peek() == kind { Ok(self.advance()) } else { Err(self.expected(what, hint)) }
    }

    /// One or more items with a separator between them.
    pub(super) fn list<T>(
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
    pub(super) fn at_new_line(&self) -> bool {
        let (before, next) = (self.previous().span, self.ahead(0).span);
        self.at > 0 && self.text[before.end as usize..next.start as usize].contains(['\n', '\r'])
    }

    fn statement(&mut self) -> Parsed<Body> {
        let body = match self.declaration()? {
            Some(declaration) => Body::Declaration(declaration),
            None => self.query_or_rule()?,
        };
        if self.eat(Kind::Stop) || self.peek() == Kind::End {
            return Ok(body);
        }
        let place = self.previous().span;
        let missing = Diagnostic::error(
            place,
            "a full stop is missing after this statement",
            "Every statement ends in a full stop, as in `cat < pet.`",
        )
        .fix("Add the full stop", place.after(), ".");
        let may_start = self.peek().starts_term() || self.peek() == Kind::Ask;
        if may_start && self.at_new_line() {
            self.remarks.push(missing);
            return Ok(body);
        }
        Err(self.overrun())
    }

    /// Whether the next token is unindented and looks like the start of a new statement.
    pub(super) fn is_at_statement(&self) -> bool {
        self.at < self.tokens.len()
            && self.may_resume_at(self.at)
            && self.ahead(1).kind != Kind::Arrow
    }

    /// Whether the token stands unindented at the start of a line and could begin a statement.
    fn may_resume_at(&self, index: usize) -> bool {
        let Token { kind, span } = self.tokens[index];
        (kind.starts_term() || kind == Kind::Ask)
            && self.text[..span.start as usize].ends_with(['\n', '\r'])
    }

    /// Goes on from the line of the error, if a whole statement starts there: then the one before
    /// was left unfinished. Otherwise goes on from the next line that is not indented.
    fn recover(&mut self, first: usize, mut error: Diagnostic) {
        let failed = self.at.min(self.tokens.len() - 1);
        if let Some(line) = (first + 1..=failed).rev().find(|&i| self.may_resume_at(i)) {
            let mut trial = Parser { at: line, remarks: Vec::new(), ..*self };
            use Kind::{Ask, Below, Defines, If, Select, Similar, Subsumed};
            let is_verb = matches!(
                self.tokens[failed].kind,
                Below | Subsumed | Defines | If | Similar | Select | Ask
            );
            if (is_verb || line == failed) && trial.statement().is_ok() {
                if line < failed {
                    let (place, hint) =
                        (self.tokens[line - 1].span, "Complete it, and end it with a full stop.");
                    error = Diagnostic::error(place, "this statement is unfinished", hint);
                }
                self.at = line;
                return self.remarks.push(error);
            }
        }
        let mut later = failed.max(first) + 1..self.tokens.len();
        self.at = later.find(|&i| self.may_resume_at(i)).unwrap_or(self.tokens.len());
        self.remarks.push(error);
    }

    /// The place for a complaint that something is missing: the next token, or the last one read
    /// where the line ends first.
    pub(super) fn gap(&self) -> Span {
        if self.peek() == Kind::End || self.at_new_line() && self.peek().starts_term() {
            return self.previous().span;
        }
        self.ahead(0).span
    }
}
