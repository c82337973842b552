//! Terms, constraints and clauses in the paper's notation.

use fuzzy_osf_core::{Constraint, NodeId, Tag, Term};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::print::{Part, Traversal};
use fuzzy_osf_model::tags::TagNames;

use crate::phrase;
use crate::words::{self, Words};
use crate::written_term::written_term;

/// A formula on the page stops after this many pieces.
const SHOWN_PIECES: usize = 4_000;

/// The words of a document, and the names of one query's tags.
#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub(crate) words: Words<'a>,
    pub(crate) names: &'a TagNames,
}

impl Notation<'_> {
    pub(crate) fn tag(self, tag: Tag) -> Text {
        words::tag(self.names.name(tag))
    }

    /// The tag exactly as the user typed it, if it is the user's.
    pub(crate) fn typed_tag(self, tag: Tag) -> Text {
        match self.names.typed(tag) {
            Some(typed) => words::typed_tag((self.names.name(tag), typed)),
            None => self.tag(tag),
        }
    }

    pub(crate) fn typed_clause(self, constraints: &[Constraint]) -> Text {
        clause_with(self.words, constraints, &|tag| self.typed_tag(tag))
    }

    pub(crate) fn constraint(self, constraint: Constraint) -> Text {
        constraint_with(self.words, constraint, &|tag| self.tag(tag))
    }

    pub(crate) fn clause(self, constraints: &[Constraint]) -> Text {
        clause_with(self.words, constraints, &|tag| self.tag(tag))
    }

    /// A term in the order written, with the tags that are shared. `tag_at` takes a position.
    pub(crate) fn term(self, term: &Term, tag_at: impl Fn(usize) -> Tag) -> Text {
        let tag = |position| self.typed_tag(tag_at(position));
        written_term(self.words, term, tag, |_| false, SHOWN_PIECES)
    }

    /// The same with every tag that the user has named.
    pub(crate) fn named_term(self, term: &Term, tag_at: impl Fn(usize) -> Tag) -> Text {
        // Two terms may use one name, and their tags are then told apart.
        let tag = |position| {
            let name = self.names.name(tag_at(position));
            words::typed_tag((name, name))
        };
        let is_named = |position| self.names.typed(tag_at(position)).is_some();
        written_term(self.words, term, tag, is_named, SHOWN_PIECES)
    }
}

fn constraint_with(words: Words, constraint: Constraint, tag: &dyn Fn(Tag) -> Text) -> Text {
    match constraint {
        Constraint::Sort(x, sort) => phrase!("{}:{}", tag(x), words.sort(sort)),
        Constraint::Feature(x, feature, y) => {
            phrase!("{}.{} ≐ {}", tag(x), words.feature(feature), tag(y))
        }
        Constraint::Equal(x, y) => phrase!("{} ≐ {}", tag(x), tag(y)),
    }
}

pub(crate) fn clause_with(
    words: Words,
    constraints: &[Constraint],
    tag: &dyn Fn(Tag) -> Text,
) -> Text {
    let mut clause = Text::default();
    for (index, &constraint) in constraints.iter().enumerate() {
        if clause.pieces.len() > SHOWN_PIECES {
            return phrase!("{} & … {} more", clause, constraints.len() - index);
        }
        clause.push(if index > 0 { " & " } else { "" });
        clause.push(constraint_with(words, constraint, tag));
    }
    clause
}

/// A graph as a term, with `tag` for its shared nodes.
pub(crate) fn graph(words: Words, traversal: &Traversal, tag: impl Fn(NodeId) -> Text) -> Text {
    parts(words, traversal.values().flatten(), tag)
}

/// A term of a traversal, with `tag` for its shared nodes.
pub(crate) fn parts(
    words: Words,
    parts: impl Iterator<Item = Part>,
    tag: impl Fn(NodeId) -> Text,
) -> Text {
    let mut term = Text::default();
    for part in parts {
        if term.pieces.len() > SHOWN_PIECES {
            return text![term, " …"];
        }
        match part {
            Part::Sign(sign) => term.push(sign),
            Part::Feature(feature) => term.push(text![words.feature(feature), " → "]),
            Part::Tag(node) => term.push(tag(node)),
            Part::Sort(sort) => term.push(words.sort(sort)),
        }
    }
    term
}
