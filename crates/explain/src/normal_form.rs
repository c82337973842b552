//! A resulting graph as a term, a clause, a picture and a matrix.

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Tag};
use fuzzy_osf_figure::{Drawing, Link, Style, Text, Value};
use fuzzy_osf_model::print::{Mark, Traversal};
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::{counted, shortened};
use rustc_hash::FxHashMap;

use crate::diagram::{self, Drawn};
use crate::words::{self, Words};
use crate::{Pick, notation, phrase};

pub(crate) struct NormalForm<'a> {
    pub(crate) words: Words<'a>,
    pub(crate) graph: &'a Graph,
    traversal: Traversal<'a>,
    /// The nodes' tags are this letter and their place in the term.
    letter: &'static str,
    /// The tags that take the place of those.
    own_tags: FxHashMap<NodeId, Text>,
    /// The arcs that the query did not have.
    added: &'a [(NodeId, Feature)],
}

impl<'a> NormalForm<'a> {
    pub(crate) fn new(
        words: Words<'a>,
        graph: &'a Graph,
        letter: &'static str,
        added: &'a [(NodeId, Feature)],
    ) -> Self {
        NormalForm {
            words,
            graph,
            traversal: Traversal::new(words.knowledge, graph),
            letter,
            own_tags: FxHashMap::default(),
            added,
        }
    }

    /// Calls nodes by the user's own tags. The first of a node's counts.
    pub(crate) fn with_tags(mut self, tags: impl Iterator<Item = (NodeId, Text)>) -> Self {
        for (node, tag) in tags {
            self.own_tags.entry(node).or_insert(tag);
        }
        self
    }

    fn name(&self, node: NodeId) -> String {
        format!("{}{}", self.letter, self.traversal.rank[node.index()])
    }

    pub(crate) fn tag(&self, node: NodeId) -> Text {
        let own = self.own_tags.get(&node).cloned();
        own.unwrap_or_else(|| words::tag(&self.name(node)))
    }

    fn link(&self, node: NodeId) -> Link {
        self.tag(node).pieces.swap_remove(0).link
    }

    pub(crate) fn term(&self) -> Text {
        notation::graph(self.words, &self.traversal, |node| self.tag(node))
    }

    /// The root's sort, and `(…)` if it has features.
    pub(crate) fn gist(&self) -> String {
        let root = self.graph.root();
        let sort = self.words.sort(self.graph.sort(root)).to_string();
        let features = if self.graph.arcs(root).is_empty() {
            ""
        } else {
            "(…)"
        };
        format!("{}{features}", shortened(&sort))
    }

    pub(crate) fn clause(&self) -> Text {
        let tag = |node: NodeId| Tag::new(node.index());
        let mut constraints = Vec::new();
        for &node in &self.traversal.order {
            constraints.push(Constraint::Sort(tag(node), self.graph.sort(node)));
            for (feature, target) in self.words.knowledge.ordered(self.graph.arcs(node)) {
                constraints.push(Constraint::Feature(tag(node), feature, tag(target)));
            }
        }
        notation::clause_with(self.words, &constraints, &|tag| {
            self.tag(NodeId::new(tag.index()))
        })
    }

    pub(crate) fn draw(&self, limit: usize) -> Drawn<NodeId> {
        self.draw_from(self.graph.root(), &[], limit)
    }

    /// The subgraph at a node, which `walk` leads to. Each arc picks the walk that ends along it.
    pub(crate) fn draw_from(&self, root: NodeId, walk: &[String], limit: usize) -> Drawn<NodeId> {
        let (words, graph) = (self.words, self.graph);
        let mut drawn = diagram::graph(words, graph, Some(root), self.added, limit, |node| {
            self.name(node)
        });
        let mut nodes = vec![root; drawn.index.len()];
        drawn.index.iter().for_each(|(&node, &at)| nodes[at] = node);
        for (&node, drawn) in nodes.iter().zip(&mut drawn.diagram.nodes) {
            (drawn.tag, drawn.note, drawn.link) = (self.tag(node), self.tag(node), self.link(node));
        }
        // The arcs come breadth first, so the first into a node ends a shortest walk to it.
        let mut walks = vec![walk.to_vec()];
        for arc in &mut drawn.diagram.arcs {
            let mut arcs = graph.arcs(nodes[arc.from]).iter();
            let found = arcs.find(|(feature, to)| {
                *to == nodes[arc.to] && words.feature_label(*feature) == arc.label
            });
            let mut walk = walks.get(arc.from).cloned().unwrap_or_default();
            walk.extend(
                found.map(|&(feature, _)| words.knowledge.feature_spelling(feature).to_string()),
            );
            walks.extend((arc.to == walks.len()).then(|| walk.clone()));
            arc.link.action = Pick::Walk(walk).action();
        }
        drawn
    }

    /// The attribute-value matrix, with the shared values numbered from 1.
    pub(crate) fn matrix(&self) -> Drawing {
        let words = self.words;
        let numbers = self.traversal.shared_numbers();
        let mut values = Vec::<Value>::new();
        let mut open = Vec::new();
        for &mark in &self.traversal.marks {
            match mark {
                Mark::Open(_) => open.push(values.len() - 1),
                Mark::Close(_) => drop(open.pop()),
                Mark::Comma(_) => {}
                Mark::Node { .. } if values.len() == PICTURE_NODES => {
                    let all = self
                        .traversal
                        .marks
                        .iter()
                        .filter(|mark| matches!(mark, Mark::Node { .. }))
                        .count();
                    let feature = phrase!("and {}", counted(all - PICTURE_NODES, "more value"));
                    values.push(Value {
                        parent: Some(0),
                        feature,
                        ..Value::default()
                    });
                    break;
                }
                Mark::Node {
                    feature,
                    node,
                    recurs,
                    ..
                } => {
                    let mut value = Value {
                        parent: open.last().copied(),
                        ..Value::default()
                    };
                    value.feature = feature.map(|f| words.feature_label(f)).unwrap_or_default();
                    if self.traversal.is_shared[node.index()] {
                        let number = (numbers[node.index()] + 1).to_string();
                        value.tag = Text::styled(Style::Tag, number, self.link(node));
                    }
                    if !recurs {
                        value.sort = words.sort_label(self.graph.sort(node));
                    }
                    values.push(value);
                }
            }
        }
        Drawing::Matrix(values)
    }
}
