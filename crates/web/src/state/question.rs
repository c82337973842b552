//! What stays of the user's choices when the query or the text changes.

use fuzzy_osf_document::view::{Choice, Pick, says_the_same};

use crate::protocol::Question;

impl Question {
    /// Another query starts from its beginning, in the same view. Steps that were chosen by hand
    /// wait for the return to their query.
    pub(crate) fn turn_to(&mut self, query: usize) {
        let left = std::mem::replace(&mut self.query, query);
        if left == query {
            return;
        }
        let begun = self.focus.choices.take().filter(|choices| !choices.attempts.is_empty());
        self.focus = self.focus.for_another_query();
        let waiting = self.choices_elsewhere.iter().position(|it| it.0 == query);
        self.focus.choices = waiting.map(|at| self.choices_elsewhere.remove(at).1);
        self.choices_elsewhere.extend(begun.map(|choices| (left, choices)));
    }

    /// Steps that were chosen by hand outlast an edit only if that leaves every statement as it was.
    pub(super) fn outdate_choices(&mut self, before: &str, after: &str) {
        let has_choices = self.focus.choices.is_some() || !self.choices_elsewhere.is_empty();
        if has_choices && !says_the_same(before, after) {
            self.focus.pick(Pick::Choice(Choice::Keep(0)));
            self.choices_elsewhere.clear();
        }
    }
}
