//! One depth-first pass over an SLD tree, to its ends or up to a length of proofs.

use std::rc::Rc;

use super::answers::{Answers, Grade};
use super::body::Condition;
use super::index::{FEW, Lookups};
use super::machine::{Halt, Machine, State};
use super::tree::{Action, Ending, Spot, Tree};
use crate::{Degree, Predicate, Tag};

/// The steps of one branch, however high the limit is.
const MOST_CHOICES: usize = 2_000_000;
/// In a fair search, the steps of definitions that one action may take, for each of the length.
const UNFOLDED_PER_LENGTH: usize = 50;
/// The sorts and clauses that the index looks at for one unit of work.
const LOOKUPS_PER_WORK: usize = 4;

/// A goal whose later actions are still to be tried.
struct Choice<'a> {
    state: State,
    spot: Spot,
    options: Options<'a>,
    /// The steps that lead to it.
    depth: usize,
    /// The action that is being tried.
    action: Action,
}

impl Choice<'_> {
    /// Whether no action comes after the one that is being tried.
    fn is_last(&self) -> bool {
        match &self.options {
            Options::Clauses(clauses) => clauses.next == clauses.positions.len(),
            Options::Sides(sides) => sides.is_empty(),
            Options::Values(values) => values.len() == 0,
            Options::Negation { .. } => false,
            Options::Test { .. } | Options::Done => true,
        }
    }
}

enum Options<'a> {
    Clauses(Clauses<'a>),
    /// The alternatives of `;` that are left.
    Sides(std::ops::Range<usize>),
    /// Likewise the values of a feature.
    Values(std::vec::IntoIter<Action>),
    Test {
        is_done: bool,
    },
    /// Its goal comes first, and is the last of the suppositions while it is searched.
    Negation {
        is_supposed: bool,
    },
    Done,
}

struct Clauses<'a> {
    predicate: Predicate,
    positions: &'a [usize],
    /// The numbers of those that the index leaves, and how many of these have been tried.
    candidates: Option<(Rc<[u32]>, usize)>,
    /// The number of the first that has been neither tried nor passed over.
    next: usize,
    clashes: usize,
}

impl Clauses<'_> {
    /// The number of the next one to try, or their count.
    fn upcoming(&mut self) -> usize {
        let Some((candidates, tried)) = &mut self.candidates else {
            return self.next;
        };
        *tried += 1;
        let number = candidates.get(*tried - 1);
        number.map_or(self.positions.len(), |&it| it as usize)
    }

    fn record_clashes(&mut self, tree: &mut Tree, at: Spot, numbers: std::ops::Range<usize>) {
        let count = numbers.len();
        tree.record_clashes(at, (self.predicate, self.positions), numbers, self.clashes);
        self.clashes += count;
    }
}

/// The search for the goal of a negation, or for the whole goal.
#[derive(Clone, Copy)]
struct Supposition {
    /// The number of choices up to that of the negation.
    choices: usize,
    best: Degree,
    /// Whether a branch was too long to be followed.
    is_cut: bool,
}

pub(super) struct Searcher<'a> {
    pub(super) machine: Machine<'a>,
    root: State,
    wanted: &'a [Tag],
    /// The best degree of a proof, or weight of a branch, that was too low.
    pub(super) dropped: Option<Degree>,
    lookups: Lookups,
    pub(super) tree: Tree,
    pub(super) answers: Answers,
    /// The step at which arithmetic has failed.
    pub(super) failed_step: Option<usize>,
    /// The greatest length of a proof, in a pass of a fair search.
    length: Option<usize>,
    choices: Vec<Choice<'a>>,
    /// That of the whole goal first.
    suppositions: Vec<Supposition>,
}

impl<'a> Searcher<'a> {
    /// The machine has been started.
    pub(super) fn new(machine: Machine<'a>, wanted: &'a [Tag], recorded: usize) -> Self {
        Searcher {
            root: machine.state(),
            machine,
            wanted,
            dropped: None,
            lookups: Lookups::default(),
            tree: Tree::new(recorded),
            answers: Answers::default(),
            failed_step: None,
            length: None,
            choices: Vec::new(),
            suppositions: Vec::new(),
        }
    }

