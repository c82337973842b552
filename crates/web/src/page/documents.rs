//! This tab's documents. It saves them as they are typed, and holds those it cannot save.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use web_sys::{Event, StorageEvent};
use yew::prelude::*;

use super::{Store, address, dom, programs};
use crate::bridge;
use crate::state::Action;
use crate::state::work::{Opening, Saving, WorkEvent};
use crate::storage::{self, Entry};

/// A text of more bytes is saved only in a pause of the typing.
const SAVED_AT_ONCE: usize = 100_000;
const PAUSE_MILLISECONDS: u32 = 700;

/// A document that is or was open in this tab.
#[derive(Default)]
struct Document {
    entry: Entry,
    /// The entry as this tab last read or wrote it. Any other is another tab's work.
    stored: Option<Entry>,
    saving: Saving,
}

impl Document {
    fn is_unsaved(&self) -> bool {
        matches!(self.saving, Saving::Due | Saving::Failed)
    }

    /// Takes a new id where another tab has written to the entry, and tells whether it did.
    fn save(&mut self) -> bool {
        let found = storage::read(&self.entry.id);
        let is_taken = found.is_some() && found != self.stored;
        if is_taken {
            self.entry.id = storage::new_id();
        }
        self.saving = Saving::Failed;
        if self.entry.write() {
            (self.stored, self.saving) = (Some(self.entry.clone()), Saving::Saved);
        }
        is_taken
    }
}

#[derive(Default)]
struct Documents {
    open: Document,
    /// The earlier documents that are not in the storage.
    earlier: Vec<Document>,
    /// The number of the opening that `open` comes from.
    opened: u32,
    pause: Option<Timeout>,
}

thread_local!(static DOCUMENTS: RefCell<Documents> = RefCell::default());

impl Documents {
    fn all(&self) -> impl Iterator<Item = &Document> {
        self.earlier.iter().chain([&self.open])
    }

    fn switch(&mut self, opening: &Opening) {
        if self.open.is_unsaved() {
            self.open.save();
        }
        let left = std::mem::take(&mut self.open);
        let id = opening.id.clone().unwrap_or_else(storage::new_id);
        let is_same = left.entry.id == id;
        if left.saving != Saving::Saved {
            self.earlier.push(left);
        }
        if let Some(index) = self
            .earlier
            .iter()
            .position(|document| document.entry.id == id)
        {
            self.open = self.earlier.remove(index);
        } else if let Some(entry) = storage::read(&id) {
            self.open = Document {
                stored: Some(entry.clone()),
                entry,
                saving: Saving::Saved,
            };
        } else {
            let file = opening.file.clone().unwrap_or_default();
            self.open.entry = Entry {
                id,
                time: storage::now(),
                file,
                text: opening.text.clone(),
            };
            if opening.file.is_some() {
                self.open.saving = Saving::Due;
            }
        }
        let entry = &self.open.entry;
        let unedited = (self.open.saving == Saving::Unedited).then_some(&*entry.text);
        address::arrive(&entry.id, unedited, opening.is_visited, is_same);
        opening.fragment.iter().for_each(|it| address::publish(it));
    }

    fn edit(&mut self, text: Rc<str>) {
        let open = &mut self.open;
        if open.saving == Saving::Unedited || !address::fragment().is_empty() {
            address::rewrite(&open.entry.id);
        }
        (open.entry.text, open.entry.time) = (text, storage::now());
        if open.saving != Saving::Failed {
            open.saving = Saving::Due;
        }
    }

    fn save(&mut self) {
        if self.open.is_unsaved() && self.open.save() {
            address::rewrite(&self.open.entry.id);
        }
    }

    /// Also tries the earlier documents again, for which there may be room by now.
    fn save_all(&mut self) {
        self.save();
        for document in self
            .earlier
            .iter_mut()
            .filter(|document| document.is_unsaved())
        {
            document.save();
        }
        self.earlier
            .retain(|document| document.saving != Saving::Saved);
    }
}

/// Changes the documents, and tells the page how the work stands.
fn update(dispatch: &Callback<Action>, change: impl FnOnce(&mut Documents)) {
    let saving = DOCUMENTS.with_borrow_mut(|documents| {
        change(documents);
        let unsaved = documents
            .earlier
            .iter()
            .rfind(|document| document.is_unsaved());
        WorkEvent::Saving(
            documents.open.saving,
            unsaved.map(|document| document.entry.id.clone()),
        )
    });
    dispatch.emit(Action::Work(saving));
}

/// The open document.
pub(super) fn current() -> Entry {
    DOCUMENTS.with_borrow(|documents| documents.open.entry.clone())
}

/// The opening that goes back to a document.
pub(super) fn resume(id: &str) -> Option<Opening> {
    let held = DOCUMENTS.with_borrow(|documents| {
        documents
            .all()
            .find(|document| document.entry.id == id)
            .map(|document| document.entry.clone())
    });
    let Entry { id, text, .. } = held.or_else(|| storage::read(id))?;
    Some(Opening {
        text,
        id: Some(id),
        ..Opening::default()
    })
}

