//! The lattice editor's keys.

use yew::prelude::*;

use super::target::target;
use crate::page::figure::keys::direction;
use crate::page::{Store, keyboard};
use crate::state::{Action, Command, Direction, State, Target};

/// The keys that it leaves are those of every picture.
pub(super) fn handler(store: &Store) -> Callback<KeyboardEvent> {
    let store = store.clone();
    Callback::from(move |event: KeyboardEvent| {
        if let Some(commands) = commands(&store, &event) {
            event.prevent_default();
            commands
                .into_iter()
                .for_each(|command| store.dispatch.emit(Action::Canvas(command)));
        }
    })
}

fn commands(state: &State, event: &KeyboardEvent) -> Option<Vec<Command>> {
    let (focused, key) = (target(state, event), event.key());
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
    let is_control = event.ctrl_key() || event.meta_key();
    if let Some(direction) = direction(event) {
        let moves_sort = event.shift_key()
            && !keyboard::pans(event)
            && !state.is_outline()
            && (matches!(focused, Target::Sort(_)) || !state.selected().is_empty());
        return moves_sort
            .then(|| on_focused(Command::Nudge(direction * 16.0)))
            .flatten();
    }
    let is_on_edge = matches!(focused, Target::Edge(_))
        || focused == Target::Nothing && state.canvas.edge.is_some();
    Some(vec![match (keyboard::name(event).as_str(), &focused) {
        ("a", _) if is_control => Command::SelectAll,
        _ if is_control || event.alt_key() => return None,
        ("enter" | " ", _) if state.canvas.pending_edge.is_some() => {
            Command::Choose(focused, false)
        }
        ("enter", Target::Edge(edge)) => Command::Choose(Target::Degree(edge.clone()), false),
        (" ", _) => Command::Choose(focused, event.shift_key()),
        ("." | "," | "0" | "1", _) if is_on_edge => return on_focused(Command::StartDraft(key)),
        ("a", _) if is_on_edge => return on_focused(Command::Reconnect(Direction::Up)),
        ("b", _) if is_on_edge => return on_focused(Command::Reconnect(Direction::Down)),
        ("a", _) => return on_focused(Command::NewNeighbour(Direction::Up)),
        ("b", _) => return on_focused(Command::NewNeighbour(Direction::Down)),
        ("e", _) => return on_focused(Command::Connect(Direction::Up)),
        ("s", _) => return on_focused(Command::Connect(Direction::Aside)),
        ("m", _) => return on_focused(Command::NextNeighbours),
        ("enter" | "f2", _) => return on_focused(Command::Rename),
        ("delete" | "backspace", _) => return on_focused(Command::Delete),
        ("escape", _) if state.is_presenting => return None,
        ("escape", _) => Command::Cancel,
        ("n" | "insert", _) => Command::NewSort,
        ("/", _) => Command::Search(Some(String::new())),
        _ => return None,
    }])
}
