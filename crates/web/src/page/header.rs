//! The bar at the top: in full, or inside another page.

use yew::prelude::*;

use super::files::Files;
use super::menu::Item;
use super::share::Share;
use super::widgets::{button, icon_button, icons};
use super::{Store, address, course, dom, frame, help, practice, settings};
use crate::bridge;
use crate::state::{Action, Arrangement};

pub(super) fn header(store: &Store) -> Html {
    let is_embedded = address::is_embedded();
    html! {
        <header class="top">
            <h1><span class="sort" aria-hidden="true">{ "ψ " }</span><span class="name">
                { "Fuzzy OSF Playground" }</span></h1>
            if !is_embedded {
                { course::menu(store, "Lessons", true, practice_item(store)) }
                if !store.panes.is_narrow {
                    { button("", "Practice", store.arrange(practice::show())) }
                }
                { course::menu(store, "Examples", false, None) }
                <Files store={store.clone()} />
            }
            <div class="in-reach">
                if store.panes.is_narrow {
                    { frame::pane_tabs(store) }
                }
                { icon_button("Undo", icons::UNDO, store.can_undo, (|_| bridge::undo()).into()) }
                { icon_button("Redo", icons::REDO, store.can_redo, (|_| bridge::redo()).into()) }
            </div>
            { welcome(store).filter(|_| !is_embedded) }
            <span class="spacer" />
            { button("", "Help", store.arrange(help::open())) }
            if is_embedded {
                <a
                    target="_blank"
                    rel="noopener"
                    href={address::link_to(&store.permalink().encode().unwrap_or_default())}
                >
                    { "Open in the playground" }
                </a>
            } else {
                { settings::theme_switch(store) }
                { button("present", "Present", store.on(|| Action::Present(true))) }
                <Share store={store.clone()} />
            }
        </header>
    }
}

/// A narrow window has no room for its button.
fn practice_item(store: &Store) -> Option<Item> {
    let show = store.arrange(practice::show());
    (store.panes.is_narrow).then(|| Item::new("Practice…", "", move || show.emit(())))
}

/// What a first visit is told.
fn welcome(store: &Store) -> Option<Html> {
    let dispatch = store.dispatch.clone();
    let start = move |_| {
        dispatch.emit(Action::Arrange(Arrangement::Welcomed));
        course::lessons()
            .iter()
            .take(1)
            .for_each(|first| course::open(first, course::opening, &dispatch));
    };
    let hide = || store.arrange(Arrangement::Welcomed);
    (!store.panes.settings.is_welcomed && store.lesson.is_none()).then(|| {
        html! {
            <aside class="welcome" aria-label="Welcome">
                <span>{ "Learn fuzzy feature logic: draw sorts, unify terms, see why." }</span>
                { button("link", "Start here", start.into()) }
                { icon_button("Hide the welcome", icons::CLOSE, true, hide()) }
            </aside>
        }
    })
}

/// Clickers send Page Down and Page Up, or the arrows.
#[hook]
pub(super) fn use_clicker(store: &Store) {
    use_effect_with(
        (store.is_presenting, store.dispatch.clone()),
        |(is_presenting, dispatch)| {
            let dispatch = dispatch.clone();
            let listen = || {
                dom::listen("keydown", move |event: &KeyboardEvent| {
                    let action = match event.key().as_str() {
                        _ if dom::closest(event, "dialog").is_some() => return,
                        "PageDown" => Action::Advance(true),
                        "PageUp" => Action::Advance(false),
                        _ if !dom::is_shortcut(event) => return,
                        "ArrowRight" | "ArrowDown" => Action::Advance(true),
                        "ArrowLeft" | "ArrowUp" => Action::Advance(false),
                        " " if dom::closest(event, "button, a").is_none() => Action::TogglePlay,
                        "Escape" => Action::Present(false),
                        _ => return,
                    };
                    event.prevent_default();
                    dispatch.emit(action);
                })
            };
            let listeners = is_presenting.then(|| [listen(), dom::listen("click", free_keys)]);
            || drop(listeners)
        },
    );
}

/// What a pointer clicks would keep the clicker's keys for itself, as a tab does the arrows.
fn free_keys(event: &MouseEvent) {
    let is_by_pointer = event.detail() > 0;
    if is_by_pointer && dom::closest(event, "input, dialog, .menu > button").is_none() {
        dom::drop_focus();
    }
}
