//! The frame of what is open over the page.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::widgets::button;
use super::{Store, dom};
use crate::state::Arrangement;

#[derive(PartialEq, Properties)]
struct FrameProps {
    class: &'static str,
    label: &'static str,
    bar: Html,
    body: Html,
    onclose: Callback<Event>,
}

#[component]
fn Frame(props: &FrameProps) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        drop(dialog.cast().as_ref().map(HtmlDialogElement::show_modal))
    });
    let close = {
        let dialog = dialog.clone();
        Callback::from(move |_| dialog.cast().iter().for_each(HtmlDialogElement::close))
    };
    // A click on the backdrop, or on a link to another document.
    let onclick = dom::relay(&close, |event: MouseEvent| {
        let is_outside = dom::closest(&event, "dialog > *").is_none();
        (is_outside || dom::closest(&event, "a[href*='.']").is_some()).then_some(event)
    });
    html! {
        <dialog class={classes!("framed", props.class)} aria-label={props.label} ref={dialog}
            onclose={&props.onclose} {onclick}>
            <div class="bar">{ props.bar.clone() }{ button("outlined", "Close", close) }</div>
            { props.body.clone() }
        </dialog>
    }
}

pub(super) fn dialog(
    store: &Store,
    [class, label]: [&'static str; 2],
    bar: Html,
    body: Html,
) -> Html {
    html! { <Frame {class} {label} {bar} {body} onclose={store.arrange(Arrangement::Dialog(None))} /> }
}

/// The start of a bar.
pub(super) fn title(title: &'static str) -> Html {
    html! { <><h2>{ title }</h2><span class="spacer" /></> }
}