    /// Tells whether it has followed every branch to its end. A pass with a length adds only its
    /// better proofs to the tree.
    pub(super) fn pass(&mut self, length: Option<usize>) -> Result<bool, Halt> {
        self.machine.restore(&self.root);
        self.length = length;
        self.choices.clear();
        self.suppositions.clear();
        self.suppose();
        self.descend(Spot::Kept(None), 0)?;
        while !self.choices.is_empty() {
            match self.next_action() {
                Some(action) => self.take(action)?,
                None => drop(self.choices.pop()),
            }
        }
        Ok(!self.supposition().is_cut)
    }

    fn suppose(&mut self) {
        self.suppositions.push(Supposition {
            choices: self.choices.len(),
            best: Degree::ZERO,
            is_cut: false,
        });
    }

    fn supposition(&mut self) -> &mut Supposition {
        let last = self.suppositions.last_mut();
        last.expect("the whole goal is never given up")
    }

    /// Makes a choice of the machine's first goal, or before that of a value, unless its proof would
    /// be too long.
    fn descend(&mut self, spot: Spot, depth: usize) -> Result<(), Halt> {
        if self.machine.is_proved() {
            return Ok(());
        }
        let least = depth + self.machine.goal_count();
        if self.length.is_some_and(|length| least > length) {
            self.supposition().is_cut = true;
            return Ok(());
        }
        if self.choices.len() == MOST_CHOICES {
            return Err(Halt::Limit);
        }
        let first = self.machine.condition();
        let options = match first.filter(|_| self.machine.fork().is_none()) {
            None => Options::Values(self.machine.values().into_iter()),
            Some((Condition::Call(atom), on_store)) => {
                let argument = |position: usize| on_store(atom.arguments[position]);
                Options::Clauses(self.clauses(atom.predicate, argument)?)
            }
            Some((Condition::Test(_), _)) => Options::Test { is_done: false },
            Some((Condition::Or(blocks), _)) => Options::Sides(0..blocks.len()),
            Some((Condition::Not(_), _)) => Options::Negation { is_supposed: false },
        };
        self.choices.push(Choice {
            state: self.machine.state(),
            spot,
            depth,
            options,
            action: Action::Test,
        });
        Ok(())
    }

