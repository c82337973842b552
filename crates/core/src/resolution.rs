//! SLD resolution, with the unification of ψ-terms in the place of first-order unification.

mod machine;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::machine::Machine;
use crate::unfolding::Stop;
use crate::{Clause, Degree, Graph, NodeId, Predicate, Signature, Sort, Tag, Theory};

/// The clauses that did not fit one goal and are kept in the tree. The rest are [`Misfits`].
const RECORDED_CLASHES: usize = 4;

/// A predicate and its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom<T = Tag> {
    /// Atoms of one predicate must have equally many arguments.
    pub predicate: Predicate,
    /// The roots of its arguments.
    pub arguments: Vec<T>,
}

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
    by_predicate: FxHashMap<Predicate, Vec<usize>>,
}

/// What a goal's tags have become.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The graph of each wanted tag.
    pub values: Vec<Graph>,
    /// For each wanted tag, the position of the first that is the very same node.
    pub aliases: Vec<usize>,
    /// The minimum of the weights used, and of *final sort ≼ written sort* over the goal and the
    /// clauses used. Of several proofs, the best.
    pub degree: Degree,
    /// What gives that degree, unless it is 1.
    pub weakest: Option<Weakest>,
    /// The end of that proof in the tree, if it is recorded.
    pub branch: Option<usize>,
}

/// The link that decides a proof's degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weakest {
    /// The weight of the clause at this position.
    Weight(usize),
    /// A final sort, and the one that was written or demanded for its node.
    Sorts(Sort, Sort),
}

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

/// A node of the SLD tree other than the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The branch above it; none below the root.
    pub parent: Option<usize>,
    /// The clause that was tried, by position.
    pub clause: usize,
    /// What became of that.
    pub ending: Ending,
}

/// Clauses in a row that did not fit one goal, after those that are kept as branches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misfits {
    /// The branch whose first goal they were tried on; none at the root.
    pub parent: Option<usize>,
    /// The predicate of that goal.
    pub predicate: Predicate,
    /// Their places in [`Program::clauses_of`].
    pub clauses: Range<usize>,
}

/// What a search has found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// Best first, and ties in the order found. No two have equal values.
    pub answers: Vec<Answer>,
    /// The first branches, each after its parent.
    pub tree: Vec<Branch>,
    /// The other clauses that were tried below those branches, while there was room for more.
    pub misfits: Vec<Misfits>,
    /// The number of all branches.
    pub attempts: usize,
    /// False if the limit stopped the search.
    pub is_complete: bool,
}

/// The state of a proof after some steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolvent {
    /// All that is known of every tag.
    pub graph: Graph,
    /// The atoms that are left.
    pub atoms: Vec<Atom<NodeId>>,
    /// The nodes of the goal's tags, and then of the tags of each clause used.
    pub tags: Vec<Vec<NodeId>>,
    /// The degree that the proof would have if it ended here. Later steps may lower or raise it.
    pub degree: Degree,
    /// What gives that degree, unless it is 1.
    pub weakest: Option<Weakest>,
}

impl Program {
    /// Indexes the clauses by predicate.
    pub fn new(clauses: Vec<HornClause>) -> Program {
        let mut by_predicate: FxHashMap<Predicate, Vec<usize>> = FxHashMap::default();
        clauses
            .iter()
            .enumerate()
            .for_each(|(at, it)| by_predicate.entry(it.head.predicate).or_default().push(at));
        Program { clauses, by_predicate }
    }

    /// The facts and rules.
    pub fn clauses(&self) -> &[HornClause] {
        &self.clauses
    }

    /// The positions of a predicate's clauses.
    pub fn clauses_of(&self, predicate: Predicate) -> &[usize] {
        self.by_predicate.get(&predicate).map_or(&[], Vec::as_slice)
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
        let machine = Machine::new(self, signature, theory, limit);
        let (found, known) = Default::default();
        let mut search = Search { machine, wanted, branches, found, known };
        let is_complete = !matches!(search.run(goal), Err(Stop::Limit));
        let mut found = search.found;
        tiny_sort::stable::sort_by_key(&mut found.answers, |answer| {
            std::cmp::Reverse(answer.degree)
        });
        Resolution { is_complete, ..found }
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
        let mut machine = Machine::new(self, signature, theory, limit);
        let mut scopes = vec![machine.start(goal).ok()?];
        for &clause in used {
            self.clauses
                .get(clause)
                .filter(|it| Some(it.head.predicate) == machine.next_predicate())?;
            scopes.push(machine.step(clause).ok()?);
        }
        machine.resolvent(scopes).ok()
    }
}

