//! The marks of hand-ins, against the open document.

use fuzzy_osf_web::requests::CourseRequest;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::dialog::{dialog, title};
use super::widgets::button;
use super::{Props, dom, downloads, files, programs};
use crate::bridge;
use crate::state::Dialog;

#[component]
pub(super) fn Marks(Props { store }: &Props) -> Html {
    let (input, links) = (use_node_ref(), use_state(String::new));
    use_effect_with((), |()| || bridge::hold_hand_ins(None));
    let round = match store.panes.dialog {
        Some(Dialog::Marks(round)) => round,
        _ => 0,
    };
    let request = CourseRequest::Grade(store.text.clone(), (*links).clone());
    let (table, reply) = programs::use_course(request, round, 100);
    let dispatch = store.dispatch.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input
            .files()
            .iter()
            .for_each(|it| files::hand_in(it, &dispatch));
        input.set_value("");
    };
    let chooser = input.clone();
    let choose = move |_| chooser.cast().iter().for_each(HtmlElement::click);
    let bar = html! {
        <>
            { title("Marks") }
            <input type="file" multiple=true hidden=true ref={input} {onchange} />
            { button("outlined", "Add files…", choose.into()) }
            if let Some(reply) = reply {
                { button("primary", "Save as CSV", (move |_| downloads::save_text("marks.csv", &reply.file)).into()) }
            }
        </>
    };
    let body = html! {
        <>
            <div class="content" tabindex="0">{ table }</div>
            <textarea aria-label="Links" rows="2" wrap="off" spellcheck="false"
                placeholder="Links, one to a line, each perhaps after a name"
                oninput={move |event: InputEvent| links.set(dom::value(&event))} />
        </>
    };
    dialog(store, ["marking", "Marks"], bar, body)
}
