//! Similarities, and the edges that they add to the declared ones.

use std::cmp::Reverse;

use fuzzy_osf_core::{Degree, Edge, SortId, Taxonomy};
use rustc_hash::FxHashMap;

use super::Knowledge;
use super::order::{MOST_EDGES, Order, TOO_MANY_EDGES};
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::Weighted;
use crate::syntax::lexer::Token;
use crate::text::text;
use crate::{Diagnostic, Span, Text};

const REMOVE: &str = "Remove this similarity";

#[derive(Clone, Copy)]
pub(crate) struct Similarity {
    /// As written.
    pub(crate) pair: [SortId; 2],
    pub(crate) degree: Degree,
    /// Its statement, until the text is edited.
    place: Span,
}

impl Similarity {
    /// The sort that it makes similar to this one.
    pub(crate) fn other(&self, sort: SortId) -> Option<SortId> {
        self.pair.iter().position(|&end| end == sort).map(|end| self.pair[1 - end])
    }
}

#[derive(Default)]
pub(crate) struct Similarities {
    /// One for each pair, in the order in which they add edges.
    pub(crate) list: Vec<Similarity>,
    /// The taxonomy before they added to it, unless there are none or they are turned off.
    declared: Option<Taxonomy>,
    /// The edges of constants to `string` and `number`, with their written degrees or 0.
    implied: FxHashMap<(SortId, SortId), Degree>,
}

impl Similarities {
    /// The written edge between two sorts, if there is one to copy.
    fn source(&self, declared: &Taxonomy, sub: SortId, sup: SortId) -> Option<Edge> {
        let written = self.implied.get(&(sub, sup)).copied();
        let degree = written.or_else(|| edge_degree(declared, sub, sup))?;
        degree.is_positive().then_some(Edge { sub, sup, degree })
    }
}

pub(crate) fn edge_degree(taxonomy: &Taxonomy, sub: SortId, sup: SortId) -> Option<Degree> {
    let parents = taxonomy.parents(sub);
    parents.binary_search_by_key(&sup, |edge| edge.0).ok().map(|at| parents[at].1)
}

/// Why an edge is there, or is stronger than declared.
pub(crate) struct Origin {
    pub(crate) similarity: Similarity,
    /// The declared edge that was copied.
    pub(crate) source: Edge,
}

impl Knowledge {
    /// The taxonomy without the edges that similarities add.
    pub(crate) fn declared_taxonomy(&self) -> &Taxonomy {
        self.similarities.declared.as_ref().unwrap_or(self.signature.taxonomy())
    }

    /// The first similarity that gives an edge more than its declared degree. Linear in their number.
    pub(crate) fn origin(&self, sub: SortId, sup: SortId) -> Option<Origin> {
        let declared = self.similarities.declared.as_ref()?;
        let degree = edge_degree(self.signature.taxonomy(), sub, sup)
            .filter(|&degree| Some(degree) != edge_degree(declared, sub, sup))?;
        self.similarities.list.iter().find_map(|&similarity| {
            let source = self.similarities.source(declared, sub, similarity.other(sup)?)?;
            (source.degree.min(similarity.degree) == degree)
                .then_some(Origin { similarity, source })
        })
    }

    /// `horror ~ thriller (0.5), because slasher < horror (1)`
    pub(crate) fn origin_text(&self, Origin { similarity, source }: &Origin) -> Text {
        let stated = |[left, right]: [SortId; 2], sign: &str, degree: Degree| {
            text![self.sort_text(left), sign, self.sort_text(right), " (", degree, ")"]
        };
        let copied = stated([source.sub, source.sup], " < ", source.degree);
        text![stated(similarity.pair, " ~ ", similarity.degree), ", because ", copied]
    }
}

