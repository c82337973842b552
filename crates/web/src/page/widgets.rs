//! Buttons, icons and tabs.

use yew::prelude::*;

use super::dom;

/// Paths in a square of 16.
pub(super) mod icons {
    pub(crate) const LEFT: &str = "M10 3 5 8l5 5";
    pub(crate) const RIGHT: &str = "m6 3 5 5-5 5";
    pub(crate) const UP: &str = "m3 10 5-5 5 5";
    pub(crate) const DOWN: &str = "m3 6 5 5 5-5";
    pub(crate) const PLUS: &str = "M3 8h10M8 3v10";
    pub(crate) const MINUS: &str = "M3 8h10";
    pub(crate) const CLOSE: &str = "m4 4 8 8m0-8-8 8";
    pub(crate) const DOTS: &str = "M2.5 8h.5M7.8 8h.5M13 8h.5";
    pub(crate) const ENLARGE: &str = "m9.5 6.5 4-4h-4m4 0v4m-7 3-4 4h4m-4 0v-4";
    pub(crate) const SHRINK: &str = "m14 2-5 5V3m0 4h4M2 14l5-5v4m0-4H3";
    pub(crate) const UNDO: &str = "M5 3 2 6l3 3M2 6h8a3.5 3.5 0 0 1 0 7H7";
    pub(crate) const REDO: &str = "m11 3 3 3-3 3m3-3H6a3.5 3.5 0 0 0 0 7h3";
    pub(crate) const MOON: &str = "M13.5 9.5a5.8 5.8 0 1 1-7-7 5 5 0 0 0 7 7z";
    pub(crate) const FIRST: &str = "M3 3v10M13 3 6 8l7 5z";
    pub(crate) const BACK: &str = "M12 3 4 8l8 5z";
    pub(crate) const FORWARD: &str = "m4 3 8 5-8 5z";
    pub(crate) const LAST: &str = "M13 3v10M3 3l7 5-7 5z";
}

pub(super) fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

pub(super) fn button(
    class: &'static str,
    label: impl Into<AttrValue>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <button type="button" {class} {onclick}>{ label.into() }</button> }
}

/// The button keeps the focus when it is disabled.
pub(super) fn icon_button(
    label: &'static str,
    path: &'static str,
    is_enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" aria-label={label} title={label}
            aria-disabled={(!is_enabled).then_some("true")} onclick={is_enabled.then_some(onclick)}>
            { icon(path) }
        </button>
    }
}

/// A pane of the page, with its bar.
pub(super) fn card(class: Classes, label: &'static str, bar: Html, body: Html) -> Html {
    html! {
        <section class={classes!("card", class)} aria-label={label}>
            <div class="bar">{ bar }</div>
            { body }
        </section>
    }
}

pub(super) fn toggle(label: &'static str, is_on: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={is_on.to_string()} {onclick}>{ label }</button> }
}

/// A field whose text is selected when it takes the focus.
pub(super) fn copyable(label: &'static str, value: String) -> Html {
    let onfocus = |event: FocusEvent| dom::select(&event.target_unchecked_into());
    html! { <label class="copyable">{ label }<input readonly=true {value} {onfocus} /></label> }
}

pub(super) struct Tab {
    pub(super) title: AttrValue,
    pub(super) is_selected: bool,
    pub(super) select: Callback<MouseEvent>,
}

/// The arrow keys go from tab to tab, and select as they go.
pub(super) fn tabs(label: &'static str, all: impl IntoIterator<Item = Tab>) -> Html {
    let tab = |Tab {
                   title,
                   is_selected,
                   select,
               }| {
        html! {
            <button
                type="button"
                role="tab"
                key={title.as_str()}
                aria-selected={is_selected.to_string()}
                tabindex={if is_selected { "0" } else { "-1" }}
                onclick={select}
            >
                { title.clone() }
            </button>
        }
    };
    let onkeydown = |event: KeyboardEvent| {
        let tabs = dom::closest(&event, "[role=tablist]")
            .map(|list| dom::all(&list, "[role=tab]"))
            .unwrap_or_default();
        let here = dom::closest(&event, "[role=tab]")
            .and_then(|own| tabs.iter().position(|tab| *tab == own));
        let next = match (event.key().as_str(), here) {
            ("ArrowRight", Some(here)) => &tabs[(here + 1) % tabs.len()],
            ("ArrowLeft", Some(here)) => &tabs[(here + tabs.len() - 1) % tabs.len()],
            _ => return,
        };
        event.prevent_default();
        dom::focus(next);
        dom::click(next);
    };
    html! {
        <div role="tablist" aria-label={label} {onkeydown}>{ for all.into_iter().map(tab) }</div>
    }
}
