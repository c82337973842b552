//! Tokens, and the runs of them that end in a full stop.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use crate::Span;
use crate::spelling::{inside, is_prime, is_word_char, plain, spell};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0B\x0C\u{A0}\u{2000}-\u{200B}\u{2028}\u{2029}\u{202F}\u{3000}\u{FEFF}]+")]
pub enum Kind {
    // The callbacks decide among the kinds of word and of quotation.
    #[regex(r"[A-Za-z_]|[^\x00-\x7F]", word, priority = 0)]
    #[regex(r"-?[0-9]+(\.[0-9]+)?", number)]
    #[regex("['‘’\"“”„]", quotation)]
    #[regex("[%#]", line_comment)]
    #[token("/*", block_comment)]
    Name,
    Tag,
    Number,
    Quoted,
    String,
    Comment,
    /// A quotation or a block comment that does not end.
    Unclosed,
    Unknown,
    /// The dot of `X.f`.
    Select,
    /// What the parser sees after the last token.
    End,
    #[token("⊤")]
    #[token("@")]
    Top,
    #[token("⊥")]
    Bot,
    #[regex("[-=]+>|→|⇒|⟶")]
    Arrow,
    #[token("=")]
    #[token("≐")]
    Equal,
    #[regex("[&⋏∧]")]
    And,
    #[regex("<=|[≼⪯≤]")]
    Subsumed,
    #[token("<")]
    #[token("<|")]
    Below,
    #[regex("[~∼]")]
    Similar,
    #[token(":=")]
    Defines,
    #[token(":-")]
    If,
    #[token("?-")]
    Ask,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Stop,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenSet,
    #[token("}")]
    CloseSet,
}

impl Kind {
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::Quoted)
    }

    pub fn is_word(self) -> bool {
        use Kind::*;
        matches!(self, Name | Quoted | Tag | Number | String | Top | Bot)
    }

    pub(crate) fn starts_term(self) -> bool {
        self.is_word() || self == Kind::OpenSet
    }
}

fn bump_while(lexer: &mut Lexer<Kind>, goes_on: impl Fn(char) -> bool) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(|c| !goes_on(c)).unwrap_or(rest.len()));
}

fn word(lexer: &mut Lexer<Kind>) -> Kind {
    let first = lexer.slice().chars().next().unwrap_or_default();
    if !is_word_char(first) {
        return Kind::Unknown;
    }
    bump_while(lexer, is_word_char);
    let after_primes = lexer.remainder().trim_start_matches(is_prime);
    if !after_primes.starts_with(is_word_char) {
        lexer.bump(lexer.remainder().len() - after_primes.len());
    }
    match lexer.slice() {
        "top" => Kind::Top,
        "bot" => Kind::Bot,
        _ if first == '_' || first.is_uppercase() => Kind::Tag,
        _ => Kind::Name,
    }
}

fn number(lexer: &mut Lexer<Kind>) -> Kind {
    let is_digits = lexer.slice().bytes().all(|byte| byte.is_ascii_digit());
    if is_digits && lexer.remainder().starts_with(is_word_char) {
        word(lexer)
    } else {
        Kind::Number
    }
}

/// A straight quote is closed by a straight one, so that a name may hold a curly apostrophe.
fn quotation(lexer: &mut Lexer<Kind>) -> Kind {
    let (kind, closers): (Kind, &[char]) = match lexer.slice() {
        "'" => (Kind::Quoted, &['\'']),
        "\"" => (Kind::String, &['"']),
        "‘" | "’" => (Kind::Quoted, &['’', '\'']),
        _ => (Kind::String, &['”', '“', '"']),
    };
    loop {
        bump_while(lexer, |c| !closers.contains(&c) && c != '\n' && c != '\r');
        let mut rest = lexer.remainder().chars();
        let Some(closer) = rest.next().filter(|c| closers.contains(c)) else {
            return Kind::Unclosed;
        };
        lexer.bump(closer.len_utf8());
        match rest.next() {
            Some(next) if next == closer => lexer.bump(closer.len_utf8()),
            Some(next) if closer == '’' && next.is_alphabetic() => {}
            _ => return kind,
        }
    }
}

fn line_comment(lexer: &mut Lexer<Kind>) -> Kind {
    bump_while(lexer, |c| c != '\n' && c != '\r');
    Kind::Comment
}

