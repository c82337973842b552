//! A whole text as it is understood: its knowledge, its queries and their evidence.

use std::sync::OnceLock;

use fuzzy_osf_core::TNorm;
use fuzzy_osf_syntax::ast::{self, Body, Statement};
use fuzzy_osf_syntax::sentences::{Data, Sentences};
use fuzzy_osf_syntax::settings::Setting;
use fuzzy_osf_syntax::source::Shift;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Edit, Span, limits};

use crate::flaws::Flaw;
use crate::inherited;
use crate::knowledge::Knowledge;
use crate::load::Loader;
use crate::lower::Lowering;
use crate::miscalculation;
use crate::query::goal::Purpose;
use crate::query::{Evidence, Query, Stop, join, several};
use crate::slips::{self, Slips, Vocabulary};

/// A query of the text.
pub struct WrittenQuery {
    pub span: Span,
    pub query: Query,
    evidence: OnceLock<Box<Evidence>>,
}

impl WrittenQuery {
    pub fn new(span: Span, query: Query) -> WrittenQuery {
        WrittenQuery {
            span,
            query,
            evidence: OnceLock::new(),
        }
    }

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

    /// The error that has stopped it. `text` has the rule in which that arose, or else the query.
    pub fn complaint(&self, knowledge: &Knowledge, stop: Stop, text: &str) -> Diagnostic {
        match (stop, &self.query) {
            (Stop::Arithmetic(error), Query::Goal(_, written)) => {
                miscalculation::diagnostic(knowledge, written, error, text)
            }
            (Stop::Several(several), _) => {
                let message = several::error(knowledge, several).to_string();
                Diagnostic::error(self.span, message, several::HINT)
            }
            _ => Diagnostic::error(self.span, join::LARGE_JOIN, join::LARGE_JOIN_HINT),
        }
    }
}

pub struct Model {
    pub text: String,
    /// Whether similarities add their edges.
    pub uses_similarity: bool,
    /// A statement that holds besides those of the text.
    variation: Option<Setting>,
    /// The same text under each t-norm, and last under full similarity, once that is asked for.
    variants: [OnceLock<Box<Model>>; 4],
    sentences: Sentences,
    pub knowledge: Knowledge,
    /// The features from this number on occur in queries alone.
    declared_features: usize,
    pub(crate) vocabulary: Vocabulary,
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
    pub fn new(text: String, uses_similarity: bool) -> Model {
        Model::varied(text, uses_similarity, None)
    }

    fn varied(mut text: String, uses_similarity: bool, variation: Option<Setting>) -> Model {
        let mut about_declarations = Diagnostics::default();
        if text.len() > limits::DOCUMENT_BYTES {
            text = String::new();
            let message = "the document is larger than the limit of 256 MiB";
            let hint = "Split it, or leave out part of the taxonomy.";
            about_declarations.push(Diagnostic::error(Span::default(), message, hint));
        }
        let mut loader = Loader::new(&text, &mut about_declarations);
        let mut slips = Slips::new(&text);
        let sentences = Sentences::new(&text, &mut |statement| {
            slips.note(&statement);
            loader.add(statement);
        });
        let (knowledge, mut flaws) = loader.finish(&sentences, uses_similarity, variation);
        flaws.extend(inherited::clashes(&knowledge, &text));
        let vocabulary = slips.finish(&knowledge, &mut flaws, &mut about_declarations);
        let mut model = Model {
            text,
            uses_similarity,
            variation,
            variants: Default::default(),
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

    /// Changes the text. Where no declaration changes, the knowledge is kept and only the queries
    /// are read again; the result then tells how the rest has moved.
    pub fn edit(&mut self, edit: &Edit) -> Option<Shift> {
        let (shift, was_read) = (Shift::new(edit, &self.text), !self.text.is_empty());
        self.text.replace_range(edit.span.range(), &edit.text);
        let keeps_knowledge = was_read
            && self.text.len() <= limits::DOCUMENT_BYTES
            && self.sentences.follow(&self.text, &shift)
            && self.about_declarations.follow(&shift);
        if !keeps_knowledge {
            let (uses_similarity, variation) = (self.uses_similarity, self.variation);
            // The old knowledge goes first, so that two are never in memory.
            let text = std::mem::replace(self, Model::new(String::new(), true)).text;
            *self = Model::varied(text, uses_similarity, variation);
            return None;
        }
        self.flaws
            .iter_mut()
            .for_each(|(place, _)| shift.apply(place));
        let operations = self.knowledge.rules.operations();
        operations.for_each(|place| shift.apply(place));
        for variant in self.variants.iter_mut().filter_map(OnceLock::get_mut) {
            variant.edit(edit);
        }
        self.read_queries();
        Some(shift)
    }

    /// Frees what only edits and queries of the text need. The text stays only where an error of
    /// arithmetic may have to quote it.
    pub(crate) fn keep_knowledge_alone(&mut self) {
        if self.knowledge.rules.operations().next().is_none() {
            self.text = String::new();
        }
        self.sentences = Sentences::default();
        self.queries = Vec::new();
        self.flaws = Vec::new();
    }

    /// The long stretches of the text that are about objects or IRIs.
    pub fn data(&self) -> Vec<Data> {
        self.sentences.data(&self.text)
    }

    /// The same text under a t-norm. The first call for another than its own reads the text again.
    pub fn under(&self, tnorm: TNorm) -> &Model {
        self.variant(tnorm as usize, Setting::TNorm(tnorm))
    }

    /// Likewise under full similarity.
    pub(crate) fn with_full_similarity(&self) -> &Model {
        self.variant(TNorm::ALL.len(), Setting::FullSimilarity)
    }

    fn variant(&self, slot: usize, setting: Setting) -> &Model {
        if self.knowledge.settings.has(setting) {
            return self;
        }
        let read = || Model::varied(self.text.clone(), self.uses_similarity, Some(setting)).into();
        self.variants[slot].get_or_init(read)
    }

    /// Adds the error that has stopped a query to those of others, unless one has it already.
    pub fn complain(&self, asked: &WrittenQuery, stop: Stop, all: &mut Vec<Diagnostic>) {
        let found = asked.complaint(&self.knowledge, stop, &self.text);
        if all.len() <= limits::DIAGNOSTICS && !all.contains(&found) {
            all.push(found);
        }
    }

    fn read_queries(&mut self) {
        self.knowledge.features.truncate(self.declared_features);
        self.about_queries = Diagnostics::default();
        self.queries.clear();
        self.broken.clear();
        let mut lowering = Lowering::new(&self.knowledge, &self.text, &mut self.about_queries);
        for asking in self.sentences.asking(&self.text) {
            for Statement { span, body } in asking.statements {
                let query = match &body {
                    Body::Query(it) => lower_query(&mut lowering, &self.vocabulary, it, span),
                    _ => None,
                };
                match query {
                    Some(query) => self.queries.push(WrittenQuery::new(span, query)),
                    None => self.broken.push(span),
                }
            }
            (asking.remarks.into_iter()).for_each(|remark| lowering.diagnostics.push(remark));
        }
    }
}

/// With the warnings of its slips. None where an error has been reported.
pub(crate) fn lower_query(
    lowering: &mut Lowering,
    vocabulary: &Vocabulary,
    written: &ast::Query,
    span: Span,
) -> Option<Query> {
    let (knowledge, text) = (lowering.knowledge, lowering.text);
    slips::check_query(knowledge, vocabulary, text, written, lowering.diagnostics);
    Query::lower(lowering, written, span)
}
