//! The lessons and the gallery, which are content files under `www/`, and the ways to open them.

use fuzzy_osf_document::view::{View, lesson, without_spaces};
use yew::prelude::*;

use super::menu::{Item, Menu};
use super::{LessonSource, Store, documents, programs};
use crate::bridge::{self, LibraryEntry};
use crate::state::work::{Opening, WorkEvent};
use crate::state::{Action, Arrangement};

pub(super) fn lessons() -> Vec<LibraryEntry> {
    let mut all = bridge::library();
    all.retain(LibraryEntry::is_lesson);
    all
}

/// A document carries a lesson of its own, or has that of the course whose first line it has. So
/// saved work and links keep their lesson, and the text stays the only state.
#[hook]
pub(super) fn use_lesson(text: &str) -> Option<LessonSource> {
    let start = text.chars().take(200);
    let first_line: String = start.take_while(|&character| character != '\n').collect();
    let of_course = *use_memo(first_line, |line| {
        (lessons().iter()).position(|lesson| lesson.first_line().as_ref() == Some(line))
    });
    let own = lesson::prose_span(text).map(|_| LessonSource::Document);
    own.or(of_course.map(LessonSource::Course))
}

/// Says that a document is on its way, and returns what ends that.
pub(super) fn start_loading(
    dispatch: &Callback<Action>,
) -> impl FnOnce(Result<Opening, String>) + use<> {
    let (report, dispatch) = (dispatch.reform(Action::Work), dispatch.clone());
    report.emit(WorkEvent::Loading(true));
    move |outcome| match outcome {
        Ok(opening) => report.emit(WorkEvent::Loaded(opening.into())),
        Err(why) => {
            // A dialog would cover the notice.
            dispatch.emit(Action::Arrange(Arrangement::Dialog(None)));
            report.emit(WorkEvent::Loading(false));
            report.emit(WorkEvent::Refusal(Some(why)));
        }
    }
}

/// Opens an entry in some way, once its document has been fetched.
pub(super) fn open(
    entry: &LibraryEntry,
    way: fn(&LibraryEntry) -> Opening,
    dispatch: &Callback<Action>,
) {
    let (entry, finish) = (entry.clone(), start_loading(dispatch));
    let then = move |fetched: Result<_, _>| finish(fetched.map(|_| way(&entry)));
    programs::after(bridge::fetch_documents(), Box::new(then));
}

/// An entry as it was written, with its link for the address bar.
pub(super) fn afresh(entry: &LibraryEntry) -> Opening {
    let mut opening = Opening::new(&entry.text().unwrap_or_default());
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

pub(super) fn entry(fragment: &str) -> Option<LibraryEntry> {
    (bridge::library().into_iter()).find(|entry| entry.fragment() == fragment)
}

/// The document that `lesson.NAME` or `example.NAME` names, perhaps with a query and a view:
/// `example.forms/2/graph`. The error is the end of a sentence.
pub(super) fn document(fragment: &str) -> Result<Opening, &'static str> {
    let mut parts = fragment.split('/');
    let entry = parts.next().and_then(entry);
    let entry = entry.ok_or("there is no such lesson or example. The menus list them all")?;
    entry
        .text()
        .ok_or("its document could not be loaded. Check the connection, and reload")?;
    let mut opening = opening(&entry);
    if let Some(number) = parts.next().and_then(|it| it.parse::<usize>().ok()) {
        opening.query = number.saturating_sub(1);
        opening.focus.view = parts.next().and_then(View::named);
    }
    opening.fragment = None;
    Ok(opening)
}

/// Opens the example of a lesson, to be written over.
pub(super) fn write_lesson(dispatch: &Callback<Action>) {
    let for_writing = |entry: &_| Opening {
        is_lesson: true,
        is_writing: true,
        ..opening(entry)
    };
    (entry("example.lesson").iter()).for_each(|it| open(it, for_writing, dispatch));
}

/// How many of a text's exercises are solved, once one is.
fn progress(text: &str, solved: &[String]) -> Option<String> {
    let (whole, all) = (without_spaces(text), text.matches("\n%?").count());
    let is_solved = |exercise: &&str| {
        let starts_it = |source: &String| {
            let source = without_spaces(source);
            source
                .strip_prefix("%?")
                .is_some_and(|it| exercise.starts_with(it))
        };
        solved.iter().any(starts_it)
    };
    let done = whole.split("%?").skip(1).filter(is_solved).count();
    let tick = if done == all { "✓ " } else { "" };
    (done > 0).then(|| format!("{tick}{done} of {all} solved"))
}

/// `first` stands before the lessons or the examples.
pub(super) fn menu(
    store: &Store,
    label: &'static str,
    has_lessons: bool,
    first: Option<Item>,
) -> Html {
    let (dispatch, solved) = (store.dispatch.clone(), store.solved.clone());
    let items = Callback::from(move |()| {
        let item = |entry: LibraryEntry| {
            let dispatch = dispatch.clone();
            let (heading, title) = (entry.heading(), entry.title());
            let progress = entry.text().and_then(|text| progress(&text, &solved));
            let detail = progress.unwrap_or_else(|| entry.detail());
            Item {
                heading,
                ..Item::new(&title, &detail, move || open(&entry, opening, &dispatch))
            }
        };
        let entries = bridge::library().into_iter();
        let entries = entries.filter(|entry| entry.is_lesson() == has_lessons);
        first.clone().into_iter().chain(entries.map(item)).collect()
    });
    html! { <Menu {label} {items} /> }
}
