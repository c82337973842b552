//! Between the bytes that Rust counts and the UTF-16 units that the editor counts.

use fuzzy_osf_document::{Edit, Span};

use crate::protocol::Change;

/// Converts offsets in one text, in logarithmic time.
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

/// A text after a change that the editor has made to it.
pub(crate) fn apply(Change { from, to, insert }: &Change, text: &str) -> String {
    let offsets = Offsets::new(text);
    let [from, to] =
        [from, to].map(|&units| text.floor_char_boundary(offsets.bytes(units) as usize));
    [&text[..from], insert, &text[to..]].concat()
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
