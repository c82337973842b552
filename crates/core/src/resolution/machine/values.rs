//! The choice among the several values of an object's feature. It comes before any goal.

use super::{Halt, Machine};
use crate::resolution::tree::Action;
use crate::{Constraint, Degree, NodeId, Several, Tag};

impl Machine<'_> {
    /// The first tag that stands for one of several values, and is still open.
    #[inline]
    pub(in crate::resolution) fn fork(&self) -> Option<(Tag, Several)> {
        self.unfolder.forks.get(self.closed_forks).copied()
    }

    #[inline]
    pub(super) fn pass_closed_forks(&mut self) {
        while let Some((tag, _)) = self.fork() {
            let store = &self.unfolder.store;
            if store.signature.object(store.sort(tag)).is_none() {
                return;
            }
            self.closed_forks += 1;
        }
    }

    /// The values that fit the open tag, in the order declared; none without one.
    pub(in crate::resolution) fn values(&self) -> Vec<Action> {
        let Some((tag, Several { object, feature })) = self.fork() else {
            return Vec::new();
        };
        let signature = self.unfolder.store.signature;
        let members = signature.members(self.unfolder.store.sort(tag));
        let values = signature.leaves.objects[object.index()].values_of(feature);
        let ranked = (0..).zip(values.iter().map(|it| it.1));
        ranked
            .filter(|&(_, value)| members.binary_search(&signature.sort_of(value)).is_ok())
            .map(|(rank, value)| Action::Value(rank, value))
            .collect()
    }

    pub(super) fn take_value(&mut self, value: NodeId) -> Result<(), Halt> {
        let (tag, _) = self.fork().ok_or(Halt::Failure)?;
        self.unfolder.spend(1, 0)?;
        let sort = self.unfolder.store.signature.sort_of(value);
        self.tell(Constraint::Sort(tag, sort.into()))?;
        self.conclude()
    }

    /// The best degree that any choice of values gives a proof without goals.
    pub(super) fn degree_with_best_values(&mut self) -> Result<Degree, Halt> {
        let mut best = Degree::ZERO;
        let mut choices = Vec::new();
        loop {
            match self.fork() {
                Some(_) => choices.push((self.state(), self.values())),
                None => best = best.max(self.degree()?.0),
            }
            loop {
                while choices.pop_if(|choice| choice.1.is_empty()).is_some() {}
                let Some((state, values)) = choices.last_mut() else {
                    return Ok(best);
                };
                self.restore(state);
                match values.pop().map(|value| self.step(value)) {
                    Some(Err(Halt::Failure)) | None => {}
                    Some(outcome) => break outcome?,
                }
            }
        }
    }
}
