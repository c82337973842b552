//! The facade: a text, evaluated.

use crate::diagnostic::Diagnostics;
use crate::knowledge::lower::Lowering;
use crate::knowledge::{Builder, Knowledge};
use crate::outline::Outline;
use crate::query::Query;
use crate::source::Locator;
use crate::syntax::ast::Body;
use crate::syntax::lexer::Tokens;
use crate::syntax::parser::parse_sentence;
use crate::view::Exercise;
use crate::{Diagnostic, QueryResult, Report, Span, limits};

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
        Options { trace: false, similarity: true }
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
    pub(crate) text: String,
    pub(crate) options: Options,
    outline: Outline,
    pub(crate) knowledge: Knowledge,
    pub(crate) queries: Vec<(Span, Query)>,
    /// The statements that could not be read.
    pub(crate) broken: Vec<Span>,
    pub(crate) exercises: Vec<Exercise>,
    pub(crate) diagnostics: Diagnostics,
}

impl Document {
    /// Reads a text, in time and memory proportional to its length.
    pub fn new(mut text: String, options: Options) -> Document {
        let is_too_long = text.len() > limits::DOCUMENT_BYTES;
        if is_too_long {
            text = String::new();
        }
        let mut builder = Builder::new(&text);
        let outline = Outline::new(&text, |statement| builder.add(statement));
        let mut knowledge = builder.finish(options.similarity);
        if is_too_long {
            let message = "the document is larger than the limit of 64 MiB";
            knowledge.diagnostics.push(Diagnostic::error(
                Span::default(),
                message,
                "Split it, or leave out part of the taxonomy.",
            ));
        }
        let (queries, broken, exercises, diagnostics) = Default::default();
        let mut document =
            Document { text, options, outline, knowledge, queries, broken, exercises, diagnostics };
        document.read_queries();
        document
    }

    /// Replaces the text. Where no declaration changes, the taxonomy is kept, and the result is true.
    pub fn update(&mut self, text: String) -> bool {
        let is_comparable = !self.text.is_empty() && text.len() <= limits::DOCUMENT_BYTES;
        let shift = is_comparable.then(|| self.outline.update(&self.text, &text)).flatten();
        // A fix is written to suit the line that it goes into.
        let Some(shift) =
            shift.filter(|shift| !self.knowledge.diagnostics.has_fix_within(shift.lines))
        else {
            *self = Document::new(text, self.options);
            return false;
        };
        self.knowledge.diagnostics.shift(shift.from, shift.by);
        self.text = text;
        self.read_queries();
        true
    }

    fn read_queries(&mut self) {
        self.knowledge.forget_queries();
        self.diagnostics = self.knowledge.diagnostics.clone();
        self.queries.clear();
        self.broken.clear();
        let mut lowering = Lowering::new(&self.knowledge, &self.text, &mut self.diagnostics);
        let mut tokens = Vec::new();
        for sentence in self.outline.sentences.iter().filter(|sentence| sentence.asks) {
            Tokens::new(&self.text, sentence.span.start).sentence(&mut tokens);
            let remarks = parse_sentence(&self.text, &tokens, |statement| match &statement.body {
                Body::Declaration(_) => {}
                Body::Broken => self.broken.push(statement.span),
                Body::Query(written) => {
                    match Query::lower(&mut lowering, written, statement.span) {
                        Some(query) => self.queries.push((statement.span, query)),
                        None => self.broken.push(statement.span),
                    }
                }
            });
            remarks.into_iter().for_each(|remark| lowering.diagnostics.push(remark));
        }
        self.read_exercises();
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The errors and warnings, in the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics.clone().finish(&self.text)
    }

    /// Answers every query.
    pub fn report(&self) -> Report {
        let (mut diagnostics, mut locator) = (self.diagnostics.clone(), Locator::new(&self.text));
        let results = self.queries.iter().map(|&(span, ref query)| {
            let (result, untraced) = query.result(&self.knowledge, self.options.trace);
            if let Some(why) = untraced {
                diagnostics.push(Diagnostic::warning(
                    span,
                    why,
                    "The result is given without its trace.",
                ));
            }
            QueryResult { line: locator.locate(span.start).0, span, ..result }
        });
        Report {
            format: 1,
            results: results.collect(),
            diagnostics: diagnostics.finish(&self.text),
        }
    }
}
