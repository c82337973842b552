//! What an event on the lattice is aimed at.

use fuzzy_osf_figure::Role;
use web_sys::Event;

use crate::page::dom;
use crate::state::{Direction, Edge, PendingEdge, State, Target};

pub(super) fn target(state: &State, event: &Event) -> Target {
    let attribute = |name: &str| dom::closest(event, &format!("[{name}]"))?.get_attribute(name);
    if let Some(direction) = attribute("data-direction") {
        let direction = match &*direction {
            "up" => Direction::Up,
            "down" => Direction::Down,
            _ => Direction::Aside,
        };
        let fresh = attribute("data-sort").map(|anchor| PendingEdge::new(anchor, direction));
        return fresh
            .or_else(|| state.canvas.detached_edge(direction))
            .map_or(Target::Nothing, Target::Handle);
    }
    let id = attribute("data-mark");
    let Some(mark) = state
        .lattice
        .marks
        .iter()
        .find(|mark| Some(&mark.id) == id.as_ref())
    else {
        return Target::Nothing;
    };
    match &mark.nodes[..] {
        [sort] if state.sort_marks().any(|node| node.nodes == mark.nodes) => {
            Target::Sort(sort.clone())
        }
        _ => match Edge::of(mark).filter(|edge| state.canvas.drawn(edge).is_some()) {
            Some(edge) if mark.role == Role::Label => Target::Degree(edge),
            edge => edge.map_or(Target::Nothing, Target::Edge),
        },
    }
}
