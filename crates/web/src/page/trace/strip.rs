//! The strip of steps, with the buttons that move through them.

use fuzzy_osf_document::view::{Choice, Snapshot, StepLine};
use yew::prelude::*;

use super::by_hand;
use crate::page::menu::{Item, Menu};
use crate::page::widgets::{button, icon_button, icons};
use crate::page::{Store, dom};
use crate::state::{Action, Move};

/// A longer trace gets a slider too.
const WALKABLE: usize = 40;

pub(super) fn strip(store: &Store, snapshot: &Snapshot) -> Html {
    let is_by_hand = snapshot.guidance.is_some();
    let chips = snapshot
        .lines
        .iter()
        .map(|line| chip(store, line, snapshot.step, is_by_hand));
    let label = if is_by_hand {
        "Automatic order"
    } else {
        "Choose the rules myself"
    };
    let buttons = snapshot
        .guidance
        .as_ref()
        .map_or_else(|| moves(store), |it| by_hand::moves(store, it));
    html! {
        <div class="strip">
            <div class="moves">{ buttons }</div>
            <ol class="steps" aria-label="Steps">{ for chips }</ol>
            if !is_by_hand {
                { position(store, snapshot) }
            }
            { button("choose", label, by_hand::choose(store, Choice::Toggle)) }
        </div>
    }
}

fn moves(store: &Store) -> Html {
    let (step, last) = (store.step(), store.last_step());
    let go = |to: Move| store.on(move || Action::Step(to));
    let play_label = if store.is_playing { "Pause" } else { "Play" };
    html! {
        <>
            { icon_button("First step", icons::FIRST, step > 0, go(Move::To(0))) }
            { icon_button("Previous step", icons::BACK, step > 0, go(Move::Back)) }
            { icon_button("Next step", icons::FORWARD, step < last, go(Move::Forward)) }
            { icon_button("Last step", icons::LAST, step < last, go(Move::To(last))) }
            { button("play", play_label, store.on(|| Action::TogglePlay)) }
        </>
    }
}

/// A step by its number and the initials of its rule.
fn chip(
    store: &Store,
    StepLine { number, name, gist }: &StepLine,
    current: usize,
    is_by_hand: bool,
) -> Html {
    let number = *number;
    let initials: String = name
        .split(' ')
        .filter_map(|word| word.chars().next())
        .collect();
    let title = if number == 0 {
        name.clone()
    } else {
        format!("{number}. {name}: {gist}")
    };
    html! {
        <li key={number}>
            <button type="button" class={(number > current).then_some("later")}
                aria-current={(number == current).then_some("step")}
                aria-label={title.clone()} {title} disabled={is_by_hand}
                tabindex={if number == current { "0" } else { "-1" }}
                onclick={store.on(move || Action::Step(Move::To(number)))}>
                { if number == 0 { name.clone() } else { format!("{number} {initials}") } }
            </button>
        </li>
    }
}

/// Where the trace stands, and the list of the steps around there.
fn position(store: &Store, snapshot: &Snapshot) -> Html {
    let step = store.step();
    let last = store.last_step();
    let lines = snapshot.lines.clone();
    let dispatch = store.dispatch.clone();
    let items = move |()| {
        let item = |StepLine { number, name, gist }: &StepLine| {
            let (dispatch, number) = (dispatch.clone(), *number);
            Item::new(&format!("{number}. {name}"), &gist.to_string(), move || {
                dispatch.emit(Action::Step(Move::To(number)))
            })
        };
        lines.iter().map(item).collect()
    };
    let scrub = store.dispatch.reform(|event: InputEvent| {
        Action::Step(Move::To(dom::value(&event).parse().unwrap_or(0)))
    });
    html! {
        <>
            if last > WALKABLE {
                <input type="range" aria-label="Step" min="0" max={last.to_string()}
                    value={step.to_string()} oninput={scrub} />
            }
            <span class="muted count">{ format!("step {step} of {last}") }</span>
            <Menu label="List" items={Callback::from(items)} />
        </>
    }
}
