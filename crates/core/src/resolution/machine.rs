//! One branch of a search: the store, the goals that are left, and the sorts written so far.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::horn::Clauses;
use crate::store::Conflict;
use crate::theory::inheritance::Inheritance;
use crate::unfolding::faults::{finish, settle};
use crate::unfolding::frames::{Checkpoint, Stop, Unfolder};
use crate::{
    Atom, Constraint, Degree, Goal, Graph, HornClause, Predicate, Resolvent, Sort, Tag, Weakest,
};

/// The work that a clause which is tried, a constraint or a node of an answer counts as.
const ATTEMPT_WORK: usize = 1;
const CONSTRAINT_WORK: usize = 2;
const ANSWER_WORK: usize = 20;
/// Written sorts whose degrees count as one unit of work.
const DEGREES_PER_WORK: usize = 8;

/// A degree, and what gives it unless it is 1.
type Grade = (Degree, Option<Weakest>);

/// The unproved rest of a body. The lists of all open branches share their tails.
#[derive(Clone, Copy)]
struct Pending<'a> {
    atoms: &'a [Atom],
    /// The store's tag for the body's tag 0.
    offset: usize,
    rest: Option<usize>,
}

/// All that backtracking restores, which takes no copy of the store.
#[derive(Clone, Copy)]
pub(super) struct State {
    checkpoint: Checkpoint,
    pending: usize,
    written: usize,
    next: Option<usize>,
    weight: Grade,
}

pub(super) struct Machine<'a> {
    pub(super) clauses: &'a Clauses,
    unfolder: Unfolder<'a>,
    pending: Vec<Pending<'a>>,
    next: Option<usize>,
    written: Vec<(Tag, Sort)>,
    /// The least weight of the clauses used.
    weight: Grade,
}

fn shifted(tag: Tag, offset: usize) -> Tag {
    Tag::new(offset + tag.index())
}

impl<'a> Machine<'a> {
    pub(super) fn new(clauses: &'a Clauses, theory: &'a Inheritance<'a>, limit: usize) -> Self {
        Machine {
            clauses,
            unfolder: Unfolder::new(theory, limit),
            pending: Vec::new(),
            next: None,
            written: Vec::new(),
            weight: (Degree::ONE, None),
        }
    }

    pub(super) fn state(&self) -> State {
        let checkpoint = self.unfolder.checkpoint();
        let pending = self.pending.len();
        let written = self.written.len();
        State {
            checkpoint,
            pending,
            written,
            next: self.next,
            weight: self.weight,
        }
    }

    pub(super) fn restore(&mut self, state: State) {
        self.unfolder.undo(state.checkpoint);
        self.pending.truncate(state.pending);
        self.written.truncate(state.written);
        (self.next, self.weight) = (state.next, state.weight);
    }

    pub(super) fn next_predicate(&self) -> Option<Predicate> {
        Some(self.pending[self.next?].atoms[0].predicate)
    }

    fn push(&mut self, atoms: &'a [Atom], offset: usize) {
        if !atoms.is_empty() {
            let rest = self.next.replace(self.pending.len());
            self.pending.push(Pending {
                atoms,
                offset,
                rest,
            });
        }
    }

    /// Adds a body with new tags, and returns them.
    fn enter(&mut self, body: &'a Goal) -> Result<Range<usize>, Stop> {
        let constraints = body.constraints.constraints();
        self.unfolder
            .spend(0, CONSTRAINT_WORK * (constraints.len() + body.tag_count))?;
        let offset = self.unfolder.store.grow(body.tag_count).index();
        for constraint in constraints
            .iter()
            .map(|it| it.rename(|tag| shifted(tag, offset)))
        {
            self.unfolder.store.tell(constraint)?;
            if let Constraint::Sort(tag, sort) = constraint {
                self.written
                    .extend((sort != Sort::TOP).then_some((tag, sort)));
            }
        }
        self.push(&body.atoms, offset);
        Ok(offset..offset + body.tag_count)
    }

    pub(super) fn start(&mut self, goal: &'a Goal) -> Result<Range<usize>, Stop> {
        let scope = self.enter(goal)?;
        settle(&mut self.unfolder)?;
        Ok(scope)
    }

