//! A drawing in words, for those who cannot see it.

use crate::drawing::{Arc, Border, Diagram, Drawing, Node, Relation, Tone, Value};

pub(crate) fn describe(drawing: &Drawing) -> String {
    let sentences = match drawing {
        Drawing::Graph(diagram)
        | Drawing::Tree(diagram)
        | Drawing::Step { diagram, .. }
        | Drawing::Lattice { diagram, .. } => whole(diagram),
        Drawing::Mapping { panels, arrows } => {
            let nodes: Vec<&Node> = panels
                .iter()
                .flat_map(|panel| &panel.diagram.nodes)
                .collect();
            let parts = panels.iter().flat_map(|panel| {
                [panel.title.clone()]
                    .into_iter()
                    .chain(whole(&panel.diagram))
            });
            parts
                .chain(
                    arrows
                        .iter()
                        .map(|arrow| arc(arrow, nodes[arrow.from], nodes[arrow.to])),
                )
                .collect()
        }
        Drawing::Matrix(values) => values.iter().map(|value| entry(values, value)).collect(),
    };
    sentences.join(". ") + "."
}

fn name(node: &Node) -> String {
    match [&node.tag, &node.note]
        .into_iter()
        .find(|text| !text.is_empty())
    {
        Some(detail) => format!("{} ({detail})", node.label),
        None => node.label.to_string(),
    }
}

fn whole(diagram: &Diagram) -> Vec<String> {
    let nodes = diagram
        .nodes
        .iter()
        .filter(|node| node.tone != Tone::Merged);
    let names: Vec<String> = nodes
        .map(|node| {
            name(node)
                + if node.border == Border::Root {
                    ", the root"
                } else {
                    ""
                }
        })
        .collect();
    let stated = diagram
        .arcs
        .iter()
        .filter(|arc| arc.tone != Tone::Faint || !arc.label.is_empty());
    let stated = stated.filter(|arc| arc.tone != Tone::Hidden);
    let arcs = stated.map(|each| arc(each, &diagram.nodes[each.from], &diagram.nodes[each.to]));
    [format!("Nodes: {} {}", names.join("; "), diagram.omitted)
        .trim_end()
        .into()]
    .into_iter()
    .chain(arcs)
    .collect()
}

fn arc(arc: &Arc, from: &Node, to: &Node) -> String {
    let from = name(from);
    let to = name(to);
    let label = arc.full_label();
    let detail = if label.is_empty() {
        String::new()
    } else {
        format!(": {label}")
    };
    let sentence = match arc.relation {
        Relation::Feature => format!("{label} leads from {from} to {to}"),
        Relation::Order => format!("{from} to {to}{detail}"),
        Relation::Map => format!("{from} maps to {to}{detail}"),
        Relation::Symmetric => format!("{from} and {to}{detail}"),
    };
    sentence
        + match arc.tone {
            Tone::Weakest => ", the weakest",
            Tone::Bad => ", which fails",
            Tone::Added => ", added",
            _ => "",
        }
}

fn entry(values: &[Value], value: &Value) -> String {
    let upwards = std::iter::successors(Some(value), |value| Some(&values[value.parent?]));
    let mut path: Vec<String> = upwards
        .filter(|value| value.parent.is_some())
        .take(8)
        .map(|value| value.feature.to_string())
        .collect();
    path.reverse();
    let place = if path.is_empty() {
        "The root".into()
    } else {
        path.join(".")
    };
    let tag = if value.tag.is_empty() {
        String::new()
    } else {
        format!(" [{}]", value.tag)
    };
    format!("{place}:{tag} {}", value.sort).trim_end().into()
}
