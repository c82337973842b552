//! Places in a text, and changes to it.

use serde::{Deserialize, Serialize};

/// A range of bytes in a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The span as a range that indexes the text.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(crate) fn before(self) -> Span {
        Span { start: self.start, end: self.start }
    }

    pub(crate) fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    pub(crate) fn shifted(self, by: i32) -> Span {
        Span { start: self.start.wrapping_add_signed(by), end: self.end.wrapping_add_signed(by) }
    }

    /// The span widened to whole lines, without the last line break.
    pub(crate) fn lines(self, text: &str) -> Span {
        let start = text[..self.start as usize].rfind('\n').map_or(0, |at| at + 1);
        let rest = &text[self.end as usize..];
        Span::new(start, self.end as usize + rest.find('\n').unwrap_or(rest.len()))
    }
}

/// The replacement of one span of a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edit {
    /// What goes.
    pub span: Span,
    /// What comes.
    pub text: String,
}

impl Edit {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    /// Applies edits whose spans refer to `text` and do not overlap.
    pub fn apply(edits: &[Edit], text: &str) -> String {
        let mut ordered: Vec<&Edit> = edits.iter().collect();
        tiny_sort::stable::sort_by_key(&mut ordered, |edit| (edit.span.start, edit.span.end));
        let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
        for edit in ordered {
            result.push_str(&text[copied..edit.span.start as usize]);
            result.push_str(&edit.text);
            copied = edit.span.end as usize;
        }
        result + &text[copied..]
    }
}

/// Turns offsets into lines and columns, in one pass over the text where they ascend.
pub(crate) struct Locator<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Locator { text, offset: 0, line: 1, column: 1 }
    }

    /// The line and the column in characters, both from 1.
    pub(crate) fn locate(&mut self, offset: u32) -> (usize, usize) {
        if (offset as usize) < self.offset {
            *self = Locator::new(self.text);
        }
        let mut passed = &self.text[self.offset..offset as usize];
        if let Some(last) = passed.rfind('\n') {
            self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
            (self.column, passed) = (1, &passed[last + 1..]);
        }
        self.column += passed.chars().count();
        self.offset = offset as usize;
        (self.line, self.column)
    }
}
