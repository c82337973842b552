//! The lattice as a diagram.

use fuzzy_osf_core::{Degree, Edge, Sort, SortId};

use super::places;
use crate::knowledge::Knowledge;
use crate::knowledge::similarity::{Similarity, edge_degree};
use crate::limits::PICTURE_NODES;
use crate::text::{counted, key, text};
use crate::view::{
    Arc, Diagram, Drawing, DrawnEdge, EdgeKind, LatticeView, Lens, Node, Relation, Tone,
};
use crate::{Document, Link, Text};

impl Document {
    pub(crate) fn lattice(&self, lens: &Lens, queried: &[String]) -> LatticeView {
        let knowledge = &self.knowledge;
        let taxonomy = knowledge.signature.taxonomy();
        let ids = |names: &[String]| -> Vec<SortId> {
            names.iter().filter_map(|name| knowledge.declared(name)).collect()
        };
        let (selected, matches) = (ids(&lens.selected), knowledge.search(&lens.search));
        let is_whole = taxonomy.sort_count() < PICTURE_NODES;
        let mut shown: Vec<SortId> = if is_whole {
            taxonomy.sorts().skip(1).collect()
        } else {
            let others = [ids(&matches[..matches.len().min(1)]), ids(queried)].concat();
            knowledge.neighbourhood(&selected, &others, lens.turns)
        };
        let cut = lens.cut.unwrap_or(Degree::ZERO);
        let matrix = lens.matrix.then(|| knowledge.matrix(&shown, &selected, cut));
        shown.push(SortId::TOP);
        tiny_sort::unstable::sort(&mut shown);
        let refusal = lens.probe.as_ref().and_then(|probe| match probe.is_similarity {
            true => knowledge.similar(&probe.sub, &probe.sup, false).err(),
            false => knowledge.admit(&probe.sub, &probe.sup, probe.instead_of.as_ref()).err(),
        });
        let cycle = refusal.as_ref().map_or(&[][..], |refusal| &refusal.cycle);
        let picture = Picture { knowledge, shown: &shown, selected: &lens.selected, cycle, cut };
        let (mut diagram, mut edges) = picture.draw();
        for similarity in &knowledge.similarities.list {
            if let Some((arc, edge)) = picture.similarity(similarity, self.options.similarity) {
                diagram.arcs.push(arc);
                edges.push(edge);
            }
        }
        let mut places = vec![None; diagram.nodes.len()];
        for line in places::lines(&self.text) {
            let node = knowledge.declared(&line.sort).and_then(|sort| picture.node_of(sort));
            if let Some(node @ 1..) = node {
                places[node] = Some(line.place);
            }
        }
        let telling = selected.iter().copied().chain(ids(queried));
        diagram.focus = telling.filter_map(|sort| picture.node_of(sort)).collect();
        LatticeView {
            drawing: Drawing::Lattice { diagram, places },
            edges,
            about: knowledge.about(&lens.selected),
            matrix,
            matches,
            is_crowded: !is_whole && selected.iter().any(|&sort| knowledge.is_crowded(sort)),
            has_similarity: !knowledge.similarities.list.is_empty(),
            refusal: refusal.map(|refusal| refusal.why),
        }
    }
}

struct Picture<'a> {
    knowledge: &'a Knowledge,
    /// Ascending, so top is first.
    shown: &'a [SortId],
    selected: &'a [String],
    cycle: &'a [SortId],
    cut: Degree,
}

