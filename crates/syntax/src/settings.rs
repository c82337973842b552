//! What `use` statements set for a whole document.

use std::fmt;
use std::mem::discriminant;

use fuzzy_osf_core::Degree;
pub use fuzzy_osf_core::TNorm;
use serde::{Deserialize, Serialize};

use crate::limits;

/// One `use` statement. It displays as it is typed, without the full stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setting {
    TNorm(TNorm),
    Threshold(Degree),
    PartialFeatures,
    FullSimilarity,
    Steps(usize),
}

impl Setting {
    /// One for each word that can follow `use`.
    pub fn examples() -> [Setting; 7] {
        [
            Setting::TNorm(TNorm::Minimum),
            Setting::TNorm(TNorm::Product),
            Setting::TNorm(TNorm::Lukasiewicz),
            Setting::Threshold(Degree::new(0.1).unwrap_or(Degree::ZERO)),
            Setting::PartialFeatures,
            Setting::FullSimilarity,
            Setting::Steps(1_000_000),
        ]
    }

    /// The word after `use`.
    pub fn word(self) -> &'static str {
        match self {
            Setting::TNorm(TNorm::Minimum) => "minimum",
            Setting::TNorm(TNorm::Product) => "product",
            Setting::TNorm(TNorm::Lukasiewicz) => "lukasiewicz",
            Setting::Threshold(_) => "threshold",
            Setting::PartialFeatures => "partial_features",
            Setting::FullSimilarity => "full_similarity",
            Setting::Steps(_) => "steps",
        }
    }

    /// Whether both set the same thing, so that the later overrides the earlier.
    pub fn is_rival(self, other: Setting) -> bool {
        discriminant(&self) == discriminant(&other)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "use {}", self.word())?;
        match self {
            Setting::Threshold(least) => write!(out, " {least}"),
            Setting::Steps(count) => write!(out, " {count}"),
            _ => Ok(()),
        }
    }
}

/// What holds in a document. The default is the paper's logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settings {
    pub tnorm: TNorm,
    /// The least degree of an object that is found, and of an answer to a goal.
    pub threshold: Degree,
    pub has_partial_features: bool,
    pub has_full_similarity: bool,
    /// The step limit.
    pub steps: usize,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            tnorm: TNorm::Minimum,
            threshold: Degree::ZERO,
            has_partial_features: false,
            has_full_similarity: false,
            steps: limits::STEPS,
        }
    }
}

impl Settings {
    /// The same after one more statement.
    pub fn with(mut self, setting: Setting) -> Settings {
        match setting {
            Setting::TNorm(tnorm) => self.tnorm = tnorm,
            Setting::Threshold(least) => self.threshold = least,
            Setting::PartialFeatures => self.has_partial_features = true,
            Setting::FullSimilarity => self.has_full_similarity = true,
            // Endless programs would take all of a fuzzer's time.
            Setting::Steps(_) if cfg!(fuzzing) => {}
            Setting::Steps(count) => self.steps = count,
        }
        self
    }

    /// Whether a statement would change nothing.
    pub fn has(self, setting: Setting) -> bool {
        self.with(setting) == self
    }
}
