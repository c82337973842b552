//! A name for every tag of a query: the written ones, the implicit ones, and those of its result.

use fuzzy_osf_core::Tag;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::lower::WrittenTags;
use crate::syntax::spelling::typeset;
use crate::text::key;
use crate::{Link, Span, Style, Text};

const LETTERS: [&str; 5] = ["X", "Y", "U", "V", "W"];

/// Distinct names, indexed by tag.
#[derive(Clone, Debug, Default)]
pub(crate) struct TagNames {
    names: Vec<String>,
    taken: FxHashSet<String>,
    counters: FxHashMap<&'static str, usize>,
    /// The tags whose written name an earlier term has, with that name.
    pub(crate) renamed: Vec<(Tag, String)>,
    places: Vec<(Span, Tag)>,
}

impl TagNames {
    /// Names for the tags of several terms, numbered one term after the other.
    pub(crate) fn new(terms: &[WrittenTags]) -> TagNames {
        let written = terms.iter().flat_map(|tags| &tags.names);
        let mut all = TagNames {
            taken: written.map(|(_, name)| name.clone()).collect(),
            ..TagNames::default()
        };
        let mut used = FxHashSet::default();
        for (index, tags) in terms.iter().enumerate() {
            let (first, letter) = (all.names.len(), LETTERS[index % LETTERS.len()]);
            let mut written = tags.names.iter().peekable();
            for tag in 0..tags.count {
                match written.next_if(|(named, _)| named.index() == tag) {
                    None => drop(all.fresh(letter)),
                    Some((_, name)) if used.insert(name) => all.names.push(name.clone()),
                    Some((_, name)) => {
                        all.renamed.push((Tag::new(first + tag), name.clone()));
                        let mut primed = (1..=3).map(|primes| name.clone() + &"'".repeat(primes));
                        match primed.find(|primed| all.taken.insert(primed.clone())) {
                            Some(primed) => all.names.push(primed),
                            None => drop(all.fresh(letter)),
                        }
                    }
                }
            }
            all.places.extend(
                tags.places.iter().map(|&(span, tag)| (span, Tag::new(first + tag.index()))),
            );
        }
        all
    }

    /// Names the next tag with a letter and the first number that is free.
    pub(crate) fn fresh(&mut self, letter: &'static str) -> Tag {
        let counter = self.counters.entry(letter).or_default();
        loop {
            let name = format!("{letter}{counter}");
            *counter += 1;
            if !self.taken.contains(&name) {
                self.names.push(name);
                return Tag::new(self.names.len() - 1);
            }
        }
    }

    /// Names new tags that are numbered from `first` on. The tags from there on move up.
    pub(crate) fn insert(&mut self, first: usize, count: usize) {
        (0..count).for_each(|_| _ = self.fresh("A"));
        let known = self.names.len() - count;
        self.names[first.min(known)..].rotate_right(count);
        let moved = self
            .places
            .iter_mut()
            .map(|place| &mut place.1)
            .chain(self.renamed.iter_mut().map(|it| &mut it.0));
        moved
            .filter(|tag| tag.index() >= first)
            .for_each(|tag| *tag = Tag::new(tag.index() + count));
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn name(&self, tag: Tag) -> &str {
        &self.names[tag.index()]
    }

    pub(crate) fn text(&self, tag: Tag) -> Text {
        tag_text(self.name(tag))
    }

    /// The key of each tag where it is written.
    pub(crate) fn keys(&self) -> Vec<(Span, String)> {
        let shown = self.places.iter().take(crate::limits::TRACED_CONSTRAINTS);
        shown.map(|&(span, tag)| (span, key::tag(self.name(tag)))).collect()
    }

    /// A letter for the nodes of a result that no written tag starts with.
    pub(crate) fn result_letter(&self) -> &'static str {
        let is_free = |letter: &&str| {
            let is_numbered = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit());
            !self.taken.iter().any(|name| name.strip_prefix(*letter).is_some_and(is_numbered))
        };
        ["Z", "R", "N", "Q"].into_iter().find(is_free).unwrap_or("Node_")
    }
}

pub(crate) fn tag_text(name: &str) -> Text {
    Text::styled(Style::Tag, typeset(name), Link::to(key::tag(name)))
}
