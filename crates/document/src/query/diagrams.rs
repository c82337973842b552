//! Graphs, clauses and matrices as diagrams, cut to a neighbourhood where they are large.

use std::hash::Hash;

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Sort, Tag};
use rustc_hash::FxHashMap;

use super::print::{Mark, Reading};
use super::tags::{TagNames, tag_text};
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::{counted, key, text};
use crate::view::{Arc, Border, Diagram, Drawing, Node, Relation, Tone, Value};
use crate::{Link, Style, Text};

/// A diagram, and where in it each of the drawn things is.
pub(crate) struct Drawn<T> {
    pub(crate) diagram: Diagram,
    pub(crate) index: FxHashMap<T, usize>,
}

impl<T: Copy + Eq + Hash> Drawn<T> {
    /// Draws breadth first from each root in turn, until `limit` of the `total` nodes are drawn.
    pub(crate) fn grow(
        knowledge: &Knowledge,
        roots: impl IntoIterator<Item = T>,
        [limit, total]: [usize; 2],
        describe: impl Fn(T) -> (Node, Vec<(Feature, T)>),
    ) -> Drawn<T> {
        let (mut diagram, mut index, mut order) =
            (Diagram::default(), FxHashMap::default(), Vec::new());
        let mut place = |thing: T, order: &mut Vec<T>| {
            if order.len() < limit && !index.contains_key(&thing) {
                index.insert(thing, order.len());
                order.push(thing);
            }
            index.get(&thing).copied()
        };
        let mut omitted_arcs = 0;
        for root in roots {
            place(root, &mut order);
            while let Some(&thing) = order.get(diagram.nodes.len()) {
                let ((node, arcs), from) = (describe(thing), diagram.nodes.len());
                diagram.nodes.push(node);
                for (feature, target) in knowledge.ordered(&arcs) {
                    match place(target, &mut order) {
                        Some(_) if diagram.arcs.len() >= 2 * limit.max(10) => omitted_arcs += 1,
                        Some(to) => diagram.arcs.push(Arc {
                            from,
                            to,
                            label: knowledge.feature_label(feature),
                            ..Arc::default()
                        }),
                        None => {}
                    }
                }
            }
        }
        if total > order.len() {
            diagram.omitted = format!("and {}", counted(total - order.len(), "more node"));
        } else if omitted_arcs > 0 {
            diagram.omitted = format!("and {}", counted(omitted_arcs, "more arc"));
        }
        Drawn { diagram, index }
    }

    pub(crate) fn node(&mut self, thing: T) -> Option<&mut Node> {
        self.index.get(&thing).map(|&at| &mut self.diagram.nodes[at])
    }
}

/// A node of an OSF graph.
pub(crate) fn tagged_node(name: &str, label: Text, is_root: bool) -> Node {
    let border = if is_root { Border::Root } else { Border::Round };
    Node {
        id: name.into(),
        label,
        tag: tag_text(name),
        note: tag_text(name),
        border,
        link: Link::to(key::tag(name)),
        ..Node::default()
    }
}

impl Knowledge {
    /// A graph from a root on; without one, all of it.
    pub(crate) fn draw_graph(
        &self,
        graph: &Graph,
        root: Option<NodeId>,
        limit: usize,
        name: impl Fn(NodeId) -> String,
    ) -> Drawn<NodeId> {
        let roots = root.into_iter().chain(graph.nodes().filter(|_| root.is_none()));
        Drawn::grow(self, roots, [limit, graph.nodes().len()], |node| {
            let drawn =
                tagged_node(&name(node), self.sort_label(graph.sort(node)), Some(node) == root);
            (drawn, graph.arcs(node).to_vec())
        })
    }

    /// Constraints as a graph that need not be normal: a node shows every sort that it has, and
    /// may have a feature twice. Tags in `tags` are drawn in that order as far as there is room.
    pub(crate) fn draw_constraints(
        &self,
        constraints: &[Constraint],
        tags: &[Tag],
        roots: &[Tag],
        names: &TagNames,
        limit: usize,
    ) -> Drawn<Tag> {
        type SortsAndArcs = (Vec<Sort>, Vec<(Feature, Tag)>);
        let mut about: FxHashMap<Tag, SortsAndArcs> = FxHashMap::default();
        for &constraint in constraints {
            match constraint {
                Constraint::Sort(x, sort) => about.entry(x).or_default().0.push(sort),
                Constraint::Feature(x, feature, y) => {
                    about.entry(x).or_default().1.push((feature, y))
                }
                Constraint::Equal(..) => {}
            }
        }
        let mut drawn = Drawn::grow(self, tags.iter().copied(), [limit, tags.len()], |tag| {
            let (sorts, arcs) = about.get(&tag).cloned().unwrap_or_default();
            (tagged_node(names.name(tag), self.sorts_label(&sorts), roots.contains(&tag)), arcs)
        });
        for &constraint in constraints {
            if let Constraint::Equal(x, y) = constraint
                && let (Some(&from), Some(&to)) = (drawn.index.get(&x), drawn.index.get(&y))
                && drawn.diagram.arcs.len() < 3 * limit
            {
                drawn.diagram.arcs.push(Arc {
                    from,
                    to,
                    label: "≐".into(),
                    relation: Relation::Symmetric,
                    ..Arc::default()
                });
            }
        }
        drawn
    }

