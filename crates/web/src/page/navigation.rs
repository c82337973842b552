//! Which document to open when the page starts, or the browser goes to another address.

use fuzzy_osf_document::Permalink;
use yew::prelude::*;

use super::{Store, address, course, documents, dom, practice, programs};
use crate::bridge;
use crate::state::Action;
use crate::state::work::{Opening, WorkEvent};

/// A checkout on Windows may have given it line ends that the editor does not keep.
const FIRST_DOCUMENT: &str = include_str!("../../../../www/examples/unification.osf");

/// The fragment, without the punctuation that may have come after a link by name.
fn name() -> String {
    address::fragment().trim_end_matches(['.', ',', ')']).into()
}

fn is_of_library(fragment: &str) -> bool {
    fragment.starts_with("lesson.") || fragment.starts_with("example.")
}

/// The document that a fragment names. A practice sheet has yet to be made.
fn route(fragment: &str) -> Result<Option<Opening>, String> {
    match fragment {
        _ if fragment.is_empty() || fragment.starts_with("practice") => Ok(None),
        _ if is_of_library(fragment) => match course::document(&name()) {
            Ok(opening) => Ok(Some(opening)),
            Err(why) => Err(format!("The link was not opened: {why}.")),
        },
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
            latest.or_else(|| Some(Opening::new(&FIRST_DOCUMENT.replace('\r', ""))))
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

fn visit_practice(dispatch: &Callback<Action>) {
    if name().starts_with("practice") {
        practice::visit(&name(), dispatch);
    }
}

/// Follows Back, Forward and links that are pasted into the address bar.
#[hook]
pub(super) fn use_navigation(store: &Store) {
    let dispatch = store.dispatch.clone();
    use_effect_with((), move |()| {
        visit_practice(&dispatch);
        let listener = dom::listen("popstate", move |_: &Event| {
            let report = dispatch.reform(Action::Work);
            let follow = move || visit().for_each(|event| report.emit(event));
            if is_of_library(&name()) {
                let report = dispatch.reform(Action::Work);
                report.emit(WorkEvent::Loading(true));
                let then = move |_| {
                    follow();
                    report.emit(WorkEvent::Loading(false));
                };
                return programs::after(bridge::fetch_documents(), Box::new(then));
            }
            follow();
            visit_practice(&dispatch);
        });
        || drop(listener)
    });
}
