//! The answer in one line.

use yew::prelude::*;

use super::Store;
use super::text::{focusable, rich, with_code};

pub(super) fn verdict(store: &Store) -> Html {
    let verdict = store.foretold.as_deref().or(store.answer.as_ref().map(|answer| &answer.verdict));
    let class = classes!(
        "card",
        "verdict",
        verdict.map(|verdict| verdict.tone.name()),
        store.is_stale().then_some("stale")
    );
    html! {
        <div {class} role="status" hidden={verdict.is_none() && store.quiz.shown.is_some()}>
            if let Some(verdict) = verdict {
                <div class="result">
                    <p class="muted">{ &verdict.caption }</p>
                    <p class={classes!("formula", "headline", (verdict.headline.to_string().chars().count() > 60).then_some("long"))} tabindex="0">
                        { focusable(&verdict.headline) }
                    </p>
                </div>
                <div class="judgement">
                    <p class="outcome">{ &verdict.outcome }</p>
                    <p class="muted">{ rich(&verdict.reason) }</p>
                </div>
            } else if store.answered.is_some() {
                <div class="empty">
                    <h2>{ "No query yet" }</h2>
                    { with_code("Declare sorts with `cat < pet (0.9).` Then unify two terms with `cat & pet.` or compare them with `cat <= pet.`") }
                </div>
            }
        </div>
    }
}
