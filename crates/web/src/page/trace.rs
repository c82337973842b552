//! The card that steps through a normalization.

use fuzzy_osf_document::view::{Change, Choice, Moment, Schema, StepLine};
use gloo_timers::callback::Timeout;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::figure::Figure;
use super::text::rich;
use super::widgets::{button, card, icon_button};
use super::{Props, Store, by_hand, dom, export};
use crate::state::{Action, Move, Stage};

/// Milliseconds for each step of a trace that is playing.
const PACE: u32 = 1_400;

#[component]
pub(super) fn Trace(Props { store }: &Props) -> Html {
    let (list, tell) = (use_node_ref(), store.tell.clone());
    use_effect_with(store.is_playing.then(|| store.step()), move |playing| {
        let timer = playing.map(|_| Timeout::new(PACE, move || tell.emit(Action::Tick)));
        || drop(timer)
    });
    use_effect_with((store.tell.clone(), store.stage == Stage::Off), |(tell, has_keys)| {
        let (tell, has_keys) = (tell.clone(), *has_keys);
        let listener = dom::listen("keydown", move |event| {
            has_keys
                .then(|| shortcut(event))
                .flatten()
                .into_iter()
                .for_each(|action| tell.emit(action))
        });
        || drop(listener)
    });
    export::use_transcript(store);
    let trace = store.answer.as_ref().and_then(|answer| answer.trace.as_ref());
    use_effect_with(
        (trace.and_then(|trace| Some(trace.as_ref().ok()?.0.step)), list.clone()),
        |(_, list)| keep_in_view(list),
    );
    let title = html! { <h2>{ "Normalization" }</h2> };
    let (bar, body) = match trace {
        None => return Html::default(),
        Some(Err(why)) => {
            (title, html! { <p class="empty">{ format!("There is no trace: {why}.") }</p> })
        }
        Some(Ok((moment, scene))) => {
            let body = html! {
                <div class="moment">
                    <ol class="steps" ref={list}>{ for moment.lines.iter().map(|each| line(store, each, moment.step)) }</ol>
                    <div class="step" tabindex="0">
                        { rule(moment) }
                        <ul class="constraints formula" aria-label="Clause" tabindex="0">{ constraints(store, moment) }</ul>
                        { moment.guidance.as_ref().map(|guidance| by_hand::rules(store, guidance)) }
                        <Figure scene={scene.clone()} title="The clause as a graph" />
                    </div>
                </div>
            };
            let controls = moment
                .guidance
                .as_ref()
                .map_or_else(|| controls(store), |guidance| by_hand::bar(store, guidance));
            let label = if moment.guidance.is_some() {
                "Automatic order"
            } else {
                "Choose the rules myself"
            };
            (
                html! { <>{ title }<>{ controls }</>{ button("", label, by_hand::choose(store, Choice::Toggle)) }{ export::trace(store) }</> },
                body,
            )
        }
    };
    card(classes!("trace", store.is_stale().then_some("stale")), "Normalization", bar, body)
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

/// Scrolls the list alone, never the page.
fn keep_in_view(list: &NodeRef) {
    let Some(list) = list.cast::<HtmlElement>() else { return };
    if let Some(current) = dom::all(&list, "[aria-current]").first() {
        let (room, row) = (list.get_bounding_client_rect(), current.get_bounding_client_rect());
        let excess = (row.bottom() + row.height() - room.bottom()).max(0.0)
            + (row.top() - row.height() - room.top()).min(0.0);
        list.scroll_by_with_x_and_y(0.0, excess);
    }
}

fn controls(store: &Store) -> Html {
    let (step, last) = (store.step(), store.last_step());
    let go = |to: Move| store.on(move || Action::Step(to));
    let scrub = store.tell.reform(|event: InputEvent| {
        Action::Step(Move::To(dom::value(&event).parse().unwrap_or(0)))
    });
    html! {
        <>
            { icon_button("First step", "M3 3v10M13 3 6 8l7 5z", step > 0, go(Move::To(0))) }
            { icon_button("Previous step", "M12 3 4 8l8 5z", step > 0, go(Move::Back)) }
            { icon_button("Next step", "m4 3 8 5-8 5z", step < last, go(Move::Forward)) }
            { icon_button("Last step", "M13 3v10M3 3l7 5-7 5z", step < last, go(Move::To(last))) }
            { button("play", if store.is_playing { "Pause" } else { "Play" }, store.on(|| Action::TogglePlay)) }
            <input type="range" aria-label="Step" title="← and → step too" min="0" max={last.to_string()} value={step.to_string()} oninput={scrub} />
            <span class="muted count">{ format!("step {step} of {last}") }</span>
        </>
    }
}

fn line(store: &Store, StepLine { number, name, gist }: &StepLine, current: usize) -> Html {
    let number = *number;
    html! {
        <li key={number}>
            <button type="button" class={(number > current).then_some("later")} aria-current={(number == current).then_some("step")}
                tabindex={if number == current { "0" } else { "-1" }} onclick={store.on(move || Action::Step(Move::To(number)))}>
                <span class="number">{ number }</span>{ name }<span class="formula">{ rich(gist) }</span>
            </button>
        </li>
    }
}

fn rule(moment: &Moment) -> Html {
    html! {
        <div class="rule">
            <span class="name">{ moment.lines.iter().find(|line| line.number == moment.step).map(|line| line.name.clone()) }</span>
            if let Some(Schema { premise, conclusion, condition }) = &moment.schema {
                <div class="schema">
                    <div class="formula"><span>{ premise }</span><span><span class="unseen">{ " becomes " }</span>{ conclusion }</span></div>
                    if !condition.is_empty() {
                        <span class="muted">{ format!("if {condition}") }</span>
                    }
                </div>
            }
            <p aria-live="polite">{ rich(&moment.sentence) }</p>
        </div>
    }
}

/// While the student chooses the rules, each constraint that is still there is a button.
fn constraints(store: &Store, moment: &Moment) -> Html {
    let choices = store.question.focus.choices.as_ref().filter(|_| moment.guidance.is_some());
    let mut positions = 0..;
    let items = moment.constraints.iter().map(|(text, change)| {
        let (class, element) = match change {
            Change::Kept => ("kept", "span"),
            Change::Used => ("used", "span"),
            Change::Went => ("went", "del"),
            Change::Came => ("came", "ins"),
        };
        let content = html! { <@{element}>{ rich(text) }</@> };
        let content = match choices.filter(|_| *change != Change::Went).and_then(|choices| Some((choices, positions.next()?))) {
            Some((choices, at)) => html! {
                <button type="button" aria-label={text.to_string()} aria-pressed={choices.picked.contains(&at).to_string()}
                    onclick={by_hand::choose(store, Choice::Constraint(at))}>{ content }</button>
            },
            None => content,
        };
        html! { <li {class}>{ content }</li> }
    });
    items.collect()
}
