//! One application of a rule: its premises over its conclusion, and the sorts that it compares.

use fuzzy_osf_core::{Constraint, Sort};
use fuzzy_osf_figure::{Arc, Diagram, Drawing, Link, Node, Relation, Text, Tone};
use fuzzy_osf_model::derivation::Move;

use super::snapshot::Instance;
use crate::notation::Notation;
use crate::phrase;
use crate::words::Words;

pub(super) fn instance(notation: Notation, made: &Move) -> Instance {
    let written = |constraint: &Constraint| notation.constraint(*constraint);
    let conclusion = match (made, made.premises()) {
        (_, [equality @ Constraint::Equal(kept, gone)]) => {
            vec![
                phrase!("φ[{}/{}]", notation.tag(*kept), notation.tag(*gone)),
                written(equality),
            ]
        }
        (Move::Rule(step), _) => step.conclusion.iter().map(written).collect(),
        (Move::Definition(owed), _) => vec!["φ".into(), written(&owed.constraint)],
    };
    let mut premises: Vec<Text> = made.premises().iter().map(written).collect();
    // The rest of the clause is written where the rule is about it.
    if premises.len() < 2 {
        premises.insert(0, "φ".into());
    }
    Instance {
        premises,
        conclusion,
    }
}

/// For Sort Intersection, the two sorts above their meet. Each arrow has the degree of the
/// strongest path between its ends.
pub(super) fn piece_of_lattice(words: Words, step: &Move) -> Option<Drawing> {
    let (&[Constraint::Sort(_, left), Constraint::Sort(_, right)], Constraint::Sort(_, meet)) =
        (step.premises(), step.conclusion())
    else {
        return None;
    };
    let mut sorts = vec![left, right];
    sorts.retain(|&sort| sort != meet);
    let node = |(index, &sort): (usize, &Sort)| {
        let label = words.sort_label(sort);
        let tone = match sort {
            Sort::BOT => Tone::Bad,
            _ if sort == meet => Tone::Selected,
            _ => Tone::Normal,
        };
        let link = label
            .pieces
            .first()
            .map(|piece| piece.link.clone())
            .unwrap_or_default();
        Node {
            id: format!("sort {index}"),
            label,
            tone,
            link,
            ..Node::default()
        }
    };
    let arc = |(to, &sort): (usize, &Sort)| {
        let (label, tone) = match meet {
            Sort::BOT => (Text::default(), Tone::Faint),
            _ => (words.degree(meet, sort), Tone::Normal),
        };
        let link = Link {
            lights: label.lights(),
            ..Link::default()
        };
        Arc {
            from: sorts.len(),
            to,
            label,
            relation: Relation::Order,
            tone,
            link,
            ..Arc::default()
        }
    };
    let nodes: Vec<Node> = sorts.iter().chain([&meet]).enumerate().map(node).collect();
    let places = vec![None; nodes.len()];
    let diagram = Diagram {
        nodes,
        arcs: sorts.iter().enumerate().map(arc).collect(),
        ..Diagram::default()
    };
    Some(Drawing::Lattice { diagram, places })
}
