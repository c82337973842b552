//! The last changes of the text, so that the worker need not be sent all of a large one.

use fuzzy_osf_document::{Edit, Span};

/// The changes that are remembered. A worker that has missed more gets the whole text.
const KEPT: usize = 256;

/// For each change, the bytes at the start and at the end that it has left alone, the latest last.
#[derive(Clone, Default)]
pub(crate) struct Recent(Vec<[u32; 2]>);

impl Recent {
    /// `old` is the text before the edit.
    pub(crate) fn note(&mut self, edit: &Edit, old: &str) {
        if self.0.len() == KEPT {
            self.0.remove(0);
        }
        self.0
            .push([edit.span.start, old.len() as u32 - edit.span.end]);
    }

    /// One edit for the last so many changes, which have led from a text of a length to `new`.
    pub(crate) fn since(&self, changes: usize, old_length: usize, new: &str) -> Option<Edit> {
        let last = self.0.get(self.0.len().checked_sub(changes)?..)?;
        let [start, end] = [0, 1].map(|side| last.iter().map(|it| it[side] as usize).min());
        let (start, end) = start.zip(end)?;
        Some(Edit::new(
            Span::new(start, old_length - end),
            &new[start..new.len() - end],
        ))
    }
}

#[test]
fn any_number_of_changes_is_one_edit() {
    let edits = [
        (2, 2, "é"),
        (0, 1, ""),
        (5, 6, "xyz"),
        (1, 3, "≼"),
        (0, 0, "aa"),
    ];
    let (mut recent, mut texts) = (Recent::default(), vec![String::from("abcdef")]);
    for (start, end, inserted) in edits {
        let (edit, old) = (
            Edit::new(Span::new(start, end), inserted),
            &texts[texts.len() - 1],
        );
        recent.note(&edit, old);
        let new = Edit::apply(&[edit], old);
        for (changes, old) in (1..).zip(texts.iter().rev()) {
            let all = recent.since(changes, old.len(), &new).unwrap();
            assert_eq!(Edit::apply(&[all], old), new);
        }
        assert_eq!(recent.since(texts.len() + 1, 0, &new), None);
        texts.push(new);
    }
}
