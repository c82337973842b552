//! Exercises in a document, and the judge of their answers. An answer is judged by its meaning,
//! against the query's evidence, and never by the text of a message.
//!
//! This crate serves the playground's own, and may change in any release.
#![allow(missing_docs)]

mod comments;
mod exercise;
mod judge;

pub use comments::exercises;
pub use exercise::{Exercise, Task, without_spaces};
pub use judge::judge;
