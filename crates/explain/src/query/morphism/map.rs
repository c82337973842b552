//! A β-morphism as a reason, a picture and a table.

use fuzzy_osf_core::{Degree, Interpretation, Limit, Pair};
use fuzzy_osf_figure::{Block, Drawing, Panel, Text, Tone, text};
use fuzzy_osf_model::query::morphism::Morphism;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::shortened;

use crate::declarations::objects::{draw_objects, draw_reached};
use crate::normal_form::NormalForm;
use crate::table::{self, minimum, table};
use crate::words::Words;
use crate::{View, composition, diagram, phrase};

/// The objects that each side of the picture starts with, and the pairs that are drawn.
const DRAWN: usize = PICTURE_NODES / 4;

pub(super) struct Map<'a> {
    pub(super) words: Words<'a>,
    pub(super) morphism: &'a Morphism,
    /// The graph that the images are nodes of; they are objects otherwise.
    pub(super) form: Option<&'a NormalForm<'a>>,
}

impl Map<'_> {
    pub(super) fn reason(&self) -> Text {
        let Map {
            words, morphism, ..
        } = self;
        let pairs = &morphism.map.pairs;
        if let Some(first) = morphism.map.conflict {
            let last = pairs.len() - 1;
            let path = |pair| words.path(&morphism.map.path(pair));
            if let Some((owner, feature)) = pairs[last].via.filter(|_| self.lacks_value()) {
                return phrase!(
                    "{} has a value for {}, and its image {} has none",
                    words.object(pairs[owner].source),
                    words.feature(feature),
                    words.object(pairs[owner].image)
                );
            }
            return phrase!(
                "from {}, {} and {} are both {}; from {} they are {} and {}",
                words.object(pairs[0].source),
                path(first),
                path(last),
                words.object(pairs[first].source),
                words.object(pairs[0].image),
                self.image(&pairs[first]),
                self.image(&pairs[last])
            );
        }
        let Some((pair, limit)) = morphism.weakest() else {
            return "no image has a lower degree in any sort than its object".into();
        };
        let mut reason = phrase!(
            "{} is in {} to {}, but its image {} only to {}",
            words.object(pair.source),
            words.sort(limit.sort),
            limit.before,
            self.image(pair),
            self.after(pair, limit)
        );
        if let Some(residuum) = composition::residuum(words.tnorm(), limit) {
            reason.push(phrase!(", so β is {}", residuum));
        }
        reason
    }

    /// Whether there is no map because a partial feature of an image has no value.
    fn lacks_value(&self) -> bool {
        self.morphism.map.conflict == Some(self.morphism.map.pairs.len() - 1)
    }

    /// The greatest β that a pair allows, after how it is worked out.
    fn allowed(&self, pair: &Pair, limit: Limit) -> Text {
        match composition::residuum(self.words.tnorm(), limit) {
            Some(residuum) => phrase!("{} = {}", residuum, self.morphism.allowed(pair)),
            None => self.after(pair, limit),
        }
    }

    pub(super) fn blocks(&self, view: View) -> Vec<Block> {
        match view {
            View::Degrees => self.degrees(),
            _ => vec![Block::Figure(self.picture())],
        }
    }

    fn image(&self, pair: &Pair) -> Text {
        match self.form {
            Some(form) => form.tag(pair.image),
            None if self.lacks_value() && pair.image == Interpretation::NULL => "nothing".into(),
            None => self.words.object(pair.image),
        }
    }

    /// The image's degree in the limiting sort, which lights up its path.
    fn after(&self, pair: &Pair, Limit { sort, after, .. }: Limit) -> Text {
        match self.form {
            Some(form) => self.words.degree(form.graph.sort(pair.image), sort.into()),
            None => self.words.membership(pair.image, sort.into(), after),
        }
    }

    /// `least` is the degree of the whole.
    fn tone(&self, index: usize, least: Degree) -> Tone {
        let fuzzy_osf_core::Morphism { pairs, conflict } = &self.morphism.map;
        match *conflict {
            Some(first) if index == first || index + 1 == pairs.len() => Tone::Bad,
            Some(_) => Tone::Normal,
            None => table::tone(self.morphism.allowed(&pairs[index]), least),
        }
    }

    /// The pairs without the one that only says that null goes to null.
    fn telling(&self) -> impl Iterator<Item = (usize, &Pair)> {
        let is_idle = |index, pair: &Pair| {
            index > 0
                && [pair.source, pair.image] == [Interpretation::NULL; 2]
                && self.tone(index, Degree::ONE) == Tone::Normal
        };
        self.morphism
            .map
            .pairs
            .iter()
            .enumerate()
            .filter(move |&(index, pair)| !is_idle(index, pair))
    }

    /// The pairs on the two ways to a conflict.
    fn conflicting(&self) -> Vec<usize> {
        let fuzzy_osf_core::Morphism { pairs, conflict } = &self.morphism.map;
        let way = |end| {
            std::iter::successors(Some(end), |&at: &usize| Some(pairs[at].via?.0)).take(DRAWN)
        };
        conflict
            .iter()
            .flat_map(|&first| [first, pairs.len() - 1])
            .flat_map(way)
            .collect()
    }

    fn label(&self, pair: &Pair, tone: Tone) -> Text {
        match (self.morphism.map.conflict, pair.limit) {
            (Some(_), _) => Text::from(if tone == Tone::Bad { "needed" } else { "" }),
            (None, Some(limit)) => {
                let (sort, after) = (self.words.sort_label(limit.sort), self.after(pair, limit));
                let fall = phrase!("{}  {} → {}", sort, limit.before, after);
                match self.morphism.allowed(pair) {
                    same if same == limit.after => fall,
                    allowed => phrase!("{}, β = {}", fall, allowed),
                }
            }
            (None, None) => text![Degree::ONE],
        }
    }

    fn picture(&self) -> Drawing {
        let words = self.words;
        let pairs = &self.morphism.map.pairs;
        let least = self.morphism.degree;
        let total = self.telling().count().saturating_sub(2);
        let mut sources = draw_objects(words, &[pairs[0].source], [DRAWN, total]);
        let mut images = match self.form {
            Some(form) => form.draw(DRAWN),
            None => draw_objects(words, &[pairs[0].image], [DRAWN, 0]),
        };
        let conflicting = self.conflicting();
        let mut arrows = Vec::new();
        for (index, pair) in self.telling().take(DRAWN) {
            let way = if conflicting.contains(&index) {
                Tone::Bad
            } else {
                Tone::Normal
            };
            let via = pair.via.map(|(at, feature)| (pairs[at].source, feature));
            let from = draw_reached(words, &mut sources, pair.source, via, way);
            let via = pair.via.map(|(at, feature)| (pairs[at].image, feature));
            let to = match images.index.get(&pair.image) {
                _ if self.form.is_none() => draw_reached(words, &mut images, pair.image, via, way),
                Some(&node) => node,
                None => continue,
            };
            let tone = self.tone(index, least);
            diagram::mark_ends(
                [
                    &mut sources.diagram.nodes[from],
                    &mut images.diagram.nodes[to],
                ],
                tone,
            );
            arrows.push(diagram::arrow(from, to, self.label(pair, tone), tone));
        }
        arrows
            .iter_mut()
            .for_each(|arrow| arrow.to += sources.diagram.nodes.len());
        let generated =
            |object| format!("I[{}]", shortened(words.knowledge.objects.spelling(object)));
        let title = if self.form.is_some() {
            images.diagram.keep_notes_of_shared();
            "its OSF graph".into()
        } else {
            generated(pairs[0].image)
        };
        let panels = vec![
            Panel {
                title: generated(pairs[0].source),
                degree: phrase!("β = {}", least),
                column: 0,
                diagram: sources.diagram,
            },
            Panel {
                title,
                degree: Text::default(),
                column: 1,
                diagram: images.diagram,
            },
        ];
        Drawing::Mapping { panels, arrows }
    }

    fn degrees(&self) -> Vec<Block> {
        let Map {
            words, morphism, ..
        } = self;
        let least = morphism.degree;
        let row = |(index, pair): (usize, &Pair)| {
            let map = phrase!("γ({}) = {}", words.object(pair.source), self.image(pair));
            let is_conflict =
                morphism.map.conflict.is_some() && index + 1 == morphism.map.pairs.len();
            let (why, degree) = match pair.limit {
                _ if is_conflict && self.lacks_value() => {
                    ("the feature has no value there".into(), text![Degree::ZERO])
                }
                _ if is_conflict => (
                    "the object has another image already".into(),
                    text![Degree::ZERO],
                ),
                Some(limit) => (
                    phrase!("{}, from {}", words.sort(limit.sort), limit.before),
                    self.allowed(pair, limit),
                ),
                None => ("none".into(), text![Degree::ONE]),
            };
            table::row(vec![map, why, degree], self.tone(index, least))
        };
        let head = [
            "Object and its image",
            "The sort in which its degree falls lowest",
            "Degree",
        ];
        vec![
            table(&head, self.telling().count(), self.telling().map(row)),
            minimum(phrase!("β = {}", least)),
        ]
    }
}
