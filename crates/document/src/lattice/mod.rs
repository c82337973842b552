//! The sorts as the page shows them.

mod picture;
