//! A clause's way to its normal form, kept as steps and replayed on demand.

use fuzzy_osf_core::{Clause, Constraint, Owed, Sort, Step, Tag};

use super::tags::TagNames;
use crate::knowledge::Knowledge;
use crate::limits::TRACED_CONSTRAINTS;
use crate::text::grouped;
use crate::view::{Focus, Guidance};
use crate::{Trace, TraceStep};

pub(super) enum Move {
    Rule(Step),
    /// A constraint that a definition adds, with the tags that are left by then.
    Definition(Owed),
}

impl Move {
    pub(super) fn premises(&self) -> &[Constraint] {
        if let Move::Rule(step) = self { &step.premises } else { &[] }
    }

    pub(super) fn conclusion(&self) -> Constraint {
        match self {
            Move::Rule(step) => step.conclusion[0],
            Move::Definition(owed) => owed.constraint,
        }
    }
}

pub(crate) struct Derivation<'a> {
    pub(super) knowledge: &'a Knowledge,
    pub(super) names: TagNames,
    pub(super) start: Clause,
    /// The roots of the terms; none for a clause.
    pub(super) roots: Vec<Tag>,
    /// What the definitions add, each when no rule applies.
    pub(super) owed: &'a [Owed],
    pub(super) steps: Vec<Move>,
    /// Set where the steps are a student's.
    pub(super) guidance: Option<Guidance>,
}

impl<'a> Derivation<'a> {
    pub(super) fn new(
        knowledge: &'a Knowledge,
        names: TagNames,
        start: Clause,
        roots: Vec<Tag>,
        owed: &'a [Owed],
        focus: &Focus,
    ) -> Result<Self, String> {
        let size = start.constraints().len() + owed.len();
        if size > TRACED_CONSTRAINTS {
            return Err(format!(
                "this clause has {} constraints, and the limit for a trace is {}",
                grouped(size),
                grouped(TRACED_CONSTRAINTS)
            ));
        }
        let (mut clause, mut due) = (start.clone(), owed.iter());
        let mut derivation =
            Derivation { knowledge, names, start, roots, owed, steps: Vec::new(), guidance: None };
        loop {
            derivation
                .steps
                .extend(clause.normalize(&knowledge.signature).into_iter().map(Move::Rule));
            if !derivation.add_owed(&mut clause, &mut due) {
                break;
            }
        }
        derivation.guidance =
            focus.choices.as_ref().map(|choices| derivation.follow(choices, &clause));
        Ok(derivation)
    }

    /// Adds what is due until a rule applies, and tells whether one does.
    pub(super) fn add_owed(
        &mut self,
        clause: &mut Clause,
        due: &mut std::slice::Iter<Owed>,
    ) -> bool {
        while clause.next_instance().is_none() {
            let is_consistent = !matches!(clause.constraints(), [Constraint::Sort(_, Sort::BOT)]);
            let Some(owed) = due.next().filter(|_| is_consistent) else { return false };
            let survivor = |tag| {
                let kept = |&constraint| match constraint {
                    Constraint::Equal(kept, gone) if gone == tag => Some(kept),
                    _ => None,
                };
                clause.constraints().iter().find_map(kept).unwrap_or(tag)
            };
            let constraint = owed.constraint.rename(survivor);
            clause.push(constraint);
            self.steps.push(Move::Definition(Owed { constraint, ..owed.clone() }));
        }
        true
    }

    /// Visits the clause at the start and after each step, with the number of steps taken.
    pub(super) fn replay(&self, mut visit: impl FnMut(usize, &Clause)) {
        let mut clause = self.start.clone();
        visit(0, &clause);
        for (done, step) in self.steps.iter().enumerate() {
            match step {
                Move::Definition(owed) => clause.push(owed.constraint),
                Move::Rule(step) => {
                    clause
                        .apply(&self.knowledge.signature, step.instance.clone())
                        .expect("a recorded step applies");
                }
            }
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
