//! The functions of `www/bridge`, which owns the one text editor.

use fuzzy_osf_document::view::highlight;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{Element, FileList, Worker};

use crate::offsets::Offsets;
use crate::protocol::{Change, Highlight, Notes};
use crate::state::Typing;

#[wasm_bindgen(js_namespace = osf)]
extern "C" {
    #[wasm_bindgen(js_name = spawnWorker, catch)]
    pub(crate) fn spawn_worker() -> Result<Worker, JsValue>;
    /// Keeps files for the importer, in the place of any earlier ones.
    #[wasm_bindgen(js_name = holdFiles)]
    pub(crate) fn hold_files(files: &FileList);
    /// Resolves to the importer's reply, or to `undefined` if it is stopped or another is started.
    /// Rejects with a sentence.
    #[wasm_bindgen(js_name = runImporter)]
    pub(crate) fn run_importer(choices: JsValue, progress: &JsValue) -> js_sys::Promise;
    #[wasm_bindgen(js_name = stopImporter)]
    pub(crate) fn stop_importer();
    /// Resolves to the reply of the program with a name, or rejects with a sentence.
    #[wasm_bindgen(js_name = runProgram)]
    pub(crate) fn run_program(name: &str, request: JsValue, with_hand_ins: bool)
    -> js_sys::Promise;
    /// Adds files to the hand-ins; without any, forgets them all.
    #[wasm_bindgen(js_name = holdHandIns)]
    pub(crate) fn hold_hand_ins(files: Option<&FileList>);
    #[wasm_bindgen(js_name = mount)]
    fn mount_editor(parent: &Element, text: &str, listener: JsValue, highlighter: JsValue);
    #[wasm_bindgen(js_name = annotate)]
    fn annotate_editor(notes: JsValue);
    #[wasm_bindgen(js_name = change)]
    fn change_text(changes: JsValue, step: u32);
    /// Moves the cursor, and gives the editor the focus.
    pub(crate) fn select(offset: u32);
    /// The editor's text, which the state follows a little later.
    pub(crate) fn text() -> String;
    /// Replaces the text, and starts a new undo history.
    pub(crate) fn load(text: &str);
    #[wasm_bindgen(js_name = afterPaint)]
    pub(crate) fn after_paint(callback: JsValue);
    pub(crate) fn undo();
    pub(crate) fn redo();
    /// Resolves to the bytes of a PNG.
    pub(crate) fn rasterize(svg: &str, width: u32, height: u32) -> js_sys::Promise;
    pub(crate) fn library() -> Vec<LibraryEntry>;
    /// Fetches the documents of the library.
    #[wasm_bindgen(js_name = fetchDocuments)]
    pub(crate) fn fetch_documents() -> js_sys::Promise;
    /// The steps of a lesson, by its fragment or its Markdown, or the one of a page of Help, by its
    /// name. None before they are fetched.
    pub(crate) fn prose(source: &str) -> Option<Vec<Step>>;
    #[wasm_bindgen(js_name = fetchProse)]
    pub(crate) fn fetch_prose(source: &str) -> js_sys::Promise;
    /// The forms of each word of the glossary, joined by commas. The first names its entry.
    #[wasm_bindgen(js_name = glossaryWords)]
    pub(crate) fn glossary_words() -> Vec<String>;
    /// Keeps the keys that are typed from now on, until they are released.
    #[wasm_bindgen(js_name = holdKeys)]
    pub(crate) fn hold_keys();
    #[wasm_bindgen(js_name = releaseKeys)]
    pub(crate) fn release_keys();
    #[wasm_bindgen(js_name = isMac)]
    pub(crate) fn is_mac() -> bool;
    /// A text with the keys that it names as this keyboard has them.
    #[wasm_bindgen(js_name = withOwnKeys)]
    pub(crate) fn with_own_keys(text: &str) -> String;
    /// Whether the browser closes a tab without letting the page ask.
    #[wasm_bindgen(js_name = closesUnasked)]
    pub(crate) fn closes_unasked() -> bool;
    /// Resolves to whether the storage expires all the same.
    #[wasm_bindgen(js_name = askToKeepStorage)]
    pub(crate) fn ask_to_keep_storage() -> js_sys::Promise;
    /// Whether the page's address works on this computer alone.
    #[wasm_bindgen(js_name = isLocal)]
    pub(crate) fn is_local() -> bool;
    /// The address of a playground from what was typed, if others can reach that.
    #[wasm_bindgen(js_name = publicSite)]
    pub(crate) fn public_site(typed: &str) -> Option<String>;
    /// The file of keys and values, which take turns.
    #[wasm_bindgen(js_name = packWork)]
    pub(crate) fn pack_work(entries: Vec<String>) -> String;
    /// Resolves to those, or to `undefined` for another file. Rejects with the end of a sentence.
    #[wasm_bindgen(js_name = unpackWork)]
    pub(crate) fn unpack_work(file: &web_sys::File) -> js_sys::Promise;
}

#[wasm_bindgen]
extern "C" {
    /// A lesson or an example; see `www/bridge/library.ts`.
    #[derive(Clone)]
    pub(crate) type LibraryEntry;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn fragment(this: &LibraryEntry) -> String;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn heading(this: &LibraryEntry) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn title(this: &LibraryEntry) -> String;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn detail(this: &LibraryEntry) -> String;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn text(this: &LibraryEntry) -> Option<String>;
    #[wasm_bindgen(method, getter, js_name = firstLine)]
    pub(crate) fn first_line(this: &LibraryEntry) -> Option<String>;
    #[wasm_bindgen(method, getter, js_name = isLesson)]
    pub(crate) fn is_lesson(this: &LibraryEntry) -> bool;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn view(this: &LibraryEntry) -> Option<String>;

    /// A step of a lesson; see `www/prose.ts`. Its queries count from 0.
    #[derive(Clone)]
    pub(crate) type Step;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn html(this: &Step) -> String;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn query(this: &Step) -> Option<usize>;
    #[wasm_bindgen(method, getter, js_name = view)]
    pub(crate) fn view_name(this: &Step) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn exercise(this: &Step) -> Option<usize>;
}

fn plain(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

pub(crate) fn mount(parent: &Element, text: &str, listener: impl Fn(Typing) + 'static) {
    let listener = move |from, to, insert: Option<String>, cursor, can_undo, can_redo| {
        listener(Typing {
            change: insert.map(|insert| Change { from, to, insert }),
            cursor,
            can_undo,
            can_redo,
        });
    };
    let listener = Closure::<dyn Fn(_, _, _, _, _, _)>::new(listener).into_js_value();
    let highlighter = Closure::<dyn Fn(_, _) -> _>::new(|text: String, skipped| {
        plain(&highlights(&text, skipped))
    });
    mount_editor(parent, text, listener, highlighter.into_js_value());
}

fn highlights(text: &str, skipped: u32) -> Vec<Highlight> {
    let offsets = Offsets::new(text);
    let highlights = highlight(text).into_iter().filter_map(|found| {
        let (from, to) = offsets.range(found.span);
        (to > skipped).then(|| Highlight {
            from,
            to,
            style: found.style.name().into(),
            key: found.key,
        })
    });
    highlights.collect()
}

/// The notes must be about the text as it is now.
pub(crate) fn annotate(notes: &Notes) {
    annotate_editor(plain(notes));
}

/// Changes the text as one step of the history, which is the last one if `step` repeats.
pub(crate) fn change(changes: &[Change], step: Option<u32>) {
    change_text(plain(&changes), step.unwrap_or(0));
}
