//! Exercises in a document, with their judge, hints and keys; practice sheets; and the marks of
//! hand-ins. An answer is judged by its meaning, against the query's evidence, and never by the
//! text of a message.
//!
//! This crate serves the playground's own, and may change in any release.
#![allow(missing_docs)]

mod claims;
mod comments;
mod exercise;
pub mod grading;
mod hints;
mod judge;
mod key;
pub mod practice;
mod sheet;
mod worksheet;

pub use claims::faulty_links;
pub use comments::exercises;
pub use exercise::{Exercise, Task, without_spaces};
pub use hints::hints;
pub use judge::judge;
pub use key::key;
pub use sheet::{PracticeSheet, Topic};
pub use worksheet::worksheet;
