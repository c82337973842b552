//! The bar at the top: in full, while presenting, or inside another page.

use yew::prelude::*;

use super::files::Files;
use super::share::Share;
use super::widgets::{button, icon_button, toggle};
use super::{Store, address, course, dom};
use crate::bridge;
use crate::state::{Action, Stage};

pub(super) fn header(store: &Store) -> Html {
    let stage = |stage| store.on(move || Action::Stage(stage));
    let history = html! {
        <>
            { icon_button("Undo", "M5 3 2 6l3 3M2 6h8a3.5 3.5 0 0 1 0 7H7", store.can_undo, (|_| bridge::undo()).into()) }
            { icon_button("Redo", "m11 3 3 3-3 3m3-3H6a3.5 3.5 0 0 0 0 7h3", store.can_redo, (|_| bridge::redo()).into()) }
            <span class="spacer" />
        </>
    };
    let (query, count) = (store.question.query, store.notes.briefs.len());
    let turn = |to: usize| store.on(move || Action::Ask(to.min(count.saturating_sub(1)), None));
    html! {
        <header class="top">
            <h1><span class="sort" aria-hidden="true">{ "ψ " }</span>{ "Fuzzy OSF Playground" }</h1>
            if store.stage != Stage::Off {
                { icon_button("Previous query", "M10 3 5 8l5 5", query > 0, turn(query.saturating_sub(1))) }
                <span class="muted">{ format!("query {} of {count}", count.min(query + 1)) }</span>
                { icon_button("Next query", "m6 3 5 5-5 5", query + 1 < count, turn(query + 1)) }
                <span class="spacer" />
                { toggle("Trace", store.stage == Stage::Trace, stage(Stage::Trace)) }
                { toggle("Pictures", store.stage == Stage::Views, stage(Stage::Views)) }
                { button("outlined", "Stop presenting", stage(Stage::Off)) }
            } else if address::is_embedded() {
                { history }
                <a target="_blank" rel="noopener" href={address::link_to(&store.permalink().encode().unwrap_or_default())}>{ "Open in the playground" }</a>
            } else {
                { course::menu(store, "Lessons", true) }
                { course::menu(store, "Examples", false) }
                <Files store={store.clone()} />
                { history }
                { course::syntax() }
                { button("present", "Present", stage(Stage::Trace)) }
                <Share store={store.clone()} />
            }
        </header>
    }
}

/// Clickers send Page Down and Page Up, or the arrows.
#[hook]
pub(super) fn use_clicker(store: &Store) {
    use_effect_with((store.stage != Stage::Off, store.tell.clone()), |(is_presenting, tell)| {
        let tell = tell.clone();
        let listen = || {
            dom::listen("keydown", move |event: &KeyboardEvent| {
                let action = match event.key().as_str() {
                    "PageDown" => Action::Advance(true),
                    "PageUp" => Action::Advance(false),
                    _ if !dom::is_shortcut(event) => return,
                    "ArrowRight" | "ArrowDown" => Action::Advance(true),
                    "ArrowLeft" | "ArrowUp" => Action::Advance(false),
                    "Escape" => Action::Stage(Stage::Off),
                    _ => return,
                };
                event.prevent_default();
                tell.emit(action);
            })
        };
        let listener = is_presenting.then(listen);
        || drop(listener)
    });
}
