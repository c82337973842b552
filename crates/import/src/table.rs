//! Tables: of edges, of levels, of paths, and of rows that stand as in an outline.
//!
//! A text becomes a `Grid` (`delimited`), whose header is found (`header`) and whose columns get
//! roles (`guess`, then `choices`). The roles alone decide how the rows are read (`links` or
//! `chains`), so the user can bring about any reading that a guess can.

mod body;
mod bounds;
mod chains;
mod choices;
mod degrees;
mod delimited;
mod fillers;
mod grid;
mod guess;
mod header;
mod heading;
mod keys;
mod layout;
mod level_heading;
mod levels;
mod links;
mod nesting;
mod outlined;
mod paths;
mod reading;
mod separator;
mod slips;
mod start;
mod tiers;
mod values;
mod words;

pub(crate) use self::body::column_title;
pub(crate) use self::bounds::recognise_bounds;
pub(crate) use self::grid::{Grid, Holder, KEY};
pub(crate) use self::heading::{Kin, Meaning};
pub(crate) use self::reading::{has_header, read_records, read_text};
pub(crate) use self::words::Facet;
