//! Terms, constraints and clauses in the paper's notation.

use fuzzy_osf_core::{Constraint, NodeId, Tag, Term};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::print::{Part, Traversal};
use fuzzy_osf_model::tags::TagNames;

use crate::phrase;
use crate::words::{self, Words};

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

    pub(crate) fn constraint(self, constraint: Constraint) -> Text {
        constraint_with(self.words, constraint, &|tag| self.tag(tag))
    }

    pub(crate) fn clause(self, constraints: &[Constraint]) -> Text {
        clause_with(self.words, constraints, &|tag| self.tag(tag))
    }

    /// A term in the order written, with the tags that are shared. `tag_at` takes a position.
    pub(crate) fn term(self, term: &Term, tag_at: impl Fn(usize) -> Tag) -> Text {
        let words = self.words;
        let mut uses = vec![0usize; term.tag_count()];
        term.occurrences()
            .iter()
            .for_each(|here| uses[here.tag.index()] += 1);
        let mut text = Text::default();
        // The open brackets: each one's owner, and its number of arguments without a name.
        let mut open = Vec::<(usize, usize)>::new();
        for (position, here) in term.occurrences().iter().enumerate() {
            if text.pieces.len() > SHOWN_PIECES {
                return text![text, " …"];
            }
            if let Some((parent, feature)) = here.parent() {
                while open.pop_if(|bracket| bracket.0 > parent).is_some() {
                    text.push(")");
                }
                let is_first = open.last().is_none_or(|bracket| bracket.0 != parent);
                text.push(if is_first { "(" } else { ", " });
                open.extend(is_first.then_some((parent, 0)));
                match open.last_mut() {
                    Some((_, unnamed)) if words.knowledge.is_position(feature, *unnamed + 1) => {
                        *unnamed += 1
                    }
                    _ => text.push(text![words.feature(feature), " → "]),
                }
            }
            let tag = || self.tag(tag_at(position));
            text.push(match here.sort {
                None => tag(),
                Some(sort) if uses[here.tag.index()] > 1 => text![tag(), ":", words.sort(sort)],
                Some(sort) => words.sort(sort),
            });
        }
        text![text, ")".repeat(open.len())]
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

/// A graph as a term, with `name` for the tags of its shared nodes.
pub(crate) fn graph(words: Words, traversal: &Traversal, name: impl Fn(NodeId) -> String) -> Text {
    let all = traversal.values().flatten();
    parts(words, all, |node| words::tag(&name(node)))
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
