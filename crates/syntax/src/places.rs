//! Where sorts were put by hand, as comment lines `%@ name x y`.

use std::borrow::Cow;

use crate::Span;
use crate::lexer::{Kind, Tokens};
use crate::source::{BLANKS, starts_line};

pub type Place = (i32, i32);

const FARTHEST: i32 = 100_000;

pub struct Line<'a> {
    /// With its line break.
    pub span: Span,
    pub sort: Cow<'a, str>,
    pub place: Place,
}

/// The well-formed position lines, found without reading the statements.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.match_indices('%').filter_map(|(at, _)| {
        let rest = text[at..].strip_prefix("%@")?;
        let before = Some(text[..at].trim_end_matches(BLANKS)).filter(|text| starts_line(text))?;
        let line = rest.split_inclusive('\n').next()?;
        let word = Tokens::new(line, 0).next();
        let word = word.filter(|word| word.kind.is_word() && word.kind != Kind::Tag)?;
        let mut numbers = line[word.span.end as usize..]
            .split_whitespace()
            .map(coordinate);
        let place = (numbers.next()??, numbers.next()??);
        let span = Span::new(before.len(), at + "%@".len() + line.len());
        numbers.next().is_none().then(|| Line {
            span,
            sort: word.spelling(line),
            place,
        })
    })
}

/// Each run of position lines, without its last line break, and the number of its lines.
pub fn blocks(text: &str) -> Vec<(Span, usize)> {
    let mut blocks: Vec<(Span, usize)> = Vec::new();
    for Line { span, .. } in lines(text) {
        let line = Span {
            end: span.end - u32::from(span.of(text).ends_with('\n')),
            ..span
        };
        match blocks
            .last_mut()
            .filter(|block| block.0.end + 1 == line.start)
        {
            Some(block) => *block = (block.0.to(line), block.1 + 1),
            None => blocks.push((line, 1)),
        }
    }
    blocks
}

fn coordinate(written: &str) -> Option<i32> {
    Some(
        written
            .parse::<i64>()
            .ok()?
            .clamp((-FARTHEST).into(), FARTHEST.into()) as i32,
    )
}

/// Where the position lines at the end of a text begin, or else its length.
pub fn block_start(text: &str) -> usize {
    let mut start = text.len();
    for line in lines(text).collect::<Vec<_>>().iter().rev() {
        if !text[line.span.end as usize..start].trim_start().is_empty() {
            break;
        }
        start = line.span.start as usize;
    }
    start
}

/// A position line, without its line break.
pub fn written(sort: &str, (x, y): Place) -> String {
    let [x, y] = [x, y].map(|coordinate| coordinate.clamp(-FARTHEST, FARTHEST));
    format!("%@ {sort} {x} {y}")
}
