//! The picture and the table that derive a unification's degree.

use fuzzy_osf_core::{Constraint, Degree, Feature, NodeId, Sort, Tag, Term, Unifier};
use rustc_hash::{FxHashMap, FxHashSet};

use super::diagrams::Drawn;
use super::table;
use super::tags::{TagNames, tag_text};
use super::unification::{Demand, Input, Unification};
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::{counted, indexed, one_of, text};
use crate::view::{Block, Drawing, Panel, Row, Tone};
use crate::{QueryKind, Text};

/// More inputs than this are counted, not drawn.
pub(super) const SHOWN_INPUTS: usize = 8;

/// Each term's root and constraints, with the tags numbered as in their conjunction.
pub(super) fn numbered(terms: &[Term]) -> Vec<(Tag, Vec<Constraint>)> {
    let mut next = 0;
    let number = |term: &Term| {
        let first = next;
        next += term.tag_count();
        let shifted = |c: &Constraint| c.rename(|tag| Tag::new(first + tag.index()));
        (Tag::new(first), term.clause().constraints().iter().map(shifted).collect())
    };
    terms.iter().map(number).collect()
}

/// Where a path leads from a tag by the constraints as they are written, if anywhere.
pub(super) fn reached(constraints: &[Constraint], from: Tag, path: &[Feature]) -> Option<Tag> {
    let arcs = constraints.iter().rev().filter_map(|&constraint| match constraint {
        Constraint::Feature(x, feature, y) => Some(((x, feature), y)),
        _ => None,
    });
    let arcs: FxHashMap<(Tag, Feature), Tag> = arcs.collect();
    path.iter().try_fold(from, |tag, &feature| arcs.get(&(tag, feature)).copied())
}

impl Knowledge {
    /// A term or a clause as it is written.
    pub(super) fn draw_written(
        &self,
        constraints: &[Constraint],
        root: Option<Tag>,
        names: &TagNames,
        limit: usize,
    ) -> Drawn<Tag> {
        let mut seen = FxHashSet::default();
        let tags = root.into_iter().chain(constraints.iter().flat_map(|c| c.tags()));
        let tags: Vec<Tag> = tags.filter(|&tag| seen.insert(tag)).collect();
        self.draw_constraints(constraints, &tags, root.as_slice(), names, limit)
    }
}

