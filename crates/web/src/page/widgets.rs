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
            <div class="bar">{ bar }<Enlarge {label} /></div>
            { body }
        </section>
    }
}

pub(super) fn toggle(label: &'static str, is_on: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={is_on.to_string()} {onclick}>{ label }</button> }
}

#[derive(PartialEq, Properties)]
struct EnlargeProps {
    label: &'static str,
}

/// While it is pressed, the style sheet lets its card fill the page.
#[component]
fn Enlarge(EnlargeProps { label }: &EnlargeProps) -> Html {
    let is_on = use_state(|| false);
    let (pressed, name) = (*is_on, format!("Enlarge {label}"));
    html! {
        <button type="button" class="enlarge" aria-label={name.clone()} title={name} aria-pressed={pressed.to_string()} onclick={move |_| is_on.set(!pressed)}>
            <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
                <path d={if pressed { "m14 2-5 5V3m0 4h4M2 14l5-5v4m0-4H3" } else { "m9.5 6.5 4-4h-4m4 0v4m-7 3-4 4h4m-4 0v-4" }} />
            </svg>
        </button>
    }
}
