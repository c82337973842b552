//! Short ways to the DOM.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Document, Element, Event, HtmlElement, HtmlInputElement, KeyboardEvent, Window};
use yew::Callback;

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

/// A handler that passes on what `read` makes of an event, if anything.
pub(super) fn relay<E: 'static, T: 'static>(
    to: &Callback<T>,
    read: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let to = to.clone();
    Callback::from(move |event| read(event).into_iter().for_each(|value| to.emit(value)))
}

/// The nearest element around an event's target that matches a selector.
pub(super) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event
        .target()?
        .dyn_into::<Element>()
        .ok()?
        .closest(selector)
        .ok()?
}

pub(super) fn all(parent: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = parent.query_selector_all(selector) else {
        return Vec::new();
    };
    (0..nodes.length())
        .filter_map(|index| nodes.get(index))
        .map(JsCast::unchecked_into)
        .collect()
}

pub(super) fn first(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

pub(super) fn has_focus(element: &Element) -> bool {
    document().active_element().as_ref() == Some(element)
}

pub(super) fn click(element: &Element) {
    element.unchecked_ref::<HtmlElement>().click();
}

/// Without scrolling, which inside another page would move that page.
pub(super) fn focus_in_place(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element
        .unchecked_ref::<HtmlElement>()
        .focus_with_options(&options);
}

/// Works for SVG elements too.
pub(super) fn focus(element: &Element) {
    let _ = element.unchecked_ref::<HtmlElement>().focus();
}

pub(super) fn drop_focus() {
    let _ = document()
        .active_element()
        .map(|it| it.unchecked_into::<HtmlElement>().blur());
}

/// As a click does: without a focus ring, and without scrolling.
pub(super) fn focus_quietly(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_focus_visible(false);
    options.set_prevent_scroll(true);
    let _ = element
        .unchecked_ref::<HtmlElement>()
        .focus_with_options(&options);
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
    input
        .dyn_ref::<HtmlInputElement>()
        .inspect(|input| input.select());
}

/// Whether a key belongs to an input method. Safari tells only by the key code.
pub(super) fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// Scrolls a list, and nothing around it, so that one of its items is in the middle if it was not
/// in sight.
pub(super) fn scroll_within(list: &Element, item: &Element) {
    let room = list.get_bounding_client_rect();
    let own = item.get_bounding_client_rect();
    let excess = |start: f64, length: f64, room_start: f64, room_length: f64| {
        let is_in_sight =
            start - length >= room_start && start + 2.0 * length <= room_start + room_length;
        if is_in_sight {
            0.0
        } else {
            start + length / 2.0 - room_start - room_length / 2.0
        }
    };
    let across = excess(own.x(), own.width(), room.x(), room.width());
    list.scroll_by_with_x_and_y(
        across,
        excess(own.y(), own.height(), room.y(), room.height()),
    );
}
