//! The state of a proof at a node of its tree, with names for its tags.

use fuzzy_osf_core::{Atom, Graph, NodeId, Resolvent, Sort, Tag, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Search;
use crate::knowledge::lower::WrittenTags;
use crate::knowledge::{Knowledge, label};
use crate::query::tags::tag_text;
use crate::text::text;
use crate::{Text, limits};

/// A graph whose nodes have the names of the first tags that were written for them.
pub(super) struct Named<'a> {
    pub(super) knowledge: &'a Knowledge,
    pub(super) graph: Graph,
    pub(super) names: FxHashMap<NodeId, String>,
    /// The nodes that are shown with their names even where they have a sort.
    pub(super) asked: FxHashSet<NodeId>,
}

/// A clause's tag at a depth of the tree: `M₂`.
pub(super) fn at_depth(name: &str, depth: usize) -> String {
    let stem = name.trim_end_matches('\'');
    let gap = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    format!("{stem}{gap}{depth}{}", &name[stem.len()..])
}

impl Search<'_> {
    /// The clauses used on the way to a branch, its own last.
    pub(super) fn used(&self, branch: Option<usize>) -> Vec<usize> {
        let mut used: Vec<usize> = std::iter::successors(branch, |&at| self.step(at).parent)
            .map(|at| self.step(at).clause)
            .collect();
        used.reverse();
        used
    }

    /// At a branch, or at the root. None where the step fails.
    pub(super) fn state(&self, branch: Option<usize>) -> Option<(Named<'_>, Resolvent)> {
        let (knowledge, used) = (self.knowledge, self.used(branch));
        let Knowledge { signature, theory, rules, .. } = knowledge;
        let mut resolvent =
            rules.program.resolvent(signature, theory, self.goal, &used, limits::STEPS)?;
        let (mut names, mut taken) = (FxHashMap::default(), FxHashSet::default());
        let written = [self.tags]
            .into_iter()
            .chain(used.iter().map(|&clause| &knowledge.rules.written[clause].1));
        for (depth, (tags, nodes)) in written.zip(&resolvent.tags).enumerate() {
            for (tag, name) in &tags.names {
                names.entry(nodes[tag.index()]).or_insert_with(|| {
                    let mut name = if depth == 0 { name.clone() } else { at_depth(name, depth) };
                    while !taken.insert(name.clone()) {
                        name.push('\'');
                    }
                    name
                });
            }
        }
        let asked =
            self.tags.names.iter().map(|named| resolvent.tags[0][named.0.index()]).collect();
        Some((
            Named { knowledge, graph: std::mem::take(&mut resolvent.graph), names, asked },
            resolvent,
        ))
    }
}

/// A term that is being written, within a budget of nodes.
struct Sketch {
    text: Text,
    left: usize,
    visits: FxHashMap<NodeId, usize>,
    /// Those of a first pass, which tell the nodes that recur.
    expected: FxHashMap<NodeId, usize>,
}

impl Named<'_> {
    /// What `write` puts down, with at most `room` nodes. That bounds its recursion too.
    fn sketch(&self, room: usize, write: impl Fn(&mut Sketch)) -> Text {
        let pass = |expected| {
            let mut sketch = Sketch {
                text: Text::default(),
                left: room,
                visits: FxHashMap::default(),
                expected,
            };
            write(&mut sketch);
            sketch
        };
        label(pass(pass(FxHashMap::default()).visits).text)
    }

    pub(super) fn atoms_text(&self, atoms: &[Atom<NodeId>], room: usize) -> Text {
        self.sketch(room, |sketch| {
            for (index, atom) in atoms.iter().enumerate() {
                sketch.text.push(if index > 0 { ", " } else { "" });
                if index > 0 && sketch.left <= atom.arguments.len() {
                    return sketch.text.push("…");
                }
                sketch.left = sketch.left.saturating_sub(1);
                sketch.text.push(self.knowledge.rules.predicate_text(atom.predicate));
                self.write_list(atom.arguments.iter().map(|&node| (Text::default(), node)), sketch);
            }
        })
    }

    pub(super) fn value_text(&self, node: NodeId, room: usize) -> Text {
        self.sketch(room, |sketch| self.write(node, sketch))
    }

    fn write_list(&self, items: impl Iterator<Item = (Text, NodeId)>, sketch: &mut Sketch) {
        let mut is_open = false;
        for (lead, node) in items {
            sketch.text.push(if std::mem::replace(&mut is_open, true) { ", " } else { "(" });
            if sketch.left == 0 {
                sketch.text.push("…");
                break;
            }
            sketch.text.push(lead);
            self.write(node, sketch);
        }
        sketch.text.push(if is_open { ")" } else { "" });
    }

    fn write(&self, node: NodeId, sketch: &mut Sketch) {
        let (knowledge, sort, arcs) =
            (self.knowledge, self.graph.sort(node), self.graph.arcs(node));
        sketch.left = sketch.left.saturating_sub(1);
        let visits = *sketch.visits.entry(node).and_modify(|count| *count += 1).or_insert(1);
        let recurs = sketch.expected.get(&node).is_some_and(|&count| count > 1);
        let name = match self.names.get(&node) {
            Some(name) => name.clone(),
            None if recurs => format!("_{}", node.index()),
            None => "_".into(),
        };
        // A lone sort that recurs reads better twice than as a tag.
        let is_plain = arcs.is_empty() && !self.asked.contains(&node);
        if sort == Sort::TOP && arcs.is_empty() || visits > 1 && !is_plain {
            return sketch.text.push(tag_text(&name));
        }
        if !is_plain && (recurs || self.asked.contains(&node)) {
            sketch.text.push(text![tag_text(&name), ":"]);
        }
        sketch.text.push(knowledge.sort_text(sort));
        let arcs =
            knowledge.ordered(arcs).into_iter().enumerate().map(|(index, (feature, target))| {
                let is_position = *knowledge.feature_spelling(feature) == (index + 1).to_string();
                (
                    if is_position {
                        Text::default()
                    } else {
                        text![knowledge.feature_text(feature), " → "]
                    },
                    target,
                )
            });
        self.write_list(arcs, sketch);
    }

    /// An atom as a ψ-term, whose root has the predicate for its sort.
    pub(super) fn term(&self, atom: &Atom<NodeId>) -> (Term, WrittenTags) {
        let knowledge = self.knowledge;
        let mut term = Term::of_sort(knowledge.leaf(&knowledge.rules.name(atom.predicate)).into());
        let (mut tags, mut known) = (WrittenTags::default(), FxHashMap::<NodeId, Tag>::default());
        let position = |(index, &node): (usize, &NodeId)| {
            (0, knowledge.feature(&(index + 1).to_string()), node)
        };
        let mut open: Vec<_> = atom.arguments.iter().enumerate().map(position).rev().collect();
        while let Some((parent, feature, node)) = open.pop() {
            let tag = known.get(&node).copied();
            let at = term.push(
                parent,
                feature,
                tag,
                Some(self.graph.sort(node)).filter(|_| tag.is_none()),
            );
            if tag.is_none() {
                let tag = term.occurrences()[at].tag;
                known.insert(node, tag);
                tags.names.extend(self.names.get(&node).map(|name| (tag, name.clone())));
                open.extend(
                    self.graph
                        .arcs(node)
                        .iter()
                        .rev()
                        .map(|&(feature, target)| (at, feature, target)),
                );
            }
        }
        tags.count = term.tag_count();
        (term, tags)
    }
}
