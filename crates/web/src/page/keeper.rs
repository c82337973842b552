//! Keeps this tab's documents: saves them as they are typed, and holds those it cannot save.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use web_sys::{Event, StorageEvent};
use yew::prelude::*;

use super::{Store, address, dom};
use crate::state::Action;
use crate::state::work::{News, Opening, Saving};
use crate::storage::{self, Entry};

/// A text of more bytes is saved only in a pause of the typing.
const SAVED_AT_ONCE: usize = 100_000;
const PAUSE_MILLISECONDS: u32 = 700;

/// A document that is or was open in this tab.
#[derive(Default)]
struct Sheet {
    entry: Entry,
    /// The entry as this tab last read or wrote it. Any other is another tab's work.
    stored: Option<Entry>,
    saving: Saving,
}

impl Sheet {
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
struct Keeper {
    open: Sheet,
    /// The earlier documents that are not in the storage.
    earlier: Vec<Sheet>,
    /// The number of the opening that `open` comes from.
    opened: u32,
    pause: Option<Timeout>,
}

thread_local!(static KEEPER: RefCell<Keeper> = RefCell::default());

impl Keeper {
    fn sheets(&self) -> impl Iterator<Item = &Sheet> {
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
        if let Some(index) = self.earlier.iter().position(|sheet| sheet.entry.id == id) {
            self.open = self.earlier.remove(index);
        } else if let Some(entry) = storage::read(&id) {
            self.open = Sheet { stored: Some(entry.clone()), entry, saving: Saving::Saved };
        } else {
            let file = opening.file.clone().unwrap_or_default();
            self.open.entry = Entry { id, time: storage::now(), file, text: opening.text.clone() };
            if opening.file.is_some() {
                self.open.saving = Saving::Due;
            }
        }
        let entry = &self.open.entry;
        let unedited = (self.open.saving == Saving::Unedited).then_some(&*entry.text);
        address::arrive(&entry.id, unedited, opening.is_visited, is_same);
        opening.fragment.as_deref().map(address::publish);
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
        for sheet in self.earlier.iter_mut().filter(|sheet| sheet.is_unsaved()) {
            sheet.save();
        }
        self.earlier.retain(|sheet| sheet.saving != Saving::Saved);
    }
}

/// Changes the keeper, and tells the page how the work stands.
fn keep(tell: &Callback<Action>, change: impl FnOnce(&mut Keeper)) {
    let news = KEEPER.with_borrow_mut(|keeper| {
        change(keeper);
        let unsaved = keeper.earlier.iter().rfind(|sheet| sheet.is_unsaved());
        News::Saving(keeper.open.saving, unsaved.map(|sheet| sheet.entry.id.clone()))
    });
    tell.emit(Action::Work(news));
}

/// The open document.
pub(super) fn current() -> Entry {
    KEEPER.with_borrow(|keeper| keeper.open.entry.clone())
}

/// The opening that goes back to a document.
pub(super) fn resume(id: &str) -> Option<Opening> {
    let held = KEEPER.with_borrow(|keeper| {
        keeper.sheets().find(|sheet| sheet.entry.id == id).map(|sheet| sheet.entry.clone())
    });
    let Entry { id, text, .. } = held.or_else(|| storage::read(id))?;
    Some(Opening { text, id: Some(id), ..Opening::default() })
}

pub(super) fn reopen(id: &str, tell: &Callback<Action>) {
    resume(id).into_iter().for_each(|opening| tell.emit(opening.into()));
}

/// All work, the latest first, each with whether it is saved.
pub(super) fn recent() -> Vec<(Entry, bool)> {
    let mut list: Vec<_> = KEEPER.with_borrow(|keeper| {
        let unsaved = keeper.sheets().filter(|sheet| sheet.is_unsaved());
        unsaved.map(|sheet| (sheet.entry.clone(), false)).collect()
    });
    for entry in storage::all() {
        if list.iter().all(|(listed, _)| listed.id != entry.id) {
            list.push((entry, true));
        }
    }
    tiny_sort::unstable::sort_by_key(&mut list, |(entry, _)| std::cmp::Reverse(entry.time));
    list
}

/// Forgets a document for good. An empty one takes the place of the open one.
pub(super) fn remove(id: &str, tell: &Callback<Action>) {
    if current().id == id {
        tell.emit(Opening::default().into());
    }
    storage::remove(id);
    keep(tell, |keeper| {
        keeper.earlier.retain(|sheet| sheet.entry.id != id);
        if keeper.open.entry.id == id {
            keeper.open = Sheet::default();
        }
        keeper.save_all();
    });
}

/// Makes the storage and the address follow the state.
#[hook]
pub(super) fn use_keeper(store: &Store) {
    let (work, text, tell) = (store.work.clone(), store.text.clone(), store.tell.clone());
    use_effect_with(store.question.version, move |_| {
        keep(&tell, |keeper| {
            let is_opening = std::mem::replace(&mut keeper.opened, work.opened) != work.opened;
            if is_opening {
                keeper.switch(&work.opening);
            }
            let is_large = text.len() > SAVED_AT_ONCE;
            let known = &keeper.open.entry.text;
            // Comparing two large texts would hold up every key.
            if !Rc::ptr_eq(&text, known) && (is_large && !is_opening || text != *known) {
                keeper.edit(text);
            }
            let tell = tell.clone();
            keeper.pause = is_large
                .then(|| Timeout::new(PAUSE_MILLISECONDS, move || keep(&tell, Keeper::save)));
            if !is_large {
                keeper.save();
            }
        });
    });
    let tell = store.tell.clone();
    use_memo((), move |()| {
        let on = |kind, handle: fn(&mut Keeper, &Event)| {
            let tell = tell.clone();
            dom::listen(kind, move |event| keep(&tell, |keeper| handle(keeper, event)))
        };
        [
            on("pagehide", |keeper, _| keeper.save_all()),
            on("visibilitychange", |keeper, _| keeper.save_all()),
            on("beforeunload", |keeper, event| {
                keeper.save_all();
                if keeper.sheets().any(Sheet::is_unsaved) {
                    event.prevent_default();
                }
            }),
            // Another tab has changed or removed the entry, so what this one shows needs its own.
            on("storage", |keeper, event| {
                let key = wasm_bindgen::JsCast::unchecked_ref::<StorageEvent>(event).key();
                let open = &mut keeper.open;
                if open.saving == Saving::Saved
                    && key.is_none_or(|key| key == storage::key(&open.entry.id))
                {
                    open.saving = Saving::Due;
                    keeper.save();
                }
            }),
        ]
    });
}