impl Unification<'_> {
    pub(super) fn input_title(&self, index: usize) -> String {
        match self.kind() {
            QueryKind::Unify => format!("G({})", indexed("ψ", index)),
            _ => "as written".into(),
        }
    }

    pub(super) fn homomorphisms(&self, unifier: &Unifier) -> Drawing {
        let (knowledge, inputs, demands) = (self.knowledge, self.inputs(), self.demands(unifier));
        let shown = inputs.len().min(SHOWN_INPUTS);
        let limit = PICTURE_NODES / (shown + 1);
        let mut result = self.normal_form(unifier).draw(limit);
        let (mut panels, mut arrows, mut offset) =
            (Vec::new(), Vec::new(), result.diagram.nodes.len());
        for (index, (root, constraints)) in inputs.iter().take(shown).enumerate() {
            let mut drawn = knowledge.draw_written(constraints, Some(*root), self.names(), limit);
            let mut own: Vec<&Demand> = demands
                .iter()
                .filter(|d| d.input == index && drawn.index.contains_key(&d.tag))
                .collect();
            tiny_sort::stable::sort_by_key(&mut own, |demand| (demand.tag, demand.degree));
            own.dedup_by_key(|demand| demand.tag);
            for demand in own {
                let (from, Some(&to)) = (drawn.index[&demand.tag], result.index.get(&demand.node))
                else {
                    continue;
                };
                let mut arrow = knowledge.map_arrow(
                    offset + from,
                    to,
                    unifier.graph.sort(demand.node),
                    demand.written,
                );
                if demand.degree == unifier.degree() && demand.degree < Degree::ONE {
                    arrow.tone = Tone::Weakest;
                    drawn.diagram.nodes[from].tone = Tone::Weakest;
                    result.diagram.nodes[to].tone = Tone::Weakest;
                }
                let (source, image) =
                    (&mut drawn.diagram.nodes[from].link, &mut result.diagram.nodes[to].link);
                source.lights.clone_from(&image.key);
                image.lights += &format!(" {}", source.key);
                arrow.link.lights += &format!(" {} {}", source.key, image.key);
                arrows.push(arrow);
            }
            offset += drawn.diagram.nodes.len();
            drawn.diagram.keep_notes_of_shared();
            let letter = one_of("β", index, inputs.len());
            panels.push(Panel {
                title: self.input_title(index),
                degree: text![letter, " = ", unifier.witnesses[index].degree],
                column: index % 2 * 2,
                diagram: drawn.diagram,
            });
        }
        if let Some(node) = self.weakest_link(unifier).and_then(|weakest| result.node(weakest.0)) {
            node.tone = Tone::Weakest;
        }
        let mut title =
            String::from(if inputs.len() == 1 { "normal form" } else { "G(ψ), the unifier" });
        if inputs.len() > shown {
            title += &format!(", with {}", counted(inputs.len() - shown, "more term"));
        }
        result.diagram.keep_notes_of_shared();
        panels.insert(0, Panel { title, column: 1, diagram: result.diagram, ..Panel::default() });
        Drawing::Mapping { panels, arrows }
    }

    pub(super) fn degree_blocks(&self, unifier: &Unifier) -> Vec<Block> {
        let (knowledge, demands) = (self.knowledge, self.demands(unifier));
        let (normal_form, representatives) = match self.input {
            Input::Terms(_) => (Some(self.normal_form(unifier)), Vec::new()),
            Input::Clause(_) => (None, self.representatives(unifier)),
        };
        let is_several = unifier.witnesses.len() > 1;
        let letter = |letter: &str, input| one_of(letter, input, unifier.witnesses.len());
        let image = |node: NodeId| match &normal_form {
            Some(form) => tag_text(&form.name(node)),
            None => self.names().text(representatives[node.index()]),
        };
        let row = |subject: Text, node: NodeId, sup: Sort, degree: Degree| {
            let sub = unifier.graph.sort(node);
            let is_weakest = degree == unifier.degree() && degree < Degree::ONE;
            let cells = vec![
                subject,
                knowledge.below_text(sub, sup),
                knowledge.chain_text(sub, sup),
                knowledge.degree_text(sub, sup),
            ];
            Row { cells, tone: if is_weakest { Tone::Weakest } else { Tone::Normal }, bar: None }
        };
        let written = demands.iter().map(|demand| {
            let map = text![
                letter("h", demand.input),
                "(",
                self.names().text(demand.tag),
                ") = ",
                image(demand.node)
            ];
            row(map, demand.node, demand.written, demand.degree)
        });
        let defined = self.found.demands.iter().map(|demand| {
            let sources = knowledge.sources_text(&demand.place.0.sources(demand.place.1, true));
            row(
                text![image(demand.node), ", by ", sources],
                demand.node,
                demand.sort,
                demand.degree,
            )
        });
        let minimum = |(input, witness): (usize, &fuzzy_osf_core::Witness)| {
            let degrees = demands
                .iter()
                .filter(|demand| demand.input == input)
                .map(|demand| demand.degree)
                .chain(self.found.demands.iter().map(|demand| demand.degree))
                .map(|degree| text![degree]);
            text![letter("β", input), " = min(", Text::join(degrees, ", "), ") = ", witness.degree]
        };
        let mut formula =
            Text::join(unifier.witnesses.iter().enumerate().take(SHOWN_INPUTS).map(minimum), "\n");
        if is_several {
            let all = Text::join(
                (0..unifier.witnesses.len()).map(|input| text![indexed("β", input)]),
                ", ",
            );
            formula.push(text!["\nβ = min(", all, ") = ", unifier.degree()]);
        }
        let head = ["Tag and its image", "Final sort ≼ written sort", "Best path", "Degree"];
        vec![
            table(&head, demands.len() + self.found.demands.len(), written.chain(defined)),
            Block::Formula { title: "The minimum".into(), formula },
        ]
    }
}
