//! `approx` and `describe`: a β-morphism out of what an object generates.

use fuzzy_osf_core::{Degree, Graph, Interpretation, Limit, Morphism, NodeId, Pair, Sort};

use super::normal_form::{NormalForm, abridged};
use super::tags::tag_text;
use super::{Analysis, table};
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::text;
use crate::view::{Arc, Block, Drawing, Focus, Panel, Relation, Row, Tone, Verdict, View};
use crate::{Link, QueryKind, QueryResult, Text};

/// The objects that each side of the picture starts with, and the pairs that are drawn.
const DRAWN: usize = PICTURE_NODES / 4;

pub(super) struct Mapped<'a> {
    knowledge: &'a Knowledge,
    morphism: Morphism,
    /// The graph that the images are nodes of; they are objects otherwise.
    graph: Option<Graph>,
}

/// An object that has no graph, since the meet of its sorts is bottom.
struct Impossible<'a>(&'a Knowledge, NodeId);

pub(super) fn approximation(
    knowledge: &Knowledge,
    source: NodeId,
    target: NodeId,
) -> Box<dyn Analysis + '_> {
    Box::new(Mapped {
        knowledge,
        morphism: knowledge.interpretation().approximation(
            &knowledge.objects.features,
            source,
            target,
        ),
        graph: None,
    })
}

pub(super) fn description(knowledge: &Knowledge, object: NodeId) -> Box<dyn Analysis + '_> {
    match knowledge.interpretation().description(object) {
        Ok((graph, morphism)) => Box::new(Mapped { knowledge, morphism, graph: Some(graph) }),
        Err(object) => Box::new(Impossible(knowledge, object)),
    }
}

