//! Short ways to the DOM.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Document, Element, Event, HtmlElement, HtmlInputElement, KeyboardEvent, Window};

pub(super) fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub(super) fn document() -> Document {
    window().document().expect("the page has a document")
}

/// Listens on the window, until the result is dropped.
pub(super) fn listen<E: JsCast>(
    kind: &'static str,
    mut handle: impl FnMut(&E) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), kind, options, move |event| {
        handle(event.unchecked_ref())
    })
}

/// The nearest element around an event's target that matches a selector.
pub(super) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub(super) fn all(parent: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = parent.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.get(index)).map(JsCast::unchecked_into).collect()
}

/// Works for SVG elements too.
pub(super) fn focus(element: &Element) {
    let _ = element.unchecked_ref::<HtmlElement>().focus();
}

/// As a click does: without a focus ring, and without scrolling.
pub(super) fn focus_quietly(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_focus_visible(false);
    options.set_prevent_scroll(true);
    let _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

/// The value of the input that an event comes from.
pub(super) fn value(event: &Event) -> String {
    event
        .target()
        .map(|target| target.unchecked_into::<HtmlInputElement>().value())
        .unwrap_or_default()
}

/// Whether a key is free for a shortcut: not taken already, not modified, and not being typed.
pub(super) fn is_shortcut(event: &KeyboardEvent) -> bool {
    let is_modified = event.ctrl_key() || event.meta_key() || event.alt_key();
    !event.default_prevented()
        && !is_modified
        && closest(event, "input, select, textarea, dialog, .cm-editor").is_none()
}

/// Selects the text of an input.
pub(super) fn select(input: &Element) {
    input.dyn_ref::<HtmlInputElement>().inspect(|input| input.select());
}

/// Whether a key belongs to an input method. Safari tells only by the key code.
pub(super) fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// On a page that scrolls, brings the first element that fits to the top, once it has been rendered.
pub(super) fn bring_into_view(selector: &'static str) {
    let scroll = move || {
        let found = document().query_selector(selector).ok().flatten();
        found.inspect(|found| found.scroll_into_view_with_bool(true));
    };
    gloo_timers::callback::Timeout::new(80, scroll).forget();
}
