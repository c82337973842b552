//! Taxonomies in other formats, on their way through the importer's worker.

use std::rc::Rc;

use fuzzy_osf_document::{Diagnostic, Format};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

use super::Store;
use super::text::with_code;
use super::widgets::button;
use crate::state::Action;
use crate::state::work::{ImportReport, Opening, WorkEvent};
use crate::{bridge, protocol};

/// The document that a text comes to; none if the import was cancelled or overtaken by another.
pub(super) async fn run(
    format: Format,
    text: String,
    dispatch: &Callback<Action>,
) -> Result<Option<Opening>, String> {
    dispatch.emit(Action::Work(WorkEvent::Importing(true)));
    let reply = JsFuture::from(bridge::run_importer(protocol::encode(&(format, text)))).await;
    if reply.as_ref().is_ok_and(JsValue::is_undefined) {
        return Ok(None);
    }
    dispatch.emit(Action::Work(WorkEvent::Importing(false)));
    let reply = reply.map_err(|_| {
        "the importer could not be loaded, or ran out of memory; check \
                                   the connection, or use `fuzzy-osf import`"
    })?;
    let (document, summary, problems): (String, Vec<String>, Vec<Diagnostic>) =
        protocol::decode(reply);
    match problems.first().filter(|_| document.is_empty()) {
        Some(problem) => Err(sentence(problem).trim_end_matches('.').into()),
        None => {
            let advice = if document.contains('\'') {
                " In a query, write a name with a capital or a space in single quotes."
            } else {
                ""
            };
            let import_report = ImportReport {
                summary: summary.join(" ") + advice,
                problems: problems.iter().map(sentence).collect(),
            };
            Ok(Some(Opening {
                import_report: Some(Rc::new(import_report)),
                ..Opening::new(&document)
            }))
        }
    }
}

fn sentence(
    Diagnostic {
        line,
        message,
        hint,
        span,
        ..
    }: &Diagnostic,
) -> String {
    let place = if span.end == 0 {
        String::new()
    } else {
        format!("line {line}: ")
    };
    format!("{place}{message}. {hint}")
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
            <p>{ summary }</p>
            { button("outlined", "Dismiss", store.on(|| Action::Work(WorkEvent::DismissNotices))) }
            if !problems.is_empty() {
                <ul tabindex="0">
                    { for problems.iter().map(|problem| html! { <li>{ with_code(problem) }</li> }) }
                </ul>
            }
        </section>
    })
}
