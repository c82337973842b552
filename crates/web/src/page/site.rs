//! The public playground that links lead to, where the page itself runs on the user's computer.

use yew::prelude::*;

use super::{Props, Store, address, dom};
use crate::state::{Action, Arrangement};
use crate::{bridge, storage};

/// A link for other people.
pub(super) fn link_to(store: &Store, fragment: &str) -> String {
    match bridge::public_site(&store.panes.site).filter(|_| bridge::is_local()) {
        Some(site) => format!("{site}#{fragment}"),
        None => address::link_to(fragment),
    }
}

/// Says what is wrong with a local link, and takes the address that mends it.
#[component]
pub(super) fn SiteField(Props { store }: &Props) -> Html {
    if !bridge::is_local() {
        return Html::default();
    }
    let typed = store.panes.site.clone();
    let is_named = bridge::public_site(&typed).is_some();
    let advice = if is_named {
        "Links lead to this site."
    } else if !typed.is_empty() {
        "That is no public address. Write one such as https://example.org/playground/."
    } else if address::link_to("").starts_with("file:") {
        "This page is a file on your computer. Its links open for nobody else, and show your folders. \
         Name a public playground for them to lead to."
    } else {
        "This page runs on your computer, so its links open for nobody else. \
         Name a public playground for them to lead to."
    };
    let dispatch = store.dispatch.clone();
    let oninput = move |event: InputEvent| {
        let typed = dom::value(&event);
        storage::save_site(&typed);
        dispatch.emit(Action::Arrange(Arrangement::Site(typed.into())));
    };
    html! {
        <div class={if is_named { "site" } else { "site local" }}>
            <p aria-live="polite">{ advice }</p>
            <label class="copyable">
                { "Public site" }
                <input inputmode="url" placeholder="https://example.org/playground/" value={typed} {oninput} />
            </label>
        </div>
    }
}
