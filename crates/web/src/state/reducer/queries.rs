//! Going from query to query, and through the steps of a trace.

use fuzzy_osf_document::view::View;

use crate::protocol::Picture;
use crate::state::{Camera, FocusTarget, Move, State};

pub(super) fn ask(state: &mut State, query: usize, view: Option<View>) {
    (state.question.cursor, state.is_playing) = (None, false);
    state.question.turn_to(query);
    state.question.focus.view = view;
    state.set_camera(Picture::Stage, Camera::Auto);
    focus_attempt(state, query);
}

/// An exercise that is opened, and not merely passed by the editor's cursor, takes the focus.
pub(super) fn focus_attempt(state: &mut State, query: usize) {
    let is_posed = state
        .quiz
        .exercises
        .iter()
        .any(|it| it.query == query && it.is_secret());
    if is_posed && state.question.cursor.is_none() && !state.is_presenting {
        state.focus_target = Some(FocusTarget::Attempt);
    }
}

pub(super) fn go(state: &mut State, to: Move) {
    let step = match to {
        Move::To(step) => step,
        Move::Back => state.step().saturating_sub(1),
        Move::Forward => state.step() + 1,
    };
    state.question.cursor = None;
    state.question.focus.step = step.min(state.last_step());
    state.is_playing &= step < state.last_step();
}

/// A clicker's button: a step of the trace if that is on show, and past its end the next or the
/// previous query, in the same view.
pub(super) fn advance(state: &mut State, is_forward: bool) {
    let query = state.question.query;
    let view = state.question.focus.view;
    let last = state.last_step();
    let shown = state.answered.as_ref().map(|it| (it.query, it.focus.view));
    if state.is_waiting() && shown != Some((query, view)) {
        return state.presses.push(is_forward);
    }
    match (is_forward, state.step().min(last)) {
        (true, step) if step < last => go(state, Move::Forward),
        (false, 1..) => go(state, Move::Back),
        (true, _) => ask(
            state,
            (query + 1).min(state.notes.short_answers.len().saturating_sub(1)),
            view,
        ),
        (false, _) => ask(state, query.saturating_sub(1), view),
    }
}
