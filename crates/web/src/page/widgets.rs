//! Buttons and icons.

use yew::prelude::*;

pub(super) fn button(
    class: &'static str,
    label: impl Into<AttrValue>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <button type="button" {class} {onclick}>{ label.into() }</button> }
}

/// `path` is drawn in a square of 16. The button keeps the focus when it is disabled.
pub(super) fn icon_button(
    label: &'static str,
    path: &'static str,
    is_enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" aria-label={label} title={label} aria-disabled={(!is_enabled).then_some("true")} {onclick}>
            <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg>
        </button>
    }
}

/// A card of the page, with its bar.
pub(super) fn card(class: Classes, label: &'static str, bar: Html, body: Html) -> Html {
    html! {
        <section class={classes!("card", class)} aria-label={label}>
            <div class="bar">{ bar }</div>
            { body }
        </section>
    }
}
