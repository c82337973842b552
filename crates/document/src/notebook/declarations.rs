//! A text that is loaded once and then asked about, by any number of threads.

use fuzzy_osf_core::Degree;
use fuzzy_osf_explain::{LatticeFocus, lattice};
use fuzzy_osf_figure::Layouts;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::question::Fault;
use fuzzy_osf_model::{Error, Reasoner};
use fuzzy_osf_syntax::spelling::{spell, unquoted};
use fuzzy_osf_syntax::{Diagnostic, Severity};

use crate::document::check;
use crate::{Check, Document, Options, Report};

pub struct Declarations {
    reasoner: Reasoner,
    pub warnings: Vec<Diagnostic>,
}

impl Declarations {
    /// No query of the text is answered yet.
    pub fn load(text: String, options: Options) -> Result<Declarations, Fault> {
        let document = Document::new(text, options);
        let diagnostics = document.diagnostics().into_iter();
        let (errors, warnings): (Vec<_>, _) =
            diagnostics.partition(|it| it.severity == Severity::Error);
        if !errors.is_empty() {
            let text = document.model.text;
            return Err(Fault { text, errors });
        }
        let reasoner = Reasoner::of(document.model);
        Ok(Declarations { reasoner, warnings })
    }

    pub(super) fn model(&self) -> &Model {
        self.reasoner.model()
    }

    pub fn text(&self) -> &str {
        &self.model().text
    }

    pub fn query_count(&self) -> usize {
        self.model().queries.len()
    }

    /// The names of the declared sorts, without top and bottom.
    pub fn sorts(&self) -> Vec<String> {
        let spellings = self.model().knowledge.sorts.iter().skip(1);
        spellings.map(|it| unquoted(it).into_owned()).collect()
    }

    /// The number of declared sorts and that of declared objects.
    pub fn counts(&self) -> (usize, usize) {
        let knowledge = &self.model().knowledge;
        (
            knowledge.sorts.len() - 1,
            knowledge.objects.declared().len(),
        )
    }

    pub fn degree(&self, sub: &str, sup: &str) -> Result<Degree, Fault> {
        self.reasoner.degree(sub, sup).map_err(about_name)
    }

    pub fn meet(&self, left: &str, right: &str) -> Result<Vec<String>, Fault> {
        self.reasoner.meet(left, right).map_err(about_name)
    }

    /// The facts about the order alone.
    pub fn check(&self) -> Check {
        let report = Report {
            format: 1,
            diagnostics: Vec::new(),
            results: Vec::new(),
        };
        check(&self.model().knowledge, report)
    }

    /// The sorts; of a large taxonomy, those around some names.
    pub fn svg_around(&self, names: &[String]) -> Result<String, Fault> {
        for name in names {
            self.degree(name, "top")?;
        }
        let spellings: Vec<String> = names.iter().map(|name| spell(name)).collect();
        Ok(self.svg(&spellings))
    }

    /// The same around some spellings.
    pub(super) fn svg(&self, around: &[String]) -> String {
        let drawing = lattice(self.model(), &LatticeFocus::default(), around).drawing;
        let scene = Layouts::default().scene(&drawing, &Default::default());
        scene.svg("Sorts")
    }
}

fn about_name(error: Error) -> Fault {
    match &error {
        Error::UnknownSort { name, .. } => Fault::new(&name.clone(), error),
        _ => Fault::new("", error),
    }
}
