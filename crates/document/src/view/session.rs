//! A document as the page and the figures ask about it.

use fuzzy_osf_core::LatticeCheck;
use rustc_hash::FxHashMap;

use super::{
    Brief, Exercise, Explanation, Focus, Gesture, Lattice, LatticeView, Lens, Outcome, Style, Text,
};
use crate::query::Query;
use crate::syntax::spelling::{is_word_char, unquoted};
use crate::{Document, Options, Span};

/// Names offered at once.
const COMPLETIONS: usize = 50;

/// A document under edit, with the short answers that edits have not outdated.
pub struct Session {
    pub(crate) document: Document,
    /// By the text of the query.
    briefs: FxHashMap<String, Brief>,
    check: LatticeCheck,
    /// What the check found, once it has ended.
    verdict: Option<Lattice>,
}

impl Session {
    pub fn new(text: String, options: Options) -> Session {
        let (briefs, check, verdict) = Default::default();
        Session { document: Document::new(text, options), briefs, check, verdict }
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn update(&mut self, text: String) {
        if text != self.document.text && !self.document.update(text) {
            self.briefs.clear();
            (self.check, self.verdict) = Default::default();
        }
    }

    /// Every query's place and short answer.
    pub fn briefs(&mut self) -> Vec<Brief> {
        let Document { text, queries, knowledge, .. } = &self.document;
        let mut known = std::mem::take(&mut self.briefs);
        let briefs = queries.iter().map(|&(span, ref query)| {
            let brief = self.briefs.entry(span.of(text).into()).or_insert_with_key(|source| {
                known.remove(source).unwrap_or_else(|| {
                    let verdict = query.evaluate(knowledge).verdict();
                    Brief { span, text: verdict.brief, tone: verdict.tone }
                })
            });
            Brief { span, ..brief.clone() }
        });
        briefs.collect()
    }

    /// The query at an offset, or else the nearest on its line.
    pub fn query_at(&self, offset: u32) -> Option<usize> {
        let line = self.line_at(offset)?;
        let on_line =
            self.document.queries.iter().enumerate().filter(|(_, (span, _))| overlap(*span, line));
        let distance =
            |span: Span| span.start.saturating_sub(offset) + offset.saturating_sub(span.end);
        on_line.min_by_key(|(_, (span, _))| distance(*span)).map(|(index, _)| index)
    }

    /// Whether the line at an offset holds part of a statement that cannot be read.
    pub fn is_half_typed(&self, offset: u32) -> bool {
        self.line_at(offset)
            .is_some_and(|line| self.document.broken.iter().any(|&span| overlap(span, line)))
    }

    fn line_at(&self, offset: u32) -> Option<Span> {
        let text = &self.document.text;
        text.is_char_boundary(offset as usize)
            .then(|| Span { start: offset, end: offset }.lines(text))
    }

    pub fn explain(&self, query: usize, focus: &Focus) -> Option<Explanation> {
        let Document { queries, knowledge, .. } = &self.document;
        let is_overview =
            query == 0 && (knowledge.objects.declared().len() > 0 || knowledge.has_definitions());
        let asked =
            queries.get(query).map(|asked| &asked.1).or(is_overview.then_some(&Query::Overview));
        Some(asked?.explain(knowledge, focus))
    }

    /// What a query is about, without anything of its answer.
    pub fn given(&self, query: usize, focus: &Focus) -> Option<Explanation> {
        Some(self.document.queries.get(query)?.1.given(&self.document.knowledge, focus))
    }

    pub fn exercises(&self) -> &[Exercise] {
        &self.document.exercises
    }

    /// Praise for a right attempt or a hint for a wrong one; none while there is nothing to judge.
    pub fn judge(&self, exercise: &Exercise, attempt: Option<&str>) -> Option<Result<Text, Text>> {
        self.document.judge(exercise, attempt)
    }

    /// The sorts. Of a large taxonomy, those around the selected, the found and the `queried`.
    pub fn lattice(&self, lens: &Lens, queried: &[String]) -> LatticeView {
        self.document.lattice(lens, queried)
    }

    /// The runs of position lines, each with its number of lines.
    pub fn position_blocks(&self) -> Vec<(Span, usize)> {
        crate::lattice::places::blocks(&self.document.text)
    }

    /// The edits that a gesture makes, or a sentence that says why it cannot be made.
    pub fn gesture(&self, gesture: &Gesture) -> Result<Outcome, String> {
        self.document.gesture(gesture)
    }

    /// Whether the order is a lattice, or `None` if about `work` more edge visits do not tell.
    /// Progress and verdict last until a declaration changes.
    pub fn check_lattice(&mut self, work: usize) -> Option<Lattice> {
        if self.verdict.is_none() {
            self.verdict = Some(self.document.knowledge.check(&mut self.check, work)?);
            self.check = LatticeCheck::default();
        }
        self.verdict.clone()
    }

    /// The word that ends at an offset, and the names that it could be the start of.
    pub fn completions(&self, offset: u32) -> (Span, Vec<(String, Style)>) {
        let Document { text, knowledge, .. } = &self.document;
        let before = text.get(..offset as usize).unwrap_or_default();
        let stem = before.trim_end_matches(is_word_char);
        let typed = &before[stem.len()..];
        let fits = |spelling: &str| {
            let start = spelling.trim_start_matches('\'').get(..typed.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(typed))
                && unquoted(spelling).parse::<u32>().is_err()
        };
        let features = knowledge.features().map(|feature| knowledge.feature_spelling(feature));
        let features =
            features.filter(|name| fits(name)).map(|name| (name.to_string(), Style::Feature));
        let sorts = knowledge
            .sorts
            .iter()
            .filter(|name| fits(name))
            .map(|name| (name.to_string(), Style::Sort));
        let mut names: Vec<_> = features.take(COMPLETIONS).chain(sorts.take(COMPLETIONS)).collect();
        let objects = knowledge.objects.names.iter().skip(1).filter(|name| fits(name));
        names.extend(objects.take(COMPLETIONS).map(|name| (name.into(), Style::Object)));
        let predicates = knowledge.rules.names().filter(|name| fits(name));
        names.extend(predicates.take(COMPLETIONS).map(|name| (name.into(), Style::Predicate)));
        tiny_sort::stable::sort_by_key(&mut names, |(name, _)| name.len());
        let in_comment = self
            .line_at(offset)
            .is_some_and(|line| text[line.start as usize..before.len()].contains(['%', '#']));
        if in_comment || typed.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit()) {
            names.clear();
        }
        (Span::new(stem.strip_suffix('\'').unwrap_or(stem).len(), before.len()), names)
    }
}

fn overlap(left: Span, right: Span) -> bool {
    left.start <= right.end && right.start <= left.end
}
