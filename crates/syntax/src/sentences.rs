//! Where a text's sentences lie, so that an edit to a query need not reread a large taxonomy.

use crate::Span;
use crate::ast::{Body, Statement};
use crate::grammar::parse_sentence;
use crate::lexer::{Token, Tokens};
use crate::source::Shift;

/// The tokens up to a full stop.
#[derive(Clone, Copy, Debug)]
struct Sentence {
    span: Span,
    declares: bool,
    /// It holds a query or a fault, so it is read again at every edit.
    asks: bool,
}

impl Sentence {
    fn read(text: &str, span: Span, tokens: &[Token], mut each: impl FnMut(Statement)) -> Sentence {
        let mut declares = false;
        let mut asks = false;
        let remarks = parse_sentence(text, tokens, |statement| {
            match statement.body {
                Body::Declaration(_) => declares = true,
                Body::Query(_) | Body::Broken => asks = true,
            }
            each(statement);
        });
        Sentence {
            span,
            declares,
            asks: asks || !remarks.is_empty(),
        }
    }
}

#[derive(Debug, Default)]
pub struct Sentences {
    sentences: Vec<Sentence>,
}

impl Sentences {
    /// Reads a whole text, and hands each statement over.
    pub fn new(text: &str, mut each: impl FnMut(Statement)) -> Sentences {
        let mut lexer = Tokens::new(text, 0);
        let mut tokens = Vec::new();
        let mut sentences = Vec::new();
        while let Some(span) = lexer.sentence(&mut tokens) {
            sentences.push(Sentence::read(text, span, &tokens, &mut each));
        }
        Sentences { sentences }
    }

    /// The sentences that hold a query or a fault.
    pub fn asking(&self) -> impl Iterator<Item = Span> {
        self.sentences
            .iter()
            .filter(|sentence| sentence.asks)
            .map(|sentence| sentence.span)
    }

    /// Follows an edit, unless it touches a declaration.
    pub fn update(&mut self, old: &str, new: &str) -> Option<Shift> {
        let (prefix, suffix) = common_ends(old.as_bytes(), new.as_bytes());
        let (from, by) = (old.len() - suffix, new.len() as i32 - old.len() as i32);
        let lines = Span::new(
            old.floor_char_boundary(prefix),
            old.ceil_char_boundary(from),
        )
        .lines(old);
        let shift = Shift {
            from: from as u32,
            by,
            lines,
        };
        // Whether a dot ends its sentence depends on the two tokens after it, and a full stop
        // alone is a sentence.
        let before = self
            .sentences
            .partition_point(|s| s.span.end as usize <= prefix);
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
            if span.start as usize >= new.len() - suffix
                && let Ok(same) = self
                    .sentences
                    .binary_search_by_key(&was.start, |s| s.span.start)
                && self.sentences[same].span == was
            {
                end = same;
                break;
            }
            fresh.push(Some(Sentence::read(new, span, &tokens, drop)).filter(|s| !s.declares)?);
        }
        if self.sentences[first..end]
            .iter()
            .any(|sentence| sentence.declares)
        {
            return None;
        }
        self.sentences[end..]
            .iter_mut()
            .for_each(|s| s.span = s.span.shifted(shift.by));
        self.sentences.splice(first..end, fresh);
        Some(shift)
    }
}

/// The lengths of the longest common prefix, and of the longest common suffix after it.
fn common_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    const BLOCK: usize = 4096;
    let blocks = old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK));
    let mut prefix = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    prefix += old[prefix..]
        .iter()
        .zip(&new[prefix..])
        .take_while(|(a, b)| a == b)
        .count();
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let blocks = old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK));
    let suffix = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    let bytes = old
        .iter()
        .rev()
        .skip(suffix)
        .zip(new.iter().rev().skip(suffix));
    (prefix, suffix + bytes.take_while(|(a, b)| a == b).count())
}
