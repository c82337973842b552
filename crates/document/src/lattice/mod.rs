//! The sorts as the page shows them, and its gestures as edits of the text.

mod about;
pub(crate) mod check;
mod edges;
mod gesture;
mod members;
mod mentions;
mod neighbourhood;
mod picture;
pub(crate) mod places;
mod refusal;
mod rename;
mod splice;

pub(crate) use members::membership_edits;
