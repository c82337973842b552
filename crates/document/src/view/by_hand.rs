//! A student's choice of rules, and what is said about it.

use fuzzy_osf_core::{Instance, Rule};
use serde::{Deserialize, Serialize};

use super::{Text, Tone};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Choice {
    /// Starts choosing, or returns to the automatic order.
    Toggle,
    /// Picks the constraint at a position of the clause, or drops it.
    Constraint(usize),
    /// Tries a rule on the picked constraints.
    Rule(Rule),
    Hint,
    /// Keeps so many attempts.
    Keep(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// Legal or not.
    pub attempts: Vec<Instance>,
    pub picked: Vec<usize>,
    /// How often a hint was asked for since the last attempt.
    pub hints: u8,
}

impl Choices {
    pub(super) fn make(&mut self, choice: Choice) {
        match choice {
            Choice::Toggle => {}
            Choice::Constraint(at) if self.picked.contains(&at) => {
                self.picked.retain(|&other| other != at)
            }
            Choice::Constraint(at) => self.picked.push(at),
            Choice::Hint => self.hints = self.hints.saturating_add(1),
            Choice::Rule(rule) => {
                self.attempts.push(Instance { rule, premises: std::mem::take(&mut self.picked) });
                self.hints = 0;
            }
            Choice::Keep(count) => {
                self.attempts.truncate(count);
                (self.picked, self.hints) = (Vec::new(), 0);
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guidance {
    /// What to do, why the last attempt was illegal, a hint, or how the end compares.
    pub advice: Text,
    pub tone: Tone,
    /// The positions of the constraints that a hint names.
    pub hinted: Vec<usize>,
    /// The attempts to keep in order to take the last step back.
    pub undo: Option<usize>,
    pub rules: Vec<(Rule, String)>,
}
