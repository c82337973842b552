//! The pane in which the lattice is shown and edited.

mod canvas;
mod fields;
mod keys;
mod overlay;
mod target;
mod tools;

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Block, Lattice, Pick, View};
use fuzzy_osf_figure::Form;
use yew::prelude::*;

use super::blocks::blocks;
use super::menu::{Item, Menu};
use super::widgets::{button, card, icon_button, icons, toggle};
use super::{Props, Store, export, figure};
use crate::protocol::Picture;
use crate::state::{Action, Arrangement, Command, Pane};

#[component]
pub(super) fn Sorts(Props { store }: &Props) -> Html {
    let matrix = store
        .canvas
        .sorts
        .matrix
        .clone()
        .filter(|_| store.question.lattice_focus.matrix);
    let body = html! {
        <div class="workbench">
            if let Some(matrix) = matrix.clone() {
                <div class="canvas closure">{ blocks(store, &[Block::Table(matrix)]) }</div>
            } else {
                <canvas::Canvas store={store.clone()} />
            }
            <div class="tray">
                { footer(store, matrix.is_some()) }
                <div class="drawer">
                    if store.canvas.is_cutting {
                        { cut(store) }
                    }
                    if store.canvas.is_searching {
                        { fields::search(store) }
                    } else if matrix.is_none() {
                        { tools::tools(store) }
                        <p class="idle muted">
                            { "Select a sort or an edge, and its tools appear here." }
                            <span class="by-touch">{ " Double-tap adds a sort." }</span>
                        </p>
                    }
                </div>
            </div>
        </div>
    };
    card(
        classes!("sorts", store.is_stale().then_some("stale")),
        "Sorts",
        bar(store),
        body,
    )
}

fn bar(store: &Store) -> Html {
    let form = if store.is_outline() {
        Form::Graphs
    } else {
        Form::Rows
    };
    let is_folded = store.panes.settings.folded == Some(Pane::Sorts);
    let switch_form = store.on(move || Action::Form(View::Sorts, form));
    html! {
        <>
            <h2>{ "Sorts" }</h2>
            { badge(store) }
            <span class="spacer" />
            { button("", "+ Sort", store.command(Command::NewSort)) }
            { toggle("Outline", store.is_outline(), switch_form) }
            { export::sorts(store) }
            { more(store) }
            if !store.has_sorts_on_stage() && !store.panes.is_narrow {
                { icon_button("Enlarge the sorts", icons::ENLARGE, true,
                    store.on(|| Action::Pick(Pick::View(View::Sorts)))) }
                { super::editor::fold_button(["Fold the sorts", "Unfold the sorts"], is_folded,
                    store.arrange(Arrangement::ToggleFold(Pane::Sorts))) }
            }
        </>
    }
}

fn badge(store: &Store) -> Html {
    match store.canvas.check {
        None => html! { <span class="badge muted">{ "checking…" }</span> },
        Some(Lattice::Yes) => {
            html! {
                <a
                    class="badge feature"
                    href="#"
                    data-word="lattice"
                    title="Every two sorts have one meet"
                >
                    { "✓ a lattice" }
                </a>
            }
        }
        Some(Lattice::No { .. }) => button(
            "badge warning",
            "not a lattice",
            store.command(Command::ShowPair),
        ),
    }
}

fn more(store: &Store) -> Html {
    let commands = [
        ("Search", "/", Command::Search(Some(String::new()))),
        ("Tidy", "forget the places", Command::Tidy),
        (
            if store.question.lattice_focus.matrix {
                "Back to the picture"
            } else {
                "Matrix of degrees"
            },
            "",
            Command::ToggleMatrix,
        ),
        (
            if store.canvas.is_cutting {
                "Show all degrees"
            } else {
                "Hide weak degrees"
            },
            "",
            Command::ToggleCutting,
        ),
    ];
    let dispatch = store.dispatch.clone();
    let items = move |()| {
        let item = |(label, detail, command): (&str, &str, Command)| {
            let dispatch = dispatch.clone();
            Item::new(label, detail, move || {
                dispatch.emit(Action::Canvas(command.clone()))
            })
        };
        commands.clone().map(item).into()
    };
    html! { <Menu label="More for the sorts" icon={icons::DOTS} items={Callback::from(items)} /> }
}

fn footer(store: &Store, is_matrix: bool) -> Html {
    let has_bounds = store.lattice.node("top").is_some();
    let has_choice = !is_matrix && !store.is_outline() && store.sort_marks().next().is_some();
    html! {
        <div class="footer">
            if store.canvas.sorts.has_similarity {
                <button type="button" class="similarity" role="switch"
                    aria-checked={(!store.question.without_similarity).to_string()}
                    onclick={store.command(Command::ToggleSimilarity)}>{ "Similarity" }</button>
            }
            if has_choice {
                { button("link", if has_bounds { "Hide ⊤ and ⊥" } else { "Show ⊤ and ⊥" },
                    store.command(Command::ShowBounds(!has_bounds))) }
            }
            if is_matrix {
                <p class="hint muted">{ "How far each row's sort is below each column's" }</p>
                { button("link", "Picture", store.command(Command::ToggleMatrix)) }
            } else {
                <p class="hint muted">
                    <span class="by-mouse">{ "Double-click adds a sort" }</span>
                    <span class="by-keys">{ "Arrows go · Space selects · N adds" }</span>
                </p>
                { figure::zoom(store, Picture::Sorts, &store.lattice) }
            }
        </div>
    }
}

fn cut(store: &Store) -> Html {
    let cut = store
        .question
        .lattice_focus
        .cut
        .unwrap_or(Degree::ZERO)
        .to_string();
    let slide = store.command_with(|cut| {
        Command::Cut(fuzzy_osf_document::view::degree(&cut).filter(|cut| cut.is_positive()))
    });
    html! {
        <label class="row muted cutter">
            { "Hide degrees below" }
            <input type="range" min="0" max="1" step="0.05" value={cut.clone()} oninput={slide} />
            <span class="cut" aria-hidden="true">{ cut }</span>
        </label>
    }
}
