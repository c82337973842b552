//! `?- goal`: its answers, best first, and the tree of its search.

pub mod reading;
mod sharing;
pub mod state;

use fuzzy_osf_core::resolution::answers::{Link, Solution};
use fuzzy_osf_core::resolution::body::{Body, Condition, Relation};
use fuzzy_osf_core::resolution::tree::{Action, Step};
use fuzzy_osf_core::resolution::{Found, search};
use fuzzy_osf_core::{Degree, Ending, NodeId, Sort, Tag};
use fuzzy_osf_syntax::limits::{PICTURE_NODES, SHARED_FEATURES};

use self::reading::Reading;
use self::state::State;
use super::terms::Terms;
use super::unification::Unification;
use crate::knowledge::Knowledge;
use crate::print::Traversal;
use crate::rules::WrittenBody;
use crate::tags::TagNames;

/// A failure that is shown unasked is among so many first steps, where it is quick to replay.
const EARLY_STEPS: usize = 80;
/// The steps of a tree that are kept for showing it.
const KEPT_STEPS: usize = 1_000_000;

/// What evidence is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The answer and its reason.
    Report,
    /// Every view too.
    Views,
}

/// A step in full.
pub struct Attempt {
    pub number: usize,
    pub action: Action,
    pub before: State,
    /// The first goal before the step with the head of its clause, or `A = B` with `X = X`. None
    /// for a step that unifies nothing.
    pub unification: Option<Unification>,
    /// None where the step fails.
    pub after: Option<State>,
}

pub struct Search {
    pub goal: Body,
    /// An answer has a value for each of its named tags.
    pub written: WrittenBody,
    pub names: TagNames,
    pub found: Found,
}

impl Search {
    pub(crate) fn new(
        knowledge: &Knowledge,
        goal: Body,
        written: WrittenBody,
        purpose: Purpose,
    ) -> Search {
        let wanted: Vec<Tag> = written.tags.names.iter().map(|named| named.tag).collect();
        let kept = match purpose {
            Purpose::Report => EARLY_STEPS,
            Purpose::Views => KEPT_STEPS,
        };
        Search {
            found: search(knowledge.question(&goal), &wanted, kept),
            goal,
            names: TagNames::new(std::slice::from_ref(&written.tags)),
            written,
        }
    }

    pub fn best(&self) -> Option<&Solution> {
        self.found.solutions.first()
    }

    /// The name of the tag that has the value at a position of an answer, and how it is typed.
    pub fn wanted(&self, position: usize) -> (&str, &str) {
        self.written.tags.names[position].spellings()
    }

    /// The first answers as people read them.
    pub fn readings<'a>(&'a self, knowledge: &'a Knowledge, count: usize) -> Vec<Reading<'a>> {
        let (tags, all) = (&self.written.tags, &self.found.solutions);
        let first = &all[..count.min(all.len())];
        let texts = reading::texts(knowledge, tags, first);
        let read = |(solution, (sharing, _))| Reading::new(knowledge, tags, solution, sharing);
        first.iter().zip(texts).map(read).collect()
    }

    /// The first answers as they are typed, `X = a, Y = b`, with their degrees.
    pub fn texts(&self, knowledge: &Knowledge, count: usize) -> Vec<(String, Degree)> {
        let all = &self.found.solutions;
        let first = &all[..count.min(all.len())];
        let texts = reading::texts(knowledge, &self.written.tags, first).into_iter();
        texts
            .zip(first)
            .map(|(it, own)| (it.1, own.degree))
            .collect()
    }

    /// The answers by the names of their tags.
    pub fn named_answers(&self, knowledge: &Knowledge) -> Vec<crate::Answer> {
        let name = |position| self.wanted(position).0;
        let solutions = &self.found.solutions;
        let mut room = SHARED_FEATURES;
        let named = |(solution, (_, text)): (&Solution, _)| {
            let names = (0..solution.roots.len()).map(name);
            let values = solution.values.iter();
            let values = values.map(|graph| Traversal::new(knowledge, graph).source());
            let aliases = solution.aliases().into_iter().enumerate();
            let aliases = aliases.filter(|(position, first)| first < position);
            let roots: Vec<(&str, NodeId)> = names.clone().zip(solution.roots.clone()).collect();
            crate::Answer {
                bindings: names.map(String::from).zip(values).collect(),
                same: aliases
                    .map(|(position, first)| (name(position).into(), name(first).into()))
                    .collect(),
                shared: sharing::groups(knowledge, &solution.graph, &roots, &mut room),
                text,
                degree: solution.degree,
            }
        };
        let texts = reading::texts(knowledge, &self.written.tags, solutions);
        solutions.iter().zip(texts).map(named).collect()
    }

