//! A name that is typed in place, for a new sort or an old one.

use fuzzy_osf_document::view::Operation;
use fuzzy_osf_figure::{Point, Rect};

use super::queue;
use crate::state::canvas::whole;
use crate::state::{Direction, Naming, PendingEdge, State};

/// Between the places that are tried for a new sort.
const STEP: f32 = 10.0;
/// The most steps that a new neighbour moves further up or down.
const FURTHEST_ON: u16 = 12;

/// Starts renaming the selected sort, if there is just one and it is drawn.
pub(super) fn rename(state: &mut State) {
    let sort = state.only_selected();
    if let Some(mark) = sort.as_ref().and_then(|sort| state.lattice.node(sort)) {
        state.start_naming(Naming {
            at: mark.origin,
            text: mark.name.clone(),
            sort,
            edge: None,
        });
    }
}

/// Starts naming a new sort at a point.
pub(super) fn name_sort_at(state: &mut State, at: Point, edge: Option<PendingEdge>) {
    state.start_naming(Naming {
        at,
        sort: None,
        edge,
        text: String::new(),
    });
}

/// Starts naming a new sort at the nearest free place to a point.
pub(super) fn name_new_sort(state: &mut State, wanted: Point, edge: Option<PendingEdge>) {
    let is_free = |at: &Point| {
        let field = Rect::around(*at, Point { x: 80.0, y: 40.0 });
        state.sort_marks().all(|mark| !mark.extent.overlaps(field))
    };
    // A neighbour may move on in its direction, which keeps it out of other families.
    let onwards = match edge.as_ref().map(|pending| pending.direction) {
        Some(Direction::Up) => -STEP,
        Some(Direction::Down) => STEP,
        _ => 0.0,
    };
    let ring = |distance: u16| {
        (0..=distance.min(FURTHEST_ON)).flat_map(move |on| {
            let (aside, y) = (STEP * f32::from(distance - on), onwards * f32::from(on));
            [aside, -aside].map(|x| wanted + Point { x, y })
        })
    };
    let is_reached = |at: &Point| {
        at.y == wanted.y
            || edge
                .as_ref()
                .is_some_and(|it| is_line_clear(state, &it.anchor, *at))
    };
    let place = (0..2_000)
        .flat_map(ring)
        .find(|at| is_free(at) && is_reached(at));
    name_sort_at(state, place.unwrap_or(wanted), edge);
}

/// Whether a straight edge from a sort to a point would pass no other sort.
fn is_line_clear(state: &State, sort: &str, to: Point) -> bool {
    let Some(from) = state.place(sort) else {
        return false;
    };
    let mut others = state.sort_marks().filter(|mark| mark.origin != from);
    !others.any(|mark| mark.extent.grown(4.0).is_cut_by(from, to))
}

pub(super) fn name(state: &mut State, name: String, is_entered: bool) {
    let Some(naming) = state
        .canvas
        .naming
        .take()
        .filter(|_| !name.trim().is_empty())
    else {
        return;
    };
    state.canvas.sent = is_entered.then(|| Naming {
        text: name.clone(),
        ..naming.clone()
    });
    let Naming { at, sort, edge, .. } = naming;
    let neighbour = |is_above| {
        edge.as_ref()
            .filter(|pending| (pending.direction == Direction::Up) != is_above)
            .map(|pending| pending.anchor.clone())
    };
    match sort {
        Some(sort) => queue::enqueue(state, Operation::Rename { sort, name }, Vec::new()),
        None => queue::enqueue(
            state,
            Operation::AddSort {
                name,
                at: (!state.is_outline()).then(|| whole(at)),
                below: neighbour(true),
                above: neighbour(false),
            },
            state.places(Point::default()),
        ),
    }
}
