//! Loaded declarations, and the questions that are put to them.

use std::sync::Arc;

use fuzzy_osf_document::notebook::{self, Question};
use fuzzy_osf_document::{Options, Permalink};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::faults::{json, placeless, raised};
use crate::reply::{Answered, answered};

#[pyclass(frozen, module = "fuzzy_osf._native")]
pub(crate) struct Declarations {
    loaded: Arc<notebook::Declarations>,
    #[pyo3(get)]
    similarity: bool,
}

#[pymethods]
impl Declarations {
    #[new]
    fn new(python: Python, text: &str, similarity: bool) -> PyResult<Declarations> {
        let mut options = Options::default();
        options.similarity = similarity;
        let loaded = python.detach(|| {
            let text = fuzzy_osf_document::decode(text.into()).map_err(placeless)?;
            notebook::Declarations::load(text, options).map_err(raised)
        })?;
        let loaded = Arc::new(loaded);
        Ok(Declarations { loaded, similarity })
    }

    fn text(&self) -> &str {
        self.loaded.text()
    }

    fn warnings(&self) -> String {
        json(&self.loaded.warnings)
    }

    fn sorts(&self) -> Vec<String> {
        self.loaded.sorts()
    }

    /// Of sorts, objects and queries.
    fn counts(&self) -> (usize, usize, usize) {
        let (sorts, objects) = self.loaded.counts();
        (sorts, objects, self.loaded.query_count())
    }

    fn degree(&self, python: Python, sub: &str, sup: &str) -> PyResult<f64> {
        let degree = python.detach(|| self.loaded.degree(sub, sup));
        Ok(degree.map_err(raised)?.value())
    }

    fn meet(&self, python: Python, left: &str, right: &str) -> PyResult<Vec<String>> {
        python
            .detach(|| self.loaded.meet(left, right))
            .map_err(raised)
    }

    fn check(&self, python: Python) -> String {
        python.detach(|| json(&self.loaded.check()))
    }

    fn svg(&self, python: Python, around: Vec<String>) -> PyResult<String> {
        python
            .detach(|| self.loaded.svg_around(&around))
            .map_err(raised)
    }

    fn link(&self, python: Python) -> PyResult<String> {
        let mut link = Permalink::new(self.loaded.text());
        link.without_similarity = !self.similarity;
        python.detach(|| link.encode()).map_err(placeless)
    }

    /// `unwanted` are the negated terms of a `find`.
    fn ask<'py>(
        &self,
        python: Python<'py>,
        kind: &str,
        parts: Vec<String>,
        unwanted: Vec<String>,
    ) -> PyResult<Answered<'py>> {
        let question = match (kind, &parts[..]) {
            ("unify", terms) => Question::Unify(terms),
            ("subsume", [sub, sup]) => Question::Subsume(sub, sup),
            ("join", [left, right]) => Question::Join(left, right),
            ("find", wanted) => Question::Find(wanted, &unwanted),
            ("solve", [clause]) => Question::Solve(clause),
            ("imply", [premise, conclusion]) => Question::Imply(premise, conclusion),
            ("approx", [source, target]) => Question::Approx(source, target),
            ("describe", [object]) => Question::Describe(object),
            ("goal", [goal]) => Question::Goal(goal),
            ("written", [query]) => Question::Written(query),
            _ => return Err(PyValueError::new_err("there is no such kind of query")),
        };
        answered(python, || {
            notebook::Reply::to(self.loaded.clone(), &question)
        })
    }

    /// The query of the text at a position.
    fn answer<'py>(&self, python: Python<'py>, position: usize) -> PyResult<Answered<'py>> {
        if position >= self.loaded.query_count() {
            return Err(PyValueError::new_err("there is no such query"));
        }
        answered(python, || {
            notebook::Reply::to_query(self.loaded.clone(), position)
        })
    }
}
