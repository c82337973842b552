//! An answer in one line.

use fuzzy_osf_core::Degree;
use fuzzy_osf_figure::{Text, Tone};
use fuzzy_osf_syntax::settings::Setting;
use serde::{Deserialize, Serialize};

use crate::phrase;
use crate::words::Words;

/// An answer in one line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// What was asked: "Unifier of ψ₁ and ψ₂".
    pub caption: String,
    /// The result.
    pub headline: Text,
    /// "degree 0.4", or "no unifier".
    pub outcome: String,
    pub tone: Tone,
    pub reason: Text,
    /// The few characters at the end of the query's line.
    pub short_answer: String,
    /// A statement with which a query that fails would have an answer.
    pub offer: Option<Setting>,
}

impl Verdict {
    /// An answer with a degree, which is bad if that is 0. The `gist` stands before it in the short
    /// answer.
    pub(crate) fn graded(
        caption: impl Into<String>,
        headline: Text,
        gist: Option<&str>,
        degree: Degree,
        reason: Text,
    ) -> Verdict {
        Verdict {
            caption: caption.into(),
            headline,
            outcome: format!("degree {degree}"),
            tone: if degree.is_positive() {
                Tone::Normal
            } else {
                Tone::Bad
            },
            reason,
            short_answer: gist
                .map_or_else(|| degree.to_string(), |gist| format!("{gist}  {degree}")),
            offer: None,
        }
    }

    pub(crate) fn failed(
        caption: impl Into<String>,
        headline: Text,
        outcome: &str,
        reason: Text,
    ) -> Verdict {
        Verdict {
            caption: caption.into(),
            headline,
            outcome: outcome.into(),
            tone: Tone::Bad,
            reason,
            short_answer: outcome.into(),
            offer: None,
        }
    }

    /// The verdict of a query that the step limit may have stopped.
    pub(crate) fn limited(self, words: Words, is_complete: bool) -> Verdict {
        if is_complete {
            return self;
        }
        Verdict {
            outcome: self.outcome + ", incomplete",
            short_answer: self.short_answer + "  incomplete",
            reason: phrase!("{}; so far, {}", words.stopped(), self.reason),
            ..self
        }
    }
}
