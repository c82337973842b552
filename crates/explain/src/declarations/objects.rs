//! Objects and their features as diagrams.

use fuzzy_osf_core::{Algebra, Degree, Feature, Interpretation, NodeId, SortId};
use fuzzy_osf_figure::{Arc, Border, Link, Node, Text, Tone};
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::diagram::{Drawn, NO_VALUE};
use crate::words::{Words, label};
use crate::{Pick, key, phrase};

/// An object that a click chooses.
pub(crate) fn choice(words: Words, object: NodeId) -> Text {
    Pick::Object(words.knowledge.objects.spelling(object).into()).on(words.object(object))
}

/// The whole interpretation, perhaps from one object on, with each object's own sorts beside it.
pub(crate) fn with_sorts(words: Words, start: Option<NodeId>) -> Drawn<NodeId> {
    let objects = &words.knowledge.objects;
    let all = start.into_iter().chain(objects.declared());
    let first: Vec<NodeId> = all.take(PICTURE_NODES).collect();
    let mut drawn = draw_objects(words, &first, [PICTURE_NODES, objects.declared().len()]);
    let sort = |&(sort, degree): &(SortId, Degree)| match degree {
        Degree::ONE => words.sort_label(sort),
        _ => phrase!("{} {}", words.sort_label(sort), degree),
    };
    for (&object, &at) in &drawn.index {
        drawn.diagram.nodes[at].note = Text::join(objects.own_sorts(object).iter().map(sort), ", ");
    }
    drawn
}

/// What some objects generate. `total` is 0 where the rest is not to be counted.
pub(crate) fn draw_objects(
    words: Words,
    roots: &[NodeId],
    [limit, total]: [usize; 2],
) -> Drawn<NodeId> {
    Drawn::grow(words, roots.iter().copied(), [limit, total], |object| {
        let values = &words.knowledge.objects.all[object.index()].values;
        (
            node(words, object),
            values[..values.len().min(4 * PICTURE_NODES)].into(),
        )
    })
}

/// Where an object is drawn, adding it and the arc to it if they are missing, as null is.
pub(crate) fn draw_reached(
    words: Words,
    Drawn { diagram, index }: &mut Drawn<NodeId>,
    object: NodeId,
    via: Option<(NodeId, Feature)>,
    tone: Tone,
) -> usize {
    let to = *index.entry(object).or_insert_with(|| {
        diagram.nodes.push(node(words, object));
        diagram.nodes.len() - 1
    });
    if let Some((owner, feature)) = via
        && let Some(&from) = index.get(&owner)
    {
        let label = words.feature_label(feature);
        let is_it = |arc: &Arc| (arc.from, arc.to) == (from, to) && arc.label == label;
        let at = diagram
            .arcs
            .iter()
            .position(is_it)
            .unwrap_or(diagram.arcs.len());
        if at == diagram.arcs.len() {
            let tone = diagram.nodes[to].tone;
            diagram.arcs.push(Arc {
                from,
                to,
                label,
                tone,
                ..Arc::default()
            });
        }
        if tone != Tone::Normal {
            diagram.arcs[at].tone = tone;
        }
    }
    to
}

pub(crate) fn node(words: Words, object: NodeId) -> Node {
    let id = words.knowledge.objects.spelling(object);
    let tone = if object == Interpretation::NULL {
        Tone::Faint
    } else {
        Tone::Normal
    };
    Node {
        id: id.into(),
        label: match words.knowledge.interpretation().is_value(object) {
            true => label(words.object(object)),
            false => NO_VALUE.into(),
        },
        border: Border::Box,
        tone,
        link: Link::to(key::object(id)),
        ..Node::default()
    }
}
