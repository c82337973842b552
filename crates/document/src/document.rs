//! The facade: a text, evaluated.

use fuzzy_osf_core::LatticeCheck;
use fuzzy_osf_course::{Exercise, exercises};
use fuzzy_osf_edit::{adoption, repairs};
use fuzzy_osf_explain::{Lattice, lattice_verdict, reported_verdict, warning};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::source::Locator;
use fuzzy_osf_syntax::spelling::unquoted;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Edit};

use crate::results::Parts;
use crate::{Check, Report, results};

/// The flaws that get fixes, each of which costs a pass over the text.
const REPAIRED: usize = 20;

/// How to evaluate a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Give each normalization its trace.
    pub trace: bool,
    /// Let similarities add their edges, as they do by default.
    pub similarity: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            trace: false,
            similarity: true,
        }
    }
}

/// Reads a text and answers its queries. Faults in the text come back as diagnostics.
///
/// ```
/// use fuzzy_osf_document::{Options, evaluate};
///
/// let report = evaluate("slasher < horror, thriller (0.5). horror & thriller.", Options::default());
/// assert_eq!(report.results[0].term.as_deref(), Some("slasher"));
/// assert_eq!(report.results[0].degree.unwrap().value(), 0.5);
/// ```
pub fn evaluate(text: &str, options: Options) -> Report {
    Document::new(text.into(), options).report()
}

/// A text that has been read, for those who edit it or ask more than one thing of it.
pub struct Document {
    pub(crate) model: Model,
    has_traces: bool,
    /// The model's flaws in words, with their fixes.
    about_flaws: Diagnostics,
    pub(crate) exercises: Vec<Exercise>,
    about_exercises: Diagnostics,
}

impl Document {
    /// Reads a text, in time and memory proportional to its length.
    pub fn new(text: String, options: Options) -> Document {
        let model = Model::new(text, options.similarity);
        let mut about_exercises = Diagnostics::default();
        Document {
            has_traces: options.trace,
            about_flaws: warnings(&model),
            exercises: exercises(&model, &mut about_exercises),
            about_exercises,
            model,
        }
    }

    /// Replaces the text. Where no declaration changes, the taxonomy is kept, and the result is
    /// true.
    pub fn update(&mut self, text: String) -> bool {
        let edit = Edit::between(self.text(), &text);
        drop(text);
        self.edit(&edit)
    }

    /// The same for a part of the text.
    pub(crate) fn edit(&mut self, edit: &Edit) -> bool {
        let shift = self.model.edit(edit);
        if !shift
            .as_ref()
            .is_some_and(|shift| self.about_flaws.follow(shift))
        {
            self.about_flaws = warnings(&self.model);
        }
        self.about_exercises = Diagnostics::default();
        self.exercises = exercises(&self.model, &mut self.about_exercises);
        shift.is_some()
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.model.text
    }

    /// The errors and warnings, in the order of the text. No query is answered for them, so the
    /// errors of arithmetic and of too large a join are in the report alone.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.all_diagnostics().finish(self.text())
    }

    /// Answers every query.
    pub fn report(&self) -> Report {
        self.report_with(Parts::All)
    }

    /// The same for a reader who has the terms, and no use for their graphs.
    #[doc(hidden)]
    pub fn report_without_graphs(&self) -> Report {
        self.report_with(Parts::WithoutGraph)
    }

    fn report_with(&self, parts: Parts) -> Report {
        let knowledge = &self.model.knowledge;
        let mut diagnostics = self.all_diagnostics();
        let mut locator = Locator::new(self.text());
        let mut results = Vec::new();
        let mut errors = Vec::new();
        // Only one statement is ever offered, and its fix is the same for every query.
        let mut fix = None;
        for (query, asked) in self.model.queries.iter().enumerate() {
            asked.read_once(knowledge, |evidence| {
                let verdict = reported_verdict(&self.model, query, evidence);
                let offer = verdict.offer;
                let mut result = results::result(knowledge, &asked.query, evidence, verdict, parts);
                if let Some(setting) = offer {
                    let fix = fix.get_or_insert_with(|| adoption(self.text(), setting));
                    result.fixes.push(fix.clone());
                }
                result.span = asked.span;
                result.line = locator.locate(asked.span.start).0;
                if self.has_traces
                    && let Some(traced) = evidence.traced()
                {
                    match results::trace(knowledge, traced) {
                        Ok(trace) => result.trace = Some(trace),
                        Err(why) => {
                            let hint = "The result is given without its trace.";
                            diagnostics.push(Diagnostic::warning(asked.span, why, hint));
                        }
                    }
                }
                if let Some(stop) = evidence.stop() {
                    self.model.complain(asked, stop, &mut errors);
                }
                results.push(result);
            });
        }
        errors.into_iter().for_each(|it| diagnostics.push(it));
        Report {
            format: 1,
            results,
            diagnostics: diagnostics.finish(self.text()),
        }
    }

    /// Answers every query, and tells whether the order is a lattice.
    ///
    /// ```
    /// use fuzzy_osf_document::{Document, Options};
    ///
    /// let check = Document::new("cat, dog < pet, hunter.".into(), Options::default()).check();
    /// assert_eq!((check.sorts, check.edges, check.lattice), (4, 4, false));
    /// ```
    pub fn check(&self) -> Check {
        check(&self.model.knowledge, self.report())
    }

    /// Past the limit, those about declarations are the ones that are listed.
    pub(crate) fn all_diagnostics(&self) -> Diagnostics {
        let mut all = self.model.about_declarations.clone();
        for more in [
            &self.about_flaws,
            &self.model.about_queries,
            &self.about_exercises,
        ] {
            all.extend(more);
        }
        all
    }
}

fn warnings(model: &Model) -> Diagnostics {
    let mut warnings = Diagnostics::default();
    for (index, (place, flaw)) in model.flaws.iter().enumerate() {
        let mut warning = warning(&model.knowledge, *place, flaw);
        if index < REPAIRED {
            for (title, edits) in repairs(model, flaw) {
                warning = warning.fix_by(title, edits);
            }
        }
        warnings.push(warning);
    }
    warnings
}

/// Adds the facts about the order to a report.
pub(crate) fn check(knowledge: &Knowledge, report: Report) -> Check {
    let taxonomy = knowledge.signature.taxonomy();
    let found = LatticeCheck::default().advance(&knowledge.signature, usize::MAX);
    let (pair, reason) = match found.map(|found| lattice_verdict(knowledge, found)) {
        Some(Lattice::No { pair, why }) => (
            Some([pair.0, pair.1].map(|sort| unquoted(&sort).into())),
            Some(why.to_string()),
        ),
        _ => (None, None),
    };
    Check {
        report,
        sorts: taxonomy.sort_count() - 1,
        edges: taxonomy.edge_count(),
        lattice: pair.is_none(),
        pair,
        reason,
    }
}
