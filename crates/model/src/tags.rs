//! A name for every tag of a query: the written ones, the implicit ones, and those of its result.

use fuzzy_osf_core::Tag;
use fuzzy_osf_syntax::Span;
use rustc_hash::FxHashSet;

/// Terms take turns at all but the last.
const LETTERS: [char; 6] = ['X', 'Y', 'U', 'V', 'W', 'A'];
const FOR_DEFINITIONS: usize = 5;

/// The tags that the user wrote in one term or clause.
#[derive(Clone, Debug, Default)]
pub struct WrittenTags {
    pub count: usize,
    pub names: Vec<NamedTag>,
    pub places: Vec<(Span, Tag)>,
}

#[derive(Clone, Debug)]
pub struct NamedTag {
    pub tag: Tag,
    pub name: String,
    /// As it was first typed, such as `X₁` where the name is `X1`. None for a name that a proof
    /// has given it.
    pub typed: Option<String>,
}

impl NamedTag {
    /// Its name, and how it is typed.
    pub(crate) fn spellings(&self) -> (&str, &str) {
        (&self.name, self.typed.as_ref().unwrap_or(&self.name))
    }
}

/// Distinct names, indexed by tag.
#[derive(Clone, Debug, Default)]
pub struct TagNames {
    /// All names end to end, and where each stands.
    text: String,
    names: Vec<Span>,
    taken: FxHashSet<String>,
    counters: [u32; LETTERS.len()],
    /// The tags whose written name an earlier term has, with that name.
    pub renamed: Vec<(Tag, String)>,
    /// The named tags in order, as they were first typed.
    typed: Vec<(Tag, String)>,
    /// Where each tag is written.
    pub places: Vec<(Span, Tag)>,
}

impl TagNames {
    /// Names for the tags of several terms, numbered one term after the other.
    pub fn new(terms: &[WrittenTags]) -> TagNames {
        let written = terms.iter().flat_map(|tags| &tags.names);
        let mut all = TagNames {
            taken: written.map(|named| named.name.clone()).collect(),
            ..TagNames::default()
        };
        let mut used = FxHashSet::default();
        for (index, tags) in terms.iter().enumerate() {
            let (first, letter) = (all.names.len(), index % FOR_DEFINITIONS);
            let mut written = tags.names.iter().peekable();
            for tag in 0..tags.count {
                let named = written.next_if(|named| named.tag.index() == tag);
                let typed = named.and_then(|named| named.typed.clone());
                all.typed
                    .extend(typed.map(|it| (Tag::new(first + tag), it)));
                match named.map(|named| &named.name) {
                    None => all.fresh(letter),
                    Some(name) if used.insert(name) => all.push(name),
                    Some(name) => {
                        all.renamed.push((Tag::new(first + tag), name.clone()));
                        let mut primed = (1..=3).map(|primes| name.clone() + &"'".repeat(primes));
                        match primed.find(|primed| all.taken.insert(primed.clone())) {
                            Some(primed) => all.push(&primed),
                            None => all.fresh(letter),
                        }
                    }
                }
            }
            all.places.extend(
                tags.places
                    .iter()
                    .map(|&(span, tag)| (span, Tag::new(first + tag.index()))),
            );
        }
        all
    }

    fn push(&mut self, name: &str) {
        let start = self.text.len();
        self.text += name;
        self.names.push(Span::new(start, self.text.len()));
    }

    /// Names the next tag with one of the letters and the first number that is free.
    fn fresh(&mut self, letter: usize) {
        let start = self.text.len();
        loop {
            self.text.push(LETTERS[letter]);
            self.text += itoa::Buffer::new().format(self.counters[letter]);
            self.counters[letter] += 1;
            if !self.taken.contains(&self.text[start..]) {
                return self.names.push(Span::new(start, self.text.len()));
            }
            self.text.truncate(start);
        }
    }

    /// Names new tags that are numbered from `first` on. The tags from there on move up.
    pub fn insert(&mut self, first: usize, count: usize) {
        (0..count).for_each(|_| self.fresh(FOR_DEFINITIONS));
        let known = self.names.len() - count;
        self.names[first.min(known)..].rotate_right(count);
        let moved = self
            .places
            .iter_mut()
            .map(|place| &mut place.1)
            .chain(self.renamed.iter_mut().map(|it| &mut it.0))
            .chain(self.typed.iter_mut().map(|it| &mut it.0));
        moved
            .filter(|tag| tag.index() >= first)
            .for_each(|tag| *tag = Tag::new(tag.index() + count));
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, tag: Tag) -> &str {
        self.names[tag.index()].of(&self.text)
    }

    /// The tag exactly as the user typed it, also where it has been renamed. None if it has no
    /// written name.
    pub fn typed(&self, tag: Tag) -> Option<&str> {
        let found = self
            .typed
            .binary_search_by_key(&tag.index(), |it| it.0.index());
        Some(&self.typed[found.ok()?].1)
    }

    /// A letter for the nodes of a result that no written tag starts with.
    pub fn result_letter(&self) -> &'static str {
        let is_free = |letter: &&str| {
            let is_numbered = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit());
            !self
                .taken
                .iter()
                .any(|name| name.strip_prefix(*letter).is_some_and(is_numbered))
        };
        ["Z", "R", "N", "Q"]
            .into_iter()
            .find(is_free)
            .unwrap_or("Node_")
    }
}
