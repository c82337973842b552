//! How each action changes the state.

mod commands;
mod edges;
mod naming;
mod pointer;
mod queries;
mod queue;
mod selection;
mod work;

use std::rc::Rc;

use fuzzy_osf_document::Edit;
use fuzzy_osf_document::view::{Operation, Pick, View};
use fuzzy_osf_figure::{Form, Room};

use super::work::WorkEvent;
use super::{Action, Camera, Command, FocusTarget, Move, Pane, State, Typing};
use crate::protocol::{Picture, Reply};

/// The one way in which the state changes.
pub(crate) fn reduce(state: &mut State, action: Action) {
    let is_quiet = match action {
        Action::Typed(_) => {
            !state.is_playing
                && state.canvas.edit.is_none()
                && state.panes.chosen == Some(Pane::Document)
        }
        Action::Work(WorkEvent::Saving(..)) | Action::EarlyVerdict(_) | Action::Draft { .. } => {
            true
        }
        _ => false,
    };
    let revision = state.revision + u32::from(!is_quiet);
    apply(state, action);
    state.revision = revision;
}

fn apply(state: &mut State, action: Action) {
    match action {
        Action::Typed(Typing {
            change,
            cursor,
            can_undo,
            can_redo,
        }) => {
            (
                state.question.cursor,
                state.can_undo,
                state.can_redo,
                state.is_playing,
            ) = (cursor, can_undo, can_redo, false);
            if cursor.is_some() {
                state.panes.chosen = Some(Pane::Document);
            }
            if let Some(change) = change {
                state.canvas.complaint = None;
                let edit = state.offsets.edit(change, &state.text);
                Rc::make_mut(&mut state.offsets).follow(&edit);
                Rc::make_mut(&mut state.recent).note(&edit, &state.text);
                let text: Rc<str> = Edit::apply(&[edit], &state.text).into();
                state.question.outdate_choices(&state.text, &text);
                (state.text, state.failure) = (text, None);
                state.question.version += 1;
                if state.canvas.edit.is_some() {
                    queue::next_gesture(state);
                }
            }
        }
        Action::EarlyVerdict(verdict) => state.early_verdict = Some(verdict),
        Action::Replied(reply) => receive(state, *reply),
        Action::Failed(failure) => {
            state.early_verdict = None;
            (state.failure, state.is_playing, state.canvas.is_settling) =
                (Some(failure), false, false)
        }
        Action::Work(event) => work::apply(state, event),
        Action::Checked(check) => state.canvas.check = Some(check),
        Action::Canvas(command) => commands::apply(state, command),
        Action::Retry => {
            (state.failure, state.recent) = (None, Rc::default());
            state.question.version += 1;
        }
        Action::WantCsv(is_wanted) => {
            (state.question.wants_csv, state.question.cursor, state.csv) = (is_wanted, None, None);
        }
        Action::Operation(operation) => queue::enqueue(state, operation, Vec::new()),
        Action::Pick(Pick::Use(setting)) => {
            queue::enqueue(state, Operation::Use(setting), Vec::new())
        }
        Action::SlideThreshold(least) => queue::slide_threshold(state, least),
        Action::ThresholdSlid => {
            state.canvas.is_sliding = false;
            queue::settle_threshold(state);
        }
        Action::Pick(pick) => {
            (state.question.cursor, state.work.refusal) = (None, None);
            match pick {
                Pick::Member(..) => state.focus_target = Some(FocusTarget::Member),
                Pick::View(_)
                | Pick::Branch(_)
                | Pick::Walk(_)
                | Pick::Row(_)
                | Pick::Object(_)
                | Pick::Tag(_)
                | Pick::Sort(_) => {
                    state.set_camera(Picture::Stage, Camera::Auto);
                    state.is_playing = false;
                }
                _ => {}
            }
            state.question.focus.pick(pick);
        }
        Action::Ask(query, view) => queries::ask(state, query, view),
        Action::Reveal(source) => reveal(state, source),
        Action::Draft { source, answer } => {
            state.drafts.retain(|draft| draft.0 != source);
            state.drafts.push((source, answer));
        }
        Action::Answer(exercise, answer) => {
            let (query, source) = (exercise.query, exercise.source);
            state.drafts.retain(|draft| draft.0 != source);
            queue::enqueue(state, Operation::Answer { query, answer }, Vec::new());
        }
        Action::Arrange(arrangement) => state.panes.arrange(arrangement),
        Action::Resize(picture, room) => resize(state, picture, room),
        Action::SetCamera(picture, camera) => state.set_camera(picture, camera),
        Action::Form(view, form) => choose_form(state, view, form),
        Action::Focused => state.focus_target = None,
        Action::Present(is_presenting) => {
            (state.is_presenting, state.cameras) = (is_presenting, Default::default())
        }
        Action::Advance(is_forward) => queries::advance(state, is_forward),
        Action::Step(to) => {
            state.is_playing = false;
            queries::go(state, to);
        }
        Action::TogglePlay => {
            state.is_playing = !state.is_playing && state.last_step() > 0;
            if state.is_playing {
                queries::go(
                    state,
                    if state.step() == state.last_step() {
                        Move::To(0)
                    } else {
                        Move::Forward
                    },
                );
            }
        }
        Action::Tick if state.is_playing => queries::go(state, Move::Forward),
        Action::Tick => {}
    }
}

