//! The clauses of a program, by predicate.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::body::{Body, Condition, Place, ProgramClause};
use super::index::{self, Key};
use crate::{Constraint, Predicate, Sort};

/// The constraints of a clause in which the sorts of its arguments are looked for.
const SCREENED: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct Database {
    clauses: Vec<ProgramClause>,
    /// For each clause, some arguments of its head, by position, with their sorts.
    screens: Vec<Box<[(usize, Sort)]>>,
    procedures: FxHashMap<Predicate, Procedure>,
}

/// The clauses of one predicate.
#[derive(Clone, Debug, Default)]
struct Procedure {
    positions: Vec<usize>,
    /// Built when the predicate is first called.
    keys: OnceLock<Vec<Key>>,
}

impl Database {
    pub fn new(clauses: Vec<ProgramClause>) -> Database {
        let mut procedures = FxHashMap::<Predicate, Procedure>::default();
        for (position, clause) in clauses.iter().enumerate() {
            let procedure = procedures.entry(clause.head.predicate).or_default();
            procedure.positions.push(position);
        }
        Database {
            screens: clauses.iter().map(screen).collect(),
            clauses,
            procedures,
        }
    }

    pub fn clauses(&self) -> &[ProgramClause] {
        &self.clauses
    }

    /// The positions of a predicate's clauses.
    #[inline]
    pub fn clauses_of(&self, predicate: Predicate) -> &[usize] {
        let procedure = self.procedures.get(&predicate);
        procedure.map_or(&[], |it| &it.positions)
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
        let Procedure { positions, keys } = &self.procedures[&predicate];
        keys.get_or_init(|| index::keys(positions.iter().map(|&at| &self.clauses[at])))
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
