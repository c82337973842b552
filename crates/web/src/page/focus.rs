//! Moves the focus to where the last action wants it, once that exists. Keys that are typed
//! meanwhile are held by the bridge, and given to the new place afterwards.

use web_sys::Element;
use yew::prelude::*;

use super::{Store, dom};
use crate::bridge;
use crate::state::{Action, Wanted};

#[hook]
pub(super) fn use_focus(store: &Store, is_latest: Callback<Store, bool>) {
    let store = store.clone();
    use_effect(move || match &store.wanted {
        _ if !is_latest.emit(store.clone()) => {}
        Some(wanted) => hand_over(&store, wanted),
        None if store.is_unready_for_keys() => {}
        None => bridge::release_keys(),
    });
}

fn hand_over(store: &Store, wanted: &Wanted) {
    let is_on_lattice = matches!(wanted, Wanted::Sort(_) | Wanted::Edge(_));
    // Someone who has gone on to the text stays there. CodeMirror's own class for that lags.
    if is_on_lattice && dom::first(".cm-editor:focus-within").is_some() {
        return store.tell.emit(Action::Focused);
    }
    let lattice = || dom::first(".sorts figure").filter(|_| is_on_lattice);
    match element(store, wanted) {
        Some(element) => {
            dom::focus_in_place(&element);
            if *wanted != Wanted::Degree || store.canvas.draft.is_none() {
                dom::select(&element);
            }
        }
        None if store.is_waiting() => return,
        None => lattice().iter().for_each(dom::focus_in_place),
    }
    store.tell.emit(Action::Focused);
}

fn element(store: &Store, wanted: &Wanted) -> Option<Element> {
    let mark = match wanted {
        Wanted::Name => return dom::first(".name-field"),
        Wanted::Degree => return dom::first(".tools .degree-field"),
        Wanted::Search => return dom::first(".search input"),
        Wanted::Member => return dom::first("td .degree-field"),
        // Until the reply, the field on show may be that of another exercise.
        Wanted::Attempt => return dom::first(".exercise input").filter(|_| !store.is_waiting()),
        Wanted::Sort(sort) => store.lattice.node(sort.as_ref()?)?,
        Wanted::Edge(edge) => store.edge_mark(edge)?,
    };
    let marks = dom::all(&dom::first(".sorts figure")?, "[data-mark]");
    marks.into_iter().find(|it| it.get_attribute("data-mark").as_ref() == Some(&mark.id))
}
