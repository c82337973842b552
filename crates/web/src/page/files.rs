//! The File menu, and files on their way in.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_file::File;
use gloo_file::futures::read_as_bytes;
use js_sys::Date;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::{FileList, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use fuzzy_osf_document::{DecodeError, Permalink, decode, limits};

use super::menu::{Item, Menu};
use super::{Props, backup, course, documents, dom, downloads, import, keyboard};
use crate::bridge;
use crate::state::work::{ImportEvent, Opening, WorkEvent};
use crate::state::{Action, Arrangement, Dialog};
use crate::storage::{self, Entry};

/// Adds files to the marks.
pub(super) fn hand_in(files: &FileList, dispatch: &Callback<Action>) {
    bridge::hold_hand_ins(Some(files));
    dispatch.emit(Action::Arrange(Arrangement::HandInsAdded));
}

/// An opening under the name of its file.
pub(super) fn named(opening: Opening, name: &str) -> Opening {
    let name = name.replace(char::is_control, " ");
    // Opening one file again and again must not fill the storage.
    let mut entries = storage::all().into_iter();
    let twin = entries.find(|it| it.text == opening.text && it.file == name);
    Opening {
        id: twin.map(|entry| entry.id),
        file: Some(name),
        ..opening
    }
}

/// The document in a file, or that of the link in it.
async fn read(file: &File) -> Result<Opening, String> {
    if file.size() > limits::DOCUMENT_BYTES as u64 {
        return Err(DecodeError::TooLarge.to_string());
    }
    let bytes = read_as_bytes(file).await;
    let bytes = bytes.map_err(|_| "the browser could not read it; choose a file, not a folder")?;
    let text = decode(bytes).map_err(|error| error.to_string())?;
    let opening = if Permalink::is_link(&text) {
        Permalink::decode(&text)
            .map_err(|error| error.to_string())?
            .into()
    } else {
        Opening::new(&text)
    };
    Ok(named(opening, &file.name()))
}

/// What files were chosen for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Open,
    Import,
    Restore,
}

fn refuse(file: &File, reason: &str) -> Action {
    let message = format!("“{}” was not opened: {reason}.", file.name());
    Action::Work(WorkEvent::Refusal(Some(message)))
}

/// One file is a document by its ending, or else if it holds no saved work, the importer can make
/// nothing of its text, and no import was asked for. Several files with a document among them are
/// hand-ins.
fn open(files: Option<FileList>, purpose: Purpose, dispatch: Callback<Action>) {
    let is_import = purpose == Purpose::Import;
    let Some((first, files)) = files.and_then(|files| Some((File::from(files.get(0)?), files)))
    else {
        return;
    };
    let is_document = (0..files.length())
        .filter_map(|it| files.get(it))
        .any(|file| {
            let name = file.name().to_ascii_lowercase();
            name.ends_with(".osf") || name.ends_with(".fosf")
        });
    if dom::first("dialog.marking").is_some() || is_document && files.length() > 1 && !is_import {
        return hand_in(&files, &dispatch);
    }
    let is_document = is_document && files.length() == 1;
    bridge::hold_files(&files);
    dispatch.emit(import::action(ImportEvent::Cancel));
    spawn_local(async move {
        match backup::restore(first.as_ref(), &dispatch).await {
            Ok(true) => return,
            Ok(false) if purpose == Purpose::Restore => {
                let reason = "it was not made by Save all work; try File → Open…";
                return dispatch.emit(refuse(&first, reason));
            }
            Ok(false) => {}
            Err(reason) => return dispatch.emit(refuse(&first, &reason)),
        }
        if !is_document {
            let Some(preview) = import::run(&[], &dispatch).await else {
                return;
            };
            if is_import || !preview.is_other_text {
                return dispatch.emit(import::action(ImportEvent::Show(preview.into())));
            }
            dispatch.emit(import::action(ImportEvent::Cancel));
        }
        let opening = read(&first).await;
        dispatch.emit(opening.map_or_else(|reason| refuse(&first, &reason), Action::from));
    });
}

/// Takes files that are dragged anywhere on the page, before the editor would insert them.
fn listen_for_files(kind: &'static str, dispatch: Callback<Action>) -> EventListener {
    let options = EventListenerOptions {
        phase: EventListenerPhase::Capture,
        passive: false,
    };
    EventListener::new_with_options(&dom::window(), kind, options, move |event| {
        let dragged = event.unchecked_ref::<DragEvent>().data_transfer();
        if let Some(dragged) = dragged.filter(|it| it.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            event.stop_propagation();
            open(
                dragged.files().filter(|_| kind == "drop"),
                Purpose::Open,
                dispatch.clone(),
            );
        }
    })
}

