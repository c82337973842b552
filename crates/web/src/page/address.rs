//! The address bar and the browser's history.
//!
//! The state of a place in the history is its document's id. For a document without an entry, a
//! line end and the text follow.

use wasm_bindgen::JsValue;

use super::dom;

/// The address without its fragment, and the fragment.
fn parts() -> (String, String) {
    let address = dom::window().location().href().unwrap_or_default();
    let (page, fragment) = address.split_once('#').unwrap_or((&address, ""));
    (page.into(), fragment.into())
}

pub(super) fn fragment() -> String {
    parts().1
}

pub(super) fn state() -> JsValue {
    dom::window()
        .history()
        .and_then(|history| history.state())
        .unwrap_or_default()
}

pub(super) fn replace(state: &JsValue, address: Option<&str>) {
    let history = dom::window().history();
    let _ = history.and_then(|history| history.replace_state_with_url(state, "", address));
}

/// Gives this place in the history to a document that no link describes.
pub(super) fn rewrite(id: &str) {
    replace(&id.into(), Some(&parts().0));
}

/// Records an opened document: at a new place, unless the browser went there or it was open.
pub(super) fn arrive(id: &str, unedited: Option<&str>, is_visited: bool, was_open: bool) {
    let state = unedited
        .map_or(id.into(), |text| format!("{id}\n{text}"))
        .into();
    if is_visited || was_open {
        return replace(&state, None);
    }
    let history = dom::window().history();
    let _ = history.and_then(|history| history.push_state_with_url(&state, "", Some(&parts().0)));
}

/// Puts a link's fragment in the address bar.
pub(super) fn publish(fragment: &str) {
    replace(&state(), Some(&format!("{}#{fragment}", parts().0)));
}

/// The link to the whole page with a fragment.
pub(super) fn link_to(fragment: &str) -> String {
    format!(
        "{}#{fragment}",
        parts().0.split('?').next().unwrap_or_default()
    )
}

pub(super) fn is_embedded() -> bool {
    parts()
        .0
        .split(['?', '&'])
        .skip(1)
        .any(|parameter| parameter.split('=').next() == Some("embed"))
}
