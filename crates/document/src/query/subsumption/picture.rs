//! A subsumption's homomorphism as a picture and as a table.

use super::{Comparison, Subsumption};
use crate::Text;
use crate::limits::PICTURE_NODES;
use crate::query::diagrams::{Drawn, tagged_node};
use crate::query::homomorphism::numbered;
use crate::query::normal_form::NormalForm;
use crate::query::table;
use crate::query::tags::tag_text;
use crate::text::text;
use crate::view::{Arc, Block, Drawing, Node, Panel, Row, Tone};
use fuzzy_osf_core::{Degree, Sort, Subgraph};
use rustc_hash::FxHashMap;

impl Subsumption<'_> {
    pub(super) fn picture(&self, comparison: &Comparison, form: &NormalForm) -> Drawing {
        let (root, constraints) = numbered(&self.terms.terms).swap_remove(1);
        let mut general =
            self.knowledge.draw_written(&constraints, Some(root), self.names(), PICTURE_NODES / 3);
        let Drawn { diagram: mut specific, index } = form.draw(PICTURE_NODES / 3);
        let mut places: FxHashMap<Subgraph, usize> =
            index.into_iter().map(|(node, at)| (Subgraph::At(node), at)).collect();
        let mut pairs = Vec::new();
        for (position, here) in comparison.general.occurrences().iter().enumerate() {
            let (element, degree) = comparison.found.reached[position];
            let Some(&from) = general.index.get(&self.general_tag(position)) else { continue };
            if let (Subgraph::Trivial(number), Some((parent, feature))) = (element, here.parent())
                && let Some(&owner) = places.get(&comparison.found.reached[parent].0)
                && !places.contains_key(&element)
                && specific.nodes.len() < 2 * PICTURE_NODES / 3
            {
                places.insert(element, specific.nodes.len());
                let label = self.knowledge.feature_label(feature);
                specific.arcs.push(Arc {
                    from: owner,
                    to: specific.nodes.len(),
                    label,
                    tone: Tone::Faint,
                    ..Arc::default()
                });
                let node = tagged_node(
                    &format!("trivial {number}"),
                    self.knowledge.sort_label(Sort::TOP),
                    false,
                );
                specific.nodes.push(Node {
                    tag: Text::default(),
                    note: Text::default(),
                    tone: Tone::Faint,
                    ..node
                });
            }
            pairs.extend(
                places.get(&element).map(|&to| (from, to, degree, here.sort.is_none(), position)),
            );
        }
        tiny_sort::unstable::sort(&mut pairs);
        pairs.dedup_by_key(|pair| (pair.0, pair.1));
        pairs.truncate(PICTURE_NODES);
        let (offset, mut arrows) = (general.diagram.nodes.len(), Vec::new());
        for &(from, to, _, _, position) in &pairs {
            let (sub, sup) = comparison.sorts_at(position);
            let has_two_images = pairs.iter().any(|other| other.0 == from && other.1 != to);
            let tone = if has_two_images { Tone::Bad } else { comparison.tone_at(position) };
            if tone != Tone::Normal {
                general.diagram.nodes[from].tone = tone;
                specific.nodes[to].tone = tone;
            }
            let mut arrow = Arc { tone, ..self.knowledge.map_arrow(from, offset + to, sub, sup) };
            if has_two_images {
                arrow.context = Text::default();
                arrow.label =
                    text![self.names().text(self.general_tag(position)), " is needed here too"];
            }
            arrows.push(arrow);
        }
        general.diagram.keep_notes_of_shared();
        specific.keep_notes_of_shared();
        let degree = text!["β = ", comparison.found.degree];
        let panels = vec![
            Panel {
                title: "G(ψ₂), general".into(), degree, column: 1, diagram: general.diagram
            },
            Panel {
                title: "G(ψ₁), specific".into(),
                column: 0,
                diagram: specific,
                ..Panel::default()
            },
        ];
        Drawing::Mapping { panels, arrows }
    }

    pub(super) fn degree_blocks(&self, comparison: &Comparison, form: &NormalForm) -> Vec<Block> {
        let (knowledge, found) = (self.knowledge, comparison.found);
        let row = |position: usize| {
            let image = match found.reached[position].0 {
                Subgraph::At(node) => tag_text(&form.name(node)),
                Subgraph::Trivial(_) => "a new ⊤ node".into(),
            };
            let map = text!["h(", self.names().text(self.general_tag(position)), ") = ", image];
            let (sub, sup) = comparison.sorts_at(position);
            if found.broken.binary_search(&position).is_ok() {
                let cells = vec![
                    map,
                    Text::default(),
                    "the tag has another image already".into(),
                    text![Degree::ZERO],
                ];
                return Row { cells, tone: Tone::Bad, bar: None };
            }
            let cells = vec![
                map,
                knowledge.below_text(sub, sup),
                knowledge.chain_text(sub, sup),
                knowledge.degree_text(sub, sup),
            ];
            Row { cells, tone: comparison.tone_at(position), bar: None }
        };
        let head = ["Tag and its image", "Sort in ψ₁ ≼ sort in ψ₂", "Best path", "Degree"];
        let formula = text!["β = ", found.degree];
        vec![
            table(&head, found.reached.len(), (0..found.reached.len()).map(row)),
            Block::Formula { title: "The minimum".into(), formula },
        ]
    }
}
