//! Graphs and constraints as they are typed.

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Sort};
use fuzzy_osf_syntax::spelling::unquoted;

use crate::GraphNode;
use crate::knowledge::Knowledge;
use crate::tags::TagNames;

pub fn constraint(knowledge: &Knowledge, names: &TagNames, constraint: Constraint) -> String {
    let name = |tag| names.name(tag);
    match constraint {
        Constraint::Sort(x, sort) => format!("{}:{}", name(x), knowledge.sort_source(sort)),
        Constraint::Feature(x, feature, y) => {
            format!(
                "{}.{} = {}",
                name(x),
                knowledge.feature_spelling(feature),
                name(y)
            )
        }
        Constraint::Equal(x, y) => format!("{} = {}", name(x), name(y)),
    }
}

/// The names of a sort's members in alphabetical order, without quotes.
pub(crate) fn sort_names(knowledge: &Knowledge, sort: Sort) -> Vec<String> {
    let spellings = knowledge.member_spellings(sort);
    spellings
        .iter()
        .map(|spelling| unquoted(spelling).into_owned())
        .collect()
}

/// One thing met while reading a graph as a term.
#[derive(Clone, Copy)]
pub enum Mark {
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

/// A piece of a written term.
pub enum Part {
    Sign(&'static str),
    /// With its arrow.
    Feature(Feature),
    Tag(NodeId),
    Sort(Sort),
}

/// A graph read depth first, positions before features and features in the order of their names.
pub struct Traversal<'a> {
    knowledge: &'a Knowledge,
    graph: &'a Graph,
    pub marks: Vec<Mark>,
    pub is_shared: Vec<bool>,
    /// The nodes in the order met, and each node's place in that order.
    pub order: Vec<NodeId>,
    pub rank: Vec<usize>,
}

impl<'a> Traversal<'a> {
    pub fn new(knowledge: &'a Knowledge, graph: &'a Graph) -> Self {
        let count = graph.nodes().len();
        let (is_shared, rank) = (vec![false; count], vec![usize::MAX; count]);
        let mut traversal = Traversal {
            knowledge,
            graph,
            marks: Vec::new(),
            is_shared,
            order: Vec::new(),
            rank,
        };
        let mut todo = vec![Mark::Node {
            feature: None,
            positional: true,
            node: graph.root(),
            recurs: false,
        }];
        while let Some(mut mark) = todo.pop() {
            if let Mark::Node {
                node,
                ref mut recurs,
                ..
            } = mark
            {
                *recurs = traversal.rank[node.index()] != usize::MAX;
                traversal.is_shared[node.index()] = *recurs;
                if !*recurs {
                    traversal.enter(node, &mut todo);
                }
            }
            traversal.marks.push(mark);
        }
        traversal
    }

    fn enter(&mut self, node: NodeId, todo: &mut Vec<Mark>) {
        self.rank[node.index()] = self.order.len();
        self.order.push(node);
        let arcs = self.knowledge.ordered(self.graph.arcs(node));
        let is_position = |(index, arc): &(usize, &(Feature, NodeId))| {
            self.knowledge.is_position(arc.0, index + 1)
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
    pub fn shared_numbers(&self) -> Vec<usize> {
        let mut numbers = vec![0; self.rank.len()];
        let shared = self
            .order
            .iter()
            .filter(|node| self.is_shared[node.index()]);
        shared
            .enumerate()
            .for_each(|(number, node)| numbers[node.index()] = number);
        numbers
    }

    /// What is written for a mark.
    pub fn parts(&self, mark: Mark) -> impl Iterator<Item = Part> + use<> {
        let sign = |sign| [Some(Part::Sign(sign)), None, None, None];
        let parts = match mark {
            Mark::Open => sign("("),
            Mark::Comma => sign(", "),
            Mark::Close => sign(")"),
            Mark::Node {
                feature,
                positional,
                node,
                recurs,
            } => {
                let is_shared = self.is_shared[node.index()];
                [
                    feature.filter(|_| !positional).map(Part::Feature),
                    is_shared.then_some(Part::Tag(node)),
                    (is_shared && !recurs).then_some(Part::Sign(":")),
                    (!recurs).then_some(Part::Sort(self.graph.sort(node))),
                ]
            }
        };
        parts.into_iter().flatten()
    }

    /// The term as it is typed, with the shared nodes tagged `X0`, `X1`, ….
    pub fn source(&self) -> String {
        let knowledge = self.knowledge;
        let numbers = self.shared_numbers();
        let mut source = String::new();
        for part in self.marks.iter().flat_map(|&mark| self.parts(mark)) {
            match part {
                Part::Sign(sign) => source += sign,
                Part::Feature(feature) => {
                    source.extend([&knowledge.feature_spelling(feature), " -> "])
                }
                Part::Tag(node) => source += &format!("X{}", numbers[node.index()]),
                Part::Sort(sort) => source += &knowledge.sort_source(sort),
            }
        }
        source
    }

    /// The nodes in the order met.
    pub fn nodes(&self) -> Vec<GraphNode> {
        let node = |&node: &NodeId| {
            let arc = |&(feature, target): &(Feature, NodeId)| {
                (
                    unquoted(&self.knowledge.feature_spelling(feature)).into_owned(),
                    self.rank[target.index()],
                )
            };
            let features = self.graph.arcs(node).iter().map(arc).collect();
            GraphNode {
                sort: sort_names(self.knowledge, self.graph.sort(node)),
                features,
            }
        };
        self.order.iter().map(node).collect()
    }
}
