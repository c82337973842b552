//! The view that steps through a normalization.

mod by_hand;
mod rule;
mod strip;

use gloo_timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::figure::Figure;
use super::{Props, dom, export};
use crate::protocol::Picture;
use crate::state::{Action, Move};

/// Milliseconds for each step of a trace that is playing.
const PACE: u32 = 1_400;

#[component]
pub(super) fn Trace(Props { store }: &Props) -> Html {
    let (trace, dispatch) = (use_node_ref(), store.dispatch.clone());
    use_effect_with(store.is_playing.then(|| store.step()), move |playing| {
        let timer = playing.map(|_| Timeout::new(PACE, move || dispatch.emit(Action::Tick)));
        || drop(timer)
    });
    use_effect_with(
        (store.dispatch.clone(), store.is_presenting),
        |(dispatch, is_presenting)| {
            let dispatch = dispatch.clone();
            let step = move |event: &KeyboardEvent| {
                shortcut(event).into_iter().for_each(|it| dispatch.emit(it))
            };
            // While presenting, the same keys belong to the clicker.
            let listener = (!is_presenting).then(|| dom::listen("keydown", step));
            || drop(listener)
        },
    );
    export::use_transcript(store);
    let snapshot = store
        .snapshot()
        .map(|it| (it.step, it.guidance.as_ref().map(|it| it.hinted.clone())));
    let picked = store
        .question
        .focus
        .choices
        .as_ref()
        .map(|choices| choices.picked.len());
    let is_hinting = matches!(&snapshot, Some((_, Some(hinted))) if !hinted.is_empty());
    use_effect_with(
        (snapshot, picked.filter(|_| is_hinting), trace.clone()),
        |(_, picked, trace)| {
            // While a hint is followed, each pick leads on to the constraint that is still missing.
            let wanted: &[&str] = if picked.is_some() {
                &[".hinted"]
            } else {
                &[".came", ".went", "[aria-current]"]
            };
            trace
                .cast()
                .iter()
                .for_each(|trace| bring_into_sight(trace, wanted));
        },
    );
    let Some(answer) = &store.answer else {
        return Html::default();
    };
    match &answer.trace {
        None => Html::default(),
        Some(Err(why)) => html! { <p class="empty">{ format!("There is no trace: {why}.") }</p> },
        Some(Ok((snapshot, scene))) => html! {
            <div class="trace" ref={trace}>
                { strip::strip(store, snapshot) }
                <div class="beside">
                    <div class="step" tabindex="0">
                        if let Some(guidance) = &snapshot.guidance {
                            { by_hand::rules(store, snapshot, guidance) }
                        } else {
                            { rule::rule(store, snapshot, answer.piece.as_ref()) }
                        }
                        { rule::clause(store, snapshot) }
                    </div>
                    <Figure store={store.clone()} picture={Picture::Stage} scene={scene.clone()}
                        title="The clause as a graph" />
                </div>
            </div>
        },
    }
}

/// Scrolls the strip and the clause, each to the first of some selectors that it has.
fn bring_into_sight(trace: &Element, wanted: &[&str]) {
    for list in dom::all(trace, ".steps, .constraints") {
        if let Some(item) = wanted.iter().flat_map(|it| dom::all(&list, it)).next() {
            dom::scroll_within(&list, &item);
        }
    }
}

fn shortcut(event: &KeyboardEvent) -> Option<Action> {
    let action = match event.key().as_str() {
        _ if !dom::is_shortcut(event) => return None,
        "ArrowRight" => Action::Step(Move::Forward),
        "ArrowLeft" => Action::Step(Move::Back),
        _ if dom::closest(event, ".trace").is_none() => return None,
        "Home" => Action::Step(Move::To(0)),
        "End" => Action::Step(Move::To(usize::MAX)),
        " " if dom::closest(event, "button").is_none() => Action::TogglePlay,
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}