    /// Resolves the first goal with a clause of its predicate, and returns the clause's new tags.
    pub(super) fn step(&mut self, position: usize) -> Result<Range<usize>, Stop> {
        let clause = &self.clauses.list[position];
        let Pending {
            atoms,
            offset,
            rest,
        } = self.pending[self.next.expect("a goal is left")];
        let pairs = atoms[0]
            .arguments
            .iter()
            .map(|&tag| shifted(tag, offset))
            .zip(&clause.head.arguments);
        self.unfolder.spend(0, ATTEMPT_WORK)?;
        pairs
            .clone()
            .try_for_each(|(given, &own)| self.screen(given, own, clause))?;
        self.next = rest;
        self.push(&atoms[1..], offset);
        let scope = self.enter(&clause.body)?;
        for (given, &own) in pairs {
            self.unfolder
                .store
                .tell(Constraint::Equal(given, shifted(own, scope.start)))?;
        }
        self.unfolder.spend(1, 0)?;
        if clause.weight < self.weight.0 {
            self.weight = (clause.weight, Some(Weakest::Weight(position)));
        }
        settle(&mut self.unfolder)?;
        if self.next.is_none() {
            finish(&mut self.unfolder)?;
        }
        Ok(scope)
    }

    /// Most facts fail on the sort of an argument, which shows before any tag is made.
    fn screen(&self, given: Tag, own: Tag, clause: &HornClause) -> Result<(), Stop> {
        let store = &self.unfolder.store;
        for &constraint in clause.body.constraints.constraints().iter().take(8) {
            if let Constraint::Sort(tag, sort) = constraint
                && tag == own
                && store.signature.meet(store.sort(given), sort) == Sort::BOT
            {
                return Err(Conflict {
                    tags: [given; 2],
                    sorts: [store.sort(given), sort],
                }
                .into());
            }
        }
        Ok(())
    }

    /// Read off the final sorts, since a sort that is narrowed further may fit better than before.
    pub(super) fn degree(&mut self) -> Result<Grade, Stop> {
        self.unfolder
            .spend(0, self.written.len() / DEGREES_PER_WORK)?;
        let store = &self.unfolder.store;
        let mut least = self.weight;
        let demanded = self
            .unfolder
            .demands()
            .map(|(tag, full, node)| (tag, full.graph.sort(node)));
        for (tag, sup) in self.written.iter().copied().chain(demanded) {
            let sub = store.sort(tag);
            let degree = store.signature.degree(sub, sup);
            if degree < least.0 {
                least = (degree, Some(Weakest::Sorts(sub, sup)));
            }
        }
        Ok(least)
    }

    /// Each tag's graph, and the position of the first tag of its class.
    pub(super) fn values(&mut self, tags: &[Tag]) -> Result<(Vec<Graph>, Vec<usize>), Stop> {
        let mut values = Vec::new();
        let mut aliases = Vec::new();
        let mut firsts = FxHashMap::default();
        for (position, &tag) in tags.iter().enumerate() {
            let graph = self.unfolder.store.reach(tag);
            self.unfolder.spend(0, ANSWER_WORK * graph.nodes().len())?;
            // Numbered by the features' order, not by that in which the arcs arose.
            values.push(graph.rooted_at(graph.root()).0);
            aliases.push(
                *firsts
                    .entry(self.unfolder.store.find(tag))
                    .or_insert(position),
            );
        }
        Ok((values, aliases))
    }

    pub(super) fn resolvent(mut self, scopes: Vec<Range<usize>>) -> Result<Resolvent, Stop> {
        let (graph, nodes) = self.unfolder.store.graph();
        let mut atoms = Vec::new();
        for Pending {
            atoms: written,
            offset,
            ..
        } in
            std::iter::successors(self.next, |&at| self.pending[at].rest).map(|at| self.pending[at])
        {
            atoms.extend(written.iter().map(|atom| {
                Atom {
                    predicate: atom.predicate,
                    arguments: atom
                        .arguments
                        .iter()
                        .map(|tag| nodes[offset + tag.index()])
                        .collect(),
                }
            }));
        }
        let tags = scopes
            .into_iter()
            .map(|scope| nodes[scope].to_vec())
            .collect();
        let (degree, weakest) = self.degree()?;
        Ok(Resolvent {
            graph,
            atoms,
            tags,
            degree,
            weakest,
        })
    }
}
