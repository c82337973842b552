//! Tokens, and the runs of them that end in a full stop.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use crate::Span;
use crate::spelling::{CELL, NIL, inside, is_prime, is_word_char, plain, simple, spell};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0B\x0C\u{A0}\u{2000}-\u{200B}\u{2028}\u{2029}\u{202F}\u{3000}\u{FEFF}]+")]
// A token is copied in whole words, and the processor stalls on a word of which one byte was written.
#[repr(u32)]
pub enum Kind {
    // The callbacks decide among the kinds of word and of quotation.
    #[regex(r"[A-Za-z_]|[^\x00-\x7F]", word, priority = 0)]
    #[regex(r"-?[0-9]+(\.[0-9]+)?", number)]
    #[regex("['‘’\"“”„]", quotation)]
    #[regex("[%#]", line_comment)]
    #[token("/*", block_comment)]
    #[token("/", slash)]
    Name,
    Tag,
    Number,
    Quoted,
    String,
    Comment,
    /// A quotation or a block comment that does not end.
    Unclosed,
    // Signs of other languages are one token each, so that a message can name them.
    #[regex(r"==|\\==|=\.\.|!=|<>|\*\*")]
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
    #[token("|=")]
    #[token("⊨")]
    Implies,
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
    Slash,
    DoubleSlash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenSet,
    #[token("}")]
    CloseSet,
    #[token("[")]
    OpenList,
    #[token("]")]
    CloseList,
    #[token("|")]
    Bar,
    /// The sort of a list's cell. In `[a, b]` the parser gives it the place of the `[` or the `,`.
    #[token("[|]")]
    Cell,
    /// The sort of the empty list, which the parser makes of `[]` or of a list's `]`.
    Nil,
    #[token(";")]
    Semicolon,
    #[token("\\+")]
    Not,
    #[token("\\=")]
    Differs,
    #[token("=<")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,
    #[token("=:=")]
    SameNumber,
    #[token("=\\=")]
    OtherNumber,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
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
        self.is_word() || self.starts_list() || self == Kind::OpenSet
    }

    pub(crate) fn starts_list(self) -> bool {
        matches!(self, Kind::OpenList | Kind::Cell)
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::Open | Kind::OpenSet | Kind::OpenList)
    }

    pub fn closes(self) -> bool {
        matches!(self, Kind::Close | Kind::CloseSet | Kind::CloseList)
    }

    /// Whether this is a sign of arithmetic.
    pub fn calculates(self) -> bool {
        use Kind::*;
        matches!(self, Plus | Minus | Star | Slash | DoubleSlash)
    }

    /// Whether this sign stands between the two sides of a condition.
    pub fn relates(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Equal | Differs | Below | AtMost | Greater | AtLeast | SameNumber | OtherNumber
        )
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
    // Most words are ASCII, and bytes are quicker than characters.
    let rest = lexer.remainder().as_bytes();
    let is_plain = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let length = rest.iter().take_while(is_plain).count();
    lexer.bump(length);
    if matches!(rest.get(length), Some(b'\'' | 0x80..)) {
        bump_while(lexer, is_word_char);
        let after_primes = lexer.remainder().trim_start_matches(is_prime);
        if !after_primes.starts_with(is_word_char) {
            lexer.bump(lexer.remainder().len() - after_primes.len());
        }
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

fn slash(lexer: &mut Lexer<Kind>) -> Kind {
    let rest = lexer.remainder();
    if rest.starts_with('/') && !rest.starts_with("/*") {
        lexer.bump(1);
        Kind::DoubleSlash
    } else {
        Kind::Slash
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
        match closers {
            // Data is mostly in straight quotes, and bytes are quicker than characters.
            &[straight] => {
                let mut rest = lexer.remainder().bytes();
                let end = rest.position(|b| b == straight as u8 || b == b'\n' || b == b'\r');
                lexer.bump(end.unwrap_or(lexer.remainder().len()));
            }
            _ => bump_while(lexer, |c| !closers.contains(&c) && c != '\n' && c != '\r'),
        }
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
    #[inline]
    pub fn spelling(self, text: &str) -> Cow<'_, str> {
        let written = self.span.of(text);
        match self.kind {
            Kind::Top => "top".into(),
            Kind::Bot => "bot".into(),
            Kind::Cell => CELL.into(),
            Kind::Nil => NIL.into(),
            Kind::Quoted | Kind::String if let Some(spelling) = simple(written) => spelling.into(),
            Kind::Quoted => spell(&inside(written)).into(),
            Kind::String => format!("\"{}\"", inside(written).replace('"', "\"\"")).into(),
            Kind::Number if written.starts_with('.') => format!("0{written}").into(),
            _ => plain(written),
        }
    }
}

/// The tokens of a text from some offset on, comments too, with each dot and minus told apart.
/// How a token is read depends on nothing before its sentence.
#[derive(Clone)]
pub struct Tokens<'a> {
    lexer: Lexer<'a, Kind>,
    previous: Token,
    /// The last token that is no comment.
    last_code: Kind,
    position: Position,
}

