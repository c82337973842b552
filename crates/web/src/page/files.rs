//! The File menu, and files on their way in and out.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_file::futures::read_as_bytes;
use gloo_file::{Blob, File, ObjectUrl};
use gloo_timers::callback::Timeout;
use js_sys::Date;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::{FileList, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use fuzzy_osf_document::{DecodeError, Permalink, decode, limits};

use super::menu::{Item, Menu};
use super::{Props, course, documents, dom, import};
use crate::bridge;
use crate::state::work::{ImportEvent, Opening, WorkEvent};
use crate::state::{Action, Arrangement, Dialog};
use crate::storage::{self, Entry};

/// Hands bytes to the browser as a file to save.
pub(super) fn download(name: &str, mime: &str, bytes: &[u8]) {
    let address = ObjectUrl::from(Blob::new_with_options(bytes, Some(mime)));
    let Ok(anchor) = dom::document().create_element("a") else {
        return;
    };
    let _ = anchor
        .set_attribute("href", &address)
        .and(anchor.set_attribute("download", name));
    anchor.unchecked_ref::<HtmlElement>().click();
    // Dropping the address revokes it, and the browser may not have read it yet.
    Timeout::new(60_000, move || drop(address)).forget();
}

/// The name of the open document's file without its ending, or else one made of its title.
pub(super) fn stem() -> String {
    let entry = documents::current();
    if entry.file.is_empty() {
        let title = title(&entry, &documents::recent());
        let words = title
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        words.take(8).collect::<Vec<_>>().join("-")
    } else {
        entry
            .file
            .rsplit_once('.')
            .map_or(&entry.file[..], |(stem, _)| stem)
            .into()
    }
}

/// Downloads the open document.
pub(super) fn save() {
    let text = documents::current().text;
    // As text/plain, some browsers would add .txt to the name.
    download(
        &format!("{}.osf", stem()),
        "application/octet-stream",
        text.as_bytes(),
    );
}

/// Downloads a text whose name is that of the document, then `ending`.
pub(super) fn save_text(ending: &str, text: &str) {
    let (mime, mark) = match ending.rsplit('.').next() {
        // Without the mark, Excel would not read it as UTF-8.
        Some("csv") => ("text/csv", "\u{FEFF}"),
        Some("svg") => ("image/svg+xml", ""),
        Some("rq") => ("application/sparql-query", ""),
        _ => ("application/x-tex", ""),
    };
    download(
        &format!("{}-{ending}", stem()),
        mime,
        format!("{mark}{text}").as_bytes(),
    );
}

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

/// One file is a document by its ending, or else if the importer can make nothing of its text and
/// no import was asked for. Several files with a document among them are hand-ins.
fn open(files: Option<FileList>, is_import: bool, dispatch: Callback<Action>) {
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
        if !is_document {
            let Some(preview) = import::run(&[], &dispatch).await else {
                return;
            };
            if is_import || !preview.is_other_text {
                return dispatch.emit(import::action(ImportEvent::Show(preview.into())));
            }
            dispatch.emit(import::action(ImportEvent::Cancel));
        }
        dispatch.emit(read(&first).await.map_or_else(
            |reason| {
                let message = format!("“{}” was not opened: {reason}.", first.name());
                Action::Work(WorkEvent::Refusal(Some(message)))
            },
            Action::from,
        ));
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
                false,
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

/// A document's title, numbered where older documents have the same.
fn title(entry: &Entry, all: &[(Entry, bool)]) -> String {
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
    let is_import = use_mut_ref(|| false);
    let choose = {
        let (input, is_import) = (input.clone(), is_import.clone());
        move |for_import| {
            is_import.replace(for_import);
            input.cast().iter().for_each(HtmlElement::click);
        }
    };
    use_memo((), |()| {
        let choose = choose.clone();
        let keys = dom::listen("keydown", move |event: &KeyboardEvent| {
            if (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !event.shift_key() {
                match &event.key()[..] {
                    "s" | "S" => save(),
                    "o" | "O" => choose(false),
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
            open(input.files(), *is_import.borrow(), dispatch.clone());
            // The same file may be chosen again.
            input.set_value("");
        }
    };
    let items = Callback::from(move |()| {
        let (new, open, import) = (dispatch.clone(), choose.clone(), choose.clone());
        let mut items = vec![
            Item::new("New", "", move || new.emit(Opening::default().into())),
            Item::new("Open…", "Ctrl+O", move || open(false)),
            Item::new("Import…", "Table, tree, ontology", move || import(true)),
            Item::new("Save as .osf", "Ctrl+S", save),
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
                ..recent_item(entry, &title(entry, &recent), *is_saved, &dispatch)
            });
        }
        items
    });
    html! {
        <><Menu label="File" {items} /><input type="file" multiple=true hidden=true ref={input} {onchange} /></>
    }
}
