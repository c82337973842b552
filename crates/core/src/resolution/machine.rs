//! One branch of a search: the store, the goals that are left, and the sorts written so far.

mod grading;
mod values;

use super::answers::Link;
use super::arithmetic::{Calculator, Expression, Number, Numbers, Problem};
use super::body::{Atom, Body, Condition, Place, Relation, Test};
use super::database::Database;
use super::tree::Action;
use super::weights::Weights;
use crate::theory::inheritance::Inheritance;
use crate::unfolding::closure::{finish, settle};
use crate::unfolding::frames::{Checkpoint, Stop, Unfolder};
use crate::{Clause, Constraint, Degree, Sort, Tag};

/// The work that a clause which is tried, a built-in predicate or a constraint counts as.
const ATTEMPT_WORK: usize = 1;
const BUILT_IN_WORK: usize = 5;
const CONSTRAINT_WORK: usize = 2;
/// The tags of one branch, however high the limit is.
const MOST_TAGS: usize = 5_000_000;

/// An operation of arithmetic that has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Miscalculation {
    pub place: Place,
    /// Its position among all operations of the condition.
    pub operation: usize,
    pub problem: Problem,
}

/// Why a step is not taken.
pub(super) enum Halt {
    Failure,
    Limit,
    Error(Miscalculation),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        match stop {
            Stop::Limit => Halt::Limit,
            Stop::Conflict(_) | Stop::Fault(..) => Halt::Failure,
        }
    }
}

/// The unproved rest of a block. The lists of all open branches share their tails.
#[derive(Clone, Copy)]
struct Pending<'a> {
    conditions: &'a [Condition],
    /// That of the first.
    place: Place,
    /// The store's tag for the body's tag 0.
    offset: u32,
    /// These conditions and all later ones.
    count: u32,
    rest: Option<u32>,
}

/// The written sorts and the claims from which on a proof's degree is read.
#[derive(Clone, Copy, Default)]
struct Base {
    written: usize,
    claims: usize,
    is_supposed: bool,
}

/// All that backtracking restores, which takes no copy of the store.
#[derive(Clone, Copy)]
pub(super) struct State {
    checkpoint: Checkpoint,
    pending: usize,
    written: usize,
    next: Option<u32>,
    weights: Weights,
    base: Base,
    closed_forks: usize,
}

pub(super) struct Machine<'a> {
    pub(super) database: &'a Database,
    goal: &'a Body,
    threshold: Degree,
    pub(super) unfolder: Unfolder<'a>,
    calculator: Calculator<'a>,
    pending: Vec<Pending<'a>>,
    next: Option<u32>,
    /// Those that can come to have a degree below 1.
    written: Vec<(Tag, Sort)>,
    /// Of the clauses, similarities and negations used.
    weights: Weights,
    listed_weights: Vec<(Degree, Link)>,
    base: Base,
    /// How many of the unfolder's forks have their value.
    closed_forks: usize,
}

fn shifted(tag: Tag, offset: u32) -> Tag {
    Tag::new(offset as usize + tag.index())
}

impl<'a> Machine<'a> {
    pub(super) fn new(
        database: &'a Database,
        theory: &'a Inheritance<'a>,
        numbers: &'a dyn Numbers,
        goal: &'a Body,
        threshold: Degree,
        limit: usize,
    ) -> Self {
        Machine {
            database,
            goal,
            threshold,
            unfolder: Unfolder::new(theory, limit),
            calculator: Calculator::new(numbers),
            pending: Vec::new(),
            next: None,
            written: Vec::new(),
            weights: Weights::after(&[]),
            listed_weights: Vec::new(),
            base: Base::default(),
            closed_forks: 0,
        }
    }

    /// Gives it a limit afresh.
    pub(super) fn renew(&mut self, limit: usize) {
        let fresh = Unfolder::new(self.unfolder.theory, limit);
        self.unfolder.steps_left = fresh.steps_left;
        self.unfolder.work_left = fresh.work_left;
    }

