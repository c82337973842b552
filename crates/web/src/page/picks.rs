//! Whatever can be picked in an answer carries its pick in an attribute, so that one pair of
//! listeners serves all text and all figures.

use fuzzy_osf_document::view::{Link, Pick};
use yew::prelude::*;

use super::{Store, dom};
use crate::state::Action;

/// The value of `data-pick`.
pub(super) fn attribute(link: &Link) -> Option<String> {
    let letters = link
        .action
        .iter()
        .filter_map(|&byte| char::from_u32(0x100 + u32::from(byte)));
    (!link.action.is_empty()).then(|| letters.collect())
}

fn picked(event: &Event) -> Option<Pick> {
    let attribute = dom::closest(event, "[data-pick]")?.get_attribute("data-pick")?;
    Pick::from_action(
        &attribute
            .chars()
            .map(|character| character as u8)
            .collect::<Vec<u8>>(),
    )
}

/// Buttons turn their keys into clicks themselves; the marks of a figure do not.
pub(super) fn listeners(store: &Store) -> (Callback<MouseEvent>, Callback<KeyboardEvent>) {
    let [clicked, keyed] = [(); 2].map(|()| store.dispatch.clone());
    let onclick = move |event: MouseEvent| {
        picked(&event)
            .into_iter()
            .for_each(|pick| clicked.emit(Action::Pick(pick)))
    };
    let onkeydown = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ")
            && let (Some(pick), Some(_)) = (picked(&event), dom::closest(&event, "g"))
        {
            event.prevent_default();
            keyed.emit(Action::Pick(pick));
        }
    };
    (onclick.into(), onkeydown.into())
}
