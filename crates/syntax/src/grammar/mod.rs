//! The grammar, as functions that move a parser.

mod complaints;
mod declarations;
mod queries;
mod statements;
mod terms;

pub use queries::keyword;
pub use statements::{parse, parse_alone, parse_sentence, parse_term};
