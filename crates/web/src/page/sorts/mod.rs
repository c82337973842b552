//! The card in which the lattice is shown and edited.

mod canvas;
mod fields;
mod keys;
mod overlay;
mod tools;

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Block, Lattice};
use yew::prelude::*;

use super::blocks::blocks;
use super::widgets::{button, card, toggle};
use super::{Props, Store, dom};
use crate::state::{Action, Command};

impl Store {
    /// A handler that gives the lattice editor a command.
    fn order<E>(&self, command: Command) -> Callback<E>
    where
        E: 'static,
    {
        self.tell.reform(move |_| Action::Canvas(command.clone()))
    }

    /// A handler that makes a command of what an input holds.
    fn order_with(&self, command: fn(String) -> Command) -> Callback<InputEvent> {
        self.tell.reform(move |event: InputEvent| Action::Canvas(command(dom::value(&event))))
    }
}

#[component]
pub(super) fn Sorts(Props { store }: &Props) -> Html {
    use_effect_with((), |()| {
        let listener = dom::listen("keydown", keys::history);
        || drop(listener)
    });
    use_effect_with(store.canvas.edit.clone(), |edit| {
        if let Some((changes, step)) = edit {
            crate::bridge::change(changes, Some(*step));
        }
    });
    let lens = &store.question.lens;
    let bar = html! {
        <>
            <h2>{ "Sorts" }</h2>
            { badge(store) }
            <span class="spacer" />
            if store.canvas.sorts.has_similarity {
                <button type="button" role="switch" aria-checked={(!store.question.without_similarity).to_string()}
                    onclick={store.order(Command::ToggleSimilarity)}>{ "Similarity" }</button>
            }
            { button("", "+ Sort", store.order(Command::NewSort)) }
            { button("", "Tidy", store.order(Command::Tidy)) }
            { toggle("Matrix", lens.matrix, store.order(Command::ToggleMatrix)) }
            { super::export::sorts(store) }
        </>
    };
    let cut = lens.cut.unwrap_or(Degree::ZERO).to_string();
    let slide = store.order_with(|cut| {
        Command::Cut(fuzzy_osf_document::view::degree(&cut).filter(|cut| cut.is_positive()))
    });
    let body = html! {
        <div class="workbench">
            if let Some(matrix) = store.canvas.sorts.matrix.clone().filter(|_| lens.matrix) {
                <div class="blocks closure">{ blocks(store, &[Block::Table(matrix)], "") }</div>
            } else {
                <canvas::Canvas store={store.clone()} />
            }
            <div class="tray">
                <p class="hint muted">
                    if lens.matrix {
                        { "The degree to which each row's sort is below each column's" }
                    } else {
                        <span class="by-mouse">{ "Double-click adds a sort; drag from its dots for an edge" }</span>
                        <span class="by-touch">{ "Double-tap adds a sort; tap one, then drag a dot for an edge" }</span>
                        <span class="by-keys">{ "Arrows go · Space selects · N new sort · / search · + − 0 zoom" }</span>
                    }
                </p>
                <label class="row muted">
                    { "Hide degrees below" }
                    <input type="range" min="0" max="1" step="0.05" value={cut.clone()} oninput={slide} />
                    <span class="cut" aria-hidden="true">{ cut }</span>
                </label>
                if !lens.matrix {
                    { tools::tools(store) }
                }
            </div>
        </div>
    };
    card(classes!("sorts", store.is_stale().then_some("stale")), "Sorts", bar, body)
}

fn badge(store: &Store) -> Html {
    match store.canvas.check {
        None => html! { <span class="muted">{ "checking…" }</span> },
        Some(Lattice::Yes) => {
            html! { <span class="feature" title="Every two sorts have one meet">{ "✓ a lattice" }</span> }
        }
        Some(Lattice::No { .. }) => {
            button("warning", "not a lattice", store.order(Command::ShowPair))
        }
    }
}
