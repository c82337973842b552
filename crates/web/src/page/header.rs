//! The bar at the top.

use yew::prelude::*;

use super::Store;
use super::files::Files;
use super::share::Share;
use super::widgets::icon_button;
use crate::bridge;

pub(super) fn header(store: &Store) -> Html {
    html! {
        <header class="top">
            <h1><span class="sort" aria-hidden="true">{ "ψ " }</span>{ "Fuzzy OSF Playground" }</h1>
            <Files store={store.clone()} />
            { icon_button("Undo", "M5 3 2 6l3 3M2 6h8a3.5 3.5 0 0 1 0 7H7", store.can_undo, (|_| bridge::undo()).into()) }
            { icon_button("Redo", "m11 3 3 3-3 3m3-3H6a3.5 3.5 0 0 0 0 7h3", store.can_redo, (|_| bridge::redo()).into()) }
            <span class="spacer" />
            <Share store={store.clone()} />
        </header>
    }
}
