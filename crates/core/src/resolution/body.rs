//! Goals and the bodies of clauses.

use super::arithmetic::{Comparison, Expression};
use crate::{Clause, Degree, Predicate, Tag};

/// A predicate and its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom<T = Tag> {
    /// Atoms of one predicate must have equally many arguments.
    pub predicate: Predicate,
    /// The roots of its arguments.
    pub arguments: Vec<T>,
}

/// A rule, or without conditions a fact.
#[derive(Clone, Debug)]
pub struct ProgramClause {
    pub head: Atom,
    /// Its tags, and the constraints of its first block, include the head's.
    pub body: Body,
    pub weight: Degree,
}

/// Blocks over the same tags. The first is the whole, and conditions name the others by number.
#[derive(Clone, Debug)]
pub struct Body {
    pub blocks: Vec<Block>,
    pub tag_count: usize,
}

/// Conditions to be proved from left to right.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The sorts and features in the arguments of its calls, which hold from its start.
    pub constraints: Clause,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Call(Atom),
    Test(Box<Test>),
    /// `\+ G`
    Not(usize),
    /// `G ; H`
    Or(Vec<usize>),
}

/// A built-in predicate that takes one step.
#[derive(Clone, Debug)]
pub struct Test {
    /// The sorts and features in its terms, which hold from that step on.
    pub constraints: Clause,
    pub relation: Relation,
}

#[derive(Clone, Debug)]
pub enum Relation {
    True,
    Fail,
    Equal([Tag; 2]),
    /// The negation of `Equal`, and of the constraints with it.
    Differ([Tag; 2]),
    Is(Tag, Expression),
    Compare(Comparison, [Expression; 2]),
}

/// Where a condition is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// None in the goal.
    pub clause: Option<u32>,
    pub block: u32,
    pub position: u32,
}