    pub(crate) fn sorts_label(&self, sorts: &[Sort]) -> Text {
        match sorts {
            [] => self.sort_label(Sort::TOP),
            _ => Text::join(sorts.iter().map(|&sort| self.sort_label(sort)), ", "),
        }
    }

    /// The arrow of a homomorphism that takes a node of sort `sup` to one of sort `sub`.
    pub(crate) fn map_arrow(&self, from: usize, to: usize, sub: Sort, sup: Sort) -> Arc {
        let degree = self.degree_text(sub, sup);
        let link = Link { lights: degree.lights(), ..Link::default() };
        let context = text![self.sort_label(sub), " ≼ ", self.sort_label(sup)];
        Arc { from, to, label: degree, context, relation: Relation::Map, link, ..Arc::default() }
    }
}

impl Reading<'_> {
    /// The attribute-value matrix, with the shared values numbered from 1.
    pub(crate) fn matrix(&self, name: impl Fn(NodeId) -> String) -> Drawing {
        let (mut values, mut open, numbers) =
            (Vec::<Value>::new(), Vec::new(), self.shared_numbers());
        for &mark in &self.marks {
            match mark {
                Mark::Open => open.push(values.len() - 1),
                Mark::Close => drop(open.pop()),
                Mark::Comma => {}
                Mark::Node { .. } if values.len() == PICTURE_NODES => {
                    let all =
                        self.marks.iter().filter(|mark| matches!(mark, Mark::Node { .. })).count();
                    let feature = text!["and ", counted(all - PICTURE_NODES, "more value")];
                    values.push(Value { parent: Some(0), feature, ..Value::default() });
                    break;
                }
                Mark::Node { feature, node, recurs, .. } => {
                    let mut value = Value { parent: open.last().copied(), ..Value::default() };
                    value.feature =
                        feature.map(|f| self.knowledge.feature_label(f)).unwrap_or_default();
                    if self.is_shared[node.index()] {
                        let number = (numbers[node.index()] + 1).to_string();
                        value.tag =
                            Text::styled(Style::Tag, number, Link::to(key::tag(&name(node))));
                    }
                    if !recurs {
                        value.sort = self.knowledge.sort_label(self.graph.sort(node));
                    }
                    values.push(value);
                }
            }
        }
        Drawing::Matrix(values)
    }
}

impl Drawn<NodeId> {
    /// Sets apart the arcs that a query did not have, and the nodes that only they lead to.
    pub(super) fn mark_added(
        &mut self,
        knowledge: &Knowledge,
        graph: &Graph,
        added: &[(NodeId, Feature)],
    ) {
        let drawn = added.iter().filter_map(|&(node, feature)| {
            Some((
                *self.index.get(&node)?,
                *self.index.get(&graph.follow(node, feature)?)?,
                feature,
            ))
        });
        let drawn: Vec<_> = drawn.collect();
        knowledge.mark_added(&mut self.diagram, &drawn);
    }
}

impl Knowledge {
    /// The same for arcs that are given by their ends in a diagram.
    pub(super) fn mark_added(&self, diagram: &mut Diagram, added: &[(usize, usize, Feature)]) {
        for &(from, to, feature) in added {
            let label = self.feature_label(feature);
            if let Some(arc) = diagram
                .arcs
                .iter_mut()
                .rfind(|arc| (arc.from, arc.to) == (from, to) && arc.label == label)
            {
                arc.tone = Tone::Added;
            }
        }
        for &(_, to, _) in added {
            let mut entering =
                diagram.arcs.iter().filter(|arc| arc.to == to && arc.relation == Relation::Feature);
            let node = &mut diagram.nodes[to];
            if node.border != Border::Root
                && node.tone == Tone::Normal
                && entering.all(|arc| arc.tone == Tone::Added)
            {
                node.tone = Tone::Added;
            }
        }
    }
}
