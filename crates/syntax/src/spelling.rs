//! The one spelling of each name, under which it is compared, stored and printed.
//!
//! A spelling is in NFC and carries quotes exactly where the name needs them, so it can be put
//! into a document as it is.

use std::borrow::Cow;

pub use crate::unicode::composed;
use crate::unicode::is_combining_mark;

/// The sort of a list's cell, whose arguments are an element and the rest of the list.
pub const CELL: &str = "[|]";
/// The sort of the empty list.
pub const NIL: &str = "[]";

#[inline]
pub fn is_word_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    c.is_alphanumeric() || is_combining_mark(c) || matches!(c, '\u{200C}' | '\u{200D}')
}

pub(crate) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '’' | '″')
}

/// A bare word with plain digits for subscripts and apostrophes for primes.
pub(crate) fn plain(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    let word = composed(word);
    let plain = word.chars().map(|c| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '′' | '’' => '\'',
        _ => c,
    });
    plain.collect::<String>().replace('″', "''").into()
}

/// What stands between a quotation's marks, with doubled closing marks made single.
pub(crate) fn inside(quotation: &str) -> String {
    let mut chars = quotation.chars();
    chars.next();
    let closer = String::from_iter(chars.next_back());
    composed(&chars.as_str().replace(&closer.repeat(2), &closer))
}

/// The spelling of a quotation in printable ASCII without an inner quote, which needs no copy.
pub(crate) fn simple(quotation: &str) -> Option<&str> {
    let (&mark, inside) = (
        quotation.as_bytes().first()?,
        quotation.get(1..quotation.len() - 1)?,
    );
    let is_plain = |byte: u8| byte != mark && (b' '..=b'~').contains(&byte);
    let is_simple = inside.bytes().fold(true, |all, byte| all & is_plain(byte));
    is_simple.then(|| {
        if mark == b'\'' && is_bare(inside) {
            inside
        } else {
            quotation
        }
    })
}

/// Whether a name in NFC needs no quotes.
fn is_bare(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    stem.starts_with(|c: char| c != '_' && !c.is_uppercase())
        && (stem.chars()).all(|c| is_word_char(c) && !('₀'..='₉').contains(&c))
        && !stem.bytes().all(|byte| byte.is_ascii_digit())
}

/// The spelling of any text as a string. It cannot hold a line break.
pub fn spell_string(text: &str) -> String {
    let text = composed(text).replace('"', "\"\"");
    format!("\"{}\"", text.replace(['\n', '\r', '\0', '\u{1A}'], " "))
}

/// The text that the spelling of a string stands for.
pub fn string_text(spelling: &str) -> Option<String> {
    Some(
        spelling
            .strip_prefix('"')?
            .strip_suffix('"')?
            .replace("\"\"", "\""),
    )
}

/// The spelling of any text as a name.
pub fn spell(name: &str) -> String {
    let mut name = composed(name);
    if name.contains(char::is_control) {
        name = name.replace(char::is_control, " ");
    }
    if is_bare(&name) {
        name
    } else {
        format!("'{}'", name.replace('\'', "''"))
    }
}

/// The name that a spelling stands for. Constants keep their double quotes.
pub fn unquoted(spelling: &str) -> Cow<'_, str> {
    match spelling
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
    {
        Some(name) => name.replace("''", "'").into(),
        None => spelling.into(),
    }
}

/// `bank (b1)`: one of several imported sorts with one name, told apart by its identifier.
pub fn namesake(name: &str, identifier: &str) -> String {
    format!("{name} ({identifier})")
}

/// Whether a text starts as a [`namesake`] of a name does.
pub fn is_namesake(text: &str, name: &str) -> bool {
    text.strip_prefix(name)
        .is_some_and(|rest| rest.starts_with(" ("))
}

/// The sort that a constant lies below, where that is declared.
pub fn constant_kind(spelling: &str) -> Option<&'static str> {
    match spelling.bytes().next()? {
        b'"' => Some("string"),
        b'-' | b'0'..=b'9'
            if spelling
                .bytes()
                .all(|b| matches!(b, b'-' | b'.' | b'0'..=b'9')) =>
        {
            Some("number")
        }
        _ => None,
    }
}

/// A tag as the paper sets it: `X₀′`.
pub fn typeset(tag: &str) -> String {
    let stem = tag.trim_end_matches('\'');
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let lowered = stem[letters.len()..]
        .bytes()
        .filter_map(|d| char::from_u32('₀' as u32 + u32::from(d - b'0')));
    letters
        .chars()
        .chain(lowered)
        .chain(tag[stem.len()..].chars().map(|_| '′'))
        .collect()
}
