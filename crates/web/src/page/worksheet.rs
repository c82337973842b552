//! The document's exercises, to print or to save as LaTeX.

use fuzzy_osf_web::requests::CourseRequest;
use yew::prelude::*;

use super::dialog::{dialog, title};
use super::widgets::{button, toggle};
use super::{Props, dom, downloads, programs};

#[component]
pub(super) fn Worksheet(Props { store }: &Props) -> Html {
    let key = use_state(|| false);
    let has_key = *key;
    let request = CourseRequest::Worksheet(store.text.clone(), has_key);
    let (sheet, reply) = programs::use_course(request, 0, 0);
    let ending = if has_key { "key.tex" } else { "worksheet.tex" };
    let bar = html! {
        <>
            { title("Worksheet") }
            { toggle("With the key", has_key, (move |_| key.set(!has_key)).into()) }
            if let Some(reply) = reply {
                { button("outlined", "Save as LaTeX", (move |_| downloads::save_text(ending, &reply.file)).into()) }
                { button("primary", "Print", (|_| drop(dom::window().print())).into()) }
            }
        </>
    };
    let body = html! { <div class="content" tabindex="0">{ sheet }</div> };
    dialog(store, ["printed", "Worksheet"], bar, body)
}
