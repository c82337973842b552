//! The controls with which a student chooses the rules.

use fuzzy_osf_document::view::{Choice, Guidance, Pick, Snapshot, Tone};
use yew::prelude::*;

use crate::page::Store;
use crate::page::text::prose;
use crate::page::widgets::button;
use crate::state::Action;

pub(super) fn choose(store: &Store, choice: Choice) -> Callback<MouseEvent> {
    store.on(move || Action::Pick(Pick::Choice(choice)))
}

/// Whether the clause on show is still the one from before a step or an undo. A constraint is picked
/// by its position, so a click on it would pick another.
pub(super) fn awaits_clause(store: &Store) -> bool {
    let [shown, wanted] = [store.answered.as_ref(), Some(&store.question)]
        .map(|question| Some(&question?.focus.choices.as_ref()?.attempts));
    shown != wanted
}

pub(super) fn moves(store: &Store, guidance: &Guidance) -> Html {
    html! {
        <>
            { button("", "Hint", choose(store, Choice::Hint)) }
            <button type="button" aria-disabled={guidance.undo.is_none().to_string()}
                onclick={choose(store, Choice::Keep(guidance.undo.unwrap_or(0)))}>
                { "Undo step" }
            </button>
            { button("", "Start over", choose(store, Choice::Keep(0))) }
        </>
    }
}

/// The rules, and directly under them what came of the last choice. Only the clause scrolls.
pub(super) fn rules(
    store: &Store,
    snapshot: &Snapshot,
    Guidance {
        advice,
        tone,
        rules,
        ..
    }: &Guidance,
) -> Html {
    let rule = |(rule, name): &(_, String)| {
        button("outlined", name.clone(), choose(store, Choice::Rule(*rule)))
    };
    html! {
        <div class="by-hand">
            <div role="group" aria-label="Rules">{ for rules.iter().map(rule) }</div>
            <p class={classes!("advice", tone.name())} aria-live="polite" tabindex="0">
                if *tone == Tone::Normal && snapshot.step > 0 {
                    { prose(&snapshot.sentence) }{ " " }
                }
                { prose(advice) }
            </p>
        </div>
    }
}
