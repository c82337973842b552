//! Gestures wait here, one at a time, until the worker has made text edits of them and the editor
//! has applied those. A gesture whose text has changed meanwhile is simply asked again.

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Gesture, Operation, Setting};

use crate::protocol::Outcome;
use crate::state::{Edge, FocusTarget, State};

pub(super) fn weigh(state: &mut State, degree: String, is_slid: bool) {
    let canvas = &mut state.canvas;
    let Some(Edge {
        ends,
        is_similarity,
    }) = canvas.edge.clone()
    else {
        return;
    };
    canvas.draft = Some(degree.clone());
    let operation = match is_similarity {
        true => Operation::WeighSimilarity { pair: ends, degree },
        false => Operation::Weigh {
            sub: ends.0,
            sup: ends.1,
            degree,
        },
    };
    enqueue_slid(state, operation, is_slid);
}

/// At 0 the statement goes. The slider's keys need not wait for the reply.
pub(super) fn slide_threshold(state: &mut State, least: Degree) {
    let operation = match least.is_positive() {
        true => Operation::Use(Setting::Threshold(least)),
        false => Operation::StopUsing(Setting::Threshold(least)),
    };
    enqueue_slid(state, operation, true);
    (state.slid_threshold, state.canvas.is_settling) = (Some(least), false);
}

/// Lets the slider follow the text again, once that has followed the slider.
pub(super) fn settle_threshold(state: &mut State) {
    if !state.is_waiting() {
        state.slid_threshold = None;
    }
}

/// One slide is one step of the history, and only its latest degree waits.
fn enqueue_slid(state: &mut State, operation: Operation, is_slid: bool) {
    let canvas = &mut state.canvas;
    if std::mem::replace(&mut canvas.is_sliding, is_slid) {
        let step = canvas.step;
        let earlier = canvas.queue.iter().skip(1).filter(|it| it.0 != step);
        canvas.queue.truncate(earlier.count() + 1);
        canvas.step -= 1;
    }
    enqueue(state, operation, Vec::new());
}

pub(super) fn enqueue(state: &mut State, operation: Operation, places: Vec<(String, (i32, i32))>) {
    let canvas = &mut state.canvas;
    (canvas.step, canvas.complaint, canvas.is_settling) = (canvas.step + 1, None, true);
    state.work.refusal = None;
    state.question.layout.keeps_places |= !places.is_empty();
    canvas
        .queue
        .push_back((canvas.step, Gesture { operation, places }));
    state.question.cursor = None;
    state.question.gesture = canvas.queue.front().cloned();
}

/// Takes what the worker made of the first gesture in the queue.
pub(super) fn receive_outcome(state: &mut State, outcome: Result<Outcome, String>) {
    let sent = state.canvas.sent.take();
    match outcome {
        Ok(Outcome { changes, named }) => {
            if let Some(sort) = named {
                state.focus_target = Some(FocusTarget::Sort(Some(sort.clone())));
                state.select(vec![sort], None);
            }
            state.canvas.edit = state
                .canvas
                .queue
                .front()
                .filter(|_| !changes.is_empty())
                .map(|first| (changes, first.0));
        }
        Err(complaint)
            if matches!(
                state.question.gesture,
                Some((
                    _,
                    Gesture {
                        operation: Operation::Belong { .. },
                        ..
                    }
                ))
            ) =>
        {
            state.work.refusal = Some(complaint)
        }
        Err(complaint) => {
            sent.into_iter()
                .for_each(|naming| state.start_naming(naming));
            state.canvas.complaint = Some(complaint);
        }
    }
    if state.canvas.edit.is_none() {
        next_gesture(state);
    }
}

pub(super) fn next_gesture(state: &mut State) {
    let canvas = &mut state.canvas;
    canvas.queue.pop_front();
    canvas.edit = None;
    state.question.gesture = canvas.queue.front().cloned();
    if canvas.queue.is_empty() && !canvas.is_sliding {
        canvas.draft = None;
    }
    if canvas.queue.is_empty() && canvas.drag.is_none() {
        state.question.moved.clear();
    }
}
