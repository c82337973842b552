//! A document as the page and the figures ask about it.
#![allow(missing_docs)]

use fuzzy_osf_core::LatticeCheck;
use fuzzy_osf_course::Exercise;
use fuzzy_osf_course::grading::Sheet;
use fuzzy_osf_edit::{Gesture, Outcome};
use fuzzy_osf_explain::{
    self as explain, Explanation, Focus, Lattice, LatticeFocus, LatticeView, Suggestions,
};
use fuzzy_osf_figure::worksheet::Worksheet;
use fuzzy_osf_figure::{Text, Tone};
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::{Evidence, Query, Stop};
use fuzzy_osf_model::sparql;
use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::sentences::Data;
use fuzzy_osf_syntax::settings::Settings;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Edit, Span, lesson, places};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{Document, Options};

/// A query's place and short answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShortAnswer {
    pub span: Span,
    pub text: String,
    pub tone: Tone,
}

/// A document under edit. Until the text changes, each query is answered at most once, whatever
/// is asked about it. Its short answer lasts until it or a declaration changes.
pub struct Session {
    document: Document,
    /// By the text of the query, each with what has stopped it.
    short_answers: FxHashMap<String, (ShortAnswer, Option<Stop>)>,
    check: LatticeCheck,
    /// What the check found, once it has ended.
    verdict: Option<Lattice>,
}

impl Session {
    pub fn new(text: String, options: Options) -> Session {
        Session {
            document: Document::new(text, options),
            short_answers: FxHashMap::default(),
            check: LatticeCheck::default(),
            verdict: None,
        }
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    fn model(&self) -> &Model {
        &self.document.model
    }

    pub fn update(&mut self, text: String) {
        let edit = Edit::between(self.document.text(), &text);
        drop(text);
        self.edit(&edit);
    }

    pub fn edit(&mut self, edit: &Edit) {
        if edit.span.of(self.document.text()) != edit.text && !self.document.edit(edit) {
            self.short_answers.clear();
            self.check = LatticeCheck::default();
            self.verdict = None;
        }
    }

    /// Every query's place and short answer.
    pub fn short_answers(&mut self) -> Vec<ShortAnswer> {
        let Model {
            text,
            queries,
            knowledge,
            ..
        } = &self.document.model;
        let mut earlier = std::mem::take(&mut self.short_answers);
        let mut all = Vec::new();
        for asked in queries {
            let span = asked.span;
            let known = self
                .short_answers
                .entry(span.of(text).into())
                .or_insert_with_key(|source| {
                    earlier.remove(source).unwrap_or_else(|| {
                        let evidence = asked.evidence(knowledge);
                        let verdict = explain::verdict(knowledge, evidence);
                        let answer = ShortAnswer {
                            span,
                            text: verdict.short_answer,
                            tone: verdict.tone,
                        };
                        (answer, evidence.stop())
                    })
                });
            all.push(ShortAnswer {
                span,
                ..known.0.clone()
            });
        }
        all
    }

    /// Those of the document, and the errors of the queries that have their short answers.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let model = self.model();
        let mut errors = Vec::new();
        for asked in &model.queries {
            if let Some(&(_, Some(error))) = self.short_answers.get(asked.span.of(&model.text)) {
                model.complain(asked, error, &mut errors);
            }
        }
        let mut all = self.document.all_diagnostics();
        errors.into_iter().for_each(|error| all.push(error));
        all.finish(&model.text)
    }

    /// The query at an offset, or else the nearest on its line.
    pub fn query_at(&self, offset: u32) -> Option<usize> {
        let line = self.line_at(offset)?;
        let spans = self
            .model()
            .queries
            .iter()
            .map(|asked| asked.span)
            .enumerate();
        let distance =
            |span: Span| span.start.saturating_sub(offset) + offset.saturating_sub(span.end);
        let on_line = spans.filter(|&(_, span)| overlap(span, line));
        on_line
            .min_by_key(|&(_, span)| distance(span))
            .map(|(index, _)| index)
    }

    /// Whether the line at an offset holds part of a statement that cannot be read.
    pub fn is_half_typed(&self, offset: u32) -> bool {
        self.line_at(offset)
            .is_some_and(|line| self.model().broken.iter().any(|&span| overlap(span, line)))
    }

    fn line_at(&self, offset: u32) -> Option<Span> {
        let text = &self.model().text;
        text.is_char_boundary(offset as usize).then(|| {
            Span {
                start: offset,
                end: offset,
            }
            .lines(text)
        })
    }

    /// A document that asks nothing has its objects or definitions in the place of query 0.
    pub fn explain(&self, query: usize, focus: &Focus) -> Option<Explanation> {
        let model = self.model();
        match model.queries.get(query) {
            Some(_) => Some(explain::explain(model, query, focus)),
            None if query == 0 => explain::overview(&model.knowledge, focus),
            None => None,
        }
    }

    /// What the `use` statements have set.
    pub fn settings(&self) -> Settings {
        self.model().knowledge.settings
    }

