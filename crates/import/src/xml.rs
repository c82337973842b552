//! What all XML needs before a parser may have it: entities spelt out, and limits checked.

mod entities;
mod rewritten;

use std::fmt::Display;

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub(crate) use self::rewritten::Rewritten;
use crate::limits;

/// The name of the outermost element, without its prefix.
pub(crate) fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(&text[entities::prolog_end(text)..]);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element) => return Some(name(&element)),
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub(crate) fn name(element: &BytesStart) -> String {
    String::from_utf8_lossy(element.local_name().as_ref()).into()
}

/// The value of an attribute, by its name without a prefix.
pub(crate) fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let found = attributes.find(|it| it.key.local_name().as_ref() == name.as_bytes())?;
    let value = str::from_utf8(&found.value).ok()?;
    Some(quick_xml::escape::unescape(value).ok()?.into())
}

pub(crate) fn malformed(place: Span, cause: impl Display) -> Diagnostic {
    let message = format!(
        "this is not well-formed XML: {}",
        shortened(&cause.to_string())
    );
    let hint = "Look for a tag that is not closed, or a & or < that is not escaped.";
    Diagnostic::error(place, message, hint)
}

/// A text that is well-formed and within the limits, without its prolog and its own entities.
pub(crate) fn prepare(text: &str) -> Result<Rewritten<'_>, Diagnostic> {
    let expanded = entities::expand(text)?;
    let mut reader = Reader::from_str(&expanded.text);
    let mut open = Vec::new();
    loop {
        let start = reader.buffer_position() as usize;
        let at = || expanded.origin(start);
        let place = || Span::new(at(), at());
        let event = reader
            .read_event()
            .map_err(|error| malformed(place(), error))?;
        if let Event::Start(element) | Event::Empty(element) = &event {
            for (count, attribute) in element.attributes().with_checks(false).enumerate() {
                let attribute = attribute.map_err(|error| malformed(place(), error))?;
                let key = attribute.key.as_ref();
                let is_namespace = key.starts_with(b"xmlns") || key == b"xml:base";
                if is_namespace && attribute.value.len() > limits::NAMESPACE_BYTES {
                    return Err(limits::long_namespace(at()));
                }
                if count == limits::ATTRIBUTES {
                    let message = "this element goes past the limit of 1,000 attributes";
                    return Err(Diagnostic::error(
                        place(),
                        message,
                        "Write them as elements.",
                    ));
                }
            }
        }
        match event {
            Event::Start(_) if open.len() == limits::NESTING => {
                return Err(limits::too_deep(at(), limits::NESTING));
            }
            Event::Start(_) => open.push(start),
            Event::End(_) => drop(open.pop()),
            // A parser would expand the entities of this one by itself.
            Event::DocType(_) => return Err(malformed(place(), "a DOCTYPE is out of place")),
            Event::Eof => break,
            _ => {}
        }
    }
    match open.pop().map(|start| expanded.origin(start)) {
        None => Ok(expanded),
        Some(at) => Err(Diagnostic::error(
            Span::new(at, at),
            "the file ends before this element does",
            "It may be cut short. Download it again.",
        )),
    }
}
