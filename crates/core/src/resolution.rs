//! SLD resolution, with the unification of ψ-terms in the place of first-order unification.
//!
//! This module serves the playground's own crates, and may change in any release.
#![allow(missing_docs)]

pub mod answers;
pub mod arithmetic;
pub mod body;
pub mod database;
mod index;
mod machine;
mod pass;
pub mod tree;
mod weights;

use std::ops::Range;

use self::answers::{Factors, Link, Solution};
use self::arithmetic::Numbers;
use self::body::{Body, Place};
use self::database::Database;
pub use self::machine::Miscalculation;
use self::machine::{Halt, Machine};
use self::pass::Searcher;
use self::tree::{Action, Tree};
use crate::theory::inheritance::Inheritance;
use crate::{Degree, Graph, NodeId, Several, Signature, Tag, Theory};

/// A pass that strides ahead is given up when it takes so many times the steps of the one before.
const OVERRUN: usize = 4;

/// A goal, with all that its answers follow from.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub signature: &'a Signature,
    pub theory: &'a Theory,
    pub database: &'a Database,
    pub numbers: &'a dyn Numbers,
    pub goal: &'a Body,
    /// The uses of a clause and steps of a definition, and a hundred times as much other work.
    pub limit: usize,
    /// The least degree of an answer. A proof that the t-norm takes to 0 is none either.
    pub threshold: Degree,
}

impl<'a> Question<'a> {
    fn machine(self, theory: &'a Inheritance<'a>) -> Machine<'a> {
        Machine::new(
            self.database,
            theory,
            self.numbers,
            self.goal,
            self.threshold,
            self.limit,
        )
    }
}

/// What a search has found.
#[derive(Debug, Default)]
pub struct Found {
    /// Best first. Ties are in the order found, or after a fair search by the lengths of their
    /// proofs.
    pub solutions: Vec<Solution>,
    pub tree: Tree,
    /// False if the limit or an error has stopped the search.
    pub is_complete: bool,
    /// Whether depth-first search has reached the limit, so that a fair search has followed.
    pub is_fair: bool,
    /// The best degree of a proof, or weight of a branch, that was too low for an answer.
    pub dropped: Option<Degree>,
    /// With its step, if that is recorded.
    pub error: Option<(Miscalculation, Option<usize>)>,
}

/// Searches depth first for the values of the `wanted` tags, and records up to `recorded` steps.
/// If that reaches the limit, a fair search follows, with a limit of its own.
pub fn search(question: Question, wanted: &[Tag], recorded: usize) -> Found {
    let theory = question.theory.inheritance(question.signature);
    let mut machine = question.machine(&theory);
    if let Err(halt) = machine.start() {
        return Found {
            is_complete: !matches!(halt, Halt::Limit),
            ..Found::default()
        };
    }
    let mut searcher = Searcher::new(machine, wanted, recorded);
    let mut outcome = searcher.pass(None);
    let is_fair = matches!(outcome, Err(Halt::Limit));
    if is_fair {
        searcher.machine.renew(question.limit);
        outcome = deepen(&mut searcher);
    }
    let error = match outcome {
        Err(Halt::Error(error)) => Some((error, searcher.failed_step)),
        _ => None,
    };
    Found {
        is_complete: outcome.is_ok() && !searcher.machine.unfolder.is_uncertain,
        solutions: searcher.answers.ranked(is_fair),
        tree: searcher.tree,
        is_fair,
        dropped: searcher.dropped,
        error,
    }
}

/// Iterative deepening: each pass finds all proofs up to a length. The stride doubles while the
/// passes grow slowly, so that together they cost a few times as much as the last.
fn deepen(searcher: &mut Searcher) -> Result<bool, Halt> {
    let (mut length, mut stride, mut cost) = (0, 1, 0);
    loop {
        let left = searcher.machine.unfolder.steps_left;
        let allowed = match stride {
            1 => left,
            _ => left.min(OVERRUN * (cost + stride)),
        };
        searcher.machine.unfolder.steps_left = allowed;
        let outcome = searcher.pass(Some(length + stride));
        let unfolder = &mut searcher.machine.unfolder;
        let spent = allowed - unfolder.steps_left;
        unfolder.steps_left = left - spent;
        match outcome {
            Ok(false) => {
                length += stride;
                stride *= if spent <= 2 * cost { 2 } else { 1 };
                cost = spent;
            }
            Err(Halt::Limit) if allowed < left && spent == allowed => {
                stride = stride.div_ceil(OVERRUN);
            }
            ended => return ended,
        }
    }
}

/// The state of a proof after some steps.
#[derive(Debug)]
pub struct State {
    /// All that is known of every tag.
    pub graph: Graph,
    /// The node of each tag of the goal and of the clauses used.
    pub nodes: Vec<NodeId>,
    /// Which of those are the goal's, and which each step has added.
    pub scopes: Vec<Range<usize>>,
    /// The conditions that are left, each with where the tags of its body start. Under a negation
    /// they are its own alone.
    pub goals: Vec<(Place, usize)>,
    /// The feature for which a value is chosen before any of those, if there is one.
    pub fork: Option<Several>,
    /// Whether this is under a negation.
    pub is_supposed: bool,
    /// The degree that the proof would have if it ended here. Later steps may lower or raise it.
    pub degree: Degree,
    /// What gives that degree under the minimum, unless it is 1.
    pub link: Option<Link>,
    pub factors: Factors,
    /// The weights' part of it.
    pub weight: Degree,
    /// Whether the branch goes no further, or its proof is no answer, for too low a degree.
    pub is_dropped: bool,
}

/// The state after these actions; none if one of them fails.
pub fn replay(question: Question, actions: &[Action]) -> Option<State> {
    let theory = question.theory.inheritance(question.signature);
    let mut machine = question.machine(&theory);
    machine.start().ok()?;
    let mut scopes = Vec::new();
    scopes.push(0..question.goal.tag_count);
    for &action in actions {
        let first = machine.unfolder.store.len();
        machine.step(action).ok()?;
        let count = match action {
            Action::Clause(clause) => question.database.clauses()[clause].body.tag_count,
            _ => 0,
        };
        scopes.push(first..first + count);
    }
    let (graph, nodes) = machine.unfolder.store.graph();
    let (degree, link) = machine.degree().ok()?;
    Some(State {
        graph,
        nodes,
        scopes,
        goals: machine.goals().collect(),
        fork: machine.fork().map(|fork| fork.1),
        is_supposed: machine.is_supposing(),
        degree,
        link,
        factors: machine.factors(),
        weight: machine.weight(),
        is_dropped: machine.is_too_low(match machine.is_proved() {
            true => degree,
            false => machine.weight(),
        }),
    })
}
