//! What presses, drags and taps on the lattice mean, for mouse, pen and touch alike. Panning and
//! zooming are the figure's own.

use fuzzy_osf_document::view::Operation;
use fuzzy_osf_figure::Point;

use super::{edges, naming, queue, selection};
use crate::protocol::Picture;
use crate::state::canvas::{Drag, whole};
use crate::state::{Camera, Direction, Pointer, State, Target, Viewport};

/// Two taps within so many milliseconds are a double tap.
const DOUBLE_TAP: f64 = 450.0;

fn sort_at(state: &State, pointer: Pointer) -> Option<String> {
    state
        .sort_marks()
        .find(|mark| mark.extent.grown(pointer.slack).contains(pointer.at()))
        .map(|mark| mark.nodes[0].clone())
}

pub(super) fn press(state: &mut State, pointer: Pointer, target: Target) {
    // A second finger turns the drag into a pinch.
    if state
        .canvas
        .drag
        .take()
        .is_some_and(|drag| drag.start.id != pointer.id)
    {
        state.canvas.pending_edge = None;
        return state.question.moved.clear();
    }
    steady(state, pointer.viewport);
    let places = state.places(Point::default());
    state.canvas.drag = Some(Drag {
        target,
        start: pointer,
        now: None,
        places,
    });
}

pub(super) fn drag_to(state: &mut State, pointer: Pointer) {
    let Some(mut drag) = state.canvas.drag.clone() else {
        return;
    };
    if drag.now.is_none() && (pointer.pixel - drag.start.pixel).length() < pointer.slack {
        return;
    }
    drag.now = Some(pointer.at());
    let shift = pointer.at() - drag.start.at();
    match &drag.target {
        target if !state.holds_drag(target, drag.start.extends) => {}
        Target::Sort(sort) => {
            if !state.selected().contains(sort) {
                state.select(vec![sort.clone()], None);
            }
            state.question.layout.keeps_places = true;
            let (dx, dy) = whole(shift);
            let moved = |(sort, (x, y)): (String, (i32, i32))| {
                if state.selected().contains(&sort) {
                    (sort, (x + dx, y + dy))
                } else {
                    (sort, (x, y))
                }
            };
            state.question.moved = drag.places.iter().cloned().map(moved).collect();
        }
        Target::Handle(pending) => {
            state.question.lattice_focus.dragged_edge =
                sort_at(state, pointer).and_then(|sort| pending.dragged_edge(&sort));
            (state.canvas.pending_edge, state.canvas.complaint) = (Some(pending.clone()), None);
        }
        _ => {}
    }
    state.canvas.drag = Some(drag);
}

pub(super) fn release(state: &mut State, pointer: Pointer) {
    let Some(drag) = state.canvas.drag.take() else {
        return;
    };
    if drag.now.is_none() {
        return tap(state, pointer, drag.target);
    }
    match (drag.marquee(), drag.target, sort_at(state, pointer)) {
        (Some(area), ..) => {
            let inside = state.sort_marks().filter(|mark| area.overlaps(mark.extent));
            state.select(inside.map(|mark| mark.nodes[0].clone()).collect(), None);
        }
        (_, Target::Sort(_), _) if !state.is_outline() => {
            queue::enqueue(state, Operation::Move, state.question.moved.clone())
        }
        (_, Target::Handle(_), Some(sort)) => edges::attach(state, &sort),
        (_, Target::Handle(pending), None) => {
            let is_new = pending.instead_of.is_none()
                && pending.direction != Direction::Aside
                && pointer.viewport.area().contains(pointer.at());
            (
                state.canvas.pending_edge,
                state.question.lattice_focus.dragged_edge,
            ) = (None, None);
            if is_new {
                naming::name_sort_at(state, pointer.at(), Some(pending));
            }
        }
        _ => {}
    }
}

fn tap(state: &mut State, pointer: Pointer, target: Target) {
    let is_near = |last: &Pointer| {
        pointer.time - last.time < DOUBLE_TAP
            && (pointer.pixel - last.pixel).length() < 3.0 * pointer.slack
    };
    let is_double = state
        .canvas
        .last_tap
        .replace(pointer)
        .is_some_and(|last| is_near(&last))
        && !pointer.extends
        && !state.canvas.is_selecting_more;
    match target {
        Target::Nothing if is_double => naming::name_sort_at(state, pointer.at(), None),
        Target::Sort(_) if is_double => naming::rename(state),
        Target::Edge(edge) if is_double => selection::choose(state, Target::Degree(edge), false),
        target => selection::choose(state, target, pointer.extends),
    }
    state.canvas.last_tap.take_if(|_| is_double);
}

/// Keeps the picture from moving under the pointer.
fn steady(state: &mut State, viewport: Viewport) {
    let is_chosen = matches!(state.cameras[Picture::Sorts as usize], Camera::Fixed(_));
    let is_whole = viewport.area().holds(state.lattice.bounds) && !is_chosen;
    state.set_camera(
        Picture::Sorts,
        if is_whole {
            Camera::Steady(viewport)
        } else {
            Camera::Fixed(viewport)
        },
    );
}
