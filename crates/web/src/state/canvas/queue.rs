//! Gestures wait here, one at a time, until the worker has made text edits of them and the editor
//! has applied those. A gesture whose text has changed meanwhile is simply asked again.

use fuzzy_osf_document::view::{Act, Gesture};

use super::Edge;
use crate::protocol::Outcome;
use crate::state::{State, Wanted};

impl State {
    /// One slide is one step of the history, and only its latest degree waits.
    pub(super) fn weigh(&mut self, degree: String, is_slid: bool) {
        let canvas = &mut self.canvas;
        let Some(Edge { ends, is_similarity }) = canvas.edge.clone() else { return };
        if std::mem::replace(&mut canvas.is_sliding, is_slid) {
            let step = canvas.step;
            canvas.queue.truncate(
                canvas.queue.iter().skip(1).filter(|waiting| waiting.0 != step).count() + 1,
            );
            canvas.step -= 1;
        }
        canvas.draft = Some(degree.clone());
        let act = match is_similarity {
            true => Act::WeighSimilarity { pair: ends, degree },
            false => Act::Weigh { sub: ends.0, sup: ends.1, degree },
        };
        self.act(act, Vec::new());
    }

    pub(in crate::state) fn act(&mut self, act: Act, places: Vec<(String, (i32, i32))>) {
        let canvas = &mut self.canvas;
        (canvas.step, canvas.complaint, canvas.is_settling) = (canvas.step + 1, None, true);
        self.work.refusal = None;
        self.question.layout.keeps_places |= !places.is_empty();
        canvas.queue.push_back((canvas.step, Gesture { act, places }));
        self.question.cursor = None;
        self.question.gesture = canvas.queue.front().cloned();
    }

    /// Takes what the worker made of the first gesture in the queue.
    pub(in crate::state) fn settle(&mut self, outcome: Result<Outcome, String>) {
        let sent = self.canvas.sent.take();
        match outcome {
            Ok(Outcome { changes, named }) => {
                if let Some(sort) = named {
                    self.wanted = Some(Wanted::Sort(Some(sort.clone())));
                    self.select(vec![sort], None);
                }
                self.canvas.edit = self
                    .canvas
                    .queue
                    .front()
                    .filter(|_| !changes.is_empty())
                    .map(|first| (changes, first.0));
            }
            Err(complaint)
                if matches!(
                    self.question.gesture,
                    Some((_, Gesture { act: Act::Belong { .. }, .. }))
                ) =>
            {
                self.work.refusal = Some(complaint)
            }
            Err(complaint) => {
                sent.into_iter().for_each(|naming| self.start_naming(naming));
                self.canvas.complaint = Some(complaint);
            }
        }
        if self.canvas.edit.is_none() {
            self.next_gesture();
        }
    }

    pub(in crate::state) fn next_gesture(&mut self) {
        let canvas = &mut self.canvas;
        canvas.queue.pop_front();
        canvas.edit = None;
        self.question.gesture = canvas.queue.front().cloned();
        if canvas.queue.is_empty() && !canvas.is_sliding {
            canvas.draft = None;
        }
        if canvas.queue.is_empty() && canvas.drag.is_none() {
            self.question.moved.clear();
        }
    }
}
