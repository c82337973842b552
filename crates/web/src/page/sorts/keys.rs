//! The lattice editor's keys.

use fuzzy_osf_figure::Point;
use yew::prelude::*;

use super::canvas::target;
use crate::bridge;
use crate::page::Store;
use crate::page::figure::{direction, wander};
use crate::state::{Action, Camera, Command, State, Target, Way};

pub(super) fn handler(store: &Store) -> Callback<KeyboardEvent> {
    let store = store.clone();
    Callback::from(move |event: KeyboardEvent| match commands(&store, &event) {
        Some(commands) => {
            event.prevent_default();
            commands.into_iter().for_each(|command| store.tell.emit(Action::Canvas(command)));
        }
        None => wander(event),
    })
}

/// Undo and redo work wherever the focus is, since there is one history.
pub(super) fn history(event: &KeyboardEvent) {
    let is_free = !event.default_prevented()
        && crate::page::dom::closest(event, "input:not([type=range]), textarea, dialog").is_none();
    match event.key().to_ascii_lowercase().as_str() {
        _ if !is_free || !(event.ctrl_key() || event.meta_key()) => return,
        "z" if !event.shift_key() => bridge::undo(),
        "z" | "y" => bridge::redo(),
        _ => return,
    }
    event.prevent_default();
}

fn commands(state: &State, event: &KeyboardEvent) -> Option<Vec<Command>> {
    let (focused, view, key) = (target(state, event), state.view(), event.key());
    // A key acts on the selection, unless the focus is on something else.
    let is_selected = match &focused {
        Target::Sort(sort) => state.selected().contains(sort),
        Target::Edge(edge) => state.canvas.edge.as_ref() == Some(edge),
        _ => true,
    };
    let on_focused = |command| {
        Some(
            (!is_selected)
                .then(|| Command::Choose(focused.clone(), false))
                .into_iter()
                .chain([command])
                .collect(),
        )
    };
    let zoom = |factor| Command::Look(Camera::zoomed(view, view.centre(), factor));
    let is_control = event.ctrl_key() || event.meta_key();
    if let Some(way) = direction(event) {
        return match () {
            () if event.shift_key() => on_focused(Command::Nudge(way * 16.0)),
            () if is_control => Some(vec![Command::Look(Camera::shifted(
                view,
                Point { x: way.x * view.size().x, y: way.y * view.size().y } * 0.15,
            ))]),
            () => None,
        };
    }
    let is_on_edge = matches!(focused, Target::Edge(_))
        || focused == Target::Nothing && state.canvas.edge.is_some();
    Some(vec![match (key.to_ascii_lowercase().as_str(), &focused) {
        ("a", _) if is_control => Command::SelectAll,
        _ if is_control || event.alt_key() => return None,
        ("enter" | " ", _) if state.canvas.loose.is_some() => Command::Choose(focused, false),
        ("enter", Target::Edge(edge)) => Command::Choose(Target::Degree(edge.clone()), false),
        (" ", _) => Command::Choose(focused, event.shift_key()),
        ("." | "," | "0" | "1", _) if is_on_edge => return on_focused(Command::Draft(key)),
        ("a", _) if is_on_edge => return on_focused(Command::Reconnect(Way::Up)),
        ("b", _) if is_on_edge => return on_focused(Command::Reconnect(Way::Down)),
        ("a", _) => return on_focused(Command::NewNeighbour(Way::Up)),
        ("b", _) => return on_focused(Command::NewNeighbour(Way::Down)),
        ("e", _) => return on_focused(Command::Connect(Way::Up)),
        ("s", _) => return on_focused(Command::Connect(Way::Aside)),
        ("m", _) => return on_focused(Command::NextNeighbours),
        ("enter" | "f2", _) => return on_focused(Command::Rename),
        ("delete" | "backspace", _) => return on_focused(Command::Delete),
        ("escape", _) => Command::Cancel,
        ("n" | "insert", _) => Command::NewSort,
        ("/", _) => Command::Search(Some(String::new())),
        ("+" | "=", _) => zoom(1.3),
        ("-", _) => zoom(1.0 / 1.3),
        ("0", _) => Command::Look(Camera::Fit),
        _ => return None,
    }])
}