pub(super) fn reopen(id: &str, dispatch: &Callback<Action>) {
    resume(id)
        .into_iter()
        .for_each(|opening| dispatch.emit(opening.into()));
}

/// All work, the latest first, each with whether it is saved.
pub(super) fn recent() -> Vec<(Entry, bool)> {
    let mut list: Vec<_> = DOCUMENTS.with_borrow(|documents| {
        let unsaved = documents.all().filter(|document| document.is_unsaved());
        unsaved
            .map(|document| (document.entry.clone(), false))
            .collect()
    });
    for entry in storage::all() {
        if list.iter().all(|(listed, _)| listed.id != entry.id) {
            list.push((entry, true));
        }
    }
    tiny_sort::stable::sort_by_key(&mut list, |(entry, _)| std::cmp::Reverse(entry.time));
    list
}

/// A document's title, numbered where older documents have the same.
pub(super) fn title(entry: &Entry, all: &[(Entry, bool)]) -> String {
    let title = entry.title();
    // An id starts with the time at which its document was made.
    match all
        .iter()
        .filter(|(other, _)| other.id < entry.id && other.title() == title)
        .count()
    {
        0 => title,
        older => format!("{title} ({})", older + 1),
    }
}

/// Adds the documents that are not here yet, and counts them. One whose id is taken gets another,
/// and the tab holds those for which the storage has no room.
pub(super) fn add(entries: Vec<Entry>, dispatch: &Callback<Action>) -> usize {
    let known = recent();
    let mut added = 0;
    update(dispatch, |documents| {
        for mut entry in entries {
            if known
                .iter()
                .any(|(it, _)| it.text == entry.text && it.file == entry.file)
            {
                continue;
            }
            if documents.all().any(|it| it.entry.id == entry.id) {
                entry.id = storage::new_id();
            }
            documents.earlier.push(Document {
                entry,
                stored: None,
                saving: Saving::Due,
            });
            added += 1;
        }
        documents.save_all();
    });
    added
}

/// Forgets a document for good. An empty one takes the place of the open one.
pub(super) fn remove(id: &str, dispatch: &Callback<Action>) {
    if current().id == id {
        dispatch.emit(Opening::default().into());
    }
    storage::remove(id);
    update(dispatch, |documents| {
        documents.earlier.retain(|document| document.entry.id != id);
        if documents.open.entry.id == id {
            documents.open = Document::default();
        }
        documents.save_all();
    });
}

/// Makes the storage and the address follow the state.
#[hook]
pub(super) fn use_autosave(store: &Store) {
    let work = store.work.clone();
    let text = store.text.clone();
    let dispatch = store.dispatch.clone();
    use_effect_with(store.question.version, move |_| {
        update(&dispatch, |documents| {
            let is_opening = std::mem::replace(&mut documents.opened, work.opened) != work.opened;
            if is_opening {
                documents.switch(&work.opening);
            }
            let is_large = text.len() > SAVED_AT_ONCE;
            let known = &documents.open.entry.text;
            // Comparing two large texts would hold up every key.
            if !Rc::ptr_eq(&text, known) && (is_large && !is_opening || text != *known) {
                documents.edit(text);
            }
            let dispatch = dispatch.clone();
            documents.pause = is_large.then(|| {
                Timeout::new(PAUSE_MILLISECONDS, move || {
                    update(&dispatch, Documents::save)
                })
            });
            if !is_large {
                documents.save();
            }
        });
    });
    let has_work = store.work.saving == Saving::Saved || !store.solved.is_empty();
    let dispatch = store.dispatch.clone();
    use_effect_with(has_work && !address::is_embedded(), move |&has_work| {
        let report = move |expires: Result<wasm_bindgen::JsValue, _>| {
            if expires.is_ok_and(|it| it.is_truthy()) {
                dispatch.emit(Action::Work(WorkEvent::Expires));
            }
        };
        if has_work {
            programs::after(bridge::ask_to_keep_storage(), Box::new(report));
        }
    });
    let dispatch = store.dispatch.clone();
    use_memo((), move |()| {
        let on = |kind, handle: fn(&mut Documents, &Event)| {
            let dispatch = dispatch.clone();
            dom::listen(kind, move |event| {
                update(&dispatch, |documents| handle(documents, event))
            })
        };
        [
            on("pagehide", |documents, _| documents.save_all()),
            on("visibilitychange", |documents, _| documents.save_all()),
            on("beforeunload", |documents, event| {
                documents.save_all();
                if documents.all().any(Document::is_unsaved) {
                    event.prevent_default();
                }
            }),
            // Another tab has changed or removed the entry, so what this one shows needs its own.
            on("storage", |documents, event| {
                let key = wasm_bindgen::JsCast::unchecked_ref::<StorageEvent>(event).key();
                let open = &mut documents.open;
                if open.saving == Saving::Saved
                    && key.is_none_or(|key| key == storage::key(&open.entry.id))
                {
                    open.saving = Saving::Due;
                    documents.save();
                }
            }),
        ]
    });
}
