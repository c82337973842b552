//! The card with the text.

use yew::prelude::*;

use super::widgets::card;
use super::{Props, problems};
use crate::bridge;
use crate::state::Action;

#[component]
pub(super) fn Editor(Props { store }: &Props) -> Html {
    let parent = use_node_ref();
    use_effect_with((), {
        let (parent, text, tell) = (parent.clone(), store.text.clone(), store.tell.clone());
        move |()| {
            if let Some(parent) = parent.cast() {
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
    card("document".into(), "Text", html! { <h2>{ "Document" }</h2> }, body)
}
