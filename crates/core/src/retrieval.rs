//! The objects that terms denote, found by way of indexes.
//!
//! This is Definition 3.7, the best of all assignments, where a feature may have several values.
//! The terms become a [`Pattern`] of variables. Each variable gets a table of candidates, the most
//! selective first, and the tables are then pruned against each other (`sieve`). That settles a
//! pattern without cycles in polynomial time, as in Yannakakis's algorithm. What is left is a
//! search for assignments (`assignments`), within a limit.
//!
//! This module serves the playground's own crates, and may change in any release.
#![allow(missing_docs)]

mod assignments;
mod extent;
mod links;
mod narrowing;
mod pattern;
mod rows;
mod sieve;

use self::assignments::Assignments;
pub use self::extent::features_of;
use self::links::sort_best_first;
pub use self::narrowing::Refutation;
pub use self::pattern::{Arc, Pattern, Requirement, Variable};
pub use self::rows::Rows;
use self::sieve::{Sieve, Table};
pub use self::sieve::{Step, Test};
use crate::{Degree, NamedObjects, NodeId, Signature, Tag, Term, denote};

/// Terms that each have tags of their own, which are numbered one term after the other.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub signature: &'a Signature,
    pub terms: &'a [Term],
    /// For each term, whether an object is wanted as far as it is not in it.
    pub is_negated: &'a [bool],
    /// The step limit.
    pub limit: usize,
}

impl<'a> Question<'a> {
    /// Each term with its first tag, and whether it is negated.
    fn parts(self) -> impl Iterator<Item = (Tag, &'a Term, bool)> {
        let terms = self.terms.iter().zip(self.is_negated);
        terms.scan(0, |next, (term, &is_negated)| {
            let first = std::mem::replace(next, *next + term.tag_count());
            Some((Tag::new(first), term, is_negated))
        })
    }

    /// That of all the terms that are not negated.
    pub fn wanted(self) -> Pattern {
        let wanted = self.parts().filter(|part| !part.2);
        Pattern::new(self.signature, wanted.map(|part| (part.0, part.1)))
    }

    /// That of each negated term, with its position.
    pub fn unwanted(self) -> impl Iterator<Item = (usize, Pattern)> {
        let unwanted = self.parts().enumerate().filter(|(_, part)| part.2);
        unwanted.map(|(at, (first, term, _))| (at, Pattern::new(self.signature, [(first, term)])))
    }
}

/// The answer to a question.
pub struct Ranking {
    /// That of the terms that are not negated.
    pub pattern: Pattern,
    /// Why nothing was looked at, if the sorts alone rule every object out.
    pub refutation: Option<Refutation>,
    /// Those with a positive degree, best first and ties by their numbers.
    pub objects: Vec<(NodeId, Degree)>,
    /// How the candidates dwindled.
    pub steps: Vec<Step>,
    /// False if a limit has left objects undecided. Those that are listed have their true degrees.
    pub is_complete: bool,
    /// Whether the candidates were too many to keep.
    pub is_crowded: bool,
    /// None where those of the pattern were.
    tables: Option<Vec<Table>>,
}

impl Ranking {
    pub fn new(question: Question) -> Ranking {
        let (signature, pattern) = (question.signature, question.wanted());
        let mut ranking = Ranking {
            refutation: pattern.refutation(signature),
            pattern,
            objects: Vec::new(),
            steps: Vec::new(),
            is_complete: true,
            is_crowded: false,
            tables: Some(Vec::new()),
        };
        if ranking.refutation.is_some() {
            return ranking;
        }
        let mut sieve = Sieve::new(signature, &ranking.pattern);
        sieve.offer_indexes();
        let found = Degrees::of(sieve, question.limit);
        (ranking.objects, ranking.is_complete) = (found.objects, found.undecided.is_empty());
        ranking.is_crowded = found.tables.is_none();
        (ranking.steps, ranking.tables) = (found.steps, found.tables);
        for (term, pattern) in question.unwanted() {
            ranking.negate(question, term, &pattern);
        }
        sort_best_first(&mut ranking.objects);
        ranking
    }

