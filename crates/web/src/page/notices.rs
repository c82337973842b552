//! What the page says about itself: that it is working, or that it had to stop.

use yew::prelude::*;

use super::Store;
use super::widgets::button;
use crate::state::{Action, Trouble};

pub(super) fn notices(store: &Store, cancel: Callback<MouseEvent>) -> Html {
    let trouble = store.trouble.map(|trouble| match trouble {
        Trouble::TooSlow => "This document took too long, so the run was stopped. Your text is untouched: edit it to run it again.",
        Trouble::Crashed => "The engine failed on this document, perhaps for lack of memory. Your text is untouched: edit it to run it again.",
        Trouble::Cancelled => "The run was cancelled. Your text is untouched: edit it to run it again.",
        Trouble::NoWorker => "This browser did not let the page start a Web Worker, which it needs for its answers.",
    });
    html! {
        <div>
            if let Some(message) = trouble {
                <div class="notice" role="alert"><p>{ message }</p>{ button("outlined", "Try again", store.on(|| Action::Retry)) }</div>
            }
            if store.is_waiting() {
                <div class="working">{ "Working" }<progress aria-label="Working" />{ button("", "Cancel", cancel) }</div>
            }
        </div>
    }
}
