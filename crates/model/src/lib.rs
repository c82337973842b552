#![doc = include_str!("tutorial.md")]

mod error;
mod inherited;
mod library;
mod named;
mod numbers;
mod open_names;
mod parsed;
mod reasoner;
mod results;
mod similar;
mod slips;

pub use error::Error;
pub use fuzzy_osf_core::Degree;
pub use fuzzy_osf_syntax::{Diagnostic, Edit, Fix, Severity, Span};
pub use named::{Answer, GraphNode, Member, Row};
pub use parsed::{Goal, Term};
pub use reasoner::Reasoner;
pub use results::{Clash, Joined, Proved, Retrieved, Subsumed, Unified, Unifier};

// The hidden modules serve the playground's own crates, and may change in any release.
#[doc(hidden)]
pub mod bodies;
#[doc(hidden)]
pub mod definitions;
#[doc(hidden)]
pub mod derivation;
#[doc(hidden)]
pub mod flaws;
#[doc(hidden)]
pub mod knowledge;
#[doc(hidden)]
pub mod lists;
#[doc(hidden)]
pub mod load;
#[doc(hidden)]
pub mod lookup;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod miscalculation;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod objects;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod query;
#[doc(hidden)]
pub mod question;
#[doc(hidden)]
pub mod refusal;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod sparql;
#[doc(hidden)]
pub mod tags;
#[doc(hidden)]
pub mod variants;