    #[inline]
    pub(super) fn state(&self) -> State {
        State {
            checkpoint: self.unfolder.checkpoint(),
            pending: self.pending.len(),
            written: self.written.len(),
            next: self.next,
            weights: self.weights,
            base: self.base,
            closed_forks: self.closed_forks,
        }
    }

    #[inline]
    pub(super) fn restore(&mut self, state: &State) {
        self.unfolder.undo(state.checkpoint);
        self.pending.truncate(state.pending);
        self.written.truncate(state.written);
        self.closed_forks = state.closed_forks;
        (self.next, self.weights, self.base) = (state.next, state.weights, state.base);
    }

    /// Frees what only the last state needs, which will not be restored.
    #[inline]
    pub(super) fn give_up(&mut self, last: &State, before: &State) {
        if self.unfolder.is_idle() {
            let store = &mut self.unfolder.store;
            store.give_up(last.checkpoint.store, before.checkpoint.store);
        }
    }

    #[inline]
    fn first(&self) -> Option<&Pending<'a>> {
        Some(&self.pending[self.next? as usize])
    }

    /// The first goal, and a function from its tags to the store's.
    #[inline]
    pub(super) fn condition(&self) -> Option<(&'a Condition, impl Fn(Tag) -> Tag + use<>)> {
        let &Pending {
            conditions, offset, ..
        } = self.first()?;
        Some((&conditions[0], move |tag| shifted(tag, offset)))
    }

    /// The number of goals that are left.
    #[inline]
    pub(super) fn goal_count(&self) -> usize {
        self.first().map_or(0, |first| first.count as usize)
    }

    /// Whether neither a goal nor a choice of values is left.
    #[inline]
    pub(super) fn is_proved(&self) -> bool {
        self.next.is_none() && self.fork().is_none()
    }

    /// Each with where the tags of its body start.
    pub(super) fn goals(&self) -> impl Iterator<Item = (Place, usize)> {
        let rest = |it: &&Pending| Some(&self.pending[it.rest? as usize]);
        std::iter::successors(self.first(), rest).flat_map(|&it| {
            let positions = (it.place.position..).take(it.conditions.len());
            positions.map(move |position| {
                (
                    Place {
                        position,
                        ..it.place
                    },
                    it.offset as usize,
                )
            })
        })
    }

    pub(super) fn is_supposing(&self) -> bool {
        self.base.is_supposed
    }

    pub(super) fn start(&mut self) -> Result<(), Halt> {
        let offset = self.allocate(self.goal)?;
        self.enter(None, 0, offset)?;
        settle(&mut self.unfolder)?;
        self.pass_closed_forks();
        Ok(())
    }

    /// An action that does not suit the first goal fails.
    pub(super) fn step(&mut self, action: Action) -> Result<(), Halt> {
        if let Action::Value(_, value) = action {
            return self.take_value(value);
        }
        let first = *self.first().ok_or(Halt::Failure)?;
        let Pending { place, offset, .. } = first;
        if self.unfolder.is_idle() {
            self.unfolder.store.spare_new_tags();
        }
        if let (Condition::Call(atom), Action::Clause(clause)) = (&first.conditions[0], action) {
            self.screen(atom, offset, clause)?;
            self.pass_over(first);
            self.resolve(atom, offset, clause)?;
        } else {
            self.unfolder.spend(0, BUILT_IN_WORK)?;
            self.pass_over(first);
            match (&first.conditions[0], action) {
                (Condition::Test(test), Action::Test) => self.test(test, place, offset)?,
                (Condition::Or(blocks), Action::Side(side)) => {
                    self.enter(place.clause, blocks[side], offset)?;
                }
                (&Condition::Not(block), Action::Suppose) => {
                    self.suppose();
                    self.enter(place.clause, block, offset)?;
                }
                (Condition::Not(_), Action::Negate(best)) => self.negate(place, best)?,
                _ => return Err(Halt::Failure),
            }
        }
        self.conclude()
    }

    /// Applies the definitions, and at the end of a proof looks for what they hide.
    #[inline]
    fn conclude(&mut self) -> Result<(), Halt> {
        settle(&mut self.unfolder)?;
        self.pass_closed_forks();
        if self.is_proved() {
            finish(&mut self.unfolder)?;
            self.pass_closed_forks();
        }
        Ok(())
    }

    #[inline]
    fn pass_over(&mut self, first: Pending<'a>) {
        self.next = first.rest;
        let position = first.place.position + 1;
        let place = Place {
            position,
            ..first.place
        };
        self.push(&first.conditions[1..], place, first.offset);
    }

    #[inline]
    fn push(&mut self, conditions: &'a [Condition], place: Place, offset: u32) {
        if !conditions.is_empty() {
            let count = (conditions.len() + self.goal_count()) as u32;
            let rest = self.next.replace(self.pending.len() as u32);
            self.pending.push(Pending {
                conditions,
                place,
                offset,
                count,
                rest,
            });
        }
    }

    /// Makes the tags of a body, and returns the first.
    #[inline]
    fn allocate(&mut self, body: &Body) -> Result<u32, Halt> {
        self.unfolder.spend(0, CONSTRAINT_WORK * body.tag_count)?;
        if self.unfolder.store.len() > MOST_TAGS {
            return Err(Halt::Limit);
        }
        Ok(self.unfolder.store.grow(body.tag_count).index() as u32)
    }

    /// Adds the constraints of a block, and puts its conditions first.
    #[inline]
    fn enter(&mut self, clause: Option<u32>, number: usize, offset: u32) -> Result<(), Halt> {
        let block = &self.database.body(self.goal, clause).blocks[number];
        self.write(&block.constraints, offset)?;
        let place = Place {
            clause,
            block: number as u32,
            position: 0,
        };
        self.push(&block.conditions, place, offset);
        Ok(())
    }

    #[inline]
    fn write(&mut self, constraints: &Clause, offset: u32) -> Result<(), Halt> {
        let constraints = constraints.constraints();
        self.unfolder
            .spend(0, CONSTRAINT_WORK * constraints.len())?;
        constraints
            .iter()
            .try_for_each(|it| self.tell(it.rename(|tag| shifted(tag, offset))))
    }

    #[inline]
    fn tell(&mut self, constraint: Constraint) -> Result<(), Halt> {
        let store = &mut self.unfolder.store;
        if let Constraint::Sort(tag, sort) = constraint
            && sort != Sort::TOP
            && !store.signature.is_lowest(sort)
        {
            self.written.push((tag, sort));
        }
        store.tell(constraint).map_err(|_| Halt::Failure)?;
        match store.signature.typing().is_empty() {
            true => Ok(()),
            false => self.tell_typing(constraint),
        }
    }

    /// The domains and ranges of a feature count as written.
    #[cold]
    fn tell_typing(&mut self, constraint: Constraint) -> Result<(), Halt> {
        let mut typed = self.unfolder.store.signature.typing().implied(constraint);
        typed.try_for_each(|it| self.tell(it))
    }

    /// Most clauses fail on the sort of an argument, which shows before any tag is made.
    #[inline]
    fn screen(&mut self, atom: &Atom, offset: u32, clause: usize) -> Result<(), Halt> {
        self.unfolder.spend(0, ATTEMPT_WORK)?;
        let (store, head) = (&self.unfolder.store, self.database.clauses().get(clause));
        let fits = |&(argument, sort): &(usize, Sort)| {
            let given = atom.arguments.get(argument);
            given.is_none_or(|&tag| {
                store.signature.meet(store.sort(shifted(tag, offset)), sort) != Sort::BOT
            })
        };
        let similarity =
            head.and_then(|it| self.database.similarity(atom.predicate, it.head.predicate));
        match similarity.is_some() && self.database.screen(clause).iter().all(fits) {
            true => Ok(()),
            false => Err(Halt::Failure),
        }
    }

    #[inline]
    fn resolve(&mut self, atom: &Atom, offset: u32, position: usize) -> Result<(), Halt> {
        let clause = &self.database.clauses()[position];
        let first = self.allocate(&clause.body)?;
        for (&given, &own) in atom.arguments.iter().zip(&clause.head.arguments) {
            self.tell(Constraint::Equal(
                shifted(given, offset),
                shifted(own, first),
            ))?;
        }
        self.enter(Some(position as u32), 0, first)?;
        self.unfolder.spend(1, 0)?;
        let (called, own) = (atom.predicate, clause.head.predicate);
        if let Some(similarity) = self.database.similarity(called, own) {
            self.weigh(similarity, Link::Similarity(called, own));
        }
        self.weigh(clause.weight, Link::Weight(position));
        Ok(())
    }

    /// Starts a proof whose degree owes nothing to what came before.
    fn suppose(&mut self) {
        self.listed_weights.truncate(self.weights.end());
        (self.next, self.weights) = (None, Weights::after(&self.listed_weights));
        self.base = Base {
            written: self.written.len(),
            claims: self.unfolder.checkpoint().claims,
            is_supposed: true,
        };
    }

    fn negate(&mut self, place: Place, best: Degree) -> Result<(), Halt> {
        let weight = best.complement();
        self.weigh(weight, Link::Negation(place, best));
        weight.is_positive().then_some(()).ok_or(Halt::Failure)
    }

    fn test(&mut self, test: &Test, place: Place, offset: u32) -> Result<(), Halt> {
        let equal = |[left, right]: [Tag; 2]| {
            Constraint::Equal(shifted(left, offset), shifted(right, offset))
        };
        if let Relation::Differ(sides) = test.relation {
            let best = self.degree_if(&test.constraints, offset, equal(sides))?;
            return self.negate(place, best);
        }
        if !test.constraints.constraints().is_empty() {
            self.write(&test.constraints, offset)?;
            settle(&mut self.unfolder)?;
        }
        match &test.relation {
            Relation::True | Relation::Differ(_) => Ok(()),
            Relation::Fail => Err(Halt::Failure),
            &Relation::Equal(sides) => self.tell(equal(sides)),
            Relation::Is(tag, expression) => {
                let number = self.evaluate(expression, place, offset, 0)?;
                let sort = self.calculator.sort(number);
                self.tell(Constraint::Sort(shifted(*tag, offset), sort))
            }
            Relation::Compare(comparison, [left, right]) => {
                let first = self.evaluate(left, place, offset, 0)?;
                let second = self.evaluate(right, place, offset, left.len())?;
                let holds = comparison.holds(first, second);
                holds.then_some(()).ok_or(Halt::Failure)
            }
        }
    }

    /// The degree to which two terms unify, which leaves them as they are.
    fn degree_if(
        &mut self,
        terms: &Clause,
        offset: u32,
        equal: Constraint,
    ) -> Result<Degree, Halt> {
        let state = self.state();
        self.suppose();
        let mut unify = || {
            self.write(terms, offset)?;
            self.tell(equal)?;
            self.conclude()?;
            self.degree_with_best_values()
        };
        let degree = match unify() {
            Err(Halt::Failure) => Degree::ZERO,
            found => found?,
        };
        self.restore(&state);
        Ok(degree)
    }

    /// `before` is the number of the condition's operations that come before the expression.
    fn evaluate(
        &mut self,
        expression: &Expression,
        place: Place,
        offset: u32,
        before: usize,
    ) -> Result<Number, Halt> {
        self.unfolder.spend(0, expression.len())?;
        let sort_of = |tag| self.unfolder.store.sort(shifted(tag, offset));
        let value = self.calculator.evaluate(expression, sort_of);
        value.map_err(|(position, problem)| {
            Halt::Error(Miscalculation {
                place,
                operation: before + position,
                problem,
            })
        })
    }
}
