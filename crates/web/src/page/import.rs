//! Taxonomies in other formats, on their way through the importer's worker.

use std::rc::Rc;

use fuzzy_osf_web::preview::Preview;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::Store;
use super::text::with_code;
use super::widgets::button;
use crate::bridge;
use crate::state::Action;
use crate::state::work::{ImportEvent, ImportReport, WorkEvent};
use fuzzy_osf_web::program;

pub(super) fn action(event: ImportEvent) -> Action {
    Action::Work(WorkEvent::Import(event))
}

/// Reads the files that the bridge holds. None if that is cancelled, overtaken or fails.
pub(super) async fn run(chosen: &[[String; 2]], dispatch: &Callback<Action>) -> Option<Preview> {
    dispatch.emit(action(ImportEvent::Progress(0)));
    let progress = dispatch.reform(|percent| action(ImportEvent::Progress(percent)));
    let progress = Closure::<dyn Fn(u8)>::new(move |percent| progress.emit(percent));
    let reply = bridge::run_importer(program::encode(&chosen), progress.as_ref());
    match JsFuture::from(reply).await {
        Ok(reply) => (!reply.is_undefined()).then(|| program::decode(reply)),
        Err(message) => {
            dispatch.emit(action(ImportEvent::Cancel));
            dispatch.emit(Action::Work(WorkEvent::Refusal(message.as_string())));
            None
        }
    }
}

/// Reads the files again whenever a choice is made.
#[hook]
pub(super) fn use_choices(store: &Store) {
    let chosen = store.work.import.as_ref().map(|it| it.chosen.clone());
    let dispatch = store.dispatch.clone();
    use_effect_with(chosen.filter(|it| !it.is_empty()), move |chosen| {
        if let Some(chosen) = chosen.clone() {
            spawn_local(async move {
                if let Some(preview) = run(&chosen, &dispatch).await {
                    dispatch.emit(action(ImportEvent::Show(Rc::new(preview))));
                }
            });
        }
    });
}

pub(super) fn list(sentences: &[String]) -> Html {
    let item = |sentence: &String| html! { <li>{ with_code(sentence) }</li> };
    sentences.iter().map(item).collect()
}

/// What the open document's import kept and left out.
pub(super) fn report(store: &Store) -> Option<Html> {
    let ImportReport { summary, problems } = &**store.work.import_report.as_ref()?;
    Some(html! {
        <section
            class={classes!("notice", problems.is_empty().then_some("calm"))}
            aria-label="Import"
            aria-live="polite"
        >
            <p>{ with_code(summary) }</p>
            { button("outlined", "Dismiss", store.on(|| Action::Work(WorkEvent::DismissNotices))) }
            if !problems.is_empty() {
                <ul tabindex="0">{ list(problems) }</ul>
            }
        </section>
    })
}
