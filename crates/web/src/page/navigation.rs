//! Which document to open when the page starts, or the browser goes to another address.

use fuzzy_osf_document::Permalink;
use yew::prelude::*;

use super::{Store, address, course, documents, dom};
use crate::state::Action;
use crate::state::work::{Opening, WorkEvent};

const FIRST_DOCUMENT: &str = include_str!("../../../../www/examples/unification.osf");

/// The document that a fragment names.
fn route(fragment: &str) -> Result<Option<Opening>, String> {
    match fragment {
        "" => Ok(None),
        name if name.starts_with("lesson.") || name.starts_with("example.") => course::document(
            name.trim_end_matches(['.', ',', ')']),
        )
        .map(Some)
        .ok_or(
            "The link was not opened: there is no such lesson or example. The menus list them all."
                .into(),
        ),
        link => match Permalink::decode(link) {
            Ok(link) => Ok(Some(link.into())),
            Err(error) => Err(format!("The link was not opened: {error}.")),
        },
    }
}

/// The document that this place in the history showed before.
fn remembered(state: &str) -> Option<Opening> {
    let Some((id, text)) = state.split_once('\n') else {
        return documents::resume(state);
    };
    documents::resume(id).or_else(|| {
        Some(Opening {
            id: Some(id.into()),
            ..Opening::new(text)
        })
    })
}

/// What to show at the place that the browser has gone to.
pub(super) fn visit() -> impl Iterator<Item = WorkEvent> {
    let (linked, mut refusal) = match route(&address::fragment()) {
        Ok(linked) => (linked, None),
        Err(refusal) => (None, Some(refusal)),
    };
    let state = address::state().as_string();
    let opening = match (state.as_deref().and_then(remembered), linked) {
        (Some(known), Some(linked)) if known.text == linked.text => Some(Opening {
            id: known.id,
            ..linked
        }),
        // The document was edited at another place in the history, so this link is stale.
        (Some(known), Some(_)) => {
            address::rewrite(known.id.as_deref().unwrap_or_default());
            Some(known)
        }
        (known, linked) => known.or(linked),
    };
    let open = documents::current().id;
    let opening = match opening {
        None if state.is_some() => {
            refusal
                .get_or_insert("The document that was here is not saved in this browser.".into());
            Some(Opening::default())
        }
        None if open.is_empty() => {
            let latest = documents::recent()
                .first()
                .and_then(|(entry, _)| documents::resume(&entry.id));
            latest.or_else(|| Some(Opening::new(FIRST_DOCUMENT)))
        }
        // The open document stays, with its undo history.
        None => {
            address::replace(
                &format!("{open}\n{}", documents::current().text).into(),
                None,
            );
            None
        }
        opening => opening.filter(|opening| opening.id.as_ref() != Some(&open)),
    };
    let opening = opening.map(|opening| {
        WorkEvent::Open(
            Opening {
                is_visited: true,
                ..opening
            }
            .into(),
        )
    });
    opening.into_iter().chain([WorkEvent::Refusal(refusal)])
}

/// Follows Back, Forward and links that are pasted into the address bar.
#[hook]
pub(super) fn use_navigation(store: &Store) {
    let dispatch = store.dispatch.clone();
    use_memo((), |()| {
        dom::listen("popstate", move |_: &Event| {
            visit().for_each(|event| dispatch.emit(Action::Work(event)))
        })
    });
}
