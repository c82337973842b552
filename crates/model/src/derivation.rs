//! A clause's way to its normal form by the paper's rules, in the automatic order or a student's.

use std::slice;

use fuzzy_osf_core::{
    Cause, Clause, Constraint, Illegal, Instance, Rule, Signature, Sort, Step, Tag, solve,
};
use rustc_hash::FxHashSet;

/// A constraint that a definition or an object adds.
#[derive(Clone)]
pub struct Owed {
    pub constraint: Constraint,
    /// The sort that has the definition, or is the object.
    pub sort: Sort,
    /// The definitions that ask for it, by position.
    pub sources: Vec<usize>,
    pub cause: Cause,
}

pub enum Move {
    Rule(Step),
    /// A constraint that a definition adds, with the tags that are left by then.
    Definition(Owed),
}

impl Move {
    pub fn premises(&self) -> &[Constraint] {
        if let Move::Rule(step) = self {
            &step.premises
        } else {
            &[]
        }
    }

    pub fn conclusion(&self) -> Constraint {
        match self {
            Move::Rule(step) => step.conclusion[0],
            Move::Definition(owed) => owed.constraint,
        }
    }
}

/// The moves are kept, and the clauses between them are replayed.
pub struct Derivation {
    pub start: Clause,
    /// The roots of the terms; none for a clause.
    pub roots: Vec<Tag>,
    pub moves: Vec<Move>,
    /// The clause after the last move.
    pub end: Clause,
}

/// What became of a student's attempts.
pub struct ByHand {
    /// The legal ones, and the moves of the definitions between them.
    pub derivation: Derivation,
    /// The position of the last legal attempt.
    pub last_legal: Option<usize>,
    /// Why the last attempt was illegal, if it was.
    pub illegal: Option<(Rule, Illegal)>,
}

impl Derivation {
    fn new(start: Clause, roots: Vec<Tag>) -> Derivation {
        Derivation {
            end: start.clone(),
            start,
            roots,
            moves: Vec::new(),
        }
    }

    /// What the definitions owe is added whenever no rule applies. Quadratic in the clause.
    pub(crate) fn automatic(
        signature: &Signature,
        start: Clause,
        roots: Vec<Tag>,
        owed: &[Owed],
    ) -> Derivation {
        let mut derivation = Derivation::new(start, roots);
        let mut due = owed.iter();
        while derivation.add_owed(&mut due) {
            let steps = derivation.end.normalize(signature);
            derivation.moves.extend(steps.into_iter().map(Move::Rule));
        }
        derivation
    }

    /// The same start, with the rules that a student tries. The definitions make their own moves.
    pub fn by_hand(&self, signature: &Signature, owed: &[Owed], attempts: &[Instance]) -> ByHand {
        let mut derivation = Derivation::new(self.start.clone(), self.roots.clone());
        let mut due = owed.iter();
        let mut last_legal = None;
        let mut illegal = None;
        derivation.add_owed(&mut due);
        for (position, attempt) in attempts.iter().enumerate() {
            match derivation.end.apply(signature, attempt.clone()) {
                Ok(step) => {
                    derivation.moves.push(Move::Rule(step));
                    derivation.add_owed(&mut due);
                    last_legal = Some(position);
                    illegal = None;
                }
                Err(why) => illegal = Some((attempt.rule, why)),
            }
        }
        ByHand {
            derivation,
            last_legal,
            illegal,
        }
    }

    /// Adds what is due until a rule applies, and tells whether one does.
    fn add_owed(&mut self, due: &mut slice::Iter<Owed>) -> bool {
        while self.end.next_instance().is_none() {
            let is_consistent = !matches!(self.end.constraints(), [Constraint::Sort(_, Sort::BOT)]);
            let Some(owed) = due.next().filter(|_| is_consistent) else {
                return false;
            };
            let constraint = owed.constraint.rename(|tag| survivor(&self.end, tag));
            self.end.push(constraint);
            self.moves.push(Move::Definition(Owed {
                constraint,
                ..owed.clone()
            }));
        }
        true
    }

    /// The move that ends at a step; none for the start, which is step 0.
    pub fn move_to(&self, step: usize) -> Option<&Move> {
        self.moves.get(step.checked_sub(1)?)
    }

    /// Visits the clause at the start and after each move, with the number of moves made.
    pub fn replay(&self, signature: &Signature, mut visit: impl FnMut(usize, &Clause)) {
        let mut clause = self.start.clone();
        visit(0, &clause);
        for (done, made) in self.moves.iter().enumerate() {
            match made {
                Move::Definition(owed) => clause.push(owed.constraint),
                Move::Rule(step) => {
                    clause
                        .apply(signature, step.instance.clone())
                        .expect("a recorded step applies");
                }
            }
            visit(done + 1, &clause);
        }
    }

    /// Whether two ends are one normal form, up to which of the equal tags is kept.
    pub fn ends_like(&self, signature: &Signature, other: &Derivation) -> bool {
        canonical(signature, &self.end) == canonical(signature, &other.end)
    }
}

/// The tag that stands for an eliminated one.
fn survivor(clause: &Clause, tag: Tag) -> Tag {
    let kept = |&constraint| match constraint {
        Constraint::Equal(kept, gone) if gone == tag => Some(kept),
        _ => None,
    };
    clause.constraints().iter().find_map(kept).unwrap_or(tag)
}

/// A normal form with each class of equal tags named by its least; none if it is inconsistent.
fn canonical(signature: &Signature, clause: &Clause) -> Option<FxHashSet<Constraint>> {
    let image = solve(signature, clause)
        .ok()?
        .witnesses
        .swap_remove(0)
        .image;
    let least = |tag: Tag| {
        Tag::new(
            image
                .iter()
                .position(|&node| node == image[tag.index()])
                .unwrap_or_default(),
        )
    };
    let solved = clause
        .constraints()
        .iter()
        .filter(|c| !matches!(c, Constraint::Equal(..)))
        .map(|c| c.rename(least));
    Some(
        solved
            .chain(
                (0..image.len())
                    .map(Tag::new)
                    .map(|tag| Constraint::Equal(least(tag), tag)),
            )
            .collect(),
    )
}
