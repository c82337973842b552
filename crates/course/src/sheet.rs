//! What names a practice sheet: its topic, seed and count, which its first line gives.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Topic {
    Degrees,
    Meets,
    Normalize,
    Unify,
    Subsume,
    Find,
}

impl Topic {
    pub const ALL: [Topic; 6] = [
        Topic::Degrees,
        Topic::Meets,
        Topic::Normalize,
        Topic::Unify,
        Topic::Subsume,
        Topic::Find,
    ];

    /// What sheets, links and the command call it.
    pub fn name(self) -> &'static str {
        ["degrees", "meets", "normalize", "unify", "subsume", "find"][self as usize]
    }

    pub fn named(name: &str) -> Option<Topic> {
        Topic::ALL.into_iter().find(|topic| topic.name() == name)
    }
}

/// It displays as the sheet's first line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PracticeSheet {
    pub topic: Topic,
    pub seed: u64,
    /// From 1 to [`MOST_EXERCISES`](Self::MOST_EXERCISES).
    pub count: usize,
}

impl PracticeSheet {
    pub const USUAL_EXERCISES: usize = 10;
    pub const MOST_EXERCISES: usize = 1_000;

    /// A student may put a few lines above it, such as one with a name.
    const LINES_SEARCHED: usize = 5;

    /// None for a count beyond the bounds.
    pub fn new(topic: Topic, seed: u64, count: usize) -> Option<PracticeSheet> {
        let sheet = PracticeSheet { topic, seed, count };
        (1..=Self::MOST_EXERCISES).contains(&count).then_some(sheet)
    }

    /// The sheet that the start of a text names.
    pub fn named_in(text: &str) -> Option<PracticeSheet> {
        let mut lines = text.lines().take(Self::LINES_SEARCHED);
        lines.find_map(|line| {
            let rest = line.trim_start().strip_prefix("% Practice:")?;
            let mut words = rest.split([' ', ',', '.']).filter(|it| !it.is_empty());
            let topic = Topic::named(words.next()?)?;
            let mut number = |name| words.next().filter(|&it| it == name).and(words.next());
            let seed = number("seed")?.parse().ok()?;
            PracticeSheet::new(topic, seed, number("count")?.parse().ok()?)
        })
    }
}

impl fmt::Display for PracticeSheet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let PracticeSheet { topic, seed, count } = self;
        let topic = topic.name();
        write!(out, "% Practice: {topic}, seed {seed}, count {count}")
    }
}
