//! The native part of the Python package `fuzzy_osf`, whose classes stand in `fuzzy_osf/`.
//!
//! Results cross as the JSON of the command. Whatever can take long runs without the interpreter's
//! lock.

mod declarations;
mod faults;
mod files;
mod reply;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::declarations::Declarations;
    #[pymodule_export]
    use crate::faults::Fault;
    #[pymodule_export]
    use crate::files::{decode, edge_list, import_files, open_link, spell};
    #[pymodule_export]
    use crate::reply::Reply;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