/// Where in its sentence the next token stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// Before any `:-` or `?-`.
    Outside,
    /// In a body, where a term may start.
    Operand,
    /// In a body, after a term. A name here is an operator, such as `is`.
    Operator,
}

impl Position {
    pub fn after(self, kind: Kind) -> Position {
        match (self, kind) {
            (_, Kind::Comment) => self,
            (_, Kind::If | Kind::Ask) => Position::Operand,
            (Position::Outside, _) | (_, Kind::Stop) => Position::Outside,
            (Position::Operator, Kind::Name) => Position::Operand,
            _ if kind.is_word() || kind.closes() || kind == Kind::Cell => Position::Operator,
            _ => Position::Operand,
        }
    }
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
            last_code: Kind::Stop,
            position: Position::Outside,
        }
    }

    /// A dot is part of a number as in `(.5)`, selects a feature as in `X.f = Y`, or is a full
    /// stop.
    fn dot(&mut self) -> Kind {
        let (before, rest) = (self.previous, self.lexer.remainder());
        if rest.is_empty() || rest.starts_with(char::is_whitespace) {
            return Kind::Stop;
        }
        let expects_number = before.kind.opens()
            || matches!(before.kind, Kind::Comma | Kind::Bar)
            || self.position == Position::Operand
            || before.span.of(self.lexer.source()) == "with";
        if expects_number && rest.starts_with(|c: char| c.is_ascii_digit()) {
            bump_while(&mut self.lexer, |c| c.is_ascii_digit());
            return Kind::Number;
        }
        let touches = before.kind.is_word() && before.span.end as usize == self.lexer.span().start;
        let mut ahead = self.lexer.clone().map(|kind| kind.unwrap_or(Kind::Unknown));
        let Some(feature) = ahead.next().filter(|kind| touches && kind.is_word()) else {
            return Kind::Stop;
        };
        let selects = match ahead.next() {
            Some(Kind::Equal) => true,
            // A body may end in a tag, and the next statement follow at once.
            Some(Kind::Open | Kind::If | Kind::Below | Kind::Similar | Kind::Defines)
                if self.position != Position::Outside =>
            {
                false
            }
            _ => before.kind == Kind::Tag && feature.is_name(),
        };
        if selects { Kind::Select } else { Kind::Stop }
    }

    /// Keeps the first byte of the token just read, and reads the rest again.
    fn split(&mut self) -> Span {
        let start = self.lexer.span().start;
        self.lexer = Kind::lexer(self.lexer.source());
        self.lexer.bump(start + 1);
        Span::new(start, start + 1)
    }

    /// Refills `tokens` with those up to the next full stop, and returns their span.
    pub fn sentence(&mut self, tokens: &mut Vec<Token>) -> Option<Span> {
        tokens.clear();
        for token in self {
            if token.kind != Kind::Comment {
                tokens.push(token);
            }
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

    // A token that is returned through memory stalls its reader. The page cannot spare the bytes.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    fn next(&mut self) -> Option<Token> {
        let mut kind = self.lexer.next()?.unwrap_or(Kind::Unknown);
        if kind == Kind::Stop {
            kind = self.dot();
        }
        let read = self.lexer.span();
        let (kind, span) = match kind {
            // `X:-1` is a tag and a negative number.
            Kind::If
                if self.last_code == Kind::Tag
                    && (self.lexer.remainder()).starts_with(|c: char| c.is_ascii_digit()) =>
            {
                (Kind::Colon, self.split())
            }
            // `N-1` is a subtraction.
            Kind::Number
                if self.position == Position::Operator && self.lexer.slice().starts_with('-') =>
            {
                (Kind::Minus, self.split())
            }
            _ => (kind, Span::new(read.start, read.end)),
        };
        if kind != Kind::Comment {
            self.last_code = kind;
        }
        self.position = self.position.after(kind);
        self.previous = Token { kind, span };
        Some(self.previous)
    }
}
