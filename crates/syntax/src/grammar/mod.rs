//! The grammar, as functions that move a parser.

mod complaints;
mod conditions;
mod declarations;
mod expressions;
mod features;
mod goals;
mod habits;
mod queries;
mod settings;
mod statements;
mod terms;

pub use expressions::FUNCTIONS;
pub use features::is_feature;
pub use queries::{KEYWORDS, is_negation, keyword};
pub use settings::is_setting;
pub use statements::{parse, parse_alone, parse_sentence, parse_term};