    /// Caps each degree by 1 minus that in a pattern.
    fn negate(&mut self, question: Question, term: usize, unwanted: &Pattern) {
        let mut sieve = Sieve::new(question.signature, unwanted);
        sieve.give(0, self.objects.iter().map(|it| it.0));
        let found = Degrees::of(sieve, question.limit);
        self.is_complete &= found.undecided.is_empty();
        self.is_crowded |= found.tables.is_none() && !found.undecided.is_empty();
        let undecided = found.undecided.into_iter().map(|it| (it, Degree::ONE));
        let degrees: Table = found.objects.into_iter().chain(undecided).collect();
        let before = self.objects.len();
        self.objects.retain_mut(|(object, degree)| {
            let cap = degrees
                .get(object)
                .map_or(Degree::ONE, |it| it.complement());
            *degree = cap.min(*degree);
            degree.is_positive()
        });
        self.steps.push(Step {
            variable: 0,
            test: Test::Negation(term),
            before,
            after: self.objects.len(),
        });
    }

    /// The assignments of some tags whose degrees reach a threshold, up to `most` of them. They are
    /// gathered object by object, so those of the best objects are there when a limit stops it.
    pub fn rows(&self, question: Question, tags: &[Tag], threshold: Degree, most: usize) -> Rows {
        let matches = &self.objects[..self.objects.partition_point(|it| it.1 >= threshold)];
        let columns = tags.iter().map(|&tag| self.pattern.variable(tag));
        let mut rows = Rows::new([0].into_iter().chain(columns).collect(), most);
        match &self.tables {
            _ if matches.is_empty() => {}
            Some(tables) => {
                let (signature, limit) = (question.signature, question.limit);
                let search = Assignments::new(signature, &self.pattern, tables, limit);
                rows.gather(search, matches, threshold);
            }
            None => rows.is_complete = false,
        }
        rows
    }
}

/// The degrees of the candidates for the root of one pattern.
struct Degrees {
    /// The positive ones.
    objects: Vec<(NodeId, Degree)>,
    /// Those that a limit has left without one.
    undecided: Vec<NodeId>,
    steps: Vec<Step>,
    tables: Option<Vec<Table>>,
}

impl Degrees {
    fn of(mut sieve: Sieve, limit: usize) -> Degrees {
        let (signature, pattern) = (sieve.links.signature, sieve.pattern);
        if !sieve.run() {
            return Degrees::one_by_one(signature, pattern, sieve.roots());
        }
        let (tables, mut steps) = sieve.finish();
        let mut objects: Vec<_> = tables[0]
            .iter()
            .map(|(&it, &degree)| (it, degree))
            .collect();
        let mut undecided = Vec::new();
        let mut search = Assignments::new(signature, pattern, &tables, limit);
        search.bind(&pattern.skeleton(&[]).0);
        if search.has_choices() {
            let before = objects.len();
            sort_best_first(&mut objects);
            objects.retain_mut(|(object, degree)| {
                match search.best(*object) {
                    Ok(best) => *degree = best.map_or(Degree::ZERO, |it| it.1),
                    Err(_) => {
                        undecided.push(*object);
                        *degree = Degree::ZERO;
                    }
                }
                degree.is_positive()
            });
            steps.push(Step {
                variable: 0,
                test: Test::Join,
                before,
                after: objects.len(),
            });
        }
        Degrees {
            objects,
            undecided,
            steps,
            tables: Some(tables),
        }
    }

    /// Without tables, which is possible where each feature is a function.
    fn one_by_one(signature: &Signature, pattern: &Pattern, roots: Vec<NodeId>) -> Degrees {
        let mut found = Degrees {
            objects: Vec::new(),
            undecided: Vec::new(),
            steps: Vec::new(),
            tables: None,
        };
        if pattern.arcs.iter().any(|arc| signature.has_several(arc.1)) {
            found.undecided = roots;
            return found;
        }
        let degree = |root| {
            let terms = pattern.terms.iter();
            Degree::all(terms.map(|term| denote(&NamedObjects(signature), term, root).degree))
        };
        let degrees = roots.into_iter().map(|root| (root, degree(root)));
        found.objects = degrees.filter(|it| it.1.is_positive()).collect();
        found
    }
}

/// The object of each tag of a term in an assignment of the highest degree, if that is positive and
/// found within the limit. The root must be among the tags that are `given`.
pub fn best_assignment(
    signature: &Signature,
    term: &Term,
    given: &[(Tag, NodeId)],
    limit: usize,
) -> Option<Vec<NodeId>> {
    let pattern = Pattern::new(signature, [(Tag::new(0), term)]);
    let mut sieve = Sieve::new(signature, &pattern);
    for &(tag, object) in given {
        sieve.give(pattern.variable(tag), [object]);
    }
    let (tables, _) = sieve.run().then(|| sieve.finish())?;
    let root = *tables[0].keys().next()?;
    let mut search = Assignments::new(signature, &pattern, &tables, limit);
    search.bind(&vec![true; tables.len()]);
    Some(search.best(root).ok()??.0)
}
