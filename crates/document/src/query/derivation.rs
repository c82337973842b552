//! A clause's way to its normal form, kept as steps and replayed on demand.

use fuzzy_osf_core::{Clause, Step, Tag};

use super::tags::TagNames;
use crate::knowledge::Knowledge;
use crate::limits::TRACED_CONSTRAINTS;
use crate::text::grouped;
use crate::view::{Focus, Guidance};
use crate::{Trace, TraceStep};

pub(crate) struct Derivation<'a> {
    pub(super) knowledge: &'a Knowledge,
    pub(super) names: TagNames,
    pub(super) start: Clause,
    /// The roots of the terms; none for a clause.
    pub(super) roots: Vec<Tag>,
    pub(super) steps: Vec<Step>,
    /// Set where the steps are a student's.
    pub(super) guidance: Option<Guidance>,
}

impl<'a> Derivation<'a> {
    pub(super) fn new(
        knowledge: &'a Knowledge,
        names: TagNames,
        start: Clause,
        roots: Vec<Tag>,
        focus: &Focus,
    ) -> Result<Self, String> {
        let size = start.constraints().len();
        if size > TRACED_CONSTRAINTS {
            return Err(format!(
                "this clause has {} constraints, and the limit for a trace is {}",
                grouped(size),
                grouped(TRACED_CONSTRAINTS)
            ));
        }
        let steps = start.clone().normalize(&knowledge.signature);
        let mut derivation = Derivation { knowledge, names, start, roots, steps, guidance: None };
        derivation.guidance = focus.choices.as_ref().map(|choices| derivation.follow(choices));
        Ok(derivation)
    }

    /// Visits the clause at the start and after each step, with the number of steps taken.
    pub(super) fn replay(&self, mut visit: impl FnMut(usize, &Clause)) {
        let mut clause = self.start.clone();
        visit(0, &clause);
        for (done, step) in self.steps.iter().enumerate() {
            clause
                .apply(&self.knowledge.signature, step.instance.clone())
                .expect("a recorded step applies");
            visit(done + 1, &clause);
        }
    }

    pub(super) fn trace(&self) -> Trace {
        let root = self.start.constraints().first().and_then(|c| c.tags().next());
        let root = root.map(|tag| self.names.name(tag).into()).unwrap_or_default();
        let mut trace = Trace { root, start: Vec::new(), steps: Vec::new() };
        self.replay(|done, clause| {
            let source =
                |&c| self.knowledge.constraint_source(c, |tag| self.names.name(tag).into());
            let clause = clause.constraints().iter().map(source).collect();
            match done.checked_sub(1).map(|last| self.word(&self.steps[last])) {
                Some(worded) => trace.steps.push(TraceStep {
                    rule: worded.rule.id,
                    clause,
                    reason: worded.sentence.to_string(),
                }),
                None => trace.start = clause,
            }
        });
        trace
    }
}
