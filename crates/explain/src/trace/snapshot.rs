//! A trace at one step, as plain data.

use fuzzy_osf_core::Rule;
use fuzzy_osf_figure::{Change, StepLine, Text, Tone, TranscriptEntry};
use serde::{Deserialize, Serialize};

/// A rule as the paper sets it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schema {
    pub premise: String,
    pub conclusion: String,
    pub condition: String,
}

/// A rule with the constraints of one step in the place of its variables.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Instance {
    pub premises: Vec<Text>,
    pub conclusion: Vec<Text>,
}

/// A trace at one step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub step: usize,
    pub last_step: usize,
    /// The steps near this one.
    pub lines: Vec<StepLine>,
    pub rule: Option<(Schema, Instance)>,
    pub sentence: Text,
    pub constraints: Vec<(Text, Change)>,
    pub guidance: Option<Guidance>,
    /// The start and every step, where the focus wants them.
    pub transcript: Option<Vec<TranscriptEntry>>,
}

impl Snapshot {
    /// What its picture is called.
    pub fn title(&self) -> String {
        format!("The clause at step {} of {}", self.step, self.last_step)
    }
}

/// What is said while a student chooses the rules.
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
