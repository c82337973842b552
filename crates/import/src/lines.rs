//! The lines of a file.

use fuzzy_osf_syntax::Span;

/// Each line without its end, and its place.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (&str, Span)> {
    text.split('\n').scan(0, |start, line| {
        let span = Span::new(*start, *start + line.len());
        *start += line.len() + 1;
        Some((line, span))
    })
}
