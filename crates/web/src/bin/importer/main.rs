//! A worker that imports files. It is a program of its own, so that a visit that imports nothing
//! does not load the readers.
//!
//! It gets the user's choices, and then each file's name and bytes. It posts percentages, and last
//! a `Preview`.

mod choices;
mod form;

use fuzzy_osf_document::importer::{FileOptions, Source, import_files};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &JsValue) {
    scope()
        .post_message(message)
        .expect("plain data can be posted");
}

fn answer(event: MessageEvent) {
    let parts = Array::from(&event.data()).to_vec();
    let bytes = |part: &JsValue| Uint8Array::new(part).to_vec();
    let source = |file: &[JsValue]| Source {
        name: file[0].as_string().unwrap_or_default(),
        bytes: bytes(&file[1]),
        options: FileOptions::default(),
    };
    let mut sources: Vec<Source> = parts[1..].chunks(2).map(source).collect();
    let chosen: Vec<[String; 2]> =
        postcard::from_bytes(&bytes(&parts[0])).expect("both ends are one build");
    let options = choices::apply(&chosen, &mut sources);
    let headers: Vec<_> = sources.iter().map(|source| source.options.header).collect();
    let outcome = import_files(sources, &options, &mut |percent| post(&percent.into()));
    let preview = form::preview(outcome, &options, &headers);
    post(&Uint8Array::from(
        &postcard::to_allocvec(&preview).expect("plain data")[..],
    ));
}

fn main() {
    let listener = Closure::<dyn Fn(_)>::new(answer).into_js_value();
    scope().set_onmessage(Some(listener.unchecked_ref()));
}
