//! What the playground's two programs share: the page, and the importer that it loads on demand.
#![allow(missing_docs)]

pub mod preview;
