//! Between the bytes that Rust counts and the UTF-16 units that the editor counts.

use fuzzy_osf_document::{Edit, Span};

use crate::protocol::Change;

/// Converts offsets in one text, in logarithmic time.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Offsets {
    /// The offset in bytes and in units after each character that is not ASCII.
    after: Vec<(u32, u32)>,
}

impl Offsets {
    pub(crate) fn new(text: &str) -> Offsets {
        let mut after = Vec::new();
        let mut surplus = 0;
        if !text.is_ascii() {
            for (at, character) in text
                .char_indices()
                .filter(|(_, character)| !character.is_ascii())
            {
                let end = at + character.len_utf8();
                surplus += character.len_utf8() - character.len_utf16();
                after.push((end as u32, (end - surplus) as u32));
            }
        }
        Offsets { after }
    }

    /// Follows an edit, at a cost that does not depend on the text's ASCII.
    pub(crate) fn follow(&mut self, Edit { span, text }: &Edit) {
        let (inserted, (from, to)) = (Offsets::new(text), self.range(*span));
        let end = (
            span.start + text.len() as u32,
            from + inserted.units(text.len() as u32),
        );
        let [first, last] =
            [span.start, span.end].map(|at| self.after.partition_point(|it| it.0 <= at));
        for (bytes, units) in &mut self.after[last..] {
            (*bytes, *units) = (*bytes - span.end + end.0, *units - to + end.1);
        }
        let placed = inserted
            .after
            .iter()
            .map(|it| (span.start + it.0, from + it.1));
        self.after.splice(first..last, placed);
    }

    /// A change that the editor has made to a text.
    pub(crate) fn edit(&self, Change { from, to, insert }: Change, text: &str) -> Edit {
        let [from, to] =
            [from, to].map(|units| text.floor_char_boundary(self.bytes(units) as usize));
        Edit::new(Span::new(from, to), insert)
    }

    fn last(&self, is_before: impl Fn(&(u32, u32)) -> bool) -> (u32, u32) {
        self.after[..self.after.partition_point(is_before)]
            .last()
            .copied()
            .unwrap_or_default()
    }

    pub(crate) fn units(&self, offset: u32) -> u32 {
        let (bytes, units) = self.last(|end| end.0 <= offset);
        units + (offset - bytes)
    }

    pub(crate) fn bytes(&self, offset: u32) -> u32 {
        let (bytes, units) = self.last(|end| end.1 <= offset);
        bytes.saturating_add(offset - units)
    }

    pub(crate) fn range(&self, span: Span) -> (u32, u32) {
        (self.units(span.start), self.units(span.end))
    }

    pub(crate) fn changes(&self, edits: Vec<Edit>) -> Vec<Change> {
        let change = |Edit { span, text }| Change {
            from: self.units(span.start),
            to: self.units(span.end),
            insert: text,
        };
        edits.into_iter().map(change).collect()
    }
}

#[test]
fn offsets_follow_an_edit() {
    let text = "a ≼ é😀 & b";
    let boundaries = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));
    for (start, end) in boundaries().flat_map(|start| boundaries().map(move |end| (start, end))) {
        for inserted in ["", "x", "😀ü."].into_iter().filter(|_| start <= end) {
            let (edit, mut offsets) = (
                Edit::new(Span::new(start, end), inserted),
                Offsets::new(text),
            );
            offsets.follow(&edit);
            assert_eq!(offsets, Offsets::new(&Edit::apply(&[edit], text)));
        }
    }
}

#[test]
fn every_boundary_converts_both_ways() {
    let text = "a ≼ é😀 & b";
    let offsets = Offsets::new(text);
    for bytes in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
        let units = text[..bytes].encode_utf16().count() as u32;
        assert_eq!(
            (offsets.units(bytes as u32), offsets.bytes(units)),
            (units, bytes as u32)
        );
    }
}
