//! The picture of a clash: the inputs as written, with the ways to the nodes that cannot be one.

use std::collections::VecDeque;

use fuzzy_osf_core::{Clash, Clause, Constraint, Sort, Tag, Term, solve};

use super::homomorphism::SHOWN_INPUTS;
use super::unification::{Input, Unification};
use crate::limits::PICTURE_NODES;
use crate::text::text;
use crate::view::{Block, Diagram, Drawing, Panel, Tone};

impl Unification<'_> {
    pub(super) fn clash_blocks(&self, clash: &Clash) -> Vec<Block> {
        let (inputs, clashing) = (self.inputs(), self.clashing_tags(clash).unwrap_or_default());
        let limit = PICTURE_NODES / inputs.len().min(SHOWN_INPUTS);
        let panel = |(index, (root, constraints)): (usize, &(Tag, Vec<Constraint>))| {
            let root = matches!(self.input, Input::Terms(_)).then_some(*root);
            let mut drawn = self.knowledge.draw_written(constraints, root, self.names(), limit);
            let start = drawn.index.get(&root.unwrap_or(clash.from)).copied();
            self.mark_path(&mut drawn.diagram, start, clash);
            for node in clashing.iter().filter_map(|tag| drawn.index.get(tag)) {
                mark_way(&mut drawn.diagram, start, *node);
            }
            if root.is_some() {
                drawn.diagram.keep_notes_of_shared();
            }
            let title = self.input_title(index);
            Panel { title, column: index, diagram: drawn.diagram, ..Panel::default() }
        };
        let panels = inputs.iter().enumerate().take(SHOWN_INPUTS).map(panel).collect();
        let why = text![
            "Nothing fits: ",
            self.clash_text(clash),
            ". The result is ⊥. Its degree is 1 only because ⊥ is fully below every term; that is no success."
        ];
        vec![Block::Figure(Drawing::Mapping { panels, arrows: Vec::new() }), Block::Prose(why)]
    }

    /// The tags that become the node of the clash. Through a shared tag, some are not on its path.
    /// None if only a definition brings that node in.
    fn clashing_tags(&self, clash: &Clash) -> Option<Vec<Tag>> {
        let written = match self.input {
            Input::Clause(clause) => clause.clone(),
            Input::Terms(terms) => Term::conjunction(terms),
        };
        let without_sort = |&constraint: &Constraint| match constraint {
            Constraint::Sort(tag, _) => Constraint::Sort(tag, Sort::TOP),
            other => other,
        };
        let shape: Clause = written.constraints().iter().map(without_sort).collect();
        let merged = solve(&self.knowledge.signature, &shape).ok()?;
        let image = &merged.witnesses[0].image;
        let start = *image.get(clash.from.index())?;
        let node = clash.path.iter().try_fold(start, |at, &step| merged.graph.follow(at, step))?;
        Some((0..image.len()).filter(|&tag| image[tag] == node).map(Tag::new).collect())
    }

    /// Marks the path that the message names, as far as the diagram has it.
    fn mark_path(&self, diagram: &mut Diagram, start: Option<usize>, clash: &Clash) {
        let mut frontier = Vec::from_iter(start);
        for &feature in clash.path.iter().take(PICTURE_NODES) {
            let label = self.knowledge.feature_label(feature);
            let arcs = diagram.arcs.iter_mut();
            let on_path = arcs.filter(|arc| frontier.contains(&arc.from) && arc.label == label);
            let targets = on_path.map(|arc| {
                arc.tone = Tone::Bad;
                arc.to
            });
            frontier = targets.collect();
        }
        frontier.into_iter().for_each(|node| diagram.nodes[node].tone = Tone::Bad);
    }
}

/// Marks a node that is not marked yet, and a shortest way to it.
fn mark_way(diagram: &mut Diagram, start: Option<usize>, end: usize) {
    if std::mem::replace(&mut diagram.nodes[end].tone, Tone::Bad) == Tone::Bad {
        return;
    }
    let mut reached_by = vec![None; diagram.nodes.len()];
    let mut queue = VecDeque::from_iter(start);
    while let Some(node) = queue.pop_front() {
        for (index, arc) in diagram.arcs.iter().enumerate().filter(|it| it.1.from == node) {
            if reached_by[arc.to].is_none() && Some(arc.to) != start {
                reached_by[arc.to] = Some(index);
                queue.push_back(arc.to);
            }
        }
    }
    let mut node = end;
    while let Some(arc) = reached_by[node] {
        diagram.arcs[arc].tone = Tone::Bad;
        node = diagram.arcs[arc].from;
    }
}
