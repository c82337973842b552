//! Gestures on the sorts and objects of a document, as edits of its text. Nothing here draws.
//!
//! This crate serves the playground's own, and may change in any release.
#![allow(missing_docs)]

mod changes;
mod completion;
mod edges;
mod gesture;
mod members;
mod mentions;
mod perform;
mod places;
mod rename;
mod repairs;
mod settings;
mod splice;
mod statements;

pub use gesture::{Gesture, Operation, Outcome};
pub use perform::perform;
pub use repairs::{adoption, repairs};