    /// The step with a number below the count of the tree.
    pub fn step(&self, knowledge: &Knowledge, number: usize) -> Step {
        self.found.tree.step(&knowledge.rules.program, number)
    }

    /// A step, its parent, and so on.
    pub fn way(&self, knowledge: &Knowledge, number: Option<usize>) -> Vec<usize> {
        std::iter::successors(number, |&number| self.step(knowledge, number).parent).collect()
    }

    /// The step that tells most: that of an error, or the end of the best proof, or else an early
    /// clash, or else the first.
    pub fn telling_step(&self) -> Option<usize> {
        let steps = self.found.tree.recorded();
        let clash = || {
            let mut early = steps.iter().take(EARLY_STEPS);
            let position = early.rposition(|step| step.ending == Ending::Clash);
            position.map(|it| self.found.tree.number(it))
        };
        let error = self.found.error.and_then(|error| error.1);
        let best = error.or(self.best().and_then(|best| best.step));
        best.or_else(clash).or((!steps.is_empty()).then_some(0))
    }

    /// The step that stands for the failures of a search without answers: the last early one that
    /// is not under a negation.
    pub fn last_early_step(&self) -> Option<usize> {
        let steps = self.found.tree.recorded();
        let mut is_supposed = Vec::new();
        for step in steps.iter().take(EARLY_STEPS) {
            let is_under = step
                .parent
                .is_some_and(|it| is_supposed.get(it) == Some(&true));
            is_supposed.push(is_under || step.action == Action::Suppose);
        }
        is_supposed.iter().rposition(|is_supposed| !is_supposed)
    }

    /// The state after a step, or at the root; none where that fails. The tree keeps no states, so
    /// the steps on the way there are taken again, and no others.
    pub fn state(&self, knowledge: &Knowledge, number: Option<usize>) -> Option<State> {
        let way = self.way(knowledge, number).into_iter().rev();
        let actions: Vec<Action> = way.map(|it| self.step(knowledge, it).action).collect();
        State::after(knowledge, &self.goal, &self.written.tags, &actions)
    }

    pub fn attempt(&self, knowledge: &Knowledge, number: usize) -> Option<Attempt> {
        let Step {
            parent,
            action,
            ending,
        } = self.step(knowledge, number);
        let before = self.state(knowledge, parent)?;
        let first = before.goals.first().filter(|_| before.fork.is_none());
        let first = first.map(|it| (knowledge.rules.program.condition(&self.goal, it.0), it.1));
        let sides = match (first, action) {
            (Some((Condition::Call(atom), offset)), Action::Clause(clause)) => Some([
                before.call(knowledge, atom, offset),
                state::head(knowledge, atom, clause, before.depth + 1),
            ]),
            (Some((Condition::Test(test), offset)), _) => match test.relation {
                Relation::Equal(sides) | Relation::Differ(sides) => {
                    Some(before.equation(knowledge, sides, &test.constraints, offset))
                }
                _ => None,
            },
            _ => None,
        };
        let unify = |sides: [_; 2]| {
            let (terms, tags) = sides.into_iter().unzip();
            Unification::of_terms(knowledge, Terms { terms, tags })
        };
        let after = match ending {
            Ending::Clash => None,
            Ending::Goals | Ending::Proof(_) => self.state(knowledge, Some(number)),
        };
        Some(Attempt {
            number,
            action,
            before,
            unification: sides.map(unify),
            after,
        })
    }

    pub(super) fn sorts(&self) -> Vec<Sort> {
        let answers = self.found.solutions.iter().take(PICTURE_NODES);
        let deciding = answers.clone().filter_map(deciding_sorts);
        let mut sorts: Vec<Sort> = deciding.flat_map(<[Sort; 2]>::from).collect();
        let values = answers.flat_map(|answer| &answer.values);
        sorts.extend(values.map(|graph| graph.sort(graph.root())));
        sorts
    }
}

/// The final sort and the written one that count towards an answer's degree, if any do.
pub(super) fn deciding_sorts(answer: &Solution) -> Option<(Sort, Sort)> {
    let last_factor = answer.factors.listed.last().map(|it| it.1);
    match last_factor.or(answer.link)? {
        Link::Sorts(sub, sup) => Some((sub, sup)),
        _ => None,
    }
}
