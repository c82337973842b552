//! The lattice as a diagram.

use fuzzy_osf_core::{Degree, Edge, Similarity, Sort, SortId};
use fuzzy_osf_figure::{Arc, Diagram, Link, Node, Relation, Text, Tone, text};
use fuzzy_osf_syntax::prose::counted;

use super::view::{DrawnEdge, EdgeKind};
use crate::words::Words;
use crate::{key, phrase};

pub(super) struct Picture<'a> {
    pub(super) words: Words<'a>,
    /// Ascending, so top is first.
    pub(super) shown: &'a [SortId],
    pub(super) selected: &'a [String],
    pub(super) cycle: &'a [SortId],
    pub(super) cut: Degree,
}

impl Picture<'_> {
    pub(super) fn node_of(&self, sort: SortId) -> Option<usize> {
        self.shown.binary_search(&sort).ok()
    }

    pub(super) fn draw(&self) -> (Diagram, Vec<DrawnEdge>) {
        let (taxonomy, bot) = (self.words.knowledge.signature.taxonomy(), self.shown.len());
        let hidden = taxonomy.sort_count() - self.shown.len();
        let sorts = self
            .shown
            .iter()
            .map(|&id| id.into())
            .chain((hidden == 0).then_some(Sort::BOT));
        let mut nodes: Vec<Node> = sorts.map(|sort| self.node(sort)).collect();
        let implicit = |from, to| Arc {
            from,
            to,
            relation: Relation::Order,
            tone: Tone::Faint,
            ..Arc::default()
        };
        let mut arcs = Vec::new();
        let mut edges = Vec::new();
        let mut drawn = vec![0; bot];
        for (from, &sub) in self.shown.iter().enumerate().skip(1) {
            for &(sup, degree) in taxonomy.parents(sub) {
                let Some(to) = self.node_of(sup) else {
                    continue;
                };
                let (arc, edge) = self.arc(Edge { sub, sup, degree }, from, to);
                edges.extend((arc.tone != Tone::Hidden).then_some(edge));
                arcs.push(arc);
                drawn[from] += 1;
                drawn[to] += 1;
            }
            arcs.extend(taxonomy.parents(sub).is_empty().then(|| implicit(from, 0)));
            let is_lowest = hidden == 0 && taxonomy.children(sub).is_empty();
            arcs.extend(is_lowest.then(|| implicit(bot, from)));
        }
        arcs.extend((bot == 1).then(|| implicit(bot, 0)));
        for ((node, &sort), drawn) in nodes.iter_mut().zip(self.shown).zip(drawn) {
            let undrawn = taxonomy.parents(sort).len() + taxonomy.children(sort).len() - drawn;
            if undrawn > 0 {
                node.note = text!["+", undrawn];
            }
        }
        let omitted = (hidden > 0).then(|| format!("and {}", counted(hidden, "more sort")));
        (
            Diagram {
                nodes,
                arcs,
                omitted: omitted.unwrap_or_default(),
                focus: Vec::new(),
            },
            edges,
        )
    }

    fn node(&self, sort: Sort) -> Node {
        let id = self.words.knowledge.sort_source(sort);
        let tone = match sort {
            _ if sort.named().is_some_and(|id| self.cycle.contains(&id)) => Tone::Bad,
            _ if self.selected.contains(&id) => Tone::Selected,
            Sort::TOP | Sort::BOT => Tone::Faint,
            _ if sort
                .named()
                .is_some_and(|id| self.words.knowledge.is_added(id)) =>
            {
                Tone::Added
            }
            _ => Tone::Normal,
        };
        let link = Link::to(format!("{} {}", key::sort(&id), key::stop(&id)));
        Node {
            id,
            label: self.words.sort_label(sort),
            tone,
            link,
            ..Node::default()
        }
    }

    fn arc(&self, Edge { sub, sup, degree }: Edge, from: usize, to: usize) -> (Arc, DrawnEdge) {
        let knowledge = self.words.knowledge;
        let declared = knowledge.declared_taxonomy().edge(sub, sup);
        let own = declared.unwrap_or(degree);
        let (effective, label) = match own {
            Degree::ONE => (own, Text::default()),
            _ => match knowledge.signature.degree(sub.into(), sup.into()) {
                same if same == own => (own, text![own]),
                more => (
                    more,
                    phrase!("{} → {}", own, self.words.degree(sub.into(), sup.into())),
                ),
            },
        };
        let tone = match effective {
            _ if self.cycle.windows(2).any(|step| step == [sub, sup]) => Tone::Bad,
            _ if effective < self.cut => Tone::Hidden,
            _ if declared.is_none() => Tone::Added,
            _ if effective > degree => Tone::Faint,
            _ => Tone::Normal,
        };
        let mut lights = label.lights();
        let mut origin = Text::default();
        let verb = declared.map_or("added".into(), |_| text!["raised to ", degree]);
        if let Some(found) = knowledge.origin(sub, sup) {
            let [left, right] = self.spellings(found.similarity.pair);
            let [low, high] = self.spellings([found.source.sub, found.source.sup]);
            lights = format!(
                "{} {} {lights}",
                key::similarity(&left, &right),
                key::edge(&low, &high)
            );
            origin = phrase!("{} by {}", verb, self.words.origin(found));
        } else if let Some(similarity) = knowledge
            .bridged_by(sub)
            .filter(|_| declared != Some(degree))
        {
            let [left, right] = self.spellings(similarity.pair);
            lights = format!("{} {lights}", key::similarity(&left, &right));
            origin = phrase!("{} by {}", verb, self.words.bridge(similarity));
        }
        let [sub, sup] = self.spellings([sub, sup]);
        let key = format!("{} {}", key::edge(&sub, &sup), key::weakest(&sub, &sup));
        let link = Link {
            key,
            lights,
            ..Link::default()
        };
        let kind = if declared.is_some() {
            EdgeKind::Declared
        } else {
            EdgeKind::Added
        };
        (
            Arc {
                from,
                to,
                label,
                relation: Relation::Order,
                tone,
                link,
                ..Arc::default()
            },
            DrawnEdge {
                sub,
                sup,
                degree: own,
                kind,
                origin,
            },
        )
    }

    /// None where one of its sorts is not shown, or its degree is cut.
    pub(super) fn similarity(
        &self,
        similarity: &Similarity,
        is_on: bool,
    ) -> Option<(Arc, DrawnEdge)> {
        let &Similarity { pair, degree } = Some(similarity).filter(|it| it.degree >= self.cut)?;
        let (from, to) = (self.node_of(pair[0])?, self.node_of(pair[1])?);
        let [sub, sup] = self.spellings(pair);
        let (label, link) = (text!["~ ", degree], Link::to(key::similarity(&sub, &sup)));
        let tone = if is_on { Tone::Normal } else { Tone::Faint };
        Some((
            Arc {
                from,
                to,
                label,
                relation: Relation::Symmetric,
                tone,
                link,
                ..Arc::default()
            },
            DrawnEdge {
                sub,
                sup,
                degree,
                kind: EdgeKind::Similarity,
                origin: Text::default(),
            },
        ))
    }

    fn spellings(&self, pair: [SortId; 2]) -> [String; 2] {
        pair.map(|sort| self.words.knowledge.spelling(sort).into())
    }
}
