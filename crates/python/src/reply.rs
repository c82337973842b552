//! An answer: its data, and what draws it.

use fuzzy_osf_document::notebook::{self, Cell, Rows};
use fuzzy_osf_document::{Form, View};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyInt, PyString};

use crate::faults::{json, placeless, raised};

/// With its result as JSON, and its columns and rows if it has any.
pub(crate) type Answered<'py> = (Reply, String, Option<Table<'py>>);
type Table<'py> = (Vec<String>, Vec<Bound<'py, PyDict>>);

#[pyclass(frozen, module = "fuzzy_osf._native")]
pub(crate) struct Reply(notebook::Reply);

#[pymethods]
impl Reply {
    fn source(&self) -> &str {
        self.0.source()
    }

    fn warnings(&self) -> String {
        json(&self.0.warnings())
    }

    fn views(&self, python: Python) -> Vec<&'static str> {
        let views = python.detach(|| self.0.views());
        views.into_iter().map(View::name).collect()
    }

    /// None where the view has no picture.
    fn svg(
        &self,
        python: Python,
        view: Option<&str>,
        step: usize,
        form: Option<&str>,
    ) -> PyResult<Option<String>> {
        let refusal = || PyValueError::new_err("the forms are 'graphs' and 'rows'");
        let form = form.map(|name| Form::named(name).ok_or_else(refusal));
        let form = form.transpose()?;
        Ok(match view.map(View::named) {
            Some(None) => None,
            view => python.detach(|| self.0.svg(view.flatten(), step, form)),
        })
    }

    fn link(&self, python: Python) -> PyResult<String> {
        python.detach(|| self.0.link()).map_err(placeless)
    }
}

pub(crate) fn answered<'py>(
    python: Python<'py>,
    ask: impl Send + FnOnce() -> Result<notebook::Answered, notebook::Fault>,
) -> PyResult<Answered<'py>> {
    let found = python.detach(|| ask().map(|(reply, result, rows)| (reply, json(&result), rows)));
    let (reply, result, rows) = found.map_err(raised)?;
    let table = rows.map(|rows| table(python, rows)).transpose()?;
    Ok((Reply(reply), result, table))
}

fn table(python: Python, Rows { mut columns, rows }: Rows) -> PyResult<Table> {
    columns.push("degree".into());
    let keys: Vec<_> = columns.iter().map(|it| PyString::new(python, it)).collect();
    let mut records = Vec::with_capacity(rows.len());
    for (cells, degree) in rows {
        let record = PyDict::new(python);
        for (key, cell) in keys.iter().zip(cells) {
            record.set_item(key, value(python, cell)?)?;
        }
        record.set_item(keys.last(), degree.value())?;
        records.push(record);
    }
    Ok((columns, records))
}

fn value(python: Python, cell: Cell) -> PyResult<Bound<PyAny>> {
    match cell {
        Cell::Text(text) => Ok(PyString::new(python, &text).into_any()),
        Cell::Number(digits) if digits.contains('.') => {
            python.get_type::<PyFloat>().call1((digits,))
        }
        Cell::Number(digits) => python.get_type::<PyInt>().call1((digits,)),
    }
}
