//! The lessons and the gallery, which are content files under `www/`, and the ways to open them.

use fuzzy_osf_document::view::{View, without_spaces};
use yew::prelude::*;

use super::menu::{Item, Menu};
use super::{Store, documents};
use crate::bridge::{self, LibraryEntry};
use crate::state::Action;
use crate::state::work::Opening;

pub(super) fn lessons() -> Vec<LibraryEntry> {
    bridge::library()
        .into_iter()
        .filter(LibraryEntry::is_lesson)
        .collect()
}

/// A document whose first line is that of a lesson's has the lesson beside it. So saved work and
/// links keep their lesson, and the text stays the only state.
#[hook]
pub(super) fn use_lesson(text: &str) -> Option<usize> {
    let first_line: String = text
        .chars()
        .take(200)
        .take_while(|&character| character != '\n')
        .collect();
    *use_memo(first_line, |line| {
        lessons()
            .iter()
            .position(|lesson| lesson.text().lines().next() == Some(line))
    })
}

/// An entry as it was written, with its link for the address bar.
pub(super) fn afresh(entry: &LibraryEntry) -> Opening {
    let mut opening = Opening::new(&entry.text());
    opening.focus.view = entry.view().and_then(|name| View::named(&name));
    Opening {
        fragment: Some(entry.fragment()),
        is_lesson: entry.is_lesson(),
        ..opening
    }
}

/// A lesson goes on in the copy that the user edited last. An example only offers that copy.
pub(super) fn opening(entry: &LibraryEntry) -> Opening {
    let opening = afresh(entry);
    let mut copies = documents::recent().into_iter().map(|(copy, _)| copy);
    match copies.find(|copy| copy.text.lines().next() == opening.text.lines().next()) {
        Some(copy) if opening.is_lesson => Opening {
            text: copy.text,
            id: Some(copy.id),
            ..opening
        },
        copy => Opening {
            copy: copy
                .filter(|copy| copy.text != opening.text)
                .map(|copy| copy.id),
            ..opening
        },
    }
}

/// The document that `lesson.NAME` or `example.NAME` names.
pub(super) fn document(fragment: &str) -> Option<Opening> {
    let entry = bridge::library()
        .into_iter()
        .find(|entry| entry.fragment() == fragment)?;
    Some(Opening {
        fragment: None,
        ..opening(&entry)
    })
}

/// How many of a text's exercises are solved, once one is.
fn progress(text: &str, solved: &[String]) -> Option<String> {
    let (whole, all) = (without_spaces(text), text.matches("\n%?").count());
    let mut done: Vec<String> = solved
        .iter()
        .map(|source| without_spaces(source))
        .filter(|it| whole.contains(it))
        .collect();
    done.sort();
    done.dedup();
    let done = done.len();
    (done > 0).then(|| {
        format!(
            "{}{done} of {all} solved",
            if done == all { "✓ " } else { "" }
        )
    })
}

pub(super) fn menu(store: &Store, label: &'static str, has_lessons: bool) -> Html {
    let (dispatch, solved) = (store.dispatch.clone(), store.solved.clone());
    let items = Callback::from(move |()| {
        let item = |entry: LibraryEntry| {
            let dispatch = dispatch.clone();
            let heading = entry.heading();
            let title = entry.title();
            let detail = progress(&entry.text(), &solved).unwrap_or_else(|| entry.detail());
            Item {
                heading,
                ..Item::new(&title, &detail, move || {
                    dispatch.emit(Action::from(opening(&entry)))
                })
            }
        };
        bridge::library()
            .into_iter()
            .filter(|entry| entry.is_lesson() == has_lessons)
            .map(item)
            .collect()
    });
    html! { <Menu {label} {items} /> }
}