/// A goal whose later clauses are still to be tried.
struct Choice<'a> {
    state: machine::State,
    predicate: Predicate,
    clauses: std::iter::Enumerate<std::slice::Iter<'a, usize>>,
    /// The branch that leads here; an error if it is not recorded.
    branch: Result<Option<usize>, ()>,
    clashes: usize,
}

struct Search<'a> {
    machine: Machine<'a>,
    wanted: &'a [Tag],
    branches: usize,
    found: Resolution,
    known: FxHashMap<Vec<Graph>, usize>,
}

impl<'a> Search<'a> {
    fn choice(&self, branch: Result<Option<usize>, ()>) -> Option<Choice<'a>> {
        let predicate = self.machine.next_predicate()?;
        let clauses = self.machine.program.clauses_of(predicate).iter().enumerate();
        Some(Choice { state: self.machine.state(), predicate, clauses, branch, clashes: 0 })
    }

    fn run(&mut self, goal: &'a Goal) -> Result<(), Stop> {
        self.machine.start(goal)?;
        let mut choices = Vec::from_iter(self.choice(Ok(None)));
        while let Some(choice) = choices.last_mut() {
            let Some((place, &clause)) = choice.clauses.next() else {
                choices.pop();
                continue;
            };
            self.machine.restore(choice.state);
            let (ending, weakest) = match self.machine.step(clause) {
                Ok(_) if self.machine.next_predicate().is_some() => (Ending::Goals, None),
                Ok(_) => self.machine.degree().map(|(degree, why)| (Ending::Proof(degree), why))?,
                Err(Stop::Limit) => return Err(Stop::Limit),
                Err(_) => (Ending::Clash, None),
            };
            self.found.attempts += 1;
            choice.clashes += usize::from(ending == Ending::Clash);
            let Resolution { tree, misfits, .. } = &mut self.found;
            let mut branch = None;
            match choice.branch.ok().filter(|_| tree.len() < self.branches) {
                Some(parent) if ending == Ending::Clash && choice.clashes > RECORDED_CLASHES => {
                    let predicate = choice.predicate;
                    match misfits.last_mut() {
                        Some(run) if run.parent == parent && run.clauses.end == place => {
                            run.clauses.end += 1
                        }
                        _ => misfits.push(Misfits { parent, predicate, clauses: place..place + 1 }),
                    }
                }
                Some(parent) => {
                    branch = Some(tree.len());
                    tree.push(Branch { parent, clause, ending });
                }
                None => {}
            }
            match ending {
                Ending::Goals => choices.extend(self.choice(branch.map(Some).ok_or(()))),
                Ending::Proof(degree) => self.answer(degree, weakest, branch)?,
                Ending::Clash => {}
            }
        }
        Ok(())
    }

    fn answer(
        &mut self,
        degree: Degree,
        weakest: Option<Weakest>,
        branch: Option<usize>,
    ) -> Result<(), Stop> {
        let (values, aliases) = self.machine.values(self.wanted)?;
        let answers = &mut self.found.answers;
        let at = *self.known.entry(values).or_insert_with_key(|values| {
            answers.push(Answer {
                values: values.clone(),
                aliases: aliases.clone(),
                degree,
                weakest,
                branch,
            });
            answers.len() - 1
        });
        let answer = &mut answers[at];
        if degree > answer.degree {
            (answer.degree, answer.weakest, answer.branch) = (degree, weakest, branch);
        }
        for (position, (known, alias)) in answer.aliases.iter_mut().zip(aliases).enumerate() {
            *known = if *known == alias { alias } else { position };
        }
        Ok(())
    }
}
