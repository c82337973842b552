//! Changes to the position lines.

use fuzzy_osf_syntax::places::{Place, block_start, lines, written};
use fuzzy_osf_syntax::{Edit, Span};
use rustc_hash::FxHashMap;

use crate::splice::Splice;

/// What a gesture does to the position lines.
#[derive(Default)]
pub(crate) struct Moves<'a> {
    /// The last place of a sort counts.
    pub(crate) placed: Vec<(&'a str, Place)>,
    pub(crate) removed: &'a [String],
    pub(crate) removes_all: bool,
    pub(crate) renamed: Option<(&'a str, &'a str)>,
}

impl Moves<'_> {
    /// Changes lines where they stand. Writing a place also gathers stray lines at the end.
    pub(crate) fn write(&self, splice: &mut Splice) {
        let text = splice.text;
        let (lines, block) = (lines(text).collect::<Vec<_>>(), block_start(text));
        let kept = lines.iter().map(|line| match self.renamed {
            Some((old, new)) if line.sort == old => Some(new),
            Some((_, new)) if line.sort == new => None,
            _ if self.removes_all || self.removed.iter().any(|sort| *sort == line.sort) => None,
            _ => Some(&*line.sort),
        });
        let kept: Vec<Option<&str>> = kept.collect();
        let known = kept
            .iter()
            .zip(&lines)
            .filter_map(|(&sort, line)| Some((sort?, line.place)));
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
        let fresh = all
            .iter()
            .filter_map(|(sort, _)| unwritten.remove_entry(sort));
        let fresh: String = fresh
            .map(|(sort, place)| written(sort, place) + "\n")
            .collect();
        if !fresh.is_empty() {
            let edited = Edit::apply(&splice.edits(), text);
            let breaks = edited
                .bytes()
                .rev()
                .take_while(|&byte| byte == b'\n')
                .count();
            let missing = if has_block { 1usize } else { 2 }.saturating_sub(breaks);
            splice.insert(text.len(), &("\n".repeat(missing) + &fresh));
        } else if !has_block && block < text.len() && text[..block].ends_with("\n\n") {
            splice.replace(Span::new(block - 1, block), "");
        }
    }
}
