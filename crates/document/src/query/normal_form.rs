//! A resulting graph in its guises: term, clause, picture and matrix.

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Tag};

use super::diagrams::Drawn;
use super::print::Reading;
use super::tags::tag_text;
use crate::Text;
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::shortened;
use crate::view::{Block, Diagram, Drawing, Focus, Tone, View};

pub(crate) struct NormalForm<'a> {
    pub(crate) reading: Reading<'a>,
    /// The nodes' tags are this letter and their place in the term.
    letter: &'static str,
    /// The arcs that the query did not have.
    pub(super) added: &'a [(NodeId, Feature)],
}

impl<'a> NormalForm<'a> {
    pub(crate) const VIEWS: [View; 4] = [View::Graph, View::Matrix, View::Term, View::Algebra];

    pub(crate) fn new(knowledge: &'a Knowledge, graph: &'a Graph, letter: &'static str) -> Self {
        NormalForm { reading: Reading::new(knowledge, graph), letter, added: &[] }
    }

    pub(crate) fn name(&self, node: NodeId) -> String {
        format!("{}{}", self.letter, self.reading.rank[node.index()])
    }

    pub(crate) fn text(&self) -> Text {
        self.reading.text(|node| self.name(node))
    }

    pub(crate) fn clause_text(&self) -> Text {
        let Reading { knowledge, graph, order, .. } = &self.reading;
        let tag = |node: NodeId| Tag::new(node.index());
        let constraints = order.iter().flat_map(|&node| {
            let arcs = knowledge.ordered(graph.arcs(node)).into_iter();
            let features =
                arcs.map(move |(feature, to)| Constraint::Feature(tag(node), feature, tag(to)));
            std::iter::once(Constraint::Sort(tag(node), graph.sort(node))).chain(features)
        });
        let name = |tag: Tag| tag_text(&self.name(NodeId::new(tag.index())));
        knowledge.clause_text(&constraints.collect::<Vec<_>>(), name)
    }

    pub(crate) fn draw(&self, limit: usize) -> Drawn<NodeId> {
        self.draw_from(self.reading.graph.root(), &[], limit)
    }

    pub(crate) fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        match view {
            View::Algebra => self.algebra_blocks(&focus.walk),
            View::Matrix => vec![Block::Figure(self.reading.matrix(|node| self.name(node)))],
            View::Term => vec![
                Block::Formula { title: "ψ-term".into(), formula: self.text() },
                Block::Formula { title: "Solved clause".into(), formula: self.clause_text() },
            ],
            _ => {
                let mut diagram = self.draw(PICTURE_NODES).diagram;
                diagram.keep_notes_of_shared();
                with_legend(diagram)
            }
        }
    }
}

/// A graph, and a line about its added features if it has any.
pub(super) fn with_legend(diagram: Diagram) -> Vec<Block> {
    let legend = "A dashed feature was not in the query. It was added because the definitions could hide something under it.";
    let has_added = diagram.arcs.iter().any(|arc| arc.tone == Tone::Added);
    [Block::Figure(Drawing::Graph(diagram))]
        .into_iter()
        .chain(has_added.then(|| Block::Prose(legend.into())))
        .collect()
}

/// The root's sort, and `(…)` if it has features.
pub(crate) fn abridged(knowledge: &Knowledge, graph: &Graph) -> String {
    let features = if graph.arcs(graph.root()).is_empty() { "" } else { "(…)" };
    format!("{}{features}", shortened(&knowledge.sort_text(graph.sort(graph.root())).to_string()))
}
