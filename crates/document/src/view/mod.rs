//! What the playground shows, as plain data: explanations, traces and drawings without coordinates.
//!
//! This module is the working interface between the playground's own crates. It follows the
//! page and is not covered by the compatibility promise; programs should use
//! [`Report`](crate::Report).
#![allow(missing_docs)]

mod by_hand;
mod exercise;
mod explanation;
pub mod formula;
mod lattice;
mod session;

pub use by_hand::*;
pub use exercise::*;
pub use explanation::*;
pub use fuzzy_osf_figure::{
    Arc, Block, Border, Change, Diagram, Drawing, Link, Node, Panel, Piece, Relation, Row, Stanza,
    StepLine, Style, Table, Text, Tone, Value,
};
pub use lattice::*;
pub use session::Session;

pub use crate::syntax::decimal::degree;
pub use crate::syntax::format::in_lines as source_in_lines;
pub use crate::syntax::highlight::{Highlight, highlight};
pub use crate::syntax::lexer::says_the_same;
