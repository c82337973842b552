//! One application of a rule: its premises over its conclusion, and the sorts that it compares.

use fuzzy_osf_core::{Constraint, Sort};

use super::derivation::{Derivation, Move};
use crate::text::text;
use crate::view::{Arc, Diagram, Drawing, Instance, Node, Relation, Tone};
use crate::{Link, Text};

impl Derivation<'_> {
    pub(super) fn instance(&self, step: &Move) -> Instance {
        let tag = |tag| self.names.text(tag);
        let written = |constraint: &Constraint| self.knowledge.constraint_text(*constraint, tag);
        let (mut premises, made): (Vec<Text>, _) =
            (step.premises().iter().map(written).collect(), written(&step.conclusion()));
        let conclusion = match (step, step.premises()) {
            (_, &[Constraint::Equal(kept, gone)]) => {
                vec![text!["φ[", tag(kept), "/", tag(gone), "]"], made]
            }
            (Move::Rule(step), _) => step.conclusion.iter().map(written).collect(),
            (Move::Definition(_), _) => vec!["φ".into(), made],
        };
        // The rest of the clause is written where the rule is about it.
        if premises.len() < 2 {
            premises.insert(0, "φ".into());
        }
        Instance { premises, conclusion }
    }

    /// For Sort Intersection, the two sorts above their meet. Each arrow has the degree of the
    /// strongest path between its ends.
    pub(super) fn piece_of_lattice(&self, step: &Move) -> Option<Drawing> {
        let (&[Constraint::Sort(_, left), Constraint::Sort(_, right)], Constraint::Sort(_, meet)) =
            (step.premises(), step.conclusion())
        else {
            return None;
        };
        let (knowledge, mut sorts) = (self.knowledge, vec![left, right]);
        sorts.retain(|&sort| sort != meet);
        let node = |(index, &sort): (usize, &Sort)| {
            let label = knowledge.sort_label(sort);
            let tone = match sort {
                Sort::BOT => Tone::Bad,
                _ if sort == meet => Tone::Selected,
                _ => Tone::Normal,
            };
            let link = label.pieces.first().map(|piece| piece.link.clone()).unwrap_or_default();
            Node { id: format!("sort {index}"), label, tone, link, ..Node::default() }
        };
        let arc = |(to, &sort): (usize, &Sort)| {
            let (label, tone) = match meet {
                Sort::BOT => (Text::default(), Tone::Faint),
                _ => (knowledge.degree_text(meet, sort), Tone::Normal),
            };
            let link = Link { lights: label.lights(), ..Link::default() };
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
}