impl Mapped<'_> {
    fn form(&self) -> Option<NormalForm<'_>> {
        Some(NormalForm::new(self.knowledge, self.graph.as_ref()?, "Z"))
    }

    fn image(&self, pair: &Pair, form: &Option<NormalForm>) -> Text {
        form.as_ref().map_or_else(
            || self.knowledge.object_text(pair.image),
            |form| tag_text(&form.name(pair.image)),
        )
    }

    /// The image's degree in the limiting sort, which lights up its path.
    fn after(&self, pair: &Pair, Limit { sort, after, .. }: Limit) -> Text {
        match &self.graph {
            Some(graph) => self.knowledge.degree_text(graph.sort(pair.image), sort.into()),
            None => self.knowledge.member_text(pair.image, sort.into(), after),
        }
    }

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

    fn reason(&self, form: &Option<NormalForm>) -> Text {
        let (knowledge, pairs) = (self.knowledge, &self.morphism.pairs);
        let path = |pair| knowledge.path_text(&self.morphism.path(pair));
        if let Some(first) = self.morphism.conflict {
            let last = pairs.len() - 1;
            let [one, other] = [first, last].map(|pair| self.image(&pairs[pair], form));
            let [source, target] =
                [pairs[0].source, pairs[0].image].map(|object| knowledge.object_text(object));
            return text![
                "from ",
                source,
                ", ",
                path(first),
                " and ",
                path(last),
                " are both ",
                knowledge.object_text(pairs[first].source),
                "; from ",
                target,
                " they are ",
                one,
                " and ",
                other
            ];
        }
        match pairs
            .iter()
            .min_by_key(|pair| pair.degree())
            .and_then(|pair| Some((pair, pair.limit?)))
        {
            Some((pair, limit)) => text![
                knowledge.object_text(pair.source),
                " is in ",
                knowledge.sort_text(limit.sort),
                " to ",
                limit.before,
                ", but its image ",
                self.image(pair, form),
                " only to ",
                self.after(pair, limit)
            ],
            None => "no image has a lower degree in any sort than its object".into(),
        }
    }

    fn picture(&self, form: &Option<NormalForm>) -> Drawing {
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
            });
        }
        arrows.iter_mut().for_each(|arrow| arrow.to += sources.diagram.nodes.len());
        let generated =
            |object| format!("I[{}]", crate::text::shortened(knowledge.object_spelling(object)));
        let title = if form.is_some() { "its OSF graph".into() } else { generated(pairs[0].image) };
        let panels = vec![
            Panel { title: generated(pairs[0].source), column: 0, diagram: sources.diagram },
            Panel { title, column: 1, diagram: images.diagram },
        ];
        Drawing::Mapping { panels, arrows }
    }

    fn degree_blocks(&self, form: &Option<NormalForm>) -> Vec<Block> {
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

impl Analysis for Mapped<'_> {
    fn verdict(&self) -> Verdict {
        let (knowledge, first, degree, form) =
            (self.knowledge, &self.morphism.pairs[0], self.morphism.degree(), self.form());
        let (caption, headline, brief) = match &form {
            Some(form) => {
                let caption = format!(
                    "The OSF graph of {}",
                    crate::text::shortened(knowledge.object_spelling(first.source))
                );
                (
                    caption,
                    form.text(),
                    format!("{}  {degree}", abridged(knowledge, form.reading.graph)),
                )
            }
            None => {
                let caption = if self.morphism.conflict.is_some() {
                    "Approximation: no map keeps the features"
                } else {
                    "Approximation"
                };
                (
                    caption.into(),
                    text![
                        knowledge.object_text(first.source),
                        " ⊑ ",
                        knowledge.object_text(first.image)
                    ],
                    degree.to_string(),
                )
            }
        };
        let tone = if degree.is_positive() { Tone::Normal } else { Tone::Bad };
        Verdict {
            caption,
            headline,
            outcome: format!("degree {degree}"),
            tone,
            reason: self.reason(&form),
            brief,
        }
    }

    fn result(&self) -> QueryResult {
        let (form, degree) = (self.form(), Some(self.morphism.degree()));
        let (term, graph) =
            form.as_ref().map(|form| (form.reading.source(), Some(form.reading.nodes()))).unzip();
        let kind = if form.is_some() { QueryKind::Describe } else { QueryKind::Approx };
        QueryResult {
            kind,
            consistent: form.map(|_| true),
            degree,
            term,
            graph,
            ..QueryResult::default()
        }
    }

    fn views(&self) -> Vec<View> {
        [
            &[View::Morphism, View::Degrees],
            &NormalForm::VIEWS[..if self.graph.is_some() { NormalForm::VIEWS.len() } else { 0 }],
        ]
        .concat()
    }

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        match (view, self.form()) {
            (View::Degrees, form) => self.degree_blocks(&form),
            (view, Some(form)) if view != View::Morphism => form.blocks(view, focus),
            (_, form) => vec![Block::Figure(self.picture(&form))],
        }
    }

    fn sorts(&self) -> Vec<Sort> {
        let first = &self.knowledge.objects.all[self.morphism.pairs[0].source.index()];
        let limits = self.morphism.pairs.iter().filter_map(|pair| Some(pair.limit?.sort));
        limits.chain(first.sorts.iter().map(|own| own.0)).map(Sort::from).collect()
    }
}

impl Analysis for Impossible<'_> {
    fn verdict(&self) -> Verdict {
        let reason = text![
            "the sorts of ",
            self.0.object_text(self.1),
            " have no common subsort, against condition 4"
        ];
        let (caption, outcome) = ("The OSF graph of an object".into(), String::from("no graph"));
        Verdict {
            caption,
            headline: self.0.sort_text(Sort::BOT),
            brief: outcome.clone(),
            outcome,
            tone: Tone::Bad,
            reason,
        }
    }

    fn result(&self) -> QueryResult {
        let (term, degree) = (Some("bot".into()), Some(Degree::ONE));
        QueryResult {
            kind: QueryKind::Describe,
            consistent: Some(false),
            term,
            degree,
            graph: Some(None),
            ..QueryResult::default()
        }
    }

    fn views(&self) -> Vec<View> {
        Vec::new()
    }

    fn blocks(&self, _: View, _: &Focus) -> Vec<Block> {
        Vec::new()
    }

    fn sorts(&self) -> Vec<Sort> {
        self.0.objects.all[self.1.index()].sorts.iter().map(|own| own.0.into()).collect()
    }
}
