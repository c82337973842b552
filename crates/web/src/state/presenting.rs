//! Presenting: a clicker that walks through the document.

use super::{Move, State};

impl State {
    /// A clicker's button: a step of the trace if that is on show, and past its end the next or the
    /// previous query, in the same view.
    pub(super) fn advance(&mut self, is_forward: bool) {
        let (query, view, last) = (self.question.query, self.question.focus.view, self.last_step());
        let shown = self.answered.as_ref().map(|it| (it.query, it.focus.view));
        if self.is_waiting() && shown != Some((query, view)) {
            return self.presses.push(is_forward);
        }
        match (is_forward, self.step().min(last)) {
            (true, step) if step < last => self.go(Move::Forward),
            (false, 1..) => self.go(Move::Back),
            (true, _) => self.ask((query + 1).min(self.notes.briefs.len().saturating_sub(1)), view),
            (false, _) => self.ask(query.saturating_sub(1), view),
        }
    }
}
