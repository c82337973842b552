//! Where a text's sentences lie, so that an edit to a query need not reread a large taxonomy.

use std::collections::VecDeque;

use crate::ast::{Body, Declaration, Statement};
use crate::grammar::parse_sentence;
use crate::lexer::{Token, Tokens};
use crate::source::Shift;
use crate::{Diagnostic, Span, iris};

/// The bytes of data that are worth a fold, and of IRIs alone.
const FOLDED_DATA: usize = 8_000;
const FOLDED_IRIS: usize = 200;
/// A query of more tokens is kept from the first reading. Keeping a million short ones would take
/// more memory than reading them again takes time.
const LONG_TOKENS: usize = 1_000;

/// The tokens up to a full stop.
#[derive(Clone, Copy, Debug)]
struct Sentence {
    span: Span,
    /// From its first declaration to its last; empty without one. A query that lacks its full stop
    /// shares the sentence of the statement that follows.
    declarations: Span,
    /// They are all about objects.
    is_data: bool,
    /// It holds a query or a fault, so it is read again at every edit.
    asks: bool,
}

impl Sentence {
    /// Hands each declaration over.
    fn read(
        text: &str,
        span: Span,
        tokens: &[Token],
        declare: &mut dyn FnMut(Statement),
    ) -> (Sentence, Asking) {
        let mut declarations: Option<Span> = None;
        let (mut is_data, mut statements) = (true, Vec::new());
        let remarks = parse_sentence(text, tokens, |statement| match &statement.body {
            Body::Declaration(it) => {
                is_data &= matches!(it, Declaration::Members { .. } | Declaration::Value { .. });
                declarations = Some(declarations.unwrap_or(statement.span).to(statement.span));
                declare(statement);
            }
            Body::Query(_) | Body::Broken => statements.push(statement),
        });
        let sentence = Sentence {
            span,
            declarations: declarations.unwrap_or(span.before()),
            is_data: is_data && declarations.is_some(),
            asks: !statements.is_empty() || !remarks.is_empty(),
        };
        (
            sentence,
            Asking {
                statements,
                remarks,
            },
        )
    }

    fn declared(&self) -> Option<Span> {
        Some(self.declarations).filter(|span| span.start < span.end)
    }
}

/// A stretch of the text that an editor may hide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Data {
    pub span: Span,
    /// Those about objects. The rest are lines of IRIs.
    pub statements: usize,
}

/// What is no declaration in one sentence, and the remarks on all of it.
#[derive(Debug)]
pub struct Asking {
    pub statements: Vec<Statement>,
    pub remarks: Vec<Diagnostic>,
}

#[derive(Debug, Default)]
pub struct Sentences {
    sentences: Vec<Sentence>,
    /// The long queries from the first reading, until they are asked for.
    unasked: VecDeque<(Span, Asking)>,
}

impl Sentences {
    /// Reads a whole text, and hands each declaration over.
    pub fn new(text: &str, declare: &mut dyn FnMut(Statement)) -> Sentences {
        let mut lexer = Tokens::new(text, 0);
        let mut tokens = Vec::new();
        let mut all = Sentences::default();
        while let Some(span) = lexer.sentence(&mut tokens) {
            let (sentence, asking) = Sentence::read(text, span, &tokens, declare);
            if sentence.asks && tokens.len() > LONG_TOKENS {
                all.unasked.push_back((span, asking));
            }
            all.sentences.push(sentence);
        }
        all
    }

    /// The sentences that hold a query or a fault, as they are read from the text.
    pub fn asking<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = Asking> {
        let (mut tokens, mut unasked) = (Vec::new(), std::mem::take(&mut self.unasked));
        let asking = self.sentences.iter().filter(|sentence| sentence.asks);
        asking.map(move |&Sentence { span, .. }| {
            if let Some((_, known)) = unasked.pop_front_if(|it| it.0 == span) {
                return known;
            }
            Tokens::new(text, span.start).sentence(&mut tokens);
            Sentence::read(text, span, &tokens, &mut drop).1
        })
    }

    /// The sentence that an offset lies in, or else the next.
    pub fn around(&self, offset: u32) -> Option<Span> {
        let before = self.sentences.partition_point(|it| it.span.end <= offset);
        Some(self.sentences.get(before)?.span)
    }

