//! Edges and similarities: the selected one, and the one that is being drawn.

use fuzzy_osf_document::view::{Act, DrawnEdge, EdgeKind, Probe, is_similarity};
use fuzzy_osf_figure::{Mark, Role};

use crate::state::{State, Wanted};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edge {
    /// A subsort and a supersort, or two similar sorts.
    pub(crate) ends: (String, String),
    pub(crate) is_similarity: bool,
}

impl Edge {
    /// The degree that it has when it is new.
    pub(crate) fn first_degree(&self) -> &'static str {
        if self.is_similarity { "0.5" } else { "1" }
    }

    /// What an arc or its label stands for.
    pub(crate) fn of(mark: &Mark) -> Option<Edge> {
        let [from, to] = &mark.nodes[..] else { return None };
        Some(Edge { ends: (from.clone(), to.clone()), is_similarity: is_similarity(&mark.link) })
    }
}

/// Where an edge leads from a sort: to a supersort, a subsort or a similar sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Up,
    Down,
    Aside,
}

/// An edge with one end in the air.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Loose {
    pub(crate) anchor: String,
    pub(crate) way: Way,
    pub(crate) instead_of: Option<(String, String)>,
}

impl Loose {
    pub(crate) fn new(anchor: String, way: Way) -> Loose {
        Loose { anchor, way, instead_of: None }
    }

    pub(super) fn probe(&self, sort: &str) -> Option<Probe> {
        let (sub, sup) =
            if self.way == Way::Down { (sort, &*self.anchor) } else { (&*self.anchor, sort) };
        (sub != sup).then(|| Probe {
            sub: sub.into(),
            sup: sup.into(),
            instead_of: self.instead_of.clone(),
            is_similarity: self.way == Way::Aside,
        })
    }
}

impl State {
    pub(crate) fn drawn(&self, Edge { ends, is_similarity }: &Edge) -> Option<&DrawnEdge> {
        self.canvas.sorts.edges.iter().find(|it| {
            it.sub == ends.0
                && it.sup == ends.1
                && (it.kind == EdgeKind::Similarity) == *is_similarity
        })
    }

    /// Whether the selected edge is one that a similarity adds.
    pub(crate) fn is_edge_added(&self) -> bool {
        self.canvas
            .edge
            .as_ref()
            .and_then(|edge| self.drawn(edge))
            .is_some_and(|it| it.kind == EdgeKind::Added)
    }

    pub(crate) fn edge_mark(&self, edge: &Edge) -> Option<&Mark> {
        self.lattice
            .marks
            .iter()
            .find(|mark| mark.role == Role::Arc && Edge::of(mark).as_ref() == Some(edge))
    }

    /// The selected edge with one end let go. Only a declared edge can be reconnected.
    pub(crate) fn loose_end(&self, way: Way) -> Option<Loose> {
        let ends =
            self.canvas.edge.clone().filter(|it| !it.is_similarity && !self.is_edge_added())?.ends;
        let anchor = if way == Way::Up { ends.0.clone() } else { ends.1.clone() };
        Some(Loose { anchor, way, instead_of: Some(ends) })
    }

    pub(super) fn loosen(&mut self, loose: Option<Loose>) {
        self.wanted = loose.as_ref().map(|loose| Wanted::Sort(Some(loose.anchor.clone())));
        self.canvas.loose = loose;
    }

    /// Ends the loose edge on a sort.
    pub(super) fn attach(&mut self, sort: &str) {
        self.question.lens.probe = None;
        let Some(Probe { sub, sup, instead_of, is_similarity }) =
            self.canvas.loose.take().and_then(|loose| loose.probe(sort))
        else {
            return;
        };
        let new = (sub.clone(), sup.clone());
        let edge = Edge { ends: new.clone(), is_similarity };
        let degree = edge.first_degree().into();
        self.select(Vec::new(), Some(edge.clone()));
        self.wanted = Some(Wanted::Edge(edge));
        let act = match instead_of {
            Some(old) if old == new => return,
            Some(old) => Act::Reconnect { old, new },
            None if is_similarity => Act::AddSimilarity { pair: new, degree },
            None => Act::AddEdge { sub, sup },
        };
        self.act(act, Vec::new());
    }
}
