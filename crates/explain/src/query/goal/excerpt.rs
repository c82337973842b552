//! The goals and values of a proof's state, written within a budget of nodes.

use fuzzy_osf_core::{Atom, NodeId, Sort};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::query::goal::state::{NamedGraph, State};
use rustc_hash::FxHashMap;

use crate::words::{self, Words, label};

/// The query's own tags are shown even where they have a sort.
pub(super) fn atoms(words: Words, state: &State, atoms: &[Atom<NodeId>], room: usize) -> Text {
    Excerpt::of(words, &state.graph, &state.values, room, |excerpt| {
        excerpt.atoms(atoms)
    })
}

pub(super) fn value(words: Words, state: &State, node: NodeId, room: usize) -> Text {
    Excerpt::of(words, &state.graph, &[], room, |excerpt| excerpt.node(node))
}

struct Excerpt<'a> {
    words: Words<'a>,
    named: &'a NamedGraph,
    /// The nodes that are shown with their names even where they have a sort.
    asked: &'a [NodeId],
    text: Text,
    /// The nodes that may still be written. That bounds the recursion too.
    left: usize,
    visits: FxHashMap<NodeId, usize>,
    /// The visits of a first pass, which tell the nodes that recur.
    expected: FxHashMap<NodeId, usize>,
}

impl<'a> Excerpt<'a> {
    fn of(
        words: Words<'a>,
        named: &'a NamedGraph,
        asked: &'a [NodeId],
        room: usize,
        write: impl Fn(&mut Excerpt),
    ) -> Text {
        let pass = |expected| {
            let mut excerpt = Excerpt {
                words,
                named,
                asked,
                text: Text::default(),
                left: room,
                visits: FxHashMap::default(),
                expected,
            };
            write(&mut excerpt);
            excerpt
        };
        let first = pass(FxHashMap::default());
        label(pass(first.visits).text)
    }

    fn atoms(&mut self, atoms: &[Atom<NodeId>]) {
        for (index, atom) in atoms.iter().enumerate() {
            self.text.push(if index > 0 { ", " } else { "" });
            if index > 0 && self.left <= atom.arguments.len() {
                return self.text.push("…");
            }
            self.left = self.left.saturating_sub(1);
            self.text.push(self.words.predicate(atom.predicate));
            self.arguments(atom.arguments.iter().map(|&node| (Text::default(), node)));
        }
    }

    /// Each node comes with what stands before it.
    fn arguments(&mut self, arguments: impl Iterator<Item = (Text, NodeId)>) {
        let mut is_open = false;
        for (lead, node) in arguments {
            self.text.push(if is_open { ", " } else { "(" });
            is_open = true;
            if self.left == 0 {
                self.text.push("…");
                break;
            }
            self.text.push(lead);
            self.node(node);
        }
        self.text.push(if is_open { ")" } else { "" });
    }

    fn node(&mut self, node: NodeId) {
        let words = self.words;
        let NamedGraph { graph, names } = self.named;
        let (sort, arcs) = (graph.sort(node), graph.arcs(node));
        self.left = self.left.saturating_sub(1);
        let visits = *self
            .visits
            .entry(node)
            .and_modify(|count| *count += 1)
            .or_insert(1);
        let recurs = self.expected.get(&node).is_some_and(|&count| count > 1);
        let tag = match names.get(&node) {
            Some(name) => words::tag(name),
            None if recurs => words::tag(&format!("_{}", node.index())),
            None => words::tag("_"),
        };
        let is_asked = self.asked.contains(&node);
        // A lone sort that recurs reads better twice than as a tag.
        let is_plain = arcs.is_empty() && !is_asked;
        if sort == Sort::TOP && arcs.is_empty() || visits > 1 && !is_plain {
            return self.text.push(tag);
        }
        if !is_plain && (recurs || is_asked) {
            self.text.push(text![tag, ":"]);
        }
        self.text.push(words.sort(sort));
        let arcs = words.knowledge.ordered(arcs).into_iter().zip(1..);
        self.arguments(arcs.map(|((feature, target), position)| {
            match words.knowledge.is_position(feature, position) {
                true => (Text::default(), target),
                false => (text![words.feature(feature), " → "], target),
            }
        }));
    }
}
