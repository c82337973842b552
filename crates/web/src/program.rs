//! The worker's end of a program that is loaded on demand. It gets a request and then each file's
//! name and bytes, and posts its reply.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub struct File {
    pub name: String,
    /// None if the browser could not read it.
    pub bytes: Option<Vec<u8>>,
}

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn post(message: &JsValue) {
    scope()
        .post_message(message)
        .expect("plain data can be posted");
}

pub fn encode(message: &impl Serialize) -> JsValue {
    let bytes = postcard::to_allocvec(message).expect("messages are plain data");
    Uint8Array::from(&bytes[..]).into()
}

pub fn decode<T: DeserializeOwned>(message: JsValue) -> T {
    postcard::from_bytes(&Uint8Array::from(message).to_vec()).expect("both ends are one build")
}

pub fn serve<Request: DeserializeOwned + 'static, Reply: Serialize + 'static>(
    answer: fn(Request, Vec<File>) -> Reply,
) {
    let listener = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| {
        let parts = Array::from(&event.data()).to_vec();
        let file = |part: &[JsValue]| File {
            name: part[0].as_string().unwrap_or_default(),
            bytes: (!part[1].is_null()).then(|| Uint8Array::new(&part[1]).to_vec()),
        };
        let files = parts[1..].chunks(2).map(file).collect();
        post(&encode(&answer(decode(parts[0].clone()), files)));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}