fn block_comment(lexer: &mut Lexer<Kind>) -> Kind {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |at| at + 2));
    if end.is_some() {
        Kind::Comment
    } else {
        Kind::Unclosed
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    /// The one spelling of the word, whichever way it is written.
    pub fn spelling(self, text: &str) -> Cow<'_, str> {
        let written = self.span.of(text);
        match self.kind {
            Kind::Top => "top".into(),
            Kind::Bot => "bot".into(),
            Kind::Quoted => spell(&inside(written)).into(),
            Kind::String => format!("\"{}\"", inside(written).replace('"', "\"\"")).into(),
            Kind::Number if written.starts_with('.') => format!("0{written}").into(),
            _ => plain(written),
        }
    }
}

/// The tokens of a text from some offset on, comments too, with each dot told apart.
#[derive(Clone)]
pub struct Tokens<'a> {
    lexer: Lexer<'a, Kind>,
    previous: Token,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, from: u32) -> Self {
        let mut lexer = Kind::lexer(text);
        lexer.bump(from as usize);
        Tokens {
            lexer,
            previous: Token {
                kind: Kind::Stop,
                span: Span::default(),
            },
        }
    }

    /// A dot is part of a degree as in `(.5)`, selects a feature as in `X.f = Y`, or is a full
    /// stop.
    fn dot(&mut self) -> Kind {
        let (before, rest) = (self.previous, self.lexer.remainder());
        if rest.is_empty() || rest.starts_with(char::is_whitespace) {
            return Kind::Stop;
        }
        let expects_degree = matches!(before.kind, Kind::Open | Kind::OpenSet | Kind::Comma)
            || before.span.of(self.lexer.source()) == "with";
        if expects_degree && rest.starts_with(|c: char| c.is_ascii_digit()) {
            bump_while(&mut self.lexer, |c| c.is_ascii_digit());
            return Kind::Number;
        }
        let touches = before.kind.is_word() && before.span.end as usize == self.lexer.span().start;
        let mut ahead = self.lexer.clone().map(|kind| kind.unwrap_or(Kind::Unknown));
        let selects = touches
            && ahead.next().is_some_and(|feature| {
                feature.is_word() && ahead.next() == Some(Kind::Equal)
                    || before.kind == Kind::Tag && feature.is_name()
            });
        if selects { Kind::Select } else { Kind::Stop }
    }

    /// Refills `tokens` with those up to the next full stop, and returns their span.
    pub fn sentence(&mut self, tokens: &mut Vec<Token>) -> Option<Span> {
        tokens.clear();
        for token in self.filter(|token| token.kind != Kind::Comment) {
            tokens.push(token);
            if token.kind == Kind::Stop {
                break;
            }
        }
        Some(tokens.first()?.span.to(tokens.last()?.span))
    }
}

/// Whether a text is exactly the spelling of a number or a string.
pub fn is_constant(text: &str) -> bool {
    let first = Tokens::new(text, 0).next();
    first.is_some_and(|t| matches!(t.kind, Kind::Number | Kind::String) && t.spelling(text) == text)
}

/// Whether two texts differ in nothing but white space and comments, which positions are too.
pub fn says_the_same(left: &str, right: &str) -> bool {
    fn code(text: &str) -> impl Iterator<Item = (Kind, &str)> {
        let tokens = Tokens::new(text, 0).filter(|token| token.kind != Kind::Comment);
        tokens.map(|token| (token.kind, token.span.of(text)))
    }
    code(left).eq(code(right))
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let kind = match self.lexer.next()?.unwrap_or(Kind::Unknown) {
            Kind::Stop => self.dot(),
            Kind::If
                if self
                    .lexer
                    .remainder()
                    .starts_with(|c: char| c.is_ascii_digit()) =>
            {
                // `X:-1` is a tag and a negative number.
                let colon = self.lexer.span().start;
                *self = Tokens::new(self.lexer.source(), colon as u32 + 1);
                return Some(Token {
                    kind: Kind::Colon,
                    span: Span::new(colon, colon + 1),
                });
            }
            other => other,
        };
        let span = self.lexer.span();
        self.previous = Token {
            kind,
            span: Span::new(span.start, span.end),
        };
        Some(self.previous)
    }
}
