//! What is known about the selection and what can be done with it, each with its key.

use fuzzy_osf_document::view::Lattice;
use yew::prelude::*;

use super::fields::DegreeField;
use crate::bridge;
use crate::page::Store;
use crate::page::text::{prose, rich, with_code};
use crate::page::widgets::{button, toggle};
use crate::state::{Command, Direction, Edge};

pub(super) fn tools(store: &Store) -> Html {
    let canvas = &store.canvas;
    let has_dragged_edge = store.question.lattice_focus.dragged_edge.is_some();
    let body = match (&canvas.pending_edge, &canvas.edge) {
        (Some(pending), _) => html! {
            <>
                if let Some(refusal) = canvas.sorts.refusal.as_ref().filter(|_| has_dragged_edge) {
                    <p class="complaint" role="alert">{ rich(refusal) }</p>
                } else {
                    <p>
                        { format!(
                            "Choose the sort {} {}: click it, \
                             or go there with the arrows and press Enter.",
                            ["above", "below", "similar to"][pending.direction as usize],
                            pending.anchor,
                        ) }
                    </p>
                }
                if canvas.drag.is_none() {
                    <div class="row">{ tool(store, "Cancel", "Esc", Command::Cancel) }</div>
                }
            </>
        },
        (_, Some(edge)) => edge_tools(store, edge),
        _ if !store.selected().is_empty() => sort_tools(store),
        _ if canvas.complaint.is_some() => {
            html! { <div class="row">{ tool(store, "Dismiss", "Esc", Command::Cancel) }</div> }
        }
        _ => return Html::default(),
    };
    html! {
        <div class="tools" role="group" aria-label="Selection">
            if let Some(complaint) = &canvas.complaint {
                <p class="complaint" role="alert">{ with_code(complaint) }</p>
            }
            { body }
        </div>
    }
}

fn tool(store: &Store, label: &'static str, key: &'static str, command: Command) -> Html {
    html! {
        <button type="button" onclick={store.command(command)}>
            { label }
            <kbd aria-hidden="true">{ key }</kbd>
        </button>
    }
}

fn sort_tools(store: &Store) -> Html {
    let (canvas, selected) = (&store.canvas, store.selected());
    let is_witness = matches!(
        &canvas.check,
        Some(Lattice::No { pair: (a, b), .. }) if selected.iter().eq([a, b])
    );
    let complete = || store.command(Command::Complete);
    let select_more = store.command(Command::ToggleSelectingMore);
    html! {
        <>
            if let Some(Lattice::No { why, .. }) = canvas.check.as_ref().filter(|_| is_witness) {
                <p>
                    { prose(why) }{ " " }
                    { button("outlined", "Add the missing meets", complete()) }
                </p>
            } else {
                { for canvas.sorts.about.iter().map(|line| html! { <p>{ prose(line) }</p> }) }
            }
            <div class="row">
                if canvas.sorts.is_crowded {
                    { tool(store, "Next neighbours", "M", Command::NextNeighbours) }
                }
                if selected.len() == 1 {
                    { tool(store, "Rename", "F2", Command::Rename) }
                    { tool(store, "+ Above", "A", Command::NewNeighbour(Direction::Up)) }
                    { tool(store, "+ Below", "B", Command::NewNeighbour(Direction::Down)) }
                    { tool(store, "Edge", "E", Command::Connect(Direction::Up)) }
                    { tool(store, "Similar", "S", Command::Connect(Direction::Aside)) }
                }
                { toggle("Select more", canvas.is_selecting_more, select_more) }
                { tool(store, "Delete", "Del", Command::Delete) }
            </div>
            <p class="by-keys muted">
                { bridge::with_own_keys("Shift+Space selects more · Shift+arrows move · Ctrl+arrows pan") }
            </p>
        </>
    }
}

fn edge_tools(store: &Store, edge: &Edge) -> Html {
    let (drawn, is_added) = (store.canvas.drawn(edge), store.canvas.is_edge_added());
    let degree = store
        .canvas
        .draft
        .clone()
        .or(drawn.map(|edge| edge.degree.to_string()))
        .unwrap_or(edge.first_degree().into());
    let origin = drawn
        .filter(|it| !it.origin.is_empty())
        .map(|it| html! { <p>{ rich(&it.origin) }</p> });
    html! {
        <>
            <div class="row">
                <span class="formula">
                    <span class="sort">{ &edge.ends.0 }</span>
                    { if edge.is_similarity { " ~ " } else { " < " } }
                    <span class="sort">{ &edge.ends.1 }</span>
                </span>
                if is_added {
                    <span class="degree">{ format!("\u{a0}({degree})") }</span>
                } else {
                    <DegreeField store={store.clone()} degree={degree.clone()} />
                    <input
                        type="range"
                        aria-label="Degree"
                        min="0.05"
                        max="1"
                        step="0.05"
                        value={degree}
                        oninput={store.command_with(Command::Slide)}
                        onchange={store.command(Command::Slid)}
                    />
                }
            </div>
            if !is_added {
                <div class="row">
                    if !edge.is_similarity {
                        { tool(store, "Other supersort", "A", Command::Reconnect(Direction::Up)) }
                        { tool(store, "Other subsort", "B", Command::Reconnect(Direction::Down)) }
                    }
                    { tool(store, "Delete", "Del", Command::Delete) }
                </div>
            }
            { for origin }
        </>
    }
}
