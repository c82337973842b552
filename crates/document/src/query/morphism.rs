//! `approx` and `describe`: a β-morphism out of what an object generates.

mod picture;

use fuzzy_osf_core::{Degree, Graph, Limit, Morphism, NodeId, Pair, Sort};

use super::Analysis;
use super::normal_form::{NormalForm, abridged};
use super::tags::tag_text;
use crate::knowledge::Knowledge;
use crate::text::text;
use crate::view::{Block, Focus, Tone, Verdict, View};
use crate::{QueryKind, QueryResult, Text};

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
