//! The title and the Markdown of a document's own lesson. Each key writes them into its text.

use fuzzy_osf_document::view::lesson::{Lesson, prose_span};
use fuzzy_osf_web::requests::CourseRequest;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::text::with_code;
use super::{Props, dom, programs};
use crate::bridge;
use crate::protocol::Change;

/// The links are checked in a pause of the typing.
const PAUSE_MILLISECONDS: u32 = 500;
/// All that is typed without another edit between is one step of the history.
const HISTORY_STEP: u32 = u32::MAX;

#[component]
pub(super) fn LessonEditor(Props { store }: &Props) -> Html {
    let fields = [use_node_ref(), use_node_ref()];
    let request = CourseRequest::Proofread(store.text.clone());
    let (faults, _) = programs::use_course(request, 0, PAUSE_MILLISECONDS);
    let inputs = {
        let fields = fields.clone();
        move || fields.each_ref().map(NodeRef::cast::<HtmlInputElement>)
    };
    // A field with the focus keeps its own text, so that no rendering can undo a key.
    use_effect_with(store.text.clone(), {
        let inputs = inputs.clone();
        move |text| {
            let Lesson { title, prose } = Lesson::of(text).unwrap_or_default();
            for (input, text) in inputs().into_iter().flatten().zip([title, prose]) {
                if !dom::has_focus(&input) {
                    input.set_value(&text);
                }
            }
        }
    });
    let oninput = move |_| {
        let [title, prose] = inputs().map(|it| it.map(|it| it.value()).unwrap_or_default());
        let text = bridge::text();
        let end = prose_span(&text).map_or(0, |span| span.end as usize);
        let change = Change {
            from: 0,
            to: text[..end].encode_utf16().count() as u32,
            insert: Lesson { title, prose }.lines(),
        };
        bridge::change(&[change], Some(HISTORY_STEP));
    };
    html! {
        <div class="lesson-editor" {oninput}>
            <input aria-label="Title" ref={&fields[0]} />
            <textarea aria-label="Text of the lesson" ref={&fields[1]} />
            <div class="faults" aria-live="polite" tabindex="0">{ faults }</div>
            <p class="muted">
                { with_code("Markdown. `## Title` starts a step, `[words](ask:2/graph)` shows query 2, \
                             `[0.5](is:2)` states its answer, and `[words](try:3)` poses an exercise.") }
            </p>
        </div>
    }
}
