//! The card with the text.

use yew::prelude::*;

use super::widgets::card;
use super::{Props, problems};
use crate::bridge;
use crate::state::Action;
use crate::state::work::Saving;

#[component]
pub(super) fn Editor(Props { store }: &Props) -> Html {
    let parent = use_node_ref();
    use_effect_with(store.work.opened, {
        let (parent, text, tell) = (parent.clone(), store.text.clone(), store.tell.clone());
        move |&opened| {
            if opened > 1 {
                bridge::load(&text);
            } else if let Some(parent) = parent.cast() {
                bridge::mount(&parent, &text, move |typing| tell.emit(Action::Typed(typing)));
            }
        }
    });
    use_effect_with(
        store.has_current_notes().then(|| (store.question.version, store.notes.clone())),
        |notes| {
            if let Some((_, notes)) = notes {
                bridge::annotate(notes);
            }
        },
    );
    let body = html! { <><div class="editor" ref={parent} />{ problems::problems(store) }</> };
    let saving = match store.work.saving {
        Saving::Unedited => "edits are saved as you type",
        Saving::Due => "saving…",
        Saving::Saved => "saved in this browser",
        Saving::Failed => "not saved",
    };
    let bar = html! { <><h2>{ "Document" }</h2><span class="spacer" /><span class="muted">{ saving }</span></> };
    card("document".into(), "Text", bar, body)
}
