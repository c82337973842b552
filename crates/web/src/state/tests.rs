//! The reducer against the real worker's side, without a browser.

use fuzzy_osf_document::view::Pick;

use super::*;
use crate::protocol::{Change, Request, Update};
use crate::worker::Evaluator;

const TEXT: &str = "c < a (0.5), b.\na & b.\nc <= b.\n";

fn request(state: &State) -> Request {
    Request {
        text: Some(Update::Whole(state.text.clone())),
        question: state.question.clone(),
    }
}

fn reply(state: &State) -> Action {
    Action::Replied(Box::new(
        Evaluator::default().answer(request(state), |_| ()),
    ))
}

fn after(mut state: State, action: Action) -> State {
    reduce(&mut state, action);
    let reply = reply(&state);
    reduce(&mut state, reply);
    state
}

fn typed(text: Option<&str>, cursor: u32) -> Action {
    Action::Typed(Typing {
        change: text.map(|text| Change {
            from: 0,
            to: u32::MAX,
            insert: text.into(),
        }),
        cursor: Some(cursor),
        can_undo: true,
        can_redo: false,
    })
}

/// The first query, with its trace on the stage.
fn on_the_trace() -> State {
    after(
        State::new(TEXT.into()),
        Action::Pick(Pick::View(View::Trace)),
    )
}

fn outcome(state: &State) -> &str {
    &state.answer.as_ref().unwrap().verdict.outcome
}

#[test]
fn the_cursor_chooses_the_query_and_restarts_the_trace() {
    let state = after(on_the_trace(), Action::Step(Move::Forward));
    assert_eq!((outcome(&state), state.step()), ("degree 0.5", 1));
    let state = after(state, typed(None, 25));
    assert_eq!(
        (
            outcome(&state),
            state.question.focus.step,
            state.is_waiting()
        ),
        ("degree 1", 0, false)
    );
    assert_eq!(outcome(&after(state, typed(None, 0))), "degree 1");
}

#[test]
fn the_verdict_on_typed_text_goes_ahead_unless_an_exercise_hides_it() {
    let sent_ahead = |text: &str| {
        let mut state = State::new("".into());
        let mut outcome = None;
        reduce(&mut state, typed(Some(text), 0));
        Evaluator::default().answer(request(&state), |verdict| outcome = Some(verdict.outcome));
        outcome
    };
    assert_eq!(sent_ahead(TEXT).as_deref(), Some("degree 0.5"));
    assert_eq!(
        sent_ahead("c < a (0.5).\n%? degree: How far?\nc <= a."),
        None
    );
}

#[test]
fn half_typed_text_keeps_the_last_answer() {
    let state = after(
        after(State::new(TEXT.into()), Action::Retry),
        typed(Some("c < a (0.5), b.\na & b(f ->"), 26),
    );
    assert!(state.is_stale() && !state.notes.problems.is_empty());
    assert_eq!(outcome(&state), "degree 0.5");
}

#[test]
fn notes_about_an_older_text_are_not_current() {
    let mut state = State::new(TEXT.into());
    let late = reply(&state);
    reduce(&mut state, typed(Some("a."), 2));
    reduce(&mut state, late);
    assert!(state.is_waiting() && !state.has_current_notes());
}

#[test]
fn playing_stops_at_the_end_and_starts_again_from_the_beginning() {
    let mut state = after(on_the_trace(), Action::TogglePlay);
    (0..9).for_each(|_| reduce(&mut state, Action::Tick));
    assert_eq!((state.step(), state.is_playing), (2, false));
    reduce(&mut state, Action::TogglePlay);
    assert_eq!((state.step(), state.is_playing), (0, true));
}

#[test]
fn an_edit_ends_the_failure() {
    let mut state = State::new(TEXT.into());
    reduce(&mut state, Action::Failed(Failure::TooSlow));
    assert!(state.is_stale() && !state.is_waiting() && &*state.text == TEXT);
    reduce(&mut state, typed(Some("a."), 2));
    assert!(state.is_waiting());
}

#[test]
fn a_clicker_waits_for_the_view_that_was_just_chosen() {
    let mut state = after(State::new(TEXT.into()), Action::Present(true));
    reduce(&mut state, Action::Pick(Pick::View(View::Trace)));
    reduce(&mut state, Action::Advance(true));
    let state = after(state, Action::Advance(true));
    assert_eq!((state.question.query, state.step()), (0, 2));
}