    /// The long runs of statements about objects, with the lines of IRIs that stand next to them.
    pub fn data(&self, text: &str) -> Vec<Data> {
        let mut all = Vec::new();
        let mut start = 0;
        let continues = |a: &Sentence, b: &Sentence| a.is_data && b.is_data && !b.asks;
        for run in self.sentences.chunk_by(continues) {
            let (first, last) = (run[0], run[run.len() - 1]);
            all.extend(iri_lines(text, Span::new(start, first.span.start as usize)));
            if first.asks && first.is_data {
                // The query before the data is still being typed.
                let before = first.span.before().to(first.declarations.before());
                all.extend(iri_lines(text, last_comments(text, before)));
            }
            start = last.span.end as usize;
            let span = first.declarations.to(last.declarations);
            if first.is_data && span.range().len() >= FOLDED_DATA {
                let statements = run.len();
                all.push(Data { span, statements });
            }
        }
        all.extend(iri_lines(text, Span::new(start, text.len())));
        all.dedup_by(|next, data| {
            let touches = data
                .span
                .after()
                .to(next.span.before())
                .of(text)
                .trim()
                .is_empty();
            if touches {
                data.span = data.span.to(next.span);
                data.statements += next.statements;
            }
            touches
        });
        all
    }

    /// Follows an edit that has made the text `new`. False if that has changed a declaration.
    pub fn follow(&mut self, new: &str, shift: &Shift) -> bool {
        let inserted = shift.start..shift.from.wrapping_add_signed(shift.by);
        // Whether a dot ends its sentence depends on the two tokens after it, and a full stop
        // alone is a sentence.
        let before = (self.sentences).partition_point(|s| s.span.end <= shift.start);
        let mut first = before.saturating_sub(3);
        let resume = first
            .checked_sub(1)
            .map_or(0, |last| self.sentences[last].span.end);
        let mut lexer = Tokens::new(new, resume);
        let mut tokens = Vec::new();
        let mut fresh = Vec::new();
        let mut end = self.sentences.len();
        while let Some(span) = lexer.sentence(&mut tokens) {
            if fresh.is_empty() && first < before && self.sentences[first].span == span {
                first += 1;
                continue;
            }
            let was = span.shifted(-shift.by);
            if span.start >= inserted.end
                && let Ok(same) = self
                    .sentences
                    .binary_search_by_key(&was.start, |s| s.span.start)
                && self.sentences[same].span == was
            {
                end = same;
                break;
            }
            let (sentence, _) = Sentence::read(new, span, &tokens, &mut drop);
            let is_edited = |it: Span| it.start < inserted.end && inserted.start < it.end;
            if sentence.declared().is_some_and(is_edited) {
                return false;
            }
            fresh.push(sentence);
        }
        let moved = |span: Span| match span {
            _ if span.end <= shift.start => Some(span),
            _ => (span.start >= shift.from).then(|| span.shifted(shift.by)),
        };
        let old = self.sentences[first..end]
            .iter()
            .filter_map(Sentence::declared);
        if !(old.map(moved)).eq(fresh.iter().filter_map(Sentence::declared).map(Some)) {
            return false;
        }
        for sentence in &mut self.sentences[end..] {
            sentence.span = sentence.span.shifted(shift.by);
            sentence.declarations = sentence.declarations.shifted(shift.by);
        }
        self.sentences.splice(first..end, fresh);
        true
    }
}

/// The comment lines with which a part of a text ends.
fn last_comments(text: &str, part: Span) -> Span {
    let lines = part.of(text).split_inclusive('\n').rev();
    let length: usize = lines
        .take_while(|it| it.starts_with('%'))
        .map(str::len)
        .sum();
    Span::new(part.end as usize - length, part.end as usize)
}

/// From the first line of IRIs between two sentences to the last.
fn iri_lines(text: &str, gap: Span) -> Option<Data> {
    let within = Some(gap.of(text)).filter(|it| it.len() >= FOLDED_IRIS)?;
    let is_mark = |&(at, _): &(usize, &str)| within[at..].starts_with(iris::MARK);
    let mut marks = within.match_indices('%').filter(is_mark).map(|it| it.0);
    let first = marks.next()?;
    let last = marks.next_back().unwrap_or(first);
    let end = within[last..]
        .find('\n')
        .map_or(within.len(), |it| last + it);
    (end - first >= FOLDED_IRIS).then(|| Data {
        span: Span::new(first, end).shifted(gap.start as i32),
        statements: 0,
    })
}
