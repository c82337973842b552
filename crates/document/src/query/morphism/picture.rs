//! A β-morphism as a picture and as a table.

use super::Mapped;
use crate::limits::PICTURE_NODES;
use crate::query::normal_form::NormalForm;
use crate::query::table;
use crate::text::text;
use crate::view::{Arc, Block, Drawing, Panel, Relation, Row, Tone};
use crate::{Link, Text};
use fuzzy_osf_core::{Degree, Interpretation, Morphism, Pair};

/// The objects that each side of the picture starts with, and the pairs that are drawn.
const DRAWN: usize = PICTURE_NODES / 4;

impl Mapped<'_> {
    fn tone(&self, index: usize, least: Degree) -> Tone {
        let Morphism { pairs, conflict } = &self.morphism;
        match pairs[index].degree() {
            _ if conflict.is_some_and(|first| index == first || index + 1 == pairs.len()) => {
                Tone::Bad
            }
            Degree::ZERO if conflict.is_none() => Tone::Bad,
            degree if degree == least && degree.is_positive() && degree < Degree::ONE => {
                Tone::Weakest
            }
            _ => Tone::Normal,
        }
    }

    /// The pairs without the one that only says that null goes to null.
    fn telling(&self) -> impl Iterator<Item = (usize, &Pair)> {
        let is_idle = |index, pair: &Pair| {
            index > 0
                && [pair.source, pair.image] == [Interpretation::NULL; 2]
                && self.tone(index, Degree::ONE) == Tone::Normal
        };
        self.morphism.pairs.iter().enumerate().filter(move |&(index, pair)| !is_idle(index, pair))
    }

    pub(super) fn picture(&self, form: &Option<NormalForm>) -> Drawing {
        let (knowledge, pairs, least) =
            (self.knowledge, &self.morphism.pairs, self.morphism.degree());
        let mut sources = knowledge
            .draw_objects(&[pairs[0].source], [DRAWN, self.telling().count().saturating_sub(2)]);
        let mut images = form.as_ref().map_or_else(
            || knowledge.draw_objects(&[pairs[0].image], [DRAWN, 0]),
            |form| form.draw(DRAWN),
        );
        let ends = self.morphism.conflict.into_iter().flat_map(|first| [first, pairs.len() - 1]);
        let ruling: Vec<usize> = ends
            .flat_map(|end| {
                std::iter::successors(Some(end), |&at| Some(pairs[at].via?.0)).take(DRAWN)
            })
            .collect();
        let mut arrows = Vec::new();
        for (index, pair) in self.telling().take(DRAWN) {
            let (tone, path) = (
                self.tone(index, least),
                if ruling.contains(&index) { Tone::Bad } else { Tone::Normal },
            );
            let from = knowledge.draw_reached(
                &mut sources,
                pair.source,
                pair.via.map(|(at, feature)| (pairs[at].source, feature)),
                path,
            );
            let to = match images.index.get(&pair.image) {
                _ if form.is_none() => knowledge.draw_reached(
                    &mut images,
                    pair.image,
                    pair.via.map(|(at, feature)| (pairs[at].image, feature)),
                    path,
                ),
                Some(&node) => node,
                None => continue,
            };
            if tone != Tone::Normal {
                (sources.diagram.nodes[from].tone, images.diagram.nodes[to].tone) = (tone, tone);
            }
            let label = match pair.limit {
                _ if self.morphism.conflict.is_some() => {
                    Text::from(if tone == Tone::Bad { "needed" } else { "" })
                }
                Some(limit) => text![
                    knowledge.sort_label(limit.sort),
                    "  ",
                    limit.before,
                    " → ",
                    self.after(pair, limit)
                ],
                None => text![Degree::ONE],
            };
            arrows.push(Arc {
                from,
                to,
                link: Link { lights: label.lights(), ..Link::default() },
                label,
                relation: Relation::Map,
                tone,
                ..Arc::default()
            });
        }
        arrows.iter_mut().for_each(|arrow| arrow.to += sources.diagram.nodes.len());
        let generated =
            |object| format!("I[{}]", crate::text::shortened(knowledge.object_spelling(object)));
        let title = if form.is_some() { "its OSF graph".into() } else { generated(pairs[0].image) };
        if form.is_some() {
            images.diagram.keep_notes_of_shared();
        }
        let degree = text!["β = ", least];
        let panels = vec![
            Panel {
                title: generated(pairs[0].source),
                degree,
                column: 0,
                diagram: sources.diagram,
            },
            Panel { title, column: 1, diagram: images.diagram, ..Panel::default() },
        ];
        Drawing::Mapping { panels, arrows }
    }

    pub(super) fn degree_blocks(&self, form: &Option<NormalForm>) -> Vec<Block> {
        let (knowledge, least) = (self.knowledge, self.morphism.degree());
        let row = |(index, pair): (usize, &Pair)| {
            let map =
                text!["γ(", knowledge.object_text(pair.source), ") = ", self.image(pair, form)];
            let cells = match pair.limit {
                _ if self.morphism.conflict.is_some() && index + 1 == self.morphism.pairs.len() => {
                    vec![map, "the object has another image already".into(), text![Degree::ZERO]]
                }
                Some(limit) => vec![
                    map,
                    text![knowledge.sort_text(limit.sort), ", from ", limit.before],
                    self.after(pair, limit),
                ],
                None => vec![map, "none".into(), text![Degree::ONE]],
            };
            Row { cells, tone: self.tone(index, least), bar: None }
        };
        let head = ["Object and its image", "The sort in which its degree falls lowest", "Degree"];
        vec![
            table(&head, self.telling().count(), self.telling().map(row)),
            Block::Formula { title: "The minimum".into(), formula: text!["β = ", least] },
        ]
    }
}
