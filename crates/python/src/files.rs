//! Texts from files, links and lists of edges.

use fuzzy_osf_document::importer::{
    self, Caller, FileOptions, NO_SEPARATOR, Naming, Options, Role, Source,
};
use fuzzy_osf_document::{Format, Permalink, notebook};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::faults::{json, placeless};

#[pyfunction]
pub(crate) fn decode(python: Python, bytes: Vec<u8>) -> PyResult<String> {
    python.detach(|| fuzzy_osf_document::decode(bytes).map_err(placeless))
}

/// The text, and whether similarity is on.
#[pyfunction]
pub(crate) fn open_link(link: &str) -> PyResult<(String, bool)> {
    let link = Permalink::decode(link).map_err(placeless)?;
    Ok((link.text, !link.without_similarity))
}

#[pyfunction]
pub(crate) fn spell(name: &str) -> String {
    notebook::spell(name)
}

#[pyfunction]
pub(crate) fn edge_list(python: Python, edges: Vec<(String, String, f64)>) -> String {
    python.detach(|| notebook::edge_list(&edges))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Choices {
    data: bool,
    format: Option<String>,
    names: String,
    language: Option<String>,
    encoding: Option<String>,
    sheet: Option<String>,
    separator: Option<String>,
    header: Option<usize>,
    roles: Vec<(String, String)>,
}

/// A file's name, its text where a diagnostic has a place in it, and the diagnostics as JSON.
type Reading = (String, String, String);

/// The document, sentences on how it was made, and what was found in each file.
#[pyfunction]
pub(crate) fn import_files(
    python: Python,
    files: Vec<(String, Vec<u8>)>,
    choices: Choices,
) -> PyResult<(String, Vec<String>, Vec<Reading>)> {
    let (options, of_file) = (options(&choices)?, file_options(choices)?);
    let source = |(name, bytes)| Source {
        name,
        bytes,
        options: of_file.clone(),
    };
    let sources = files.into_iter().map(source).collect();
    let outcome = python.detach(|| importer::import_files(sources, &options, &mut drop));

    let described = outcome.files.iter().filter(|it| !it.description.is_empty());
    let mut notes: Vec<_> = described
        .map(|file| format!("{}: {}", file.name, file.description))
        .collect();
    notes.extend(outcome.notes);
    notes.extend(outcome.import.summary);
    let readings = outcome.files.into_iter().map(|file| {
        let has_places = file.diagnostics.iter().any(|it| it.span.end > 0);
        let text = if has_places { file.text } else { String::new() };
        (file.name, text, json(&file.diagnostics))
    });
    Ok((outcome.import.document, notes, readings.collect()))
}

fn options(choices: &Choices) -> PyResult<Options> {
    let namings = [("label", Naming::Label), ("iri", Naming::Iri)];
    Ok(Options {
        language: choices.language.clone(),
        naming: chosen("names", &choices.names, &namings)?,
        has_data: choices.data,
        caller: Caller::Python,
    })
}

fn file_options(choices: Choices) -> PyResult<FileOptions> {
    let formats = Format::ALL.map(|format| (format.word(), format));
    let format = choices.format.map(|it| chosen("format", &it, &formats));
    let roles = Role::ALL.map(|role| (role.word(), role));
    let role = |(column, word): (String, String)| Ok((column, chosen("a role", &word, &roles)?));
    Ok(FileOptions {
        format: format.transpose()?,
        encoding: choices.encoding,
        sheet: choices.sheet,
        separator: choices.separator.as_deref().map(separator).transpose()?,
        header: choices.header,
        roles: choices
            .roles
            .into_iter()
            .map(role)
            .collect::<PyResult<_>>()?,
    })
}

fn separator(written: &str) -> PyResult<u8> {
    match written.as_bytes() {
        [] => Ok(NO_SEPARATOR),
        [character] if !b"\"\n\r".contains(character) => Ok(*character),
        _ => Err(PyValueError::new_err(
            "separator is one ASCII character other than a quote, or '' for none",
        )),
    }
}

fn chosen<T: Copy>(argument: &str, word: &str, among: &[(&str, T)]) -> PyResult<T> {
    let found = among.iter().find(|it| it.0 == word);
    found.map(|it| it.1).ok_or_else(|| {
        let words: Vec<_> = among.iter().map(|it| it.0).collect();
        let words = words.join(", ");
        PyValueError::new_err(format!("{argument} is one of {words}, and not {word:?}"))
    })
}
