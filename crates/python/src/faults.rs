//! Errors on their way to Python, which makes a `fuzzy_osf.Error` of each.

use std::fmt::Display;

use fuzzy_osf_document::{Diagnostic, Span, notebook};
use pyo3::exceptions::PyException;
use pyo3::{PyErr, create_exception};
use serde::Serialize;

create_exception!(
    _native,
    Fault,
    PyException,
    "Its arguments are a text, and the errors in it as JSON."
);

pub(crate) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results are plain data")
}

pub(crate) fn raised(fault: notebook::Fault) -> PyErr {
    Fault::new_err((fault.text, json(&fault.errors)))
}

/// For an error that has no place, and reads "what is wrong; what to do".
pub(crate) fn placeless(error: impl Display) -> PyErr {
    let sentence = error.to_string();
    let (message, advice) = sentence.split_once("; ").unwrap_or((&sentence, ""));
    let mut letters = advice.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    let hint: String = capital.chain(letters).chain(['.']).collect();
    let error = Diagnostic::error(Span::default(), message, hint);
    raised(notebook::Fault::of("", error))
}
