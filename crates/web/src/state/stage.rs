//! Presenting: large type, one picture at a time, and a clicker that walks through the document.

use super::{Move, State};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Stage {
    #[default]
    Off,
    /// The trace is on show, where the query has one.
    Trace,
    Views,
}

impl State {
    /// A clicker's button: a step of the trace, and past its end the next or the previous query.
    pub(super) fn advance(&mut self, is_forward: bool) {
        let (query, last) =
            (self.question.query, if self.stage == Stage::Views { 0 } else { self.last_step() });
        match (is_forward, self.step().min(last)) {
            (true, step) if step < last => self.go(Move::Forward),
            (false, 1..) => self.go(Move::Back),
            (true, _) => self.ask((query + 1).min(self.notes.briefs.len().saturating_sub(1)), None),
            (false, _) => self.ask(query.saturating_sub(1), None),
        }
    }
}
