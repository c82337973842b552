//! SLD resolution, with the unification of ψ-terms in the place of first-order unification.

pub(crate) mod horn;
mod machine;
pub(crate) mod results;
mod search;

use self::horn::Clauses;
use self::machine::Machine;
use crate::{Goal, HornClause, Predicate, Resolution, Resolvent, Signature, Tag, Theory};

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
    clauses: Clauses,
}

impl Program {
    /// Indexes the clauses by predicate.
    pub fn new(clauses: Vec<HornClause>) -> Program {
        Program {
            clauses: Clauses::new(clauses),
        }
    }

    /// The facts and rules.
    pub fn clauses(&self) -> &[HornClause] {
        &self.clauses.list
    }

    /// The positions of a predicate's clauses.
    pub fn clauses_of(&self, predicate: Predicate) -> &[usize] {
        self.clauses.of(predicate)
    }

    /// Searches depth first for the values of the `wanted` tags, and records up to `branches` nodes
    /// of the tree.
    ///
    /// It stops after `limit` steps, each the use of a clause or a step of a definition, or sooner
    /// if clauses that do not fit, large clauses or large answers take a hundred times that work.
    pub fn resolve(
        &self,
        signature: &Signature,
        theory: &Theory,
        goal: &Goal,
        wanted: &[Tag],
        limit: usize,
        branches: usize,
    ) -> Resolution {
        let theory = theory.inheritance(signature);
        search::search(
            Machine::new(&self.clauses, &theory, limit),
            goal,
            wanted,
            branches,
        )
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
        let theory = theory.inheritance(signature);
        let mut machine = Machine::new(&self.clauses, &theory, limit);
        let mut scopes = vec![machine.start(goal).ok()?];
        for &clause in used {
            self.clauses()
                .get(clause)
                .filter(|it| Some(it.head.predicate) == machine.next_predicate())?;
            scopes.push(machine.step(clause).ok()?);
        }
        machine.resolvent(scopes).ok()
    }
}
