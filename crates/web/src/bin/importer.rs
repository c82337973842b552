//! A worker that imports one file. It is a program of its own, so that a visit that imports
//! nothing does not load the readers.

use fuzzy_osf_document::{Format, import};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn main() {
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    let listener = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| {
        let request = Uint8Array::from(event.data()).to_vec();
        let (format, text): (Format, &str) =
            postcard::from_bytes(&request).expect("both ends are one build");
        let imported = import(text, format);
        let reply = (imported.document, imported.summary, imported.diagnostics);
        let reply = postcard::to_allocvec(&reply).expect("messages are plain data");
        scope()
            .post_message(&Uint8Array::from(&reply[..]))
            .expect("bytes can be posted");
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}
