//! The pane with the text.

use fuzzy_osf_document::view::Operation;
use yew::prelude::*;

use super::widgets::{button, card, icon_button, icons};
use super::{Props, dom, keyboard, logic, problems};
use crate::bridge;
use crate::state::work::Saving;
use crate::state::{Action, Arrangement, Pane};

#[component]
pub(super) fn Editor(Props { store }: &Props) -> Html {
    let parent = use_node_ref();
    use_effect_with(store.work.opened, {
        let parent = parent.clone();
        let text = store.text.clone();
        let dispatch = store.dispatch.clone();
        move |&opened| {
            if opened > 1 {
                bridge::load(&text);
            } else if let Some(parent) = parent.cast() {
                bridge::mount(&parent, &text, move |typing| {
                    dispatch.emit(Action::Typed(typing))
                });
            }
        }
    });
    use_effect_with(
        store
            .has_current_notes()
            .then(|| (store.question.version, store.notes.clone())),
        |notes| {
            if let Some((_, notes)) = notes {
                bridge::annotate(notes);
            }
        },
    );
    use_effect_with(store.canvas.edit.clone(), |edit| {
        if let Some((changes, step)) = edit {
            bridge::change(changes, Some(*step));
        }
    });
    use_memo((), |()| dom::listen("keydown", history));
    let body = html! { <><div class="editor" ref={parent} />{ problems::problems(store) }</> };
    let saving = match store.work.saving {
        Saving::Unedited => "saves as you type",
        Saving::Due => "saving…",
        Saving::Saved => "saved in this browser",
        Saving::Failed => "not saved",
    };
    let is_folded = store.panes.settings.folded == Some(Pane::Document);
    let bar = html! {
        <>
            <h2>{ "Document" }</h2>
            <span class="spacer" />
            <span class="muted saving">{ saving }</span>
            { logic::menu(store) }
            { button("", "Format", store.on(|| Action::Operation(Operation::Format))) }
            if !store.has_sorts_on_stage() && !store.panes.is_narrow {
                { fold_button(["Fold the document", "Unfold the document"], is_folded,
                    store.arrange(Arrangement::ToggleFold(Pane::Document))) }
            }
        </>
    };
    card("document".into(), "Text", bar, body)
}

pub(super) fn fold_button(
    labels: [&'static str; 2],
    is_folded: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    icon_button(
        labels[usize::from(is_folded)],
        if is_folded { icons::RIGHT } else { icons::DOWN },
        true,
        onclick,
    )
}

/// Undo and redo work wherever the focus is, since there is one history.
fn history(event: &KeyboardEvent) {
    let is_free = !event.default_prevented()
        && dom::closest(event, "input:not([type=range]), textarea, dialog").is_none();
    match keyboard::name(event).as_str() {
        _ if !is_free || !keyboard::is_command(event) => return,
        "z" if !event.shift_key() => bridge::undo(),
        "z" | "y" => bridge::redo(),
        _ => return,
    }
    event.prevent_default();
}
