//! The graph algebra by hand: features applied to a graph, one after the other.

use fuzzy_osf_core::{Feature, NodeId, Sort, SortId};

use super::diagrams::{Drawn, tagged_node};
use super::normal_form::NormalForm;
use super::table;
use crate::Text;
use crate::limits::PICTURE_NODES;
use crate::text::text;
use crate::view::{Block, Diagram, Drawing, Node, Pick, Row, Tone};

/// Up to this many sorts, those in which a graph has degree 0 are listed too.
const ALL_SORTS: usize = 30;
/// Features that are offered of each kind.
const OFFERED: usize = 12;

impl NormalForm<'_> {
    /// The subgraph at a node, which `walk` leads to. Each arc picks the walk that ends along it.
    pub(super) fn draw_from(&self, root: NodeId, walk: &[String], limit: usize) -> Drawn<NodeId> {
        let (knowledge, graph) = (self.reading.knowledge, self.reading.graph);
        let size =
            if root == graph.root() { graph.nodes().len() } else { graph.rooted_at(root).1.len() };
        let mut drawn = Drawn::grow(knowledge, [root], [limit, size], |node| {
            (
                tagged_node(&self.name(node), knowledge.sort_label(graph.sort(node)), node == root),
                graph.arcs(node).to_vec(),
            )
        });
        drawn.mark_added(knowledge, graph, self.added);
        let mut nodes = vec![root; drawn.index.len()];
        drawn.index.iter().for_each(|(&node, &at)| nodes[at] = node);
        // The arcs come breadth first, so the first into a node ends a shortest walk to it.
        let mut walks = vec![walk.to_vec()];
        for arc in &mut drawn.diagram.arcs {
            let mut arcs = graph.arcs(nodes[arc.from]).iter();
            let found = arcs.find(|(feature, to)| {
                *to == nodes[arc.to] && knowledge.feature_label(*feature) == arc.label
            });
            let mut walk = walks.get(arc.from).cloned().unwrap_or_default();
            walk.extend(found.map(|&(feature, _)| knowledge.feature_spelling(feature).to_string()));
            walks.extend((arc.to == walks.len()).then(|| walk.clone()));
            arc.link.action = Pick::Walk(walk).action();
        }
        drawn
    }

    pub(super) fn algebra_blocks(&self, walk: &[String]) -> Vec<Block> {
        let (knowledge, graph) = (self.reading.knowledge, self.reading.graph);
        let named = |spelling: &String| {
            knowledge.features().find(|&feature| *knowledge.feature_spelling(feature) == **spelling)
        };
        let applied: Vec<Feature> = walk.iter().map_while(named).collect();
        let walk = &walk[..applied.len()];
        let reached =
            applied.iter().try_fold(graph.root(), |node, &feature| graph.follow(node, feature));

        let mut trail = text!["From ", Pick::Walk(Vec::new()).on("the whole graph".into())];
        for (index, &feature) in applied.iter().enumerate() {
            trail.push(text![
                " → ",
                Pick::Walk(walk[..=index].to_vec()).on(knowledge.feature_text(feature))
            ]);
        }
        trail.push(match reached {
            Some(_) if applied.is_empty() => text![", a feature leads to a subgraph."],
            Some(node) => {
                text![": the subgraph rooted at ", super::tags::tag_text(&self.name(node)), "."]
            }
            None => text![
                ": the trivial graph, a new node of sort ⊤, which is where a missing feature leads."
            ],
        });
        let has = |feature| reached.is_some_and(|node| graph.follow(node, feature).is_some());
        let mut offers = Text::default();
        for (lead, is_present) in [("Apply ", true), ("Missing here: ", false)] {
            let offer = |feature| {
                let longer =
                    walk.iter().cloned().chain([knowledge.feature_spelling(feature).to_string()]);
                Pick::Walk(longer.collect()).on(knowledge.feature_text(feature))
            };
            let features = Text::join(
                knowledge
                    .features()
                    .filter(|&feature| has(feature) == is_present)
                    .take(OFFERED)
                    .map(offer),
                " ",
            );
            if !features.is_empty() {
                offers.push(text![lead, features, " "]);
            }
        }
        let diagram = match reached {
            Some(node) => self.draw_from(node, walk, PICTURE_NODES).diagram,
            None => {
                let node = Node {
                    tag: Text::default(),
                    note: Text::default(),
                    ..tagged_node("trivial", knowledge.sort_label(Sort::TOP), true)
                };
                Diagram { nodes: vec![node], ..Diagram::default() }
            }
        };
        vec![
            Block::Prose(trail),
            Block::Prose(offers),
            Block::Figure(Drawing::Graph(diagram)),
            self.degrees(reached.map_or(Sort::TOP, |node| graph.sort(node))),
        ]
    }

    /// A graph belongs to a sort as far as its root's sort is below it.
    fn degrees(&self, root: Sort) -> Block {
        let (knowledge, signature) = (self.reading.knowledge, &self.reading.knowledge.signature);
        let above = signature
            .members(root)
            .first()
            .map(|&member| signature.supersorts(member))
            .unwrap_or_default();
        let mut sorts: Vec<SortId> = above
            .into_iter()
            .map(|found| found.0)
            .filter(|&sort| signature.is_below(root, sort.into()))
            .collect();
        let all = signature
            .taxonomy()
            .sorts()
            .take(if signature.taxonomy().sort_count() <= ALL_SORTS { ALL_SORTS } else { 1 });
        sorts.extend(
            all.filter(|&sort| sort == SortId::TOP || !signature.is_below(root, sort.into())),
        );
        let row = |&sort: &SortId| {
            let degree = signature.degree(root, sort.into());
            let cells = vec![knowledge.sort_text(sort), knowledge.degree_text(root, sort.into())];
            Row {
                cells,
                tone: if degree.is_positive() { Tone::Normal } else { Tone::Faint },
                bar: Some(degree),
            }
        };
        table(&["Sort", "The graph's degree in it"], sorts.len(), sorts.iter().map(row))
    }
}
