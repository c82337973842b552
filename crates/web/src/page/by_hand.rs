//! The controls with which a student chooses the rules.

use fuzzy_osf_document::view::{Choice, Guidance, Pick};
use yew::prelude::*;

use super::Store;
use super::text::rich;
use super::widgets::button;
use crate::state::Action;

pub(super) fn choose(store: &Store, choice: Choice) -> Callback<MouseEvent> {
    store.on(move || Action::Pick(Pick::Choice(choice)))
}

pub(super) fn bar(store: &Store, guidance: &Guidance) -> Html {
    html! {
        <>
            { button("", "Hint", choose(store, Choice::Hint)) }
            <button type="button" aria-disabled={guidance.undo.is_none().to_string()} onclick={choose(store, Choice::Keep(guidance.undo.unwrap_or(0)))}>
                { "Undo step" }
            </button>
            { button("", "Start over", choose(store, Choice::Keep(0))) }
            <span class="spacer" />
        </>
    }
}

pub(super) fn rules(store: &Store, Guidance { advice, tone, rules, .. }: &Guidance) -> Html {
    html! {
        <div class="by-hand">
            <div role="group" aria-label="Rules">
                { for rules.iter().map(|(rule, name)| button("outlined", name.clone(), choose(store, Choice::Rule(*rule)))) }
            </div>
            <p class={classes!("advice", tone.name())} aria-live="polite">{ rich(advice) }</p>
        </div>
    }
}
