//! The page's end of the programs that are loaded on demand.

use std::rc::Rc;

use fuzzy_osf_web::program;
use fuzzy_osf_web::requests::{CourseRequest, ExportRequest, Reply};
use gloo_timers::callback::Timeout;
use js_sys::Promise;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::widgets::button;
use crate::bridge;

/// Goes on when a promise of the bridge is settled. The error is a sentence.
pub(super) fn after(promise: Promise, then: Box<dyn FnOnce(Result<JsValue, String>)>) {
    spawn_local(async move {
        let outcome = JsFuture::from(promise).await;
        then(outcome.map_err(|it| it.as_string().unwrap_or_default()));
    });
}

pub(super) type Then = Box<dyn FnOnce(Result<Reply, String>)>;

fn run(name: &str, request: JsValue, with_hand_ins: bool, then: Then) {
    let promise = bridge::run_program(name, request, with_hand_ins);
    after(
        promise,
        Box::new(|outcome| then(outcome.and_then(program::decode))),
    );
}

pub(super) fn export(request: &ExportRequest, then: Then) {
    run("exporter", program::encode(request), false, then);
}

pub(super) fn course(request: &CourseRequest, then: Then) {
    let with_hand_ins = matches!(request, CourseRequest::Grade(..));
    run("course", program::encode(request), with_hand_ins, then);
}

/// What to show for a request, and the file that comes with it. It is asked again when `round`
/// changes, and only once it has stood for so many milliseconds.
#[hook]
pub(super) fn use_course(
    request: CourseRequest,
    round: u32,
    pause: u32,
) -> (Html, Option<Rc<Reply>>) {
    let (tries, asked) = (use_state(|| 0u32), use_mut_ref(|| 0u32));
    let outcome = use_state(|| None::<Result<Rc<Reply>, String>>);
    let set = outcome.setter();
    use_effect_with((request, round + *tries), move |(request, _)| {
        let (request, own) = (request.clone(), asked.replace_with(|it| *it + 1) + 1);
        set.set(None);
        let timer = Timeout::new(pause, move || {
            let show = move |reply: Result<Reply, String>| {
                if *asked.borrow() == own {
                    set.set(Some(reply.map(Rc::new)));
                }
            };
            course(&request, Box::new(show));
        });
        || drop(timer)
    });
    match &*outcome {
        Some(Ok(reply)) => (
            Html::from_html_unchecked(reply.html.clone().into()),
            Some(reply.clone()).filter(|it| !it.file.is_empty()),
        ),
        Some(Err(why)) => (failure(why, (move |_| tries.set(*tries + 1)).into()), None),
        None => (loading(), None),
    }
}

pub(super) fn loading() -> Html {
    html! { <p class="muted unready">{ "Loading…" }</p> }
}

pub(super) fn failure(why: &str, retry: Callback<MouseEvent>) -> Html {
    html! { <p role="alert">{ why }{ " " }{ button("outlined", "Try again", retry) }</p> }
}
