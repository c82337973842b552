//! Graphs and constraints as terms and clauses, in ASCII or in the paper's notation.

use std::collections::BTreeMap;

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Tag, Term};

use super::tags::tag_text;
use crate::knowledge::Knowledge;
use crate::syntax::spelling::unquoted;
use crate::text::text;
use crate::{GraphNode, Text};

/// A formula on the page stops after this many pieces.
const SHOWN_PIECES: usize = 4_000;

/// One thing met while reading a graph as a term.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    /// A node, under its feature; `positional` where the feature need not be written.
    Node {
        feature: Option<Feature>,
        positional: bool,
        node: NodeId,
        recurs: bool,
    },
    Open,
    Comma,
    Close,
}

/// A graph read depth first, positions before features and features in the order of their names.
pub(crate) struct Reading<'a> {
    pub(crate) knowledge: &'a Knowledge,
    pub(crate) graph: &'a Graph,
    pub(crate) marks: Vec<Mark>,
    pub(crate) is_shared: Vec<bool>,
    /// The nodes in the order met, and each node's place in that order.
    pub(crate) order: Vec<NodeId>,
    pub(crate) rank: Vec<usize>,
}

impl Knowledge {
    /// Arcs in the order in which they are shown.
    pub(crate) fn ordered<T: Copy>(&self, arcs: &[(Feature, T)]) -> Vec<(Feature, T)> {
        let keyed = |&arc: &(Feature, T)| {
            let spelling = self.feature_spelling(arc.0);
            ((spelling.parse().unwrap_or(u32::MAX), spelling), arc)
        };
        let mut arcs: Vec<_> = arcs.iter().map(keyed).collect();
        tiny_sort::stable::sort_by(&mut arcs, |a, b| a.0.cmp(&b.0));
        arcs.into_iter().map(|keyed| keyed.1).collect()
    }

    pub(crate) fn constraint_source(
        &self,
        constraint: Constraint,
        name: impl Fn(Tag) -> String,
    ) -> String {
        match constraint {
            Constraint::Sort(x, sort) => format!("{}:{}", name(x), self.sort_source(sort)),
            Constraint::Feature(x, f, y) => {
                format!("{}.{} = {}", name(x), self.feature_spelling(f), name(y))
            }
            Constraint::Equal(x, y) => format!("{} = {}", name(x), name(y)),
        }
    }

    pub(crate) fn constraint_text(
        &self,
        constraint: Constraint,
        tag: impl Fn(Tag) -> Text,
    ) -> Text {
        match constraint {
            Constraint::Sort(x, sort) => text![tag(x), ":", self.sort_text(sort)],
            Constraint::Feature(x, f, y) => text![tag(x), ".", self.feature_text(f), " ≐ ", tag(y)],
            Constraint::Equal(x, y) => text![tag(x), " ≐ ", tag(y)],
        }
    }

    /// A term in the order written, with `tag` for the tags at those positions that share one.
    pub(crate) fn written_text(&self, term: &Term, tag: impl Fn(usize) -> Text) -> Text {
        let mut uses = vec![0usize; term.tag_count()];
        term.occurrences().iter().for_each(|here| uses[here.tag.index()] += 1);
        // The open brackets: each one's owner, and its number of arguments without a name.
        let (mut text, mut open) = (Text::default(), Vec::<(usize, usize)>::new());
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
                    Some((_, unnamed))
                        if *self.feature_spelling(feature) == (*unnamed + 1).to_string() =>
                    {
                        *unnamed += 1
                    }
                    _ => text.push(text![self.feature_text(feature), " → "]),
                }
            }
            text.push(match here.sort {
                None => tag(position),
                Some(sort) if uses[here.tag.index()] > 1 => {
                    text![tag(position), ":", self.sort_text(sort)]
                }
                Some(sort) => self.sort_text(sort),
            });
        }
        text![text, ")".repeat(open.len())]
    }

    pub(crate) fn clause_text(
        &self,
        constraints: &[Constraint],
        tag: impl Fn(Tag) -> Text,
    ) -> Text {
        let mut clause = Text::default();
        for (index, &constraint) in constraints.iter().enumerate() {
            if clause.pieces.len() > SHOWN_PIECES {
                return text![clause, " & … ", constraints.len() - index, " more"];
            }
            clause.push(if index > 0 { " & " } else { "" });
            clause.push(self.constraint_text(constraint, &tag));
        }
        clause
    }
}

