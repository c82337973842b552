//! The address bar and the browser's history.
//!
//! The state of a place in the history is its document's id. For a document without an entry, a
//! line end and the text follow.

use fuzzy_osf_document::Permalink;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{Store, dom, keeper};
use crate::state::Action;
use crate::state::work::{News, Opening};

const FIRST_DOCUMENT: &str = include_str!("../../../../www/examples/unification.osf");

/// The document that a fragment names.
fn route(fragment: &str) -> Result<Option<Opening>, String> {
    match fragment {
        "" => Ok(None),
        name if name.starts_with("lesson.") || name.starts_with("example.") => {
            super::course::document(name.trim_end_matches(['.', ',', ')'])).map(Some).ok_or("The link was not opened: there is no such lesson or example. The menus list them all.".into())
        }
        link => match Permalink::decode(link) {
            Ok(link) => Ok(Some(link.into())),
            Err(error) => Err(format!("The link was not opened: {error}.")),
        },
    }
}

/// The address without its fragment, and the fragment.
fn parts() -> (String, String) {
    let address = dom::window().location().href().unwrap_or_default();
    let (page, fragment) = address.split_once('#').unwrap_or((&address, ""));
    (page.into(), fragment.into())
}

pub(super) fn has_fragment() -> bool {
    !parts().1.is_empty()
}

fn state() -> JsValue {
    dom::window().history().and_then(|history| history.state()).unwrap_or_default()
}

fn replace(state: &JsValue, address: Option<&str>) {
    let history = dom::window().history();
    let _ = history.and_then(|history| history.replace_state_with_url(state, "", address));
}

/// Gives this place in the history to a document that no link describes.
pub(super) fn rewrite(id: &str) {
    replace(&id.into(), Some(&parts().0));
}

/// Records an opened document: at a new place, unless the browser went there or it was open.
pub(super) fn arrive(id: &str, unedited: Option<&str>, is_visited: bool, was_open: bool) {
    let state = unedited.map_or(id.into(), |text| format!("{id}\n{text}")).into();
    if is_visited || was_open {
        return replace(&state, None);
    }
    let history = dom::window().history();
    let _ = history.and_then(|history| history.push_state_with_url(&state, "", Some(&parts().0)));
}

/// Puts a link's fragment in the address bar, and returns the whole link.
pub(super) fn publish(fragment: &str) -> String {
    replace(&state(), Some(&format!("{}#{fragment}", parts().0)));
    link_to(fragment)
}

/// The link to the whole page with a fragment.
pub(super) fn link_to(fragment: &str) -> String {
    format!("{}#{fragment}", parts().0.split('?').next().unwrap_or_default())
}

pub(super) fn is_embedded() -> bool {
    parts()
        .0
        .split(['?', '&'])
        .skip(1)
        .any(|parameter| parameter.split('=').next() == Some("embed"))
}

/// The document that this place in the history showed before.
fn remembered(state: &str) -> Option<Opening> {
    let Some((id, text)) = state.split_once('\n') else { return keeper::resume(state) };
    keeper::resume(id).or_else(|| Some(Opening { id: Some(id.into()), ..Opening::new(text) }))
}

/// What to show at the place that the browser has gone to.
pub(super) fn visit() -> impl Iterator<Item = News> {
    let (linked, mut refusal) = match route(&parts().1) {
        Ok(linked) => (linked, None),
        Err(refusal) => (None, Some(refusal)),
    };
    let state = state().as_string();
    let opening = match (state.as_deref().and_then(remembered), linked) {
        (Some(known), Some(linked)) if known.text == linked.text => {
            Some(Opening { id: known.id, ..linked })
        }
        // The document was edited at another place in the history, so this link is stale.
        (Some(known), Some(_)) => {
            rewrite(known.id.as_deref().unwrap_or_default());
            Some(known)
        }
        (known, linked) => known.or(linked),
    };
    let open = keeper::current().id;
    let opening = match opening {
        None if state.is_some() => {
            refusal
                .get_or_insert("The document that was here is not saved in this browser.".into());
            Some(Opening::default())
        }
        None if open.is_empty() => {
            let latest = keeper::recent().first().and_then(|(entry, _)| keeper::resume(&entry.id));
            latest.or_else(|| Some(Opening::new(FIRST_DOCUMENT)))
        }
        // The open document stays, with its undo history.
        None => {
            replace(&format!("{open}\n{}", keeper::current().text).into(), None);
            None
        }
        opening => opening.filter(|opening| opening.id.as_ref() != Some(&open)),
    };
    let opening = opening.map(|opening| News::Open(Opening { is_visited: true, ..opening }.into()));
    opening.into_iter().chain([News::Refusal(refusal)])
}

/// Follows Back, Forward and links that are pasted into the address bar.
#[hook]
pub(super) fn use_address(store: &Store) {
    let tell = store.tell.clone();
    use_memo((), |()| {
        dom::listen("popstate", move |_: &Event| {
            visit().for_each(|news| tell.emit(Action::Work(news)))
        })
    });
}
