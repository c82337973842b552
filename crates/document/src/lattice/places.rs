//! Where sorts were put by hand, as comment lines `%@ name x y`.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::splice::{BLANKS, Splice, starts_line};
use crate::syntax::lexer::{Kind, Tokens};
use crate::{Edit, Span};

pub(super) type Place = (i32, i32);

const FARTHEST: i32 = 100_000;

pub(super) struct Line<'a> {
    /// With its line break.
    span: Span,
    pub(super) sort: Cow<'a, str>,
    pub(super) place: Place,
}

/// The well-formed position lines, found without reading the statements.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.match_indices('%').filter_map(|(at, _)| {
        let rest = text[at..].strip_prefix("%@")?;
        let before = Some(text[..at].trim_end_matches(BLANKS)).filter(|text| starts_line(text))?;
        let line = rest.split_inclusive('\n').next()?;
        let word = Tokens::new(line, 0).next();
        let word = word.filter(|word| word.kind.is_word() && word.kind != Kind::Tag)?;
        let mut numbers = line[word.span.end as usize..].split_whitespace().map(coordinate);
        let place = (numbers.next()??, numbers.next()??);
        let span = Span::new(before.len(), at + "%@".len() + line.len());
        numbers.next().is_none().then(|| Line { span, sort: word.spelling(line), place })
    })
}

/// Each run of position lines, without its last line break, and the number of its lines.
pub(crate) fn blocks(text: &str) -> Vec<(Span, usize)> {
    let mut blocks: Vec<(Span, usize)> = Vec::new();
    for Line { span, .. } in lines(text) {
        let line = Span { end: span.end - u32::from(span.of(text).ends_with('\n')), ..span };
        match blocks.last_mut().filter(|block| block.0.end + 1 == line.start) {
            Some(block) => *block = (block.0.to(line), block.1 + 1),
            None => blocks.push((line, 1)),
        }
    }
    blocks
}

fn coordinate(written: &str) -> Option<i32> {
    Some(written.parse::<i64>().ok()?.clamp((-FARTHEST).into(), FARTHEST.into()) as i32)
}

/// Where the position lines at the end of a text begin, or else its length.
pub(super) fn block_start(text: &str) -> usize {
    let mut start = text.len();
    for line in lines(text).collect::<Vec<_>>().iter().rev() {
        if !text[line.span.end as usize..start].trim_start().is_empty() {
            break;
        }
        start = line.span.start as usize;
    }
    start
}

/// What a gesture does to the position lines.
#[derive(Default)]
pub(super) struct Moves<'a> {
    /// The last place of a sort counts.
    pub(super) placed: Vec<(&'a str, Place)>,
    pub(super) removed: &'a [String],
    pub(super) removes_all: bool,
    pub(super) renamed: Option<(&'a str, &'a str)>,
}

impl Moves<'_> {
    /// Changes lines where they stand. Writing a place also gathers stray lines at the end.
    pub(super) fn write(&self, splice: &mut Splice) {
        let text = splice.text;
        let (lines, block) = (lines(text).collect::<Vec<_>>(), block_start(text));
        let kept = lines.iter().map(|line| match self.renamed {
            Some((old, new)) if line.sort == old => Some(new),
            Some((_, new)) if line.sort == new => None,
            _ if self.removes_all || self.removed.iter().any(|sort| *sort == line.sort) => None,
            _ => Some(&*line.sort),
        });
        let kept: Vec<Option<&str>> = kept.collect();
        let known = kept.iter().zip(&lines).filter_map(|(&sort, line)| Some((sort?, line.place)));
        let all: Vec<(&str, Place)> = known.chain(self.placed.iter().copied()).collect();
        let mut unwritten: FxHashMap<&str, Place> = all.iter().copied().collect();
        let mut has_block = false;
        for (line, sort) in lines.iter().zip(kept) {
            let is_in_block = line.span.start as usize >= block;
            let stays = sort.filter(|_| is_in_block || self.placed.is_empty());
            match stays.and_then(|sort| unwritten.remove_entry(sort)) {
                Some((sort, place)) => {
                    has_block |= is_in_block;
                    if sort != line.sort || place != line.place {
                        let end = line.span.start as usize + line.span.of(text).trim_end().len();
                        let span = Span::new(line.span.start as usize, end);
                        splice.replace(span, &written(sort, place));
                    }
                }
                None => splice.replace(line.span, ""),
            }
        }
        let fresh = all.iter().filter_map(|(sort, _)| unwritten.remove_entry(sort));
        let fresh: String = fresh.map(|(sort, place)| written(sort, place) + "\n").collect();
        if !fresh.is_empty() {
            let edited = Edit::apply(&splice.edits(), text);
            let breaks = edited.bytes().rev().take_while(|&byte| byte == b'\n').count();
            let missing = if has_block { 1usize } else { 2 }.saturating_sub(breaks);
            splice.insert(text.len(), &("\n".repeat(missing) + &fresh));
        } else if !has_block && block < text.len() && text[..block].ends_with("\n\n") {
            splice.replace(Span::new(block - 1, block), "");
        }
    }
}

fn written(sort: &str, (x, y): Place) -> String {
    let [x, y] = [x, y].map(|coordinate| coordinate.clamp(-FARTHEST, FARTHEST));
    format!("%@ {sort} {x} {y}")
}