fn choose_form(state: &mut State, view: View, form: Form) {
    let forms = &mut state.question.layout.forms;
    forms.retain(|chosen| chosen.0 != view);
    forms.push((view, form));
    state.set_camera(Picture::of(view), Camera::Auto);
}

/// In a room of another width a picture may take another form, so the camera starts afresh.
fn resize(state: &mut State, picture: Picture, room: Room) {
    let before = std::mem::replace(&mut state.question.layout.rooms[picture as usize], room);
    if (before.size.x - room.size.x).abs() > 1.0 {
        state.set_camera(picture, Camera::Auto);
    }
}

fn reveal(state: &mut State, source: String) {
    if !state.question.revealed.contains(&source) {
        state.question.revealed.push(source);
    }
}

/// A reply to an earlier question still shows its pictures, so that they follow a slider.
fn receive(
    state: &mut State,
    Reply {
        mut question,
        notes,
        is_half_typed,
        results,
        outcome,
    }: Reply,
) {
    (state.notes, state.is_half_typed, state.early_verdict) = (notes, is_half_typed, None);
    let is_current =
        question.version == state.question.version && question.gesture == state.question.gesture;
    if let Some(results) = results {
        if state
            .answered
            .as_ref()
            .is_none_or(|last| last.query != results.query)
        {
            state.set_camera(Picture::Stage, Camera::Auto);
        }
        if question.query == state.question.query {
            state.question.turn_to(results.query);
        }
        question.turn_to(results.query);
        (state.answer, state.canvas.sorts, state.canvas.check) =
            (results.answer, results.sorts, results.check);
        if let Some(solved) = results.quiz.solved().filter(|_| is_current) {
            reveal(state, solved.source.clone());
            if !solved.is_among(&state.solved) {
                Rc::make_mut(&mut state.solved).push(solved.source.clone());
            }
        }
        (state.quiz, state.logic, state.csv) = (results.quiz, results.logic, results.csv);
        if state.answered.is_none() {
            queries::focus_attempt(state, results.query);
            give_form_its_view(state);
        }
        if let Some(lattice) = results.lattice {
            state.lattice = lattice;
        }
        if question == state.question && question.gesture.is_none() {
            selection::prune_selection(state);
        }
    }
    if let Some(outcome) = outcome.filter(|_| is_current) {
        queue::receive_outcome(state, outcome);
    }
    state.answered = Some(question);
    std::mem::take(&mut state.presses)
        .into_iter()
        .for_each(|press| queries::advance(state, press));
    state.canvas.is_settling &= state.is_waiting();
    queue::settle_threshold(state);
    if state.canvas.awaits_matches {
        commands::apply(state, Command::RevealBest);
    }
}

/// The form of a link without a view is that of the view on which the document opens.
fn give_form_its_view(state: &mut State) {
    let form = state
        .work
        .opening
        .form
        .filter(|_| state.question.layout.forms.is_empty());
    state.question.layout.forms.extend(state.view().zip(form));
}
