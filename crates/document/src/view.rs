//! What the playground shows, as plain data: explanations, traces and drawings without coordinates.
//!
//! This module gathers what the page and the command take from the crates below. It follows the
//! page and is not covered by the compatibility promise; programs should use
//! [`Report`](crate::Report).

pub use fuzzy_osf_course::{
    Exercise, PracticeSheet, Task, Topic, grading, practice, without_spaces,
};
pub use fuzzy_osf_edit::{Gesture, Operation, Outcome};
pub use fuzzy_osf_explain::{
    Choice, Choices, DraggedEdge, DrawnEdge, EdgeKind, Explanation, Focus, Guidance, Highlight,
    Instance, Lattice, LatticeFocus, LatticeView, Pick, Schema, Snapshot, Verdict, View,
    composition, formula, highlight, is_similarity,
};
pub use fuzzy_osf_figure::{
    Arc, Block, Border, Change, Diagram, Drawing, Link, Node, Panel, Piece, Relation, Row,
    StepLine, Style, Table, Text, Tone, TranscriptEntry, Value,
};
pub use fuzzy_osf_syntax::answers::differ_in_answers_alone;
pub use fuzzy_osf_syntax::decimal::degree;
pub use fuzzy_osf_syntax::format::in_lines as source_in_lines;
pub use fuzzy_osf_syntax::lesson;
pub use fuzzy_osf_syntax::lexer::says_the_same;
pub use fuzzy_osf_syntax::prose::counted;
pub use fuzzy_osf_syntax::settings::{Setting, Settings, TNorm};

pub use crate::session::{Session, ShortAnswer};
