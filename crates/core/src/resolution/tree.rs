//! The SLD tree, as far as it is kept.
//!
//! Links name a step by its number, so the numbers are fixed. First come the steps of the
//! depth-first search, in the order tried, but of the clauses that do not fit a goal only the first
//! four. The other such *misfits* follow. Last come the steps that a fair search has added.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::database::Database;
use crate::{Degree, NodeId, Predicate};

/// The clauses that did not fit one goal and are numbered among the other steps.
const EARLY_CLASHES: usize = 4;
/// An index passes over clauses so fast that their count could overflow.
const MOST_MISFITS: usize = 1 << 30;

/// What became of an attempt to use a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Its head does not unify with the first goal.
    Clash,
    /// Goals are left.
    Goals,
    /// None is left; the proof has this degree.
    Proof(Degree),
}

/// What is done with the first goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Uses the clause at this position.
    Clause(usize),
    /// Runs a built-in predicate.
    Test,
    /// Takes this alternative of `;`.
    Side(usize),
    /// Tries to prove the goal of `\+`, apart from all other goals.
    Suppose,
    /// Goes on after `\+`, given the best degree of its goal.
    Negate(Degree),
    /// Comes before the first goal: takes the nth of a feature's several values, which is this one.
    Value(u32, NodeId),
}

impl Action {
    /// Its place in the order in which the actions on one goal are tried.
    pub fn rank(self) -> usize {
        match self {
            Action::Clause(rank) | Action::Side(rank) => rank,
            Action::Test | Action::Suppose => 0,
            Action::Negate(_) => 1,
            Action::Value(rank, _) => rank as usize,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// None below the root.
    pub parent: Option<usize>,
    pub action: Action,
    pub ending: Ending,
}

/// Clauses in a row that did not fit one goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misfits {
    pub parent: Option<usize>,
    pub predicate: Predicate,
    /// Their numbers among the clauses of the predicate.
    pub clauses: Range<usize>,
}

/// Where a search stands in the tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spot {
    /// At a step, or at the root.
    Kept(Option<usize>),
    Lost,
}

impl Spot {
    pub(super) fn step(self) -> Option<usize> {
        match self {
            Spot::Kept(step) => step,
            Spot::Lost => None,
        }
    }
}

#[derive(Debug, Default)]
pub struct Tree {
    steps: Vec<Step>,
    /// How many of those are of the depth-first search.
    depth_first: usize,
    misfits: Vec<Misfits>,
    misfit_count: usize,
    room: usize,
    attempts: usize,
    /// The steps that did not clash, by parent and rank. Only a fair search needs them.
    children: Option<FxHashMap<(Option<usize>, usize), usize>>,
}

impl Tree {
    pub(super) fn new(room: usize) -> Tree {
        Tree {
            room,
            ..Tree::default()
        }
    }

    /// The steps that have a number.
    pub fn count(&self) -> usize {
        self.steps.len() + self.misfit_count
    }

    /// All steps, kept or not.
    pub fn attempts(&self) -> usize {
        self.attempts
    }

    /// The steps other than the misfits, each after its parent.
    pub fn recorded(&self) -> &[Step] {
        &self.steps
    }

    /// The position of a step among the recorded ones; none for a misfit.
    pub fn position(&self, number: usize) -> Option<usize> {
        match number.checked_sub(self.depth_first) {
            None => Some(number),
            Some(later) => Some(self.depth_first + later.checked_sub(self.misfit_count)?),
        }
    }

    pub fn number(&self, position: usize) -> usize {
        match position < self.depth_first {
            true => position,
            false => position + self.misfit_count,
        }
    }

    /// The number of the step at which the depth-first search ended.
    pub fn last_of_depth_first(&self) -> Option<usize> {
        self.depth_first.checked_sub(1)
    }

    /// Each run of misfits, with the number of its first.
    pub fn misfits(&self) -> impl Iterator<Item = (usize, &Misfits)> {
        self.misfits.iter().scan(self.depth_first, |next, run| {
            Some((std::mem::replace(next, *next + run.clauses.len()), run))
        })
    }

    /// The step with a number below the count.
    pub fn step(&self, database: &Database, number: usize) -> Step {
        if let Some(position) = self.position(number) {
            return self.steps[position];
        }
        let mut runs = self.misfits();
        let (first, run) = runs
            .find(|(first, run)| number < first + run.clauses.len())
            .expect("a step is recorded or a misfit");
        let clause = database.clauses_of(run.predicate)[run.clauses.start + number - first];
        Step {
            parent: run.parent,
            action: Action::Clause(clause),
            ending: Ending::Clash,
        }
    }

    fn is_full(&self) -> bool {
        self.steps.len() >= self.room || self.misfit_count >= MOST_MISFITS
    }

    /// Adds a step of the depth-first search.
    #[inline]
    pub(super) fn record(&mut self, at: Spot, action: Action, ending: Ending) -> Spot {
        self.attempts = self.attempts.saturating_add(1);
        match at {
            Spot::Kept(parent) if !self.is_full() => {
                self.steps.push(Step {
                    parent,
                    action,
                    ending,
                });
                self.depth_first += 1;
                Spot::Kept(Some(self.depth_first - 1))
            }
            _ => Spot::Lost,
        }
    }

    /// Adds clauses in a row that do not fit a goal, after so many others that did not.
    pub(super) fn record_clashes(
        &mut self,
        at: Spot,
        (predicate, positions): (Predicate, &[usize]),
        mut clauses: Range<usize>,
        earlier: usize,
    ) {
        for number in clauses.by_ref().take(EARLY_CLASHES.saturating_sub(earlier)) {
            self.record(at, Action::Clause(positions[number]), Ending::Clash);
        }
        self.attempts = self.attempts.saturating_add(clauses.len());
        let (Spot::Kept(parent), false) = (at, clauses.is_empty() || self.is_full()) else {
            return;
        };
        self.misfit_count += clauses.len();
        match self.misfits.last_mut() {
            Some(run) if run.parent == parent && run.clauses.end == clauses.start => {
                run.clauses.end = clauses.end;
            }
            _ => self.misfits.push(Misfits {
                parent,
                predicate,
                clauses,
            }),
        }
    }

    /// Adds a step of a fair search, unless the tree has it.
    pub(super) fn graft(&mut self, at: Spot, action: Action, ending: Ending) -> Spot {
        let Spot::Kept(parent) = at else {
            return Spot::Lost;
        };
        let (is_full, number) = (self.is_full(), self.count());
        let children = self.children.get_or_insert_with(|| {
            let all = self.steps.iter().enumerate();
            let fitting = all.filter(|(_, step)| step.ending != Ending::Clash);
            fitting
                .map(|(number, step)| ((step.parent, step.action.rank()), number))
                .collect()
        });
        if let Some(&known) = children.get(&(parent, action.rank())) {
            return Spot::Kept(Some(known));
        }
        if is_full {
            return Spot::Lost;
        }
        children.insert((parent, action.rank()), number);
        self.attempts = self.attempts.saturating_add(1);
        self.steps.push(Step {
            parent,
            action,
            ending,
        });
        Spot::Kept(Some(number))
    }
}
