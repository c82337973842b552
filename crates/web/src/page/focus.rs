//! Moves the focus to where the last action wants it, once that exists. Keys that are typed
//! meanwhile are held by the bridge, and given to the new place afterwards.

use web_sys::Element;
use yew::prelude::*;

use super::{Store, dom};
use crate::bridge;
use crate::state::{Action, FocusTarget};

#[hook]
pub(super) fn use_focus(store: &Store, is_latest: Callback<Store, bool>) {
    let store = store.clone();
    use_effect(move || match &store.focus_target {
        _ if !is_latest.emit(store.clone()) => {}
        Some(target) => hand_over(&store, target),
        None if store.is_unready_for_keys() => {}
        None => bridge::release_keys(),
    });
}

fn hand_over(store: &Store, target: &FocusTarget) {
    let is_on_lattice = matches!(target, FocusTarget::Sort(_) | FocusTarget::Edge(_));
    // Someone who has gone on to the text stays there. CodeMirror's own class for that lags.
    let is_in_text = is_on_lattice && dom::first(".cm-editor:focus-within").is_some();
    // A menu that was opened while the worker ran would close if it lost the focus.
    if is_in_text || dom::first("[role=menu]:focus-within").is_some() {
        return store.dispatch.emit(Action::Focused);
    }
    let lattice = || dom::first(".sorts figure").filter(|_| is_on_lattice);
    match element(store, target) {
        Some(element) => {
            dom::focus_in_place(&element);
            if *target != FocusTarget::Degree || store.canvas.draft.is_none() {
                dom::select(&element);
            }
        }
        None if store.is_waiting() => return,
        None => lattice().iter().for_each(dom::focus_in_place),
    }
    store.dispatch.emit(Action::Focused);
}

fn element(store: &Store, target: &FocusTarget) -> Option<Element> {
    let mark = match target {
        FocusTarget::Name => return dom::first(".name-field"),
        FocusTarget::Degree => return dom::first(".tools .degree-field"),
        FocusTarget::Search => return dom::first(".search input"),
        FocusTarget::Member => return dom::first("td .degree-field"),
        // Until the reply, the field on show may be that of another exercise.
        FocusTarget::Attempt => {
            return dom::first(".exercise input").filter(|_| !store.is_waiting());
        }
        FocusTarget::Sort(sort) => store.lattice.node(sort.as_ref()?)?,
        FocusTarget::Edge(edge) => store.edge_mark(edge)?,
    };
    let marks = dom::all(&dom::first(".sorts figure")?, "[data-mark]");
    marks
        .into_iter()
        .find(|it| it.get_attribute("data-mark").as_ref() == Some(&mark.id))
}
