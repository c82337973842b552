//! Makes the window follow the settings, and the state follow the window.

use gloo_events::EventListener;
use web_sys::MediaQueryList;
use yew::prelude::*;

use super::widgets::{icon, icons};
use super::{Store, dom};
use crate::state::{Action, Arrangement, Theme};
use crate::storage;

/// Windows with room for one pane only.
const NARROW: &str = "(max-width: 759px), (max-height: 440px)";
const DARK: &str = "(prefers-color-scheme: dark)";

fn media(query: &str) -> Option<MediaQueryList> {
    dom::window().match_media(query).ok()?
}

pub(super) fn is_narrow() -> bool {
    media(NARROW).is_some_and(|narrow| narrow.matches())
}

#[hook]
pub(super) fn use_settings(store: &Store) {
    let dispatch = store.dispatch.clone();
    use_memo((), |()| {
        // A change of the system's theme shows in the switch, which the same action renders again.
        [NARROW, DARK].map(|query| {
            let dispatch = dispatch.clone();
            let report =
                move |_: &Event| dispatch.emit(Action::Arrange(Arrangement::Narrow(is_narrow())));
            media(query).map(|media| EventListener::new(&media, "change", report))
        })
    });
    let kept = use_mut_ref(|| store.panes.settings);
    use_effect_with(store.panes.settings, move |settings| {
        let theme = storage::name_of(storage::THEMES, settings.theme);
        dom::document()
            .document_element()
            .map(|root| root.set_attribute("data-theme", theme));
        if kept.replace(*settings) != *settings {
            storage::save_settings(settings);
        }
    });
}

pub(super) fn theme_switch(store: &Store) -> Html {
    let is_dark = match store.panes.settings.theme {
        Some(theme) => theme == Theme::Dark,
        None => media(DARK).is_some_and(|dark| dark.matches()),
    };
    let onclick = store.arrange(Arrangement::Theme(if is_dark {
        Theme::Light
    } else {
        Theme::Dark
    }));
    html! {
        <button type="button" class="theme" role="switch" aria-checked={is_dark.to_string()}
            aria-label="Dark" title="Light or dark" {onclick}>
            { icon(icons::MOON) }
        </button>
    }
}