impl Order {
    pub(super) fn add_similarity(
        &mut self,
        text: &str,
        (left, right): (Token, Weighted),
        place: Span,
        out: &mut Diagnostics,
    ) {
        let diagnostic = match [left, right.word].map(|word| self.declare(text, word)) {
            [None | Some(SortId::TOP), _] | [_, None | Some(SortId::TOP)] => Diagnostic::error(
                place,
                "`top` and `bot` cannot be similar to a sort",
                "Every sort is fully below `top` and above `bot` already. Name two other sorts.",
            ),
            [Some(left), Some(other)] if left != other => {
                let degree = right.degree();
                return self.similarities.push(Similarity { pair: [left, other], degree, place });
            }
            _ => Diagnostic::warning(
                place,
                "every sort is fully similar to itself, so this adds nothing",
                "Name two different sorts, as in `horror ~ thriller (0.5).`",
            ),
        };
        out.push(diagnostic.fix(REMOVE, place, ""));
    }

    fn spell_similarity(&self, Similarity { pair: [left, right], .. }: &Similarity) -> String {
        format!("{} ~ {}", self.name(*left), self.name(*right))
    }

    /// Strongest first, ties in the order written. Repeats are reported and forgotten.
    fn ranked_similarities(&mut self, out: &mut Diagnostics) -> Vec<Similarity> {
        let mut list = std::mem::take(&mut self.similarities);
        tiny_sort::unstable::sort_by_key(&mut list, |it| (Reverse(it.degree), it.place.start));
        let mut strongest = FxHashMap::default();
        list.retain(|it| {
            let [left, right] = it.pair;
            let pair = (left.min(right), left.max(right));
            let Some(degree) = strongest.get(&pair) else {
                strongest.insert(pair, it.degree);
                return true;
            };
            let message = format!("the similarity {} is declared twice", self.spell_similarity(it));
            let hint = format!("It holds both ways, and the higher degree counts: {degree}.");
            out.push(Diagnostic::warning(it.place, message, hint).fix(REMOVE, it.place, ""));
            false
        });
        list
    }

    /// Extends the result of [`Order::taxonomy`], if similarities `apply`.
    pub(super) fn with_similarities(
        &mut self,
        declared: Taxonomy,
        apply: bool,
        out: &mut Diagnostics,
    ) -> (Taxonomy, Similarities) {
        let mut all = Similarities { list: self.ranked_similarities(out), ..Default::default() };
        if all.list.is_empty() || !apply {
            return (declared, all);
        }
        let (implied, written) = self.edges.split_at(self.implied_count);
        all.implied.extend(implied.iter().map(|edge| ((edge.sub, edge.sup), Degree::ZERO)));
        for edge in written {
            all.implied.entry((edge.sub, edge.sup)).and_modify(|it| *it = edge.degree.max(*it));
        }
        let mut starts = Vec::new();
        for &Similarity { pair: [left, right], degree, place } in &all.list {
            starts.push(self.edges.len());
            let count = declared.children(left).len() + declared.children(right).len();
            if self.edges.len() + count > MOST_EDGES {
                let hint = "A similarity copies every edge into its two sorts. This one adds none.";
                out.push(Diagnostic::error(place, TOO_MANY_EDGES, hint));
                continue;
            }
            for (from, sup) in [(left, right), (right, left)] {
                let subs = declared.children(from).iter();
                let sources = subs.filter_map(|&sub| all.source(&declared, sub, from));
                self.edges.extend(sources.map(|it| Edge {
                    sup,
                    degree: it.degree.min(degree),
                    ..it
                }));
            }
        }
        let (taxonomy, cycles) = Taxonomy::new(self.names.len(), &self.edges);
        for cycle in &cycles {
            let similarity = &all.list[starts.partition_point(|&start| start <= cycle.edge) - 1];
            let edge = self.edges[cycle.edge];
            let message = format!(
                "{} would add the edge {} < {}, which closes a cycle{}",
                self.spell_similarity(similarity),
                self.name(edge.sub),
                self.name(edge.sup),
                self.spell_out(edge, cycle)
            );
            let hint = "No sort can be below itself, so this edge is left out. The similarity’s other edges count.";
            out.push(Diagnostic::warning(similarity.place, message, hint));
        }
        self.edges.truncate(starts[0]);
        all.declared = Some(declared);
        (taxonomy, all)
    }
}
