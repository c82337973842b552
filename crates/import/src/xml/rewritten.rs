//! A text with some pieces replaced, which knows where its places were.

use std::borrow::Cow;
use std::ops::Range;

pub(crate) struct Rewritten<'a> {
    pub(crate) text: Cow<'a, str>,
    original: &'a str,
    /// Offsets in `text`, ascending from 0, and the same places in the original.
    anchors: Vec<(u32, u32)>,
}

impl<'a> Rewritten<'a> {
    /// The original from `start` on. The pieces ascend.
    pub(crate) fn new<'b>(
        original: &'a str,
        start: usize,
        replacements: impl Iterator<Item = (Range<usize>, &'b str)>,
    ) -> Self {
        let (mut text, mut copied) = (String::new(), start);
        let mut anchors = vec![(0, start as u32)];
        for (piece, replacement) in replacements {
            text.extend([&original[copied..piece.start], replacement]);
            copied = piece.end;
            anchors.push((text.len() as u32, copied as u32));
        }
        let rest = &original[copied..];
        Rewritten {
            text: if text.is_empty() {
                rest.into()
            } else {
                (text + rest).into()
            },
            original,
            anchors,
        }
    }

    /// Where an offset in the new text lies in the original.
    pub(crate) fn origin(&self, offset: usize) -> usize {
        let next = self
            .anchors
            .partition_point(|anchor| anchor.0 as usize <= offset);
        let (own, original) = self.anchors[next - 1];
        let limit = self
            .anchors
            .get(next)
            .map_or(usize::MAX, |it| it.1 as usize);
        let found = original as usize + offset - own as usize;
        self.original.floor_char_boundary(found.min(limit))
    }
}
