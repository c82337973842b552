//! A whole text as it is understood: its knowledge, its queries and their evidence.

use std::sync::OnceLock;

use fuzzy_osf_core::resolution::Miscalculation;
use fuzzy_osf_syntax::ast::Body;
use fuzzy_osf_syntax::grammar::parse_sentence;
use fuzzy_osf_syntax::lexer::Tokens;
use fuzzy_osf_syntax::sentences::Sentences;
use fuzzy_osf_syntax::source::Shift;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span, limits};

use crate::flaws::Flaw;
use crate::inherited;
use crate::knowledge::Knowledge;
use crate::load::Loader;
use crate::lower::Lowering;
use crate::miscalculation;
use crate::query::goal::Purpose;
use crate::query::{Evidence, Query};
use crate::slips::{self, Slips, Vocabulary};

/// A query of the text.
pub struct WrittenQuery {
    pub span: Span,
    pub query: Query,
    evidence: OnceLock<Box<Evidence>>,
}

impl WrittenQuery {
    /// The first call answers the query. The evidence lasts until the text changes.
    pub fn evidence(&self, knowledge: &Knowledge) -> &Evidence {
        self.evidence
            .get_or_init(|| Box::new(self.query.answer(knowledge, Purpose::Views)))
    }

    /// Reads the evidence without keeping it, so that a report of many queries holds one at a time.
    pub fn read_once<T>(&self, knowledge: &Knowledge, read: impl FnOnce(&Evidence) -> T) -> T {
        match self.evidence.get() {
            Some(evidence) => read(evidence),
            None => read(&self.query.answer(knowledge, Purpose::Report)),
        }
    }
}

pub struct Model {
    pub text: String,
    /// Whether similarities add their edges.
    pub uses_similarity: bool,
    sentences: Sentences,
    pub knowledge: Knowledge,
    /// The features from this number on occur in queries alone.
    declared_features: usize,
    vocabulary: Vocabulary,
    pub flaws: Vec<(Span, Flaw)>,
    pub queries: Vec<WrittenQuery>,
    /// The statements that could not be read.
    pub broken: Vec<Span>,
    pub about_declarations: Diagnostics,
    /// Syntax errors are among these.
    pub about_queries: Diagnostics,
}

impl Model {
    /// Reads a text, in time and memory proportional to its length. No query is answered yet.
    pub fn new(mut text: String, uses_similarity: bool) -> Model {
        let mut about_declarations = Diagnostics::default();
        if text.len() > limits::DOCUMENT_BYTES {
            text = String::new();
            let message = "the document is larger than the limit of 64 MiB";
            let hint = "Split it, or leave out part of the taxonomy.";
            about_declarations.push(Diagnostic::error(Span::default(), message, hint));
        }
        let mut loader = Loader::new(&text, &mut about_declarations);
        let mut slips = Slips::new(&text);
        let sentences = Sentences::new(&text, |statement| {
            slips.note(&statement);
            loader.add(statement);
        });
        let (knowledge, mut flaws) = loader.finish(uses_similarity);
        flaws.extend(inherited::clashes(&knowledge, &text));
        let vocabulary = slips.finish(&knowledge, &mut flaws, &mut about_declarations);
        let mut model = Model {
            text,
            uses_similarity,
            sentences,
            declared_features: knowledge.features.len(),
            knowledge,
            vocabulary,
            flaws,
            queries: Vec::new(),
            broken: Vec::new(),
            about_declarations,
            about_queries: Diagnostics::default(),
        };
        model.read_queries();
        model
    }

    /// Replaces the text. Where no declaration changes, the knowledge is kept and only the queries
    /// are read again; the result then tells how the rest has moved.
    pub fn update(&mut self, text: String) -> Option<Shift> {
        let is_comparable = !self.text.is_empty() && text.len() <= limits::DOCUMENT_BYTES;
        let shift = is_comparable
            .then(|| self.sentences.update(&self.text, &text))
            .flatten();
        let Some(shift) = shift.filter(|shift| self.about_declarations.follow(shift)) else {
            *self = Model::new(text, self.uses_similarity);
            return None;
        };
        self.flaws
            .iter_mut()
            .for_each(|(place, _)| shift.apply(place));
        let operations = self.knowledge.rules.operations();
        operations.for_each(|place| shift.apply(place));
        self.text = text;
        self.read_queries();
        Some(shift)
    }

    /// Adds the error of a goal's arithmetic to those of other goals, unless one has it already.
    pub fn complain(&self, asked: &WrittenQuery, error: Miscalculation, all: &mut Vec<Diagnostic>) {
        if let Query::Goal(_, written) = &asked.query {
            let found = miscalculation::diagnostic(&self.knowledge, written, error, &self.text);
            if all.len() <= limits::DIAGNOSTICS && !all.contains(&found) {
                all.push(found);
            }
        }
    }

    fn read_queries(&mut self) {
        self.knowledge.features.truncate(self.declared_features);
        self.about_queries = Diagnostics::default();
        self.queries.clear();
        self.broken.clear();
        let mut lowering = Lowering::new(&self.knowledge, &self.text, &mut self.about_queries);
        let mut tokens = Vec::new();
        for sentence in self.sentences.asking() {
            Tokens::new(&self.text, sentence.start).sentence(&mut tokens);
            let remarks = parse_sentence(&self.text, &tokens, |statement| {
                let span = statement.span;
                let query = match &statement.body {
                    Body::Declaration(_) => return,
                    Body::Broken => None,
                    Body::Query(written) => {
                        let (knowledge, out) = (&self.knowledge, &mut *lowering.diagnostics);
                        slips::check_query(knowledge, &self.vocabulary, &self.text, written, out);
                        Query::lower(&mut lowering, written, span)
                    }
                };
                match query {
                    Some(query) => self.queries.push(WrittenQuery {
                        span,
                        query,
                        evidence: OnceLock::new(),
                    }),
                    None => self.broken.push(span),
                }
            });
            remarks
                .into_iter()
                .for_each(|remark| lowering.diagnostics.push(remark));
        }
    }
}
