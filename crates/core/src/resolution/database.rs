//! The clauses of a program, by predicate.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::body::{Body, Condition, Place, ProgramClause};
use super::index::{self, Key};
use crate::{Constraint, Degree, Predicate, Sort};

/// The constraints of a clause in which the sorts of its arguments are looked for.
const SCREENED: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct Database {
    clauses: Vec<ProgramClause>,
    /// For each clause, some arguments of its head, by position, with their sorts.
    screens: Vec<Box<[(usize, Sort)]>>,
    procedures: FxHashMap<Predicate, Procedure>,
    /// How similar the predicate of a call is to another, whose clauses it may use.
    similarities: FxHashMap<(Predicate, Predicate), Degree>,
}

/// The clauses of one predicate.
#[derive(Clone, Debug, Default)]
struct Procedure {
    own: Vec<usize>,
    /// The predicates that lend it theirs.
    lenders: Vec<Predicate>,
    /// Where there are lenders, all in the order written. It is built when the predicate is first
    /// called, as the keys are.
    with_lent: OnceLock<Vec<usize>>,
    keys: OnceLock<Vec<Key>>,
}

impl Database {
    pub fn new(clauses: Vec<ProgramClause>) -> Database {
        let mut procedures = FxHashMap::<Predicate, Procedure>::default();
        for (position, clause) in clauses.iter().enumerate() {
            let procedure = procedures.entry(clause.head.predicate).or_default();
            procedure.own.push(position);
        }
        Database {
            screens: clauses.iter().map(screen).collect(),
            clauses,
            procedures,
            similarities: FxHashMap::default(),
        }
    }

    /// Lets calls of `borrower` use the clauses of `lender` too, with a further weight. The two have
    /// equally many arguments, and no search has run yet. What is lent is not lent on.
    pub fn lend(&mut self, lender: Predicate, borrower: Predicate, weight: Degree) {
        self.similarities.insert((borrower, lender), weight);
        let procedure = self.procedures.entry(borrower).or_default();
        procedure.lenders.push(lender);
    }

    /// The further weight with which a call uses the clauses of a predicate, if it may.
    #[inline]
    pub fn similarity(&self, called: Predicate, head: Predicate) -> Option<Degree> {
        match called == head {
            true => Some(Degree::ONE),
            false => self.similarities.get(&(called, head)).copied(),
        }
    }

    pub fn clauses(&self) -> &[ProgramClause] {
        &self.clauses
    }

    /// The positions of the clauses that a call of a predicate may use.
    #[inline]
    pub fn clauses_of(&self, predicate: Predicate) -> &[usize] {
        match self.procedures.get(&predicate) {
            None => &[],
            Some(procedure) if procedure.lenders.is_empty() => &procedure.own,
            Some(procedure) => procedure.with_lent.get_or_init(|| {
                let all = procedure.lenders.iter().chain([&predicate]);
                let mut positions: Vec<_> =
                    all.flat_map(|&it| self.own_clauses(it)).copied().collect();
                positions.sort_unstable();
                positions
            }),
        }
    }

    /// The positions of those that have the predicate in their heads.
    pub fn own_clauses(&self, predicate: Predicate) -> &[usize] {
        self.procedures.get(&predicate).map_or(&[], |it| &it.own)
    }

    /// The body of a clause, or else the goal.
    #[inline]
    pub fn body<'a>(&'a self, goal: &'a Body, clause: Option<u32>) -> &'a Body {
        clause.map_or(goal, |clause| &self.clauses[clause as usize].body)
    }

    pub fn condition<'a>(&'a self, goal: &'a Body, place: Place) -> &'a Condition {
        let block = &self.body(goal, place.clause).blocks[place.block as usize];
        &block.conditions[place.position as usize]
    }

    #[inline]
    pub(super) fn screen(&self, clause: usize) -> &[(usize, Sort)] {
        &self.screens[clause]
    }

    /// The index of a predicate that has clauses.
    pub(super) fn keys(&self, predicate: Predicate) -> &[Key] {
        self.procedures[&predicate].keys.get_or_init(|| {
            let positions = self.clauses_of(predicate).iter();
            index::keys(positions.map(|&at| &self.clauses[at]))
        })
    }
}

fn screen(clause: &ProgramClause) -> Box<[(usize, Sort)]> {
    let of_argument = |constraint: &Constraint| match *constraint {
        Constraint::Sort(tag, sort) if sort != Sort::TOP => {
            let mut arguments = clause.head.arguments.iter();
            Some((arguments.position(|&it| it == tag)?, sort))
        }
        _ => None,
    };
    let constraints = clause.body.blocks[0].constraints.constraints().iter();
    constraints.take(SCREENED).filter_map(of_argument).collect()
}
