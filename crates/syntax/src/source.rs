//! Places in a text, and changes to it.

use serde::{Deserialize, Serialize};

/// White space within a line.
pub const BLANKS: [char; 3] = [' ', '\t', '\r'];

/// A range of bytes in a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    #[doc(hidden)]
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// The span as a range that indexes the text.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    #[doc(hidden)]
    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    #[doc(hidden)]
    pub fn to(self, last: Span) -> Span {
        Span {
            start: self.start,
            end: last.end,
        }
    }

    #[doc(hidden)]
    pub fn before(self) -> Span {
        Span {
            start: self.start,
            end: self.start,
        }
    }

    #[doc(hidden)]
    pub fn after(self) -> Span {
        Span {
            start: self.end,
            end: self.end,
        }
    }

    pub(crate) fn shifted(self, by: i32) -> Span {
        Span {
            start: self.start.wrapping_add_signed(by),
            end: self.end.wrapping_add_signed(by),
        }
    }

    /// The span widened to whole lines, without the last line break.
    #[doc(hidden)]
    pub fn lines(self, text: &str) -> Span {
        let start = text[..self.start as usize]
            .rfind('\n')
            .map_or(0, |at| at + 1);
        let rest = &text[self.end as usize..];
        Span::new(
            start,
            self.end as usize + rest.find('\n').unwrap_or(rest.len()),
        )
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
    #[doc(hidden)]
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit {
            span,
            text: text.into(),
        }
    }

    /// The one edit that turns a text into another, and spares their common start and end.
    #[doc(hidden)]
    pub fn between(old: &str, new: &str) -> Edit {
        let (prefix, suffix) = common_ends(old.as_bytes(), new.as_bytes());
        let start = old.floor_char_boundary(prefix);
        let end = old.ceil_char_boundary(old.len() - suffix);
        Edit::new(
            Span::new(start, end),
            &new[start..new.len() - (old.len() - end)],
        )
    }

    /// Applies edits whose spans refer to `text` and do not overlap.
    pub fn apply(edits: &[Edit], text: &str) -> String {
        let mut ordered: Vec<&Edit> = edits.iter().collect();
        tiny_sort::stable::sort_by_key(&mut ordered, |edit| (edit.span.start, edit.span.end));
        let inserted: usize = edits.iter().map(|edit| edit.text.len()).sum();
        let mut result = String::with_capacity(text.len() + inserted);
        let mut copied = 0;
        for edit in ordered {
            result.push_str(&text[copied..edit.span.start as usize]);
            result.push_str(&edit.text);
            copied = edit.span.end as usize;
        }
        result + &text[copied..]
    }
}

/// One replacement in a text: all from an old offset on has moved by so much.
pub struct Shift {
    /// Where the replacement starts.
    pub(crate) start: u32,
    pub(crate) from: u32,
    pub(crate) by: i32,
    /// The old text's lines that the edit touched.
    pub(crate) lines: Span,
}

impl Shift {
    pub fn new(edit: &Edit, old: &str) -> Shift {
        Shift {
            start: edit.span.start,
            from: edit.span.end,
            by: edit.text.len() as i32 - edit.span.range().len() as i32,
            lines: edit.span.lines(old),
        }
    }

    pub fn apply(&self, span: &mut Span) {
        if span.start >= self.from {
            *span = span.shifted(self.by);
        }
    }
}

/// Turns offsets into lines and columns, in one pass over the text where they ascend.
pub struct Locator<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str) -> Self {
        Locator {
            text,
            offset: 0,
            line: 1,
            column: 1,
        }
    }

    /// The line and the column in characters, both from 1.
    pub fn locate(&mut self, offset: u32) -> (usize, usize) {
        if (offset as usize) < self.offset {
            *self = Locator::new(self.text);
        }
        let mut passed = &self.text[self.offset..offset as usize];
        if let Some(last) = passed.rfind('\n') {
            // Short sums of bytes are added up many at a time.
            let ends = |bytes: &[u8]| bytes.iter().map(|&it| u8::from(it == b'\n')).sum::<u8>();
            let counts = passed.as_bytes().chunks(128).map(ends);
            self.line += counts.map(usize::from).sum::<usize>();
            (self.column, passed) = (1, &passed[last + 1..]);
        }
        self.column += passed.chars().count();
        self.offset = offset as usize;
        (self.line, self.column)
    }
}

/// Whether a line starts after this text.
pub fn starts_line(before: &str) -> bool {
    before.is_empty() || before.ends_with('\n')
}

/// The lengths of the longest common prefix, and of the longest common suffix after it.
fn common_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    const BLOCK: usize = 4096;
    let blocks = old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK));
    let mut prefix = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    prefix += old[prefix..]
        .iter()
        .zip(&new[prefix..])
        .take_while(|(a, b)| a == b)
        .count();
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let blocks = old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK));
    let suffix = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    let bytes = old
        .iter()
        .rev()
        .skip(suffix)
        .zip(new.iter().rev().skip(suffix));
    (prefix, suffix + bytes.take_while(|(a, b)| a == b).count())
}
