//! Programs of plain Horn clauses, which have no built-in predicate.

pub(crate) mod results;

use self::results::{Answer, Branch, Resolution, Resolvent, Weakest};
use crate::resolution::answers::{Link, Solution};
use crate::resolution::arithmetic::NoNumbers;
use crate::resolution::body::{Block, Body, Condition, ProgramClause};
use crate::resolution::database::Database;
use crate::resolution::tree::{Action, Step};
use crate::resolution::{Question, replay, search};
use crate::{Atom, Clause, Degree, Predicate, Signature, Tag, Theory};

/// Atoms to be proved from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Goal {
    /// The atoms.
    pub atoms: Vec<Atom>,
    /// The sorts and features of their arguments.
    pub constraints: Clause,
    /// One more than the greatest tag.
    pub tag_count: usize,
}

impl Goal {
    fn body(&self) -> Body {
        let whole = Block {
            constraints: self.constraints.clone(),
            conditions: self.atoms.iter().cloned().map(Condition::Call).collect(),
        };
        Body {
            blocks: vec![whole],
            tag_count: self.tag_count,
        }
    }
}

/// A rule, or with an empty body a fact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HornClause {
    /// What it proves.
    pub head: Atom,
    /// Its body, whose constraints and tags include the head's.
    pub body: Goal,
    /// No answer that uses it has a higher degree.
    pub weight: Degree,
}

/// Facts and rules, tried in the order given.
///
/// ```
/// use fuzzy_osf_core::*;
///
/// let (signature, theory) = (Signature::new(Taxonomy::new(2, &[]).0), Theory::default());
/// let (x, cat, half) = (Tag::new(0), Sort::from(SortId::new(1)), Degree::new(0.5).unwrap());
/// let purrs = Atom { predicate: Predicate::new(0), arguments: vec![x] };
/// // purrs(X:cat) with 0.5.
/// let body = Goal { atoms: vec![], constraints: Term::of_sort(cat).clause(), tag_count: 1 };
/// let program = Program::new(vec![HornClause { head: purrs.clone(), body, weight: half }]);
///
/// let goal = Goal { atoms: vec![purrs], constraints: Clause::default(), tag_count: 1 };
/// let answer = &program.resolve(&signature, &theory, &goal, &[x], 1_000, 0).answers[0];
/// assert_eq!((answer.values[0].term(), answer.degree), (Term::of_sort(cat), half));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Program {
    clauses: Vec<HornClause>,
    database: Database,
}

impl Program {
    /// Indexes the clauses by predicate, and by the sorts in their heads.
    pub fn new(clauses: Vec<HornClause>) -> Program {
        let entry = |clause: &HornClause| ProgramClause {
            head: clause.head.clone(),
            body: clause.body.body(),
            weight: clause.weight,
        };
        Program {
            database: Database::new(clauses.iter().map(entry).collect()),
            clauses,
        }
    }

    /// The facts and rules.
    pub fn clauses(&self) -> &[HornClause] {
        &self.clauses
    }

    /// The positions of a predicate's clauses.
    pub fn clauses_of(&self, predicate: Predicate) -> &[usize] {
        self.database.clauses_of(predicate)
    }

    /// Searches depth first for the values of the `wanted` tags, and records up to `branches` nodes
    /// of the tree.
    ///
    /// It stops after `limit` steps, each the use of a clause or a step of a definition, or sooner
    /// if clauses that do not fit, large clauses or large answers take a hundred times that work.
    /// It then searches as long again, for the shortest proofs first.
    pub fn resolve(
        &self,
        signature: &Signature,
        theory: &Theory,
        goal: &Goal,
        wanted: &[Tag],
        limit: usize,
        branches: usize,
    ) -> Resolution {
        let goal = goal.body();
        let found = search(
            self.question(signature, theory, &goal, limit),
            wanted,
            branches,
        );
        let position = |number: Option<usize>| found.tree.position(number?);
        let answer = |solution: &Solution| Answer {
            values: solution.values.clone(),
            aliases: solution.aliases(),
            graph: solution.graph.clone(),
            roots: solution.roots.clone(),
            degree: solution.degree,
            weakest: weakest(solution.link),
            branch: position(solution.step),
        };
        let branch = |step: &Step| Branch {
            parent: position(step.parent),
            clause: step.action.rank(),
            ending: step.ending,
        };
        Resolution {
            answers: found.solutions.iter().map(answer).collect(),
            tree: found.tree.recorded().iter().map(branch).collect(),
            attempts: found.tree.attempts(),
            is_complete: found.is_complete,
        }
    }

    /// The state after using these clauses in turn; none if one of them does not fit.
    pub fn resolvent(
        &self,
        signature: &Signature,
        theory: &Theory,
        goal: &Goal,
        used: &[usize],
        limit: usize,
    ) -> Option<Resolvent> {
        let goal = goal.body();
        let actions: Vec<Action> = used.iter().copied().map(Action::Clause).collect();
        let state = replay(self.question(signature, theory, &goal, limit), &actions)?;
        let atoms = state.goals.iter().filter_map(|&(place, offset)| {
            let Condition::Call(atom) = self.database.condition(&goal, place) else {
                return None;
            };
            let node = |tag: &Tag| state.nodes[offset + tag.index()];
            Some(Atom {
                predicate: atom.predicate,
                arguments: atom.arguments.iter().map(node).collect(),
            })
        });
        let tags = state.scopes.iter();
        Some(Resolvent {
            atoms: atoms.collect(),
            tags: tags.map(|it| state.nodes[it.clone()].to_vec()).collect(),
            degree: state.degree,
            weakest: weakest(state.link),
            graph: state.graph,
        })
    }

    fn question<'a>(
        &'a self,
        signature: &'a Signature,
        theory: &'a Theory,
        goal: &'a Body,
        limit: usize,
    ) -> Question<'a> {
        Question {
            signature,
            theory,
            database: &self.database,
            numbers: &NoNumbers,
            goal,
            limit,
            threshold: Degree::ZERO,
        }
    }
}

fn weakest(link: Option<Link>) -> Option<Weakest> {
    match link? {
        Link::Weight(clause) => Some(Weakest::Weight(clause)),
        Link::Sorts(sub, sup) => Some(Weakest::Sorts(sub, sup)),
        Link::Negation(..) | Link::Similarity(..) => None,
    }
}