    fn clauses(
        &mut self,
        predicate: Predicate,
        argument: impl Fn(usize) -> Tag,
    ) -> Result<Clauses<'a>, Halt> {
        let Machine {
            database, unfolder, ..
        } = &mut self.machine;
        let positions = database.clauses_of(predicate);
        let mut candidates = None;
        if positions.len() > FEW {
            let keys = database.keys(predicate);
            candidates = self.lookups.candidates(keys, &unfolder.store, argument);
            unfolder.spend(0, std::mem::take(&mut self.lookups.work) / LOOKUPS_PER_WORK)?;
        }
        Ok(Clauses {
            predicate,
            positions,
            candidates: candidates.map(|it| (it, 0)),
            next: 0,
            clashes: 0,
        })
    }

    /// The next action of the last choice.
    fn next_action(&mut self) -> Option<Action> {
        let choice = self.choices.last_mut()?;
        match &mut choice.options {
            Options::Clauses(clauses) => {
                let number = clauses.upcoming();
                if clauses.next < number && self.length.is_none() {
                    clauses.record_clashes(&mut self.tree, choice.spot, clauses.next..number);
                }
                clauses.next = number + 1;
                clauses.positions.get(number).copied().map(Action::Clause)
            }
            Options::Sides(sides) => sides.next().map(Action::Side),
            Options::Values(values) => values.next(),
            Options::Test { is_done } => {
                (!std::mem::replace(is_done, true)).then_some(Action::Test)
            }
            Options::Negation { is_supposed } if !*is_supposed => {
                *is_supposed = true;
                self.suppose();
                Some(Action::Suppose)
            }
            Options::Negation { .. } => {
                choice.options = Options::Done;
                let Supposition { best, is_cut, .. } = self.suppositions.pop()?;
                // A longer proof may be better, so the weight is not known yet.
                let is_open = is_cut && best < Degree::ONE;
                self.supposition().is_cut |= is_open;
                (!is_open).then_some(Action::Negate(best))
            }
            Options::Done => None,
        }
    }

    fn take(&mut self, action: Action) -> Result<(), Halt> {
        let last = self.choices.len() - 1;
        let depth = self.choices[last].depth + 1;
        self.choices[last].action = action;
        self.machine.restore(&self.choices[last].state);
        match self.step(action) {
            Ok(()) if !self.machine.is_proved() => {
                let spot = self.record(Ending::Goals);
                // The sorts' part of a degree can still rise, so the weights alone decide.
                if self.drops(self.machine.weight()) {
                    return Ok(());
                }
                // Nothing is left to try or to record there, so a long recursion saves its memory.
                if self.length.is_none() && spot == Spot::Lost && self.choices[last].is_last() {
                    let before = last
                        .checked_sub(1)
                        .map_or(&self.root, |at| &self.choices[at].state);
                    self.machine.give_up(&self.choices[last].state, before);
                    self.choices.pop();
                }
                self.descend(spot, depth)
            }
            Ok(()) => {
                let grade = self.machine.degree()?;
                self.prove(grade, depth)
            }
            Err(Halt::Failure) => {
                self.record(Ending::Clash);
                Ok(())
            }
            Err(Halt::Error(error)) => {
                self.failed_step = match self.length {
                    Some(_) => graft(&mut self.tree, &mut self.choices, Ending::Clash),
                    None => self.record(Ending::Clash).step(),
                };
                Err(Halt::Error(error))
            }
            Err(Halt::Limit) => Err(Halt::Limit),
        }
    }

    /// Whether a degree is too low for the branch to count, of which it takes note.
    #[inline]
    fn drops(&mut self, degree: Degree) -> bool {
        let is_dropped = self.machine.is_too_low(degree);
        if is_dropped && !self.machine.is_supposing() {
            self.dropped = self.dropped.max(Some(degree));
        }
        is_dropped
    }

    /// In a fair search, definitions that unfold for long are cut as a long branch is.
    fn step(&mut self, action: Action) -> Result<(), Halt> {
        let left = self.machine.unfolder.steps_left;
        let allowed = self.length.map(|it| it.saturating_mul(UNFOLDED_PER_LENGTH));
        let Some(allowed) = allowed.filter(|&it| it < left) else {
            return self.machine.step(action);
        };
        self.machine.unfolder.steps_left = allowed;
        let outcome = self.machine.step(action);
        let unfolder = &mut self.machine.unfolder;
        let is_cut = matches!(outcome, Err(Halt::Limit)) && unfolder.steps_left == 0;
        unfolder.steps_left += left - allowed;
        if is_cut {
            self.supposition().is_cut = true;
            return Err(Halt::Failure);
        }
        outcome
    }

    /// Adds the last choice's action to the tree, unless this is a fair search.
    fn record(&mut self, ending: Ending) -> Spot {
        let Some(choice) = self.choices.last_mut().filter(|_| self.length.is_none()) else {
            return Spot::Lost;
        };
        match &mut choice.options {
            Options::Clauses(clauses) if ending == Ending::Clash => {
                clauses.record_clashes(&mut self.tree, choice.spot, clauses.next - 1..clauses.next);
                Spot::Lost
            }
            _ => self.tree.record(choice.spot, choice.action, ending),
        }
    }

    fn prove(&mut self, grade: Grade, length: usize) -> Result<(), Halt> {
        let ending = Ending::Proof(grade.0);
        let spot = self.record(ending);
        if self.machine.is_supposing() {
            let supposition = self.supposition();
            supposition.best = supposition.best.max(grade.0);
            if let Supposition {
                choices,
                best: Degree::ONE,
                ..
            } = *supposition
            {
                self.choices.truncate(choices);
            }
            return Ok(());
        }
        if self.drops(grade.0) {
            return Ok(());
        }
        let (unfolder, is_fair) = (&mut self.machine.unfolder, self.length.is_some());
        if let Some(solution) = self
            .answers
            .add(unfolder, self.wanted, grade, length, is_fair)?
        {
            solution.factors = self.machine.factors();
            solution.step = match is_fair {
                true => graft(&mut self.tree, &mut self.choices, ending),
                false => spot.step(),
            };
        }
        Ok(())
    }
}

/// Adds the branch that the choices have taken to the tree, and returns its last step.
fn graft(tree: &mut Tree, choices: &mut [Choice], ending: Ending) -> Option<usize> {
    let known = choices.iter().rposition(|it| it.spot != Spot::Lost)?;
    let (last, mut spot) = (choices.len() - 1, choices[known].spot);
    for (at, choice) in choices.iter_mut().enumerate().skip(known) {
        choice.spot = spot;
        spot = tree.graft(
            spot,
            choice.action,
            if at == last { ending } else { Ending::Goals },
        );
    }
    spot.step()
}