impl<'a> Reading<'a> {
    pub(crate) fn new(knowledge: &'a Knowledge, graph: &'a Graph) -> Self {
        let count = graph.nodes().len();
        let (is_shared, rank) = (vec![false; count], vec![usize::MAX; count]);
        let mut reading =
            Reading { knowledge, graph, marks: Vec::new(), is_shared, order: Vec::new(), rank };
        let mut todo =
            vec![Mark::Node { feature: None, positional: true, node: graph.root(), recurs: false }];
        while let Some(mut mark) = todo.pop() {
            if let Mark::Node { node, ref mut recurs, .. } = mark {
                *recurs = reading.rank[node.index()] != usize::MAX;
                reading.is_shared[node.index()] = *recurs;
                if !*recurs {
                    reading.enter(node, &mut todo);
                }
            }
            reading.marks.push(mark);
        }
        reading
    }

    fn enter(&mut self, node: NodeId, todo: &mut Vec<Mark>) {
        self.rank[node.index()] = self.order.len();
        self.order.push(node);
        let arcs = self.knowledge.ordered(self.graph.arcs(node));
        let is_position = |(i, arc): &(usize, &(Feature, NodeId))| {
            *self.knowledge.feature_spelling(arc.0) == (i + 1).to_string()
        };
        let positions = arcs.iter().enumerate().take_while(is_position).count();
        todo.extend((!arcs.is_empty()).then_some(Mark::Close));
        for (index, &(feature, node)) in arcs.iter().enumerate().rev() {
            todo.push(Mark::Node {
                feature: Some(feature),
                positional: index < positions,
                node,
                recurs: false,
            });
            todo.push(if index == 0 { Mark::Open } else { Mark::Comma });
        }
    }

    /// The shared nodes numbered from 0 in the order met.
    pub(crate) fn shared_numbers(&self) -> Vec<usize> {
        let mut numbers = vec![0; self.rank.len()];
        let shared = self.order.iter().filter(|node| self.is_shared[node.index()]);
        shared.enumerate().for_each(|(number, node)| numbers[node.index()] = number);
        numbers
    }

    /// The term as it is typed, with the shared nodes tagged `X0`, `X1`, ….
    pub(crate) fn source(&self) -> String {
        let (mut source, numbers) = (String::new(), self.shared_numbers());
        for &mark in &self.marks {
            let Mark::Node { feature, positional, node, recurs } = mark else {
                source += mark.punctuation();
                continue;
            };
            if let Some(feature) = feature.filter(|_| !positional) {
                source.extend([&self.knowledge.feature_spelling(feature), " -> "]);
            }
            let sort = if recurs {
                String::new()
            } else {
                self.knowledge.sort_source(self.graph.sort(node))
            };
            if self.is_shared[node.index()] {
                source += &format!("X{}{}", numbers[node.index()], if recurs { "" } else { ":" });
            }
            source += &sort;
        }
        source
    }

    /// The term in the paper's notation, with `name` for the tags of shared nodes.
    pub(crate) fn text(&self, name: impl Fn(NodeId) -> String) -> Text {
        let mut term = Text::default();
        for &mark in &self.marks {
            if term.pieces.len() > SHOWN_PIECES {
                return text![term, " …"];
            }
            let Mark::Node { feature, positional, node, recurs } = mark else {
                term.push(mark.punctuation());
                continue;
            };
            if let Some(feature) = feature.filter(|_| !positional) {
                term.push(text![self.knowledge.feature_text(feature), " → "]);
            }
            let sort = if recurs {
                Text::default()
            } else {
                self.knowledge.sort_text(self.graph.sort(node))
            };
            if self.is_shared[node.index()] {
                term.push(text![tag_text(&name(node)), if recurs { "" } else { ":" }]);
            }
            term.push(sort);
        }
        term
    }

    pub(crate) fn nodes(&self) -> Vec<GraphNode> {
        let node = |&node: &NodeId| {
            let spellings = self.knowledge.member_spellings(self.graph.sort(node));
            let arc = |&(feature, target): &(Feature, NodeId)| {
                (
                    unquoted(&self.knowledge.feature_spelling(feature)).into_owned(),
                    self.rank[target.index()],
                )
            };
            let features: BTreeMap<String, usize> = self.graph.arcs(node).iter().map(arc).collect();
            GraphNode {
                sort: spellings.iter().map(|s| unquoted(s).into_owned()).collect(),
                features,
            }
        };
        self.order.iter().map(node).collect()
    }
}

impl Mark {
    fn punctuation(self) -> &'static str {
        match self {
            Mark::Open => "(",
            Mark::Comma => ", ",
            Mark::Close => ")",
            Mark::Node { .. } => "",
        }
    }
}
