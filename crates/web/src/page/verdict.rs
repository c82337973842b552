//! The answer in two lines: the result with its degree, and why.

use fuzzy_osf_document::view::formula::{abridged, fits, in_lines};
use fuzzy_osf_document::view::{self, Text};
use fuzzy_osf_figure::text;
use yew::prelude::*;

use super::text::{focusable, prose};
use super::widgets::{button, icon_button, icons};
use super::{Props, Store, logic, measure};
use crate::state::Action;

/// The characters that the button to show all takes.
const BUTTON_COLUMNS: usize = 10;

#[component]
pub(super) fn Verdict(Props { store }: &Props) -> Html {
    let answer = store.answer.as_ref().filter(|_| !store.quiz.hides_answer);
    let verdict = store
        .early_verdict
        .as_deref()
        .or(answer.map(|answer| &answer.verdict));
    let class = classes!(
        "card",
        "verdict",
        verdict.map(|it| it.tone.name()),
        store.is_stale().then_some("stale")
    );
    let nothing = match () {
        () if store.quiz.hides_answer => "The answer stays hidden while you try.",
        () if store.answered.is_some() => "No query yet",
        () => "",
    };
    html! {
        <div {class}>
            { queries(store) }
            <div class="answer" role="status">
                if let Some(view::Verdict { caption, headline, outcome, reason, .. }) = verdict {
                    <Headline formula={headline.clone()} />
                    <p class="outcome">{ outcome }</p>
                    <p class="reason muted">{ prose(&text![*caption, " · ", *reason]) }</p>
                } else {
                    <p class="nothing muted">{ nothing }</p>
                }
            </div>
            { verdict.and_then(|it| it.offer).map(|setting| logic::offer(store, setting)) }
            if store.is_presenting {
                { button("outlined", "Stop presenting", store.on(|| Action::Present(false))) }
            }
        </div>
    }
}

fn queries(store: &Store) -> Option<Html> {
    let query = store.question.query;
    let count = store.notes.short_answers.len();
    let view = store.question.focus.view;
    let turn = |to: usize| store.on(move || Action::Ask(to, view));
    (count > 1).then(|| html! {
        <nav class="queries" aria-label="Queries">
            { icon_button("Previous query", icons::LEFT, query > 0, turn(query.saturating_sub(1))) }
            <span class="muted">
                <span>{ "Query " }</span>
                { format!("{} of {count}", count.min(query + 1)) }
            </span>
            { icon_button("Next query", icons::RIGHT, query + 1 < count, turn(query + 1)) }
        </nav>
    })
}

#[derive(PartialEq, Properties)]
struct HeadlineProps {
    formula: Text,
}

/// The result on one line, abridged if need be, or on request in full.
#[component]
fn Headline(HeadlineProps { formula }: &HeadlineProps) -> Html {
    let (line, is_open) = (use_node_ref(), use_state(|| false));
    let columns = measure::use_columns(&line);
    let narrower = columns.saturating_sub(BUTTON_COLUMNS).max(columns / 2);
    let short = if fits(formula, columns) {
        None
    } else {
        abridged(formula, narrower)
    };
    let shows_all = *is_open && short.is_some();
    let shown = if shows_all {
        in_lines(formula, narrower)
    } else {
        short.clone().unwrap_or_else(|| formula.clone())
    };
    html! {
        <div class={classes!("headline", shows_all.then_some("open"))} ref={line}>
            <p class="formula" tabindex="0">{ focusable(&shown) }</p>
            if short.is_some() {
                <button type="button" class="link" aria-expanded={shows_all.to_string()}
                    onclick={move |_| is_open.set(!shows_all)}>
                    { if shows_all { "Show less" } else { "Show all" } }
                </button>
            }
        </div>
    }
}
