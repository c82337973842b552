//! The API by names with what a notebook shows besides: reasons, tables, pictures and links.
//!
//! This module follows the Python package, and is not covered by the compatibility promise.
#![allow(missing_docs)]

mod declarations;
mod edges;
mod reply;
mod rows;

pub use declarations::Declarations;
pub use edges::edge_list;
pub use fuzzy_osf_model::question::{Fault, Question};
pub use fuzzy_osf_syntax::spelling::spell;
pub use reply::{Answered, Reply};
pub use rows::{Cell, Rows};
