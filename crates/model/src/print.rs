//! Graphs and constraints as they are typed.

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Sort};
use fuzzy_osf_syntax::spelling::unquoted;
use rustc_hash::FxHashSet;

use crate::GraphNode;
use crate::knowledge::Knowledge;
use crate::lists::Lists;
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
    if let Some(id) = sort.named() {
        return vec![unquoted(&knowledge.spelling(id)).into_owned()];
    }
    let spellings = knowledge.member_spellings(sort);
    spellings
        .iter()
        .map(|spelling| unquoted(spelling).into_owned())
        .collect()
}

/// One thing met while reading a graph as a term. The signs of a list differ from those of other
/// terms, and some of them are empty.
#[derive(Clone, Copy)]
pub enum Mark {
    /// A node, under its feature; `positional` where the feature need not be written.
    Node {
        feature: Option<Feature>,
        positional: bool,
        node: NodeId,
        recurs: bool,
        /// Whether it goes on with the list of the cell before it, or ends that.
        is_rest: bool,
    },
    Open(&'static str),
    Comma(&'static str),
    Close(&'static str),
}

/// Which shared nodes are written with a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sharing {
    All,
    /// A constant without features is written again instead.
    ButConstants,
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
    lists: Lists,
    /// Whether the roots are tags with names of their own, as the values of an answer are.
    has_named_roots: bool,
    pub marks: Vec<Mark>,
    /// Whether a node is written with a tag.
    pub is_shared: Vec<bool>,
    /// The nodes in the order met, and each node's place in that order.
    pub order: Vec<NodeId>,
    pub rank: Vec<usize>,
}

impl<'a> Traversal<'a> {
    pub fn new(knowledge: &'a Knowledge, graph: &'a Graph) -> Self {
        let mut traversal = Traversal::unread(knowledge, graph, [graph.root()]);
        traversal.read(&[graph.root()]);
        traversal
    }

    /// Reads a term for each root. A root is spelt out in its own term, and a tag in any other.
    pub fn of_values(
        knowledge: &'a Knowledge,
        graph: &'a Graph,
        roots: &[NodeId],
        sharing: Sharing,
    ) -> Self {
        let mut traversal = Traversal::unread(knowledge, graph, roots.iter().copied());
        traversal.has_named_roots = true;
        for node in graph.nodes().filter(|_| sharing == Sharing::ButConstants) {
            if graph.arcs(node).is_empty() && knowledge.is_constant(graph.sort(node)) {
                traversal.is_shared[node.index()] = false;
            }
        }
        roots
            .iter()
            .for_each(|root| traversal.is_shared[root.index()] = true);
        traversal.read(roots);
        traversal
    }

    fn unread(
        knowledge: &'a Knowledge,
        graph: &'a Graph,
        roots: impl IntoIterator<Item = NodeId>,
    ) -> Self {
        let count = graph.nodes().len();
        let (mut is_shared, mut is_met) = (vec![false; count], vec![false; count]);
        let mut open = Vec::from_iter(roots);
        while let Some(node) = open.pop() {
            match std::mem::replace(&mut is_met[node.index()], true) {
                true => is_shared[node.index()] = true,
                false => open.extend(graph.arcs(node).iter().map(|arc| arc.1)),
            }
        }
        Traversal {
            knowledge,
            graph,
            lists: knowledge.lists(),
            has_named_roots: false,
            marks: Vec::with_capacity(3 * count),
            is_shared,
            order: Vec::with_capacity(count),
            rank: vec![usize::MAX; count],
        }
    }

    fn read(&mut self, roots: &[NodeId]) {
        let own_terms = FxHashSet::from_iter(roots.iter().filter(|_| roots.len() > 1));
        let mut todo: Vec<Mark> = roots
            .iter()
            .rev()
            .map(|&it| place(None, true, it))
            .collect();
        while let Some(mut mark) = todo.pop() {
            if let Mark::Node {
                feature,
                node,
                ref mut recurs,
                is_rest,
                ..
            } = mark
            {
                let is_met = self.rank[node.index()] != usize::MAX;
                let is_spelt_elsewhere = feature.is_some() && own_terms.contains(&node);
                *recurs = is_spelt_elsewhere || is_met && self.is_shared[node.index()];
                if !*recurs && !is_met {
                    self.enter(node, is_rest, &mut todo);
                }
            }
            self.marks.push(mark);
        }
    }

    fn enter(&mut self, node: NodeId, is_rest: bool, todo: &mut Vec<Mark>) {
        self.rank[node.index()] = self.order.len();
        self.order.push(node);
        let (graph, lists) = (self.graph, self.lists);
        if let Some([element, (feature, rest)]) = lists.cell(graph.sort(node), graph.arcs(node)) {
            let is_end = lists.is_empty(graph.sort(rest), graph.arcs(rest));
            let goes_on = !self.is_shared[rest.index()] && (is_end || self.is_cell(rest));
            let between = match (goes_on, is_end) {
                (false, _) => " | ",
                (true, false) => ", ",
                (true, true) => "",
            };
            let [open, close] = if is_rest { ["", ""] } else { ["[", "]"] };
            return todo.extend([
                Mark::Close(close),
                Mark::Node {
                    feature: Some(feature),
                    positional: true,
                    node: rest,
                    recurs: false,
                    is_rest: goes_on,
                },
                Mark::Comma(between),
                place(Some(element.0), true, element.1),
                Mark::Open(open),
            ]);
        }
        let arcs = self.knowledge.ordered(graph.arcs(node));
        let is_position = |(index, arc): &(usize, &(Feature, NodeId))| {
            self.knowledge.is_position(arc.0, index + 1)
        };
        let positions = arcs.iter().enumerate().take_while(is_position).count();
        todo.extend((!arcs.is_empty()).then_some(Mark::Close(")")));
        for (index, &(feature, node)) in arcs.iter().enumerate().rev() {
            todo.push(place(Some(feature), index < positions, node));
            todo.push(if index == 0 {
                Mark::Open("(")
            } else {
                Mark::Comma(", ")
            });
        }
    }

    fn is_cell(&self, node: NodeId) -> bool {
        let (sort, arcs) = (self.graph.sort(node), self.graph.arcs(node));
        self.lists.cell(sort, arcs).is_some()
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
            Mark::Open(text) | Mark::Comma(text) | Mark::Close(text) => sign(text),
            Mark::Node { is_rest: true, .. } => sign(""),
            Mark::Node {
                feature,
                positional,
                node,
                recurs,
                ..
            } => {
                let sort = self.graph.sort(node);
                let is_named = self.has_named_roots && feature.is_none();
                let has_tag = recurs || self.is_shared[node.index()] && !is_named;
                // In an answer, a tag alone stands for what may be anything.
                let is_free = self.has_named_roots && has_tag && sort == Sort::TOP;
                let is_said = recurs || is_free && self.graph.arcs(node).is_empty();
                [
                    feature.filter(|_| !positional).map(Part::Feature),
                    has_tag.then_some(Part::Tag(node)),
                    (has_tag && !is_said).then_some(Part::Sign(":")),
                    (!is_said && !self.is_cell(node)).then_some(Part::Sort(sort)),
                ]
            }
        };
        parts.into_iter().flatten()
    }

    /// What is written for each root.
    pub fn values(&self) -> impl Iterator<Item = impl Iterator<Item = Part>> {
        let is_root = |mark: &Mark| matches!(mark, Mark::Node { feature: None, .. });
        let terms = self.marks.chunk_by(move |_, next| !is_root(next));
        terms.map(|marks| marks.iter().flat_map(|&mark| self.parts(mark)))
    }

    /// The term as it is typed, with the shared nodes tagged `X0`, `X1`, ….
    pub fn source(&self) -> String {
        let numbers = self.shared_numbers();
        let name = |node: NodeId| format!("X{}", numbers[node.index()]);
        let mut source = String::new();
        self.write(self.values().flatten(), name, &mut source);
        source
    }

    pub(crate) fn write(
        &self,
        parts: impl Iterator<Item = Part>,
        name: impl Fn(NodeId) -> String,
        source: &mut String,
    ) {
        let knowledge = self.knowledge;
        for part in parts {
            match part {
                Part::Sign(sign) => *source += sign,
                Part::Feature(feature) => {
                    *source += knowledge
                        .features
                        .all()
                        .get(feature.index())
                        .unwrap_or_default();
                    *source += " -> ";
                }
                Part::Tag(node) => *source += &name(node),
                Part::Sort(sort) => match sort.named() {
                    Some(id) => *source += &knowledge.spelling(id),
                    None => *source += &knowledge.sort_source(sort),
                },
            }
        }
    }

    /// The nodes in the order met.
    pub fn nodes(&self) -> Vec<GraphNode> {
        let node = |&node: &NodeId| {
            let arc = |&(feature, target): &(Feature, NodeId)| {
                let names = self.knowledge.features.all();
                let name = unquoted(names.get(feature.index()).unwrap_or_default());
                (name.into_owned(), self.rank[target.index()])
            };
            // A map is built fastest from names that are in order.
            let arcs = self.knowledge.ordered(self.graph.arcs(node));
            let features = arcs.iter().map(arc).collect();
            GraphNode {
                sort: sort_names(self.knowledge, self.graph.sort(node)),
                features,
            }
        };
        self.order.iter().map(node).collect()
    }
}

/// The mark of a node that does not go on with a list.
fn place(feature: Option<Feature>, positional: bool, node: NodeId) -> Mark {
    Mark::Node {
        feature,
        positional,
        node,
        recurs: false,
        is_rest: false,
    }
}
