//! The entities that an XML file declares. They are spelt out here, within limits, since the
//! parsers have none. One that lies elsewhere is never fetched.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::rewritten::Rewritten;
use crate::limits;

/// The text after the prolog, with its entities spelt out.
pub(super) fn expand(text: &str) -> Result<Rewritten<'_>, Diagnostic> {
    let start = prolog_end(text);
    let mut entities = Entities::declared_in(&text[..start]);
    let pieces = || references(text, start).map(|(at, name)| (at..at + name.len() + 2, name));
    // All are weighed before any is copied.
    let mut added = 0;
    for (piece, name) in pieces() {
        let place = Span::new(piece.start, piece.end);
        added += entities
            .value(name, 0)
            .map_err(|fault| fault.at(place))?
            .len();
        if added > limits::BYTES {
            return Err(Fault::Multiplying.at(place));
        }
    }
    let replacements = pieces().map(|(piece, name)| (piece, &entities.spelt[name][..]));
    Ok(Rewritten::new(text, start, replacements))
}

/// The length of a comment, a processing instruction or a CDATA section with which a text starts.
fn unparsed(text: &str) -> Option<usize> {
    let brackets = [("<!--", "-->"), ("<?", "?>"), ("<![CDATA[", "]]>")];
    let (open, close) = brackets
        .into_iter()
        .find(|(open, _)| text.starts_with(open))?;
    let inside = text[open.len()..].find(close);
    Some(inside.map_or(text.len(), |inside| open.len() + inside + close.len()))
}

/// The markup before the first element, piece by piece with the offset after each. A DOCTYPE's
/// piece ends where its declarations begin.
fn prolog(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at += text[at..].find('<')?;
        let rest = &text[at..];
        let length = match unparsed(rest) {
            Some(length) => length,
            None if rest.starts_with("<!") => {
                let mut quote = None;
                let end = rest.find(|c: char| {
                    match quote {
                        None if c == '"' || c == '\'' => quote = Some(c),
                        Some(open) if open == c => quote = None,
                        _ => {}
                    }
                    quote.is_none() && (c == '>' || c == '[')
                });
                end.map_or(rest.len(), |end| end + 1)
            }
            None => return None,
        };
        at += length;
        Some((&rest[..length], at))
    })
}

/// The offset of the first element.
pub(super) fn prolog_end(text: &str) -> usize {
    let end = prolog(text).last().map_or(0, |(_, end)| end);
    text[end..].find('<').map_or(text.len(), |gap| end + gap)
}

/// Each `&name;` from an offset on that XML does not define itself, with the offset of its `&`.
fn references(text: &str, mut at: usize) -> impl Iterator<Item = (usize, &str)> {
    std::iter::from_fn(move || {
        loop {
            at += text[at..].find(['&', '<'])?;
            let (start, rest) = (at, &text[at..]);
            at += unparsed(rest).unwrap_or(1);
            let Some(rest) = rest.strip_prefix('&') else {
                continue;
            };
            let tail = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.:".contains(c));
            let name = &rest[..rest.len() - tail.len()];
            if tail.starts_with(';') && !["", "lt", "gt", "amp", "quot", "apos"].contains(&name) {
                return Some((start, name));
            }
        }
    })
}

enum Fault {
    Multiplying,
    /// An entity's name, and the address that would give its text.
    Missing(String, Option<String>),
}

impl Fault {
    fn at(self, place: Span) -> Diagnostic {
        let (message, hint) = match self {
            Fault::Multiplying => (
                "the entities multiply past the limit of 64 KiB each and 64 MiB in all".into(),
                "Save the file without entities.",
            ),
            Fault::Missing(name, Some(address)) => (
                format!("the entity `&{name};` needs {address}, which is not fetched"),
                "Write its text into the file, or save the file without entities.",
            ),
            Fault::Missing(name, None) => (
                format!("the entity `&{name};` is not declared"),
                "Declare it in the DOCTYPE, or write its text instead.",
            ),
        };
        Diagnostic::error(place, message, hint)
    }
}

#[derive(Default)]
struct Entities<'a> {
    /// The text of each, or the address where it lies.
    declared: FxHashMap<&'a str, Result<&'a str, &'a str>>,
    /// The address of more declarations.
    elsewhere: Option<&'a str>,
    spelt: FxHashMap<&'a str, String>,
    spelt_bytes: usize,
}

/// What is between the last quotes of a declaration.
fn last_quoted(declaration: &str) -> Option<&str> {
    let end = declaration.rfind(['"', '\''])?;
    let (_, quoted) = declaration[..end].rsplit_once(&declaration[end..=end])?;
    Some(quoted)
}

impl<'a> Entities<'a> {
    fn declared_in(text: &'a str) -> Self {
        let mut entities = Entities::default();
        for (declaration, _) in prolog(text) {
            let mut words = declaration.split_whitespace();
            let words = [words.next(), words.next(), words.next()];
            let Some(quoted) = last_quoted(declaration) else {
                continue;
            };
            match words {
                [Some("<!DOCTYPE"), ..] => entities.elsewhere = Some(quoted),
                [Some("<!ENTITY"), Some("%"), _] if !quoted.contains('<') => {
                    entities.elsewhere = Some(quoted);
                }
                [Some("<!ENTITY"), Some(name), kind] => {
                    let is_elsewhere = matches!(kind, Some("SYSTEM" | "PUBLIC"));
                    let value = if is_elsewhere {
                        Err(quoted)
                    } else {
                        Ok(quoted)
                    };
                    entities.declared.entry(name).or_insert(value);
                }
                _ => {}
            }
        }
        entities
    }

    /// An entity's text, fit to stand in an attribute too. One that contains itself goes too deep.
    fn value(&mut self, name: &'a str, depth: usize) -> Result<&str, Fault> {
        if !self.spelt.contains_key(name) {
            let missing = |address: Option<&str>| {
                Fault::Missing(
                    shortened(name).into(),
                    address.map(|it| shortened(it).into()),
                )
            };
            let written = match self.declared.get(name) {
                Some(Ok(_)) if depth > 32 => return Err(Fault::Multiplying),
                Some(Ok(written)) => *written,
                Some(Err(address)) => return Err(missing(Some(address))),
                None => return Err(missing(self.elsewhere)),
            };
            let (mut text, mut copied) = (String::new(), 0);
            for (at, inner) in references(written, 0) {
                text.extend([&written[copied..at], self.value(inner, depth + 1)?]);
                copied = at + inner.len() + 2;
                if text.len() > limits::ENTITY_BYTES {
                    return Err(Fault::Multiplying);
                }
            }
            text += &written[copied..];
            self.spelt_bytes += text.len();
            if text.len() > limits::ENTITY_BYTES || self.spelt_bytes > limits::BYTES {
                return Err(Fault::Multiplying);
            }
            if !text.contains('<') {
                text = text.replace('"', "&quot;").replace('\'', "&apos;");
            }
            self.spelt.insert(name, text);
        }
        Ok(&self.spelt[name])
    }
}
