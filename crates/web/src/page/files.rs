//! The File menu, and files on their way in and out.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_file::futures::read_as_bytes;
use gloo_file::{Blob, File, FileList, ObjectUrl};
use gloo_timers::callback::Timeout;
use js_sys::Date;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use fuzzy_osf_document::{DecodeError, Format, Permalink, decode, limits};

use super::menu::{Item, Menu};
use super::{Props, documents, dom, import};
use crate::state::Action;
use crate::state::work::{Opening, WorkEvent};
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

/// The document in a file; none if its import is cancelled.
async fn read(file: &File, dispatch: &Callback<Action>) -> Result<Option<Opening>, String> {
    if file.size() > limits::DOCUMENT_BYTES as u64 {
        return Err(DecodeError::TooLarge.to_string());
    }
    let bytes = read_as_bytes(file).await;
    let bytes = bytes.map_err(|_| "the browser could not read it; choose a file, not a folder")?;
    let text = decode(bytes).map_err(|error| error.to_string())?;
    let opening = if let Some(format) = Format::of(&file.name(), &text) {
        let Some(imported) = import::run(format, text, dispatch).await? else {
            return Ok(None);
        };
        imported
    } else if Permalink::is_link(&text) {
        Permalink::decode(&text)
            .map_err(|error| error.to_string())?
            .into()
    } else {
        Opening::new(&text)
    };
    let opening = Opening {
        file: Some(file.name().replace(char::is_control, " ")),
        ..opening
    };
    // Opening one file again and again must not fill the storage.
    let mut entries = storage::all().into_iter();
    let twin =
        entries.find(|it| it.text == opening.text && opening.file.as_ref() == Some(&it.file));
    Ok(Some(Opening {
        id: twin.map(|entry| entry.id),
        ..opening
    }))
}

fn open(files: Option<web_sys::FileList>, dispatch: Callback<Action>) {
    let refusal = |message| Action::Work(WorkEvent::Refusal(Some(message)));
    let Some(files) = files.map(FileList::from) else {
        return;
    };
    if files.len() > 1 {
        return dispatch.emit(refusal(
            "Nothing was opened: drop one file at a time.".into(),
        ));
    }
    let Some(file) = files.first().cloned() else {
        return;
    };
    spawn_local(async move {
        dispatch.emit(match read(&file, &dispatch).await {
            Ok(Some(opening)) => opening.into(),
            Ok(None) => return,
            Err(reason) => refusal(format!("“{}” was not opened: {reason}.", file.name())),
        });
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
            open(dragged.files().filter(|_| kind == "drop"), dispatch.clone());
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
    let choose = {
        let input = input.clone();
        move || {
            input
                .cast::<HtmlElement>()
                .iter()
                .for_each(HtmlElement::click)
        }
    };
    use_memo((), |()| {
        let choose = choose.clone();
        let keys = dom::listen("keydown", move |event: &KeyboardEvent| {
            if (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !event.shift_key() {
                match &event.key()[..] {
                    "s" | "S" => save(),
                    "o" | "O" => choose(),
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
            open(input.files(), dispatch.clone());
            // The same file may be chosen again.
            input.set_value("");
        }
    };
    let items = Callback::from(move |()| {
        let new = dispatch.clone();
        let mut items = vec![
            Item::new("New", "", move || new.emit(Opening::default().into())),
            Item::new("Open…", "Ctrl+O", choose.clone()),
            Item::new("Import…", "CSV, Turtle, OBO", choose.clone()),
            Item::new("Save as .osf", "Ctrl+S", save),
        ];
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
        <><Menu label="File" {items} /><input type="file" hidden=true ref={input} {onchange} /></>
    }
}
