//! The one thing that an exercise turns on.

use std::fmt;

use super::chance::Chance;
use super::world::World;
use crate::Task;

/// Draws an exercise, and gives none if that does not turn on the idea.
pub(super) type Idea = fn(&World, &mut Chance) -> Option<Posed>;

/// An exercise. It displays as its comment and its query.
pub(super) struct Posed {
    pub(super) task: Task,
    prompt: String,
    /// Without its full stop.
    pub(super) query: String,
}

impl Posed {
    pub(super) fn term(prompt: impl Into<String>, query: String) -> Posed {
        Posed {
            task: Task::Term,
            prompt: prompt.into(),
            query,
        }
    }

    pub(super) fn degree(prompt: impl Into<String>, query: String) -> Posed {
        Posed {
            task: Task::Degree,
            ..Posed::term(prompt, query)
        }
    }

    /// Whether both ask the same, perhaps in another order.
    pub(super) fn repeats(&self, other: &Posed) -> bool {
        let letters = |posed: &Posed| {
            let mut letters = posed.query.clone().into_bytes();
            letters.sort_unstable();
            letters
        };
        self.task == other.task
            && self.query.len() == other.query.len()
            && letters(self) == letters(other)
    }
}

impl fmt::Display for Posed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let task = if self.task == Task::Term {
            "term"
        } else {
            "degree"
        };
        write!(out, "%? {task}: {}\n{}.", self.prompt, self.query)
    }
}
