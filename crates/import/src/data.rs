//! Instances with their types and values, and properties with their domains and ranges.
//!
//! `statements` keeps what the files say, in three numbers each. At the end it tells the data from
//! the ontology's own statements, `properties` works out what subproperties and inverses imply, and
//! `writer` turns the `Data` into text.

mod literals;
mod model;
mod properties;
mod statements;
mod writer;

pub(crate) use self::model::Data;
pub(crate) use self::statements::Statements;
pub(crate) use self::writer::DataWriter;