fn age(time: u64) -> String {
    match storage::now().saturating_sub(time) / 60_000 {
        0 => "just now".into(),
        minutes @ ..60 => format!("{minutes} min ago"),
        minutes @ ..1440 => format!("{} h ago", minutes / 60),
        _ => Date::new(&(time as f64).into())
            .to_locale_date_string("default", &JsValue::UNDEFINED)
            .into(),
    }
}

fn recent_item(entry: &Entry, title: &str, is_saved: bool, dispatch: &Callback<Action>) -> Item {
    let detail = if is_saved {
        age(entry.time)
    } else {
        "not saved".into()
    };
    let question = format!("Remove “{title}” from this browser? This cannot be undone.");
    let [(id, dispatch), (removed, dispatch_removal)] =
        [(); 2].map(|()| (entry.id.clone(), dispatch.clone()));
    let remove = Callback::from(move |()| {
        if dom::window().confirm_with_message(&question) == Ok(true) {
            documents::remove(&removed, &dispatch_removal);
        }
    });
    let choose = move || documents::reopen(&id, &dispatch);
    Item {
        remove: Some(remove),
        ..Item::new(title, &detail, choose)
    }
}

#[component]
pub(super) fn Files(Props { store }: &Props) -> Html {
    let (input, dispatch) = (use_node_ref(), store.dispatch.clone());
    let purpose = use_mut_ref(|| Purpose::Open);
    let choose = {
        let (input, purpose) = (input.clone(), purpose.clone());
        move |chosen| {
            purpose.replace(chosen);
            input.cast().iter().for_each(HtmlElement::click);
        }
    };
    use_memo((), |()| {
        let choose = choose.clone();
        let keys = dom::listen("keydown", move |event: &KeyboardEvent| {
            if keyboard::is_command(event) && !event.shift_key() {
                match &keyboard::name(event)[..] {
                    "s" => downloads::save(),
                    "o" => choose(Purpose::Open),
                    _ => return,
                }
                event.prevent_default();
            }
        });
        (
            keys,
            ["dragover", "drop"].map(|kind| listen_for_files(kind, dispatch.clone())),
        )
    });
    let onchange = {
        let dispatch = dispatch.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            open(input.files(), *purpose.borrow(), dispatch.clone());
            // The same file may be chosen again.
            input.set_value("");
        }
    };
    let solved = store.solved.clone();
    let items = Callback::from(move |()| {
        let (new, solved) = (dispatch.clone(), solved.clone());
        let chooser = |purpose| {
            let choose = choose.clone();
            move || choose(purpose)
        };
        let keys = bridge::with_own_keys;
        let mut items = vec![
            Item::new("New", "", move || new.emit(Opening::default().into())),
            Item::new("Open…", &keys("Ctrl+O"), chooser(Purpose::Open)),
            Item::new("Import…", "Table, tree, ontology", chooser(Purpose::Import)),
            Item::new("Save as .osf", &keys("Ctrl+S"), downloads::save),
            Item::new("Save all work", "Documents and progress", move || {
                backup::save(&solved)
            }),
            Item::new("Restore work…", "", chooser(Purpose::Restore)),
        ];
        let show = |dialog| {
            let dispatch = dispatch.clone();
            move || {
                dispatch.emit(Action::Arrange(Arrangement::Dialog(Some(Dialog::clone(
                    &dialog,
                )))))
            }
        };
        let write = dispatch.clone();
        items.extend([
            Item {
                heading: Some("For a class".into()),
                ..Item::new("Worksheet…", "Print, LaTeX", show(Dialog::Worksheet))
            },
            Item::new("Mark hand-ins…", "", show(Dialog::Marks(0))),
            Item::new("Write a lesson", "", move || course::write_lesson(&write)),
        ]);
        let recent = documents::recent();
        for (index, (entry, is_saved)) in recent.iter().enumerate() {
            let heading = (index == 0).then(|| "Recent documents".into());
            items.push(Item {
                heading,
                ..recent_item(
                    entry,
                    &documents::title(entry, &recent),
                    *is_saved,
                    &dispatch,
                )
            });
        }
        items
    });
    html! {
        <><Menu label="File" {items} /><input type="file" multiple=true hidden=true ref={input} {onchange} /></>
    }
}
