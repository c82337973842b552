//! What the page says about itself: that it is working, or what it could not do.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::text::with_code;
use super::widgets::button;
use super::{Store, backup, documents, downloads, import};
use crate::bridge;
use crate::state::work::{Import, ImportEvent, Saving, WorkEvent};
use crate::state::{Action, Arrangement, Failure};

/// The bytes of a text whose progress bar shows at once.
const LARGE_TEXT: usize = 500_000;

/// An alert with one button.
pub(super) fn notice(message: &str, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <div class="notice" role="alert">
            <p>{ with_code(message) }</p>
            { button("outlined", label, onclick) }
        </div>
    }
}

fn unsaved(store: &Store) -> Option<Html> {
    let danger = match bridge::closes_unasked() {
        true => " This browser may close the tab without asking, as soon as you leave it.",
        false => "",
    };
    if store.work.saving == Saving::Failed {
        let message = format!(
            "This document is not saved: the browser’s storage is full or turned off. \
             Save it as a file, or remove old documents in the File menu.{danger}"
        );
        let save = (|_| downloads::save()).into();
        return Some(notice(&message, "Save as a file", save));
    }
    let earlier = store.work.unsaved.clone()?;
    let message =
        format!("An earlier document is not saved, and will be lost when this tab closes.{danger}");
    let dispatch = store.dispatch.clone();
    let open = move |_| documents::reopen(&earlier, &dispatch);
    Some(notice(&message, "Go back to it", open.into()))
}

/// A notice that is no alert.
fn remark(label: &'static str, text: &str, offer: Html, dismiss: Callback<MouseEvent>) -> Html {
    html! {
        <section class="notice calm" aria-label={label}>
            <p>{ text }</p>{ offer }{ button("outlined", "Dismiss", dismiss) }
        </section>
    }
}

fn dismiss(store: &Store) -> Callback<MouseEvent> {
    store.on(|| Action::Work(WorkEvent::DismissNotices))
}

fn expiry(store: &Store) -> Option<Html> {
    let is_due = store.work.expires && !store.panes.settings.knows_expiry && !store.is_presenting;
    is_due.then(|| {
        let text = "This browser deletes saved work after seven days without a visit.";
        let solved = store.solved.clone();
        let save = button(
            "outlined",
            "Save all work",
            (move |_| backup::save(&solved)).into(),
        );
        remark(
            "Saved work",
            text,
            save,
            store.arrange(Arrangement::KnowsExpiry),
        )
    })
}

/// The example on show has a copy that the user edited.
fn edited_copy(store: &Store) -> Option<Html> {
    let (copy, dispatch) = (store.work.copy.clone()?, store.dispatch.clone());
    let open = move |_| documents::reopen(&copy, &dispatch);
    let text = "This is the example as it was written. Your edited copy is still saved.";
    let offer = button("outlined", "Open my copy", open.into());
    Some(remark("Your copy", text, offer, dismiss(store)))
}

fn working(label: &'static str, percent: Option<u8>, cancel: Callback<MouseEvent>) -> Html {
    html! {
        <div class="working">
            { label }
            <progress aria-label={label} max="100" value={percent.map(|it| it.to_string())} />
            { button("", "Cancel", cancel) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct DelayedProps {
    children: Html,
}

/// Shows its content once a noticeable time has passed.
#[component]
fn Delayed(DelayedProps { children }: &DelayedProps) -> Html {
    let is_due = use_state(|| false);
    let setter = is_due.setter();
    use_memo((), |()| Timeout::new(600, move || setter.set(true)));
    if *is_due {
        children.clone()
    } else {
        Html::default()
    }
}

pub(super) fn notices(store: &Store, cancel: Callback<MouseEvent>) -> Html {
    let failure = store.failure.map(|failure| match failure {
        Failure::TooSlow => {
            "This document took too long, so the run was stopped. Your text \
                             is untouched: edit it to run it again."
        }
        Failure::Crashed => {
            "The engine failed on this document, perhaps for lack of memory. \
                             Your text is untouched: edit it to run it again."
        }
        Failure::Cancelled => {
            "The run was cancelled. Your text is untouched: \
                               edit it to run it again."
        }
        Failure::NoWorker => {
            "This browser did not let the page start a Web Worker, \
             which it needs for its answers."
        }
    });
    let refusal = store.work.refusal.as_ref().map(|message| {
        let dismiss = store.on(|| Action::Work(WorkEvent::Refusal(None)));
        notice(message, "Dismiss", dismiss)
    });
    html! {
        <div>
            { refusal }
            { unsaved(store) }
            { failure.map(|message| notice(message, "Try again", store.on(|| Action::Retry))) }
            { import::report(store) }
            { edited_copy(store) }
            { store.work.restored.as_ref().map(|it| remark("Restored work", it, Html::default(), dismiss(store))) }
            { expiry(store) }
            if let Some(Import { progress, preview: None, .. }) = store.work.import {
                { working("Importing", progress, store.on(|| import::action(ImportEvent::Cancel))) }
            } else if store.work.is_loading {
                <Delayed>{ working("Loading", None, store.on(|| Action::Work(WorkEvent::Loading(false)))) }</Delayed>
            } else if store.is_waiting() {
                if store.answered.is_none() && store.text.len() > LARGE_TEXT {
                    { working("Loading", None, cancel) }
                } else {
                    <Delayed>{ working("Working", None, cancel) }</Delayed>
                }
            }
        </div>
    }
}
