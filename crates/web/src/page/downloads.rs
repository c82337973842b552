//! Files on their way out.

use gloo_file::{Blob, ObjectUrl};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{documents, dom};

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
        let title = documents::title(&entry, &documents::recent());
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
