//! What the playground shows, as plain data: explanations, traces and drawings without coordinates.
//!
//! This module is the working interface between the playground's own crates. It follows the
//! page and is not covered by the compatibility promise; programs should use
//! [`Report`](crate::Report).
#![allow(missing_docs)]

mod by_hand;
mod drawing;
mod exercise;
mod explanation;
mod lattice;
mod session;

pub use by_hand::*;
pub use drawing::*;
pub use exercise::*;
pub use explanation::*;
pub use lattice::*;
pub use session::Session;

pub use crate::syntax::decimal::degree;
pub use crate::syntax::highlight::{Highlight, highlight};
pub use crate::text::{Link, Piece, Style, Text};