impl Picture<'_> {
    fn node_of(&self, sort: SortId) -> Option<usize> {
        self.shown.binary_search(&sort).ok()
    }

    fn draw(&self) -> (Diagram, Vec<DrawnEdge>) {
        let (taxonomy, bot) = (self.knowledge.signature.taxonomy(), self.shown.len());
        let hidden = taxonomy.sort_count() - self.shown.len();
        let sorts =
            self.shown.iter().map(|&id| id.into()).chain((hidden == 0).then_some(Sort::BOT));
        let mut nodes: Vec<Node> = sorts.map(|sort| self.node(sort)).collect();
        let implicit = |from, to| Arc {
            from,
            to,
            relation: Relation::Order,
            tone: Tone::Faint,
            ..Arc::default()
        };
        let (mut arcs, mut edges, mut drawn) = (Vec::new(), Vec::new(), vec![0; bot]);
        for (from, &sub) in self.shown.iter().enumerate().skip(1) {
            for &(sup, degree) in taxonomy.parents(sub) {
                let Some(to) = self.node_of(sup) else { continue };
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
        (Diagram { nodes, arcs, omitted: omitted.unwrap_or_default(), focus: Vec::new() }, edges)
    }

    fn node(&self, sort: Sort) -> Node {
        let id = self.knowledge.sort_source(sort);
        let tone = match sort {
            _ if sort.named().is_some_and(|id| self.cycle.contains(&id)) => Tone::Bad,
            _ if self.selected.contains(&id) => Tone::Selected,
            Sort::TOP | Sort::BOT => Tone::Faint,
            _ => Tone::Normal,
        };
        let link = Link::to(format!("{} {}", key::sort(&id), key::stop(&id)));
        Node { id, label: self.knowledge.sort_label(sort), tone, link, ..Node::default() }
    }

    fn arc(&self, Edge { sub, sup, degree }: Edge, from: usize, to: usize) -> (Arc, DrawnEdge) {
        let knowledge = self.knowledge;
        let declared = edge_degree(knowledge.declared_taxonomy(), sub, sup);
        let own = declared.unwrap_or(degree);
        let (effective, label) = match own {
            Degree::ONE => (own, Text::default()),
            _ => match knowledge.signature.degree(sub.into(), sup.into()) {
                same if same == own => (own, text![own]),
                more => (more, text![own, " → ", knowledge.degree_text(sub.into(), sup.into())]),
            },
        };
        let tone = match effective {
            _ if self.cycle.windows(2).any(|step| step == [sub, sup]) => Tone::Bad,
            _ if effective < self.cut => Tone::Hidden,
            _ if declared.is_none() => Tone::Added,
            _ if effective > degree => Tone::Faint,
            _ => Tone::Normal,
        };
        let (mut lights, mut origin) = (label.lights(), Text::default());
        if let Some(found) = knowledge.origin(sub, sup) {
            let [left, right] = self.spellings(found.similarity.pair);
            let [low, high] = self.spellings([found.source.sub, found.source.sup]);
            lights =
                format!("{} {} {lights}", key::similarity(&left, &right), key::edge(&low, &high));
            let verb = declared.map_or("added".into(), |_| text!["raised to ", degree]);
            origin = text![verb, " by ", knowledge.origin_text(&found)];
        }
        let [sub, sup] = self.spellings([sub, sup]);
        let key = format!("{} {}", key::edge(&sub, &sup), key::weakest(&sub, &sup));
        let link = Link { key, lights, ..Link::default() };
        let kind = if declared.is_some() { EdgeKind::Declared } else { EdgeKind::Added };
        (
            Arc { from, to, label, relation: Relation::Order, tone, link, ..Arc::default() },
            DrawnEdge { sub, sup, degree: own, kind, origin },
        )
    }

    /// None where one of its sorts is not shown, or its degree is cut.
    fn similarity(&self, similarity: &Similarity, is_on: bool) -> Option<(Arc, DrawnEdge)> {
        let &Similarity { pair, degree, .. } =
            Some(similarity).filter(|it| it.degree >= self.cut)?;
        let (from, to) = (self.node_of(pair[0])?, self.node_of(pair[1])?);
        let [sub, sup] = self.spellings(pair);
        let (label, link) = (text!["~ ", degree], Link::to(key::similarity(&sub, &sup)));
        let tone = if is_on { Tone::Normal } else { Tone::Faint };
        Some((
            Arc { from, to, label, relation: Relation::Symmetric, tone, link, ..Arc::default() },
            DrawnEdge { sub, sup, degree, kind: EdgeKind::Similarity, origin: Text::default() },
        ))
    }

    fn spellings(&self, pair: [SortId; 2]) -> [String; 2] {
        pair.map(|sort| self.knowledge.spelling(sort).into())
    }
}
