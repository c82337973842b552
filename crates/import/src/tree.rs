//! Taxonomies that show their edges by nesting.

mod markers;
mod outline;
mod records;

pub(crate) use self::outline::read_outline;
pub(crate) use self::records::read_json;
