//! The IRIs of sorts, features and objects, as comment lines:
//!
//! ```text
//! %^ sort 'Student', 'Course' in <http://example.org/school#>
//! %^ feature takes = <http://example.org/school#takesCourse>
//! %^ in <http://example.org/>
//! ```
//!
//! After `in`, an IRI is the namespace and then the name. The last form is for all other names.

use std::fmt::Write;

use crate::lexer::{Kind, Token, Tokens};
use crate::source::{BLANKS, starts_line};
use crate::spelling::unquoted;
use crate::{Diagnostic, Span};

pub const MARK: &str = "%^";

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    Sort,
    Feature,
    Object,
}

impl Role {
    pub const ALL: [Role; 3] = [Role::Sort, Role::Feature, Role::Object];

    pub fn word(self) -> &'static str {
        ["sort", "feature", "object"][self as usize]
    }
}

/// A line whose names have not been read yet, since there may be very many.
pub struct Line<'a> {
    /// Without its line break.
    pub span: Span,
    /// None where it is for all other names.
    pub role: Option<Role>,
    names: Span,
    address: &'a str,
    is_namespace: bool,
}

impl Line<'_> {
    /// `text` is that of the document.
    pub fn names<'t>(&self, text: &'t str) -> impl Iterator<Item = Token> + use<'t> {
        let tokens = Tokens::new(&text[..self.names.end as usize], self.names.start);
        tokens.filter(|token| token.kind != Kind::Comma)
    }

    /// That of a name of this line, by its spelling.
    pub fn iri(&self, spelling: &str) -> String {
        let mut iri = escaped(self.address);
        if self.is_namespace {
            iri += &escaped(&unquoted(spelling));
        }
        iri
    }
}

/// The lines that start with the mark. An error is one that is malformed.
pub fn lines(text: &str) -> impl Iterator<Item = Result<Line<'_>, Diagnostic>> {
    let starts = text.match_indices('^').filter_map(|(at, _)| {
        let before = text[..at].strip_suffix('%')?;
        starts_line(before.trim_end_matches(BLANKS)).then_some(before.len())
    });
    starts.map(|start| {
        let length = text[start..].find('\n').unwrap_or(text.len() - start);
        let span = Span::new(start, start + length);
        line(text, span).ok_or_else(|| {
            let hint = "Write `%^ sort a, b in <http://example.org/>` or \
                        `%^ feature f = <http://example.org/has>`.";
            Diagnostic::error(span, "this line of IRIs cannot be read", hint)
        })
    })
}

fn line(text: &str, span: Span) -> Option<Line<'_>> {
    let (head, address) = span
        .of(text)
        .trim_end()
        .strip_suffix('>')?
        .rsplit_once('<')?;
    let head = head.trim_end();
    let is_namespace = !head.ends_with('=');
    let head = match is_namespace {
        true => head
            .strip_suffix("in")
            .filter(|it| it.ends_with(BLANKS) || *it == MARK)?,
        false => head.strip_suffix('=')?,
    };
    let rest = head[MARK.len()..].trim_start();
    let (word, names) = rest.split_once(BLANKS).unwrap_or((rest, ""));
    let role = Role::ALL.into_iter().find(|role| role.word() == word);
    let end = span.start as usize + head.len();
    let line = Line {
        span,
        role,
        names: Span::new(end - names.len(), end),
        address,
        is_namespace,
    };
    let mut count = 0;
    for name in line.names(text) {
        count += name
            .kind
            .is_word()
            .then_some(1)
            .filter(|_| name.kind != Kind::Tag)?;
    }
    let is_sound = match role {
        Some(_) => count == 1 || is_namespace && count > 1,
        None => rest.is_empty() && is_namespace,
    };
    (is_sound && address.contains(':')).then_some(line)
}

/// The line for names in one namespace, without its line break.
pub fn in_namespace(role: Role, spellings: &[&str], namespace: &str) -> String {
    let (role, names) = (role.word(), spellings.join(", "));
    format!("{MARK} {role} {names} in <{}>", escaped(namespace))
}

/// The line for one name.
pub fn of_name(role: Role, spelling: &str, iri: &str) -> String {
    format!("{MARK} {} {spelling} = <{}>", role.word(), escaped(iri))
}

/// Percent-encodes what cannot stand between angle brackets.
fn escaped(iri: &str) -> String {
    let mut escaped = String::with_capacity(iri.len());
    for character in iri.chars() {
        match character {
            '\0'..=' ' | '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\' | '\x7F' => {
                _ = write!(escaped, "%{:02X}", character as u8);
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
