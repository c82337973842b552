//! The roles that a table's columns seem to have.

mod by_contents;
mod by_headings;
mod by_levels;
mod by_links;
mod by_order;
mod by_paths;
mod draft;
mod edge_list;
mod names;
mod sorts;

pub(super) use self::by_contents::headless;
pub(super) use self::by_headings::headed;
pub(super) use self::draft::Guess;
