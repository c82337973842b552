//! `?- goal`: its answers, best first, and the tree of its search.

pub mod state;

use fuzzy_osf_core::{Answer, Ending, Goal, Resolution, Sort, Tag, Weakest};
use fuzzy_osf_syntax::limits::{PICTURE_NODES, STEPS};

use self::state::{State, head};
use super::terms::Terms;
use super::unification::Unification;
use crate::knowledge::Knowledge;
use crate::print::Traversal;
use crate::tags::{TagNames, WrittenTags};

/// A failure that is shown unasked is among so many first steps, where it is quick to replay.
const EARLY_STEPS: usize = 80;

/// The use of a clause on the first goal of a state.
#[derive(Clone, Copy)]
pub struct Step {
    /// None below the root.
    pub parent: Option<usize>,
    pub clause: usize,
    pub ending: Ending,
}

/// A step in full.
pub struct Attempt {
    pub clause: usize,
    pub before: State,
    /// The first goal before the step, with the head of the clause.
    pub unification: Unification,
    /// None where the clause does not fit.
    pub after: Option<State>,
}

pub struct Search {
    goal: Goal,
    /// An answer has a value for each named one.
    pub tags: WrittenTags,
    pub names: TagNames,
    pub resolution: Resolution,
}

impl Search {
    pub(crate) fn new(knowledge: &Knowledge, goal: Goal, tags: WrittenTags) -> Search {
        let Knowledge {
            signature,
            theory,
            rules,
            ..
        } = knowledge;
        let wanted: Vec<Tag> = tags.names.iter().map(|named| named.0).collect();
        let resolution =
            rules
                .program
                .resolve(signature, theory, &goal, &wanted, STEPS, usize::MAX);
        Search {
            goal,
            names: TagNames::new(std::slice::from_ref(&tags)),
            tags,
            resolution,
        }
    }

    pub fn best(&self) -> Option<&Answer> {
        self.resolution.answers.first()
    }

    /// The name of the tag that has the value at a position of an answer.
    pub fn wanted(&self, position: usize) -> &str {
        &self.tags.names[position].1
    }

    /// The answers by the names of their tags.
    pub fn named_answers(&self, knowledge: &Knowledge) -> Vec<crate::Answer> {
        let name = |position| String::from(self.wanted(position));
        let named = |answer: &Answer| {
            let values = answer
                .values
                .iter()
                .map(|graph| Traversal::new(knowledge, graph).source());
            let aliases = answer.aliases.iter().copied().enumerate();
            let aliases = aliases.filter(|(position, first)| first < position);
            crate::Answer {
                bindings: (0..answer.values.len()).map(name).zip(values).collect(),
                same: aliases
                    .map(|(position, first)| (name(position), name(first)))
                    .collect(),
                degree: answer.degree,
            }
        };
        self.resolution.answers.iter().map(named).collect()
    }

    /// The step with a number below that of the attempts.
    ///
    /// The steps that the core records come first, in the order tried. The clauses that it only
    /// counts as misfits follow, so a link's number never depends on how many of those there are.
    pub fn step(&self, knowledge: &Knowledge, number: usize) -> Step {
        let Resolution { tree, misfits, .. } = &self.resolution;
        if let Some(branch) = tree.get(number) {
            return Step {
                parent: branch.parent,
                clause: branch.clause,
                ending: branch.ending,
            };
        }
        let mut rest = number - tree.len();
        for run in misfits {
            if rest < run.clauses.len() {
                let clauses = knowledge.rules.program.clauses_of(run.predicate);
                return Step {
                    parent: run.parent,
                    clause: clauses[run.clauses.start + rest],
                    ending: Ending::Clash,
                };
            }
            rest -= run.clauses.len();
        }
        panic!("the search has no step {number}")
    }

    /// A step, its parent, and so on.
    pub fn way(&self, knowledge: &Knowledge, number: Option<usize>) -> Vec<usize> {
        std::iter::successors(number, |&number| self.step(knowledge, number).parent).collect()
    }

    /// The step that tells most: the end of the best proof, or else an early clash, or else the
    /// first.
    pub fn telling_step(&self) -> Option<usize> {
        let tree = &self.resolution.tree;
        let clash = || {
            tree.iter()
                .take(EARLY_STEPS)
                .rposition(|branch| branch.ending == Ending::Clash)
        };
        let best = self.best().and_then(|best| best.branch);
        best.or_else(clash).or((!tree.is_empty()).then_some(0))
    }

    /// The step that stands for the failures of a search without answers.
    pub fn last_early_step(&self) -> Option<usize> {
        self.resolution.tree.len().min(EARLY_STEPS).checked_sub(1)
    }

    /// The state after a step, or at the root; none where that fails. The tree keeps no states, so
    /// the clauses on the way there are used again, and no others.
    pub fn state(&self, knowledge: &Knowledge, number: Option<usize>) -> Option<State> {
        let way = self.way(knowledge, number).into_iter().rev();
        let used: Vec<usize> = way
            .map(|number| self.step(knowledge, number).clause)
            .collect();
        State::after(knowledge, &self.goal, &self.tags, &used)
    }

    pub fn attempt(&self, knowledge: &Knowledge, number: usize) -> Option<Attempt> {
        let Step {
            parent,
            clause,
            ending,
        } = self.step(knowledge, number);
        let before = self.state(knowledge, parent)?;
        let goal = before.graph.term(knowledge, before.atoms.first()?);
        let (terms, tags) = [goal, head(knowledge, clause, before.depth + 1)]
            .into_iter()
            .unzip();
        let after = match ending {
            Ending::Clash => None,
            Ending::Goals | Ending::Proof(_) => self.state(knowledge, Some(number)),
        };
        Some(Attempt {
            clause,
            before,
            unification: Unification::of_terms(knowledge, Terms { terms, tags }),
            after,
        })
    }

    pub(super) fn sorts(&self) -> Vec<Sort> {
        let answers = self.resolution.answers.iter().take(PICTURE_NODES);
        let mut sorts = Vec::new();
        for answer in answers.clone() {
            if let Some(Weakest::Sorts(sub, sup)) = answer.weakest {
                sorts.extend([sub, sup]);
            }
        }
        let values = answers.flat_map(|answer| &answer.values);
        sorts.extend(values.map(|graph| graph.sort(graph.root())));
        sorts
    }
}
