//! From text to statements: tokens, the recovering parser, and the spelling of names.

pub(crate) mod ast;
mod complaints;
pub(crate) mod decimal;
mod declarations;
pub(crate) mod highlight;
pub(crate) mod lexer;
pub(crate) mod parser;
mod queries;
pub(crate) mod spelling;
mod terms;
