//! From text to statements: tokens, the recovering parser, the spelling of names, and formatting.

pub(crate) mod ast;
mod complaints;
pub(crate) mod decimal;
mod declarations;
pub(crate) mod format;
pub(crate) mod highlight;
pub(crate) mod lexer;
pub(crate) mod lines;
pub(crate) mod parser;
mod queries;
pub(crate) mod spelling;
mod terms;
