//! All documents and all progress as one file, and back.

use fuzzy_osf_document::view::counted;
use js_sys::Date;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;
use yew::prelude::*;

use super::{documents, downloads};
use crate::state::Action;
use crate::state::work::WorkEvent;
use crate::{bridge, storage};

/// What the storage could not take is in it too.
pub(super) fn save(solved: &[String]) {
    let documents = documents::recent().into_iter();
    let documents = documents.flat_map(|(entry, _)| [storage::key(&entry.id), entry.value()]);
    let progress = (solved.iter()).flat_map(|it| [storage::solved_key(it), String::new()]);
    let file = bridge::pack_work(documents.chain(progress).collect());
    let now = String::from(Date::new_0().to_iso_string());
    let name = format!("fuzzy-osf-work-{}.json", &now[..10]);
    downloads::download(&name, "application/json", file.as_bytes());
}

/// Adds the work in a file to what is here, and replaces nothing. False if it is some other file.
/// The error is the end of a sentence.
pub(super) async fn restore(file: &File, dispatch: &Callback<Action>) -> Result<bool, String> {
    let unpacked = JsFuture::from(bridge::unpack_work(file)).await;
    let unpacked = unpacked.map_err(|why| why.as_string().unwrap_or_default())?;
    if unpacked == JsValue::UNDEFINED {
        return Ok(false);
    }
    let parts: Vec<String> = js_sys::Array::from(&unpacked)
        .iter()
        .filter_map(|part| part.as_string())
        .collect();
    let (entries, solved) = storage::sorted_out(&parts);
    solved.iter().for_each(|it| storage::mark_solved(it));
    let count = entries.len();
    let added = documents::add(entries, dispatch);
    let mut report = format!(
        "Restored {} and {}.",
        counted(added, "document"),
        counted(solved.len(), "solved exercise")
    );
    if added < count {
        report += &format!(
            " This browser had {} already.",
            counted(count - added, "document")
        );
    }
    report += " The File menu lists all documents.";
    dispatch.emit(Action::Work(WorkEvent::Restored(report, solved)));
    Ok(true)
}
