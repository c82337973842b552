//! Graphs and clauses as diagrams, cut to a neighbourhood where they are large.

use std::hash::Hash;

use fuzzy_osf_core::{Constraint, Feature, Graph, NodeId, Sort, Tag};
use fuzzy_osf_figure::{
    Arc, Block, Border, Diagram, Drawing, Link, Node, Panel, Relation, Text, Tone,
};
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::notation::Notation;
use crate::words::{self, Words, indexed};
use crate::{key, phrase};

/// A diagram, and where in it each of the drawn things is.
pub(crate) struct Drawn<T> {
    pub(crate) diagram: Diagram,
    pub(crate) index: FxHashMap<T, usize>,
}

impl<T: Copy + Eq + Hash> Drawn<T> {
    /// Draws breadth first from each root in turn, until `limit` of the `total` nodes are drawn.
    pub(crate) fn grow(
        words: Words,
        roots: impl IntoIterator<Item = T>,
        [limit, total]: [usize; 2],
        describe: impl Fn(T) -> (Node, Vec<(Feature, T)>),
    ) -> Drawn<T> {
        let mut diagram = Diagram::default();
        let mut index = FxHashMap::default();
        let mut order = Vec::new();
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
                for (feature, target) in words.knowledge.ordered(&arcs) {
                    match place(target, &mut order) {
                        Some(_) if diagram.arcs.len() >= 2 * limit.max(10) => omitted_arcs += 1,
                        Some(to) => diagram.arcs.push(Arc {
                            from,
                            to,
                            label: words.feature_label(feature),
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
        self.index
            .get(&thing)
            .map(|&at| &mut self.diagram.nodes[at])
    }

    /// Sets apart the arcs that a query did not have, and the nodes that only they lead to.
    pub(crate) fn mark_added(
        &mut self,
        words: Words,
        added: impl Iterator<Item = (T, Feature, T)>,
    ) {
        let Drawn { diagram, index } = self;
        let mut targets = Vec::new();
        for (from, feature, to) in added {
            let (Some(&from), Some(&to)) = (index.get(&from), index.get(&to)) else {
                continue;
            };
            let label = words.feature_label(feature);
            let is_it = |arc: &&mut Arc| (arc.from, arc.to) == (from, to) && arc.label == label;
            if let Some(arc) = diagram.arcs.iter_mut().rfind(is_it) {
                arc.tone = Tone::Added;
            }
            targets.push(to);
        }
        for to in targets {
            let enters = |arc: &&Arc| arc.to == to && arc.relation == Relation::Feature;
            let is_added = diagram
                .arcs
                .iter()
                .filter(enters)
                .all(|arc| arc.tone == Tone::Added);
            let node = &mut diagram.nodes[to];
            if is_added && node.border != Border::Root && node.tone == Tone::Normal {
                node.tone = Tone::Added;
            }
        }
    }
}

/// A node of an OSF graph.
pub(crate) fn tagged_node(name: &str, label: Text, is_root: bool) -> Node {
    let border = if is_root { Border::Root } else { Border::Round };
    Node {
        id: name.into(),
        label,
        tag: words::tag(name),
        note: words::tag(name),
        border,
        link: Link::to(key::tag(name)),
        ..Node::default()
    }
}

/// What stands in a picture where a partial feature leads nowhere.
pub(crate) const NO_VALUE: &str = "no value";

/// The new node of sort top that a missing feature leads to, unless it is partial.
pub(crate) fn trivial_node(words: Words, id: &str, is_root: bool) -> Node {
    let label = match words.knowledge.settings.has_partial_features {
        true => NO_VALUE.into(),
        false => words.sort_label(Sort::TOP),
    };
    Node {
        tag: Text::default(),
        note: Text::default(),
        ..tagged_node(id, label, is_root)
    }
}

/// The subgraph at a root; without one, all of the graph. `added` are arcs that the query lacked.
pub(crate) fn graph(
    words: Words,
    graph: &Graph,
    root: Option<NodeId>,
    added: &[(NodeId, Feature)],
    limit: usize,
    name: impl Fn(NodeId) -> String,
) -> Drawn<NodeId> {
    let total = match root {
        Some(root) if root != graph.root() => graph.rooted_at(root).1.len(),
        _ => graph.nodes().len(),
    };
    let roots = root
        .into_iter()
        .chain(graph.nodes().filter(|_| root.is_none()));
    let mut drawn = Drawn::grow(words, roots, [limit, total], |node| {
        let label = words.sort_label(graph.sort(node));
        (
            tagged_node(&name(node), label, Some(node) == root),
            graph.arcs(node).to_vec(),
        )
    });
    let arc =
        |&(node, feature): &(NodeId, Feature)| Some((node, feature, graph.follow(node, feature)?));
    drawn.mark_added(words, added.iter().filter_map(arc));
    drawn
}

/// A graph, and a line about its added features if it has any.
pub(crate) fn with_legend(diagram: Diagram) -> Vec<Block> {
    let legend = "A dashed feature was not in the query. \
                  It was added because the definitions could hide something under it.";
    let has_added = diagram.arcs.iter().any(|arc| arc.tone == Tone::Added);
    let mut blocks = vec![Block::Figure(Drawing::Graph(diagram))];
    blocks.extend(has_added.then(|| Block::Prose(legend.into())));
    blocks
}

/// Constraints as a graph that need not be normal: a node shows every sort that it has, and
/// may have a feature twice. Tags in `tags` are drawn in that order as far as there is room.
pub(crate) fn constraints(
    Notation { words, names }: Notation,
    constraints: &[Constraint],
    tags: &[Tag],
    roots: &[Tag],
    limit: usize,
) -> Drawn<Tag> {
    type SortsAndArcs = (Vec<Sort>, Vec<(Feature, Tag)>);
    let mut about: FxHashMap<Tag, SortsAndArcs> = FxHashMap::default();
    for &constraint in constraints {
        match constraint {
            Constraint::Sort(x, sort) => about.entry(x).or_default().0.push(sort),
            Constraint::Feature(x, feature, y) => about.entry(x).or_default().1.push((feature, y)),
            Constraint::Equal(..) => {}
        }
    }
    let mut drawn = Drawn::grow(words, tags.iter().copied(), [limit, tags.len()], |tag| {
        let (sorts, arcs) = about.get(&tag).cloned().unwrap_or_default();
        (
            tagged_node(
                names.name(tag),
                words.sorts_label(&sorts),
                roots.contains(&tag),
            ),
            arcs,
        )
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

/// A term or a clause as it is written.
pub(crate) fn written(
    notation: Notation,
    written: &[Constraint],
    root: Option<Tag>,
    limit: usize,
) -> Drawn<Tag> {
    let mut seen = FxHashSet::default();
    let tags = root
        .into_iter()
        .chain(written.iter().flat_map(|constraint| constraint.tags()));
    let tags: Vec<Tag> = tags.filter(|&tag| seen.insert(tag)).collect();
    constraints(notation, written, &tags, root.as_slice(), limit)
}

/// The title of one among so many written terms.
pub(crate) fn written_title(index: usize, count: usize) -> String {
    match count {
        1 => "as written".into(),
        _ => format!("G({})", indexed("ψ", index)),
    }
}

/// Up to `most` of some parts side by side. `draw` gets a part and the nodes that it may take.
pub(crate) fn side_by_side<P>(
    parts: &[P],
    most: usize,
    draw: impl Fn(&P, usize) -> Diagram,
) -> Drawing {
    let limit = PICTURE_NODES / parts.len().min(most);
    let panel = |(index, part)| Panel {
        title: written_title(index, parts.len()),
        column: index,
        diagram: draw(part, limit),
        ..Panel::default()
    };
    Drawing::Mapping {
        panels: parts.iter().take(most).enumerate().map(panel).collect(),
        arrows: Vec::new(),
    }
}

/// An arrow of a morphism. Pointing at it lights up what its label does.
pub(crate) fn arrow(from: usize, to: usize, label: Text, tone: Tone) -> Arc {
    let link = Link {
        lights: label.lights(),
        ..Link::default()
    };
    Arc {
        from,
        to,
        label,
        relation: Relation::Map,
        tone,
        link,
        ..Arc::default()
    }
}

/// The arrow of a homomorphism that takes a node of sort `sup` to one of sort `sub`.
pub(crate) fn sort_arrow(
    words: Words,
    [from, to]: [usize; 2],
    (sub, sup): (Sort, Sort),
    tone: Tone,
) -> Arc {
    let context = phrase!("{} ≼ {}", words.sort_label(sub), words.sort_label(sup));
    Arc {
        context,
        ..arrow(from, to, words.degree(sub, sup), tone)
    }
}

/// Makes an arrow say that its tag has another image already.
pub(crate) fn second_image(arrow: &mut Arc, tag: Text) {
    arrow.context = Text::default();
    arrow.label = phrase!("{} is needed here too", tag);
}

/// Marks the ends of an arrow, and lets pointing at any of the three light up the others.
pub(crate) fn tie_ends(arrow: &mut Arc, [source, image]: [&mut Node; 2]) {
    source.link.lights += &format!(" {}", image.link.key);
    image.link.lights += &format!(" {}", source.link.key);
    arrow.link.lights += &format!(" {} {}", source.link.key, image.link.key);
    mark_ends([source, image], arrow.tone);
}

/// Gives both ends of an arrow its tone, unless that is the normal one.
pub(crate) fn mark_ends(ends: [&mut Node; 2], tone: Tone) {
    if tone != Tone::Normal {
        ends.into_iter().for_each(|end| end.tone = tone);
    }
}
