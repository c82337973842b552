//! The depth-first search of an SLD tree.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::machine::{self, Machine};
use crate::unfolding::frames::Stop;
use crate::{
    Answer, Branch, Degree, Ending, Goal, Graph, Misfits, Predicate, Resolution, Tag, Weakest,
};

/// The clauses that did not fit one goal and are kept in the tree. The rest are [`Misfits`].
const RECORDED_CLASHES: usize = 4;

/// Finds the values of the `wanted` tags, and records up to `branches` nodes of the tree.
pub(super) fn search<'a>(
    machine: Machine<'a>,
    goal: &'a Goal,
    wanted: &'a [Tag],
    branches: usize,
) -> Resolution {
    let mut search = Search {
        machine,
        wanted,
        branches,
        found: Resolution::default(),
        known: FxHashMap::default(),
    };
    let is_complete = !matches!(search.run(goal), Err(Stop::Limit));
    search
        .found
        .answers
        .sort_by_key(|answer| Reverse(answer.degree));
    Resolution {
        is_complete,
        ..search.found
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
        let clauses = self.machine.clauses.of(predicate).iter().enumerate();
        Some(Choice {
            state: self.machine.state(),
            predicate,
            clauses,
            branch,
            clashes: 0,
        })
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
                Ok(_) => self
                    .machine
                    .degree()
                    .map(|(degree, why)| (Ending::Proof(degree), why))?,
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
                        _ => misfits.push(Misfits {
                            parent,
                            predicate,
                            clauses: place..place + 1,
                        }),
                    }
                }
                Some(parent) => {
                    branch = Some(tree.len());
                    tree.push(Branch {
                        parent,
                        clause,
                        ending,
                    });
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