    /// What a query is about, without anything of its answer.
    pub fn given(&self, query: usize, focus: &Focus) -> Option<Explanation> {
        let Model {
            queries, knowledge, ..
        } = self.model();
        Some(explain::given(knowledge, queries.get(query)?, focus))
    }

    pub fn exercises(&self) -> &[Exercise] {
        &self.document.exercises
    }

    /// Praise for a right attempt or a hint for a wrong one; none while there is nothing to judge.
    pub fn judge(&self, exercise: &Exercise, attempt: Option<&str>) -> Option<Result<Text, Text>> {
        fuzzy_osf_course::judge(self.model(), exercise, attempt)
    }

    /// Each says more than the one before it.
    pub fn hints(&self, exercise: &Exercise) -> Vec<Text> {
        fuzzy_osf_course::hints(self.model(), exercise)
    }

    /// The right answer as it is typed; none where the declarations are to change.
    pub fn key(&self, exercise: &Exercise) -> Option<String> {
        fuzzy_osf_course::key(self.model(), exercise)
    }

    pub fn worksheet(&self, has_key: bool) -> Worksheet {
        fuzzy_osf_course::worksheet(self.model(), self.exercises(), has_key)
    }

    /// What hand-ins are marked against.
    pub fn sheet(&self) -> Sheet<'_> {
        Sheet::new(self.model(), self.exercises())
    }

    /// A sentence for each link of a lesson's prose that does not fit this document.
    pub fn faulty_links(&self, prose: &str) -> Vec<String> {
        fuzzy_osf_course::faulty_links(self.model(), self.exercises(), prose)
    }

    /// The sorts. Of a large taxonomy, those around the selected, the found and the `queried`.
    pub fn lattice(&self, lattice_focus: &LatticeFocus, queried: &[String]) -> LatticeView {
        explain::lattice(self.model(), lattice_focus, queried)
    }

    /// What an editor may hide, in the order of the text: a lesson's prose, long stretches of data or
    /// of IRIs, and runs of position lines. Each comes with a few words on what it holds.
    pub fn folds(&self) -> Vec<(Span, String)> {
        let of_data = self
            .model()
            .data()
            .into_iter()
            .map(|Data { span, statements }| match statements {
                0 => (span, "IRIs".into()),
                _ => (
                    span,
                    format!("{} of data", counted(statements, "statement")),
                ),
            });
        let positions = places::blocks(self.document.text()).into_iter();
        let positions = positions.map(|(span, lines)| (span, counted(lines, "position")));
        let mut folds: Vec<_> = of_data.chain(positions).collect();
        let prose = lesson::prose_span(self.document.text());
        folds.extend(prose.map(|span| (span, "the lesson’s text".into())));
        tiny_sort::stable::sort_by_key(&mut folds, |fold| fold.0.start);
        folds.dedup_by(|inner, outer| inner.0.start < outer.0.end);
        folds
    }

    /// The rows of the query at a position; none unless it is a `find`.
    pub fn csv(&self, query: usize) -> Option<String> {
        let Model {
            queries, knowledge, ..
        } = self.model();
        match queries.get(query)?.evidence(knowledge) {
            Evidence::Retrieval(retrieval) => Some(explain::csv(knowledge, retrieval)),
            _ => None,
        }
    }

    /// The positions of the queries that are a `find`.
    pub fn retrievals(&self) -> Vec<usize> {
        let queries = self.model().queries.iter().enumerate();
        let finds = queries.filter(|(_, asked)| matches!(asked.query, Query::Find(..)));
        finds.map(|it| it.0).collect()
    }

    /// The query at a position as SPARQL, or why it cannot be compiled. It is not answered for that.
    pub fn sparql(&self, query: usize) -> Option<Result<String, Diagnostic>> {
        let model = self.model();
        let compiled = sparql::compile(model, model.queries.get(query)?);
        Some(compiled.map_err(|refusal| {
            let mut located = Diagnostics::default();
            located.push(*refusal);
            located.finish(&model.text).remove(0)
        }))
    }

    /// The edits that a gesture makes, or a sentence that says why it cannot be made.
    pub fn gesture(&self, gesture: &Gesture) -> Result<Outcome, String> {
        let model = self.model();
        fuzzy_osf_edit::perform(model, gesture)
            .map_err(|refusal| explain::refusal_reason(&model.knowledge, &refusal).to_string())
    }

    /// Whether the order is a lattice, or `None` if about `work` more edge visits do not tell.
    /// Progress and verdict last until a declaration changes.
    pub fn check_lattice(&mut self, work: usize) -> Option<Lattice> {
        if self.verdict.is_none() {
            let knowledge = &self.document.model.knowledge;
            let found = self.check.advance(&knowledge.signature, work)?;
            self.verdict = Some(explain::lattice_verdict(knowledge, found));
            self.check = LatticeCheck::default();
        }
        self.verdict.clone()
    }

    /// The word that ends at an offset, and the names that it could be the start of.
    pub fn completions(&self, offset: u32) -> Suggestions {
        explain::suggestions(self.model(), offset)
    }
}

fn overlap(left: Span, right: Span) -> bool {
    left.start <= right.end && right.start <= left.end
}
