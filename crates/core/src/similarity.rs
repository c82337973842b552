//! Similarities between sorts, and the edges that they add to the declared ones.

use rustc_hash::FxHashMap;

use crate::search::{self, Marks};
use crate::{Cycle, Degree, Edge, SortId, TNorm, Taxonomy};

/// Two sorts that are alike to a degree. Each edge into one is copied to the other, at no more
/// than that degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Similarity {
    /// Two different sorts, neither of them top.
    pub pair: [SortId; 2],
    /// A positive degree.
    pub degree: Degree,
}

impl Similarity {
    /// The sort that it makes similar to this one.
    pub fn other(&self, sort: SortId) -> Option<SortId> {
        let end = self.pair.iter().position(|&end| end == sort)?;
        Some(self.pair[1 - end])
    }
}

/// Why an edge is there, or is stronger than declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The similarity that adds it.
    pub similarity: Similarity,
    /// The declared edge that was copied.
    pub source: Edge,
}

/// What a similarity could not add.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Omission {
    /// All of its edges, which would go past the limit.
    TooMany,
    /// One edge, which would close a cycle.
    Cycle(Edge, Cycle),
}

/// A declared taxonomy with its similarities.
///
/// ```
/// use fuzzy_osf_core::{Degree, Edge, Similarities, Similarity, SortId, Taxonomy};
///
/// let [slasher, horror, thriller] = [1, 2, 3].map(SortId::new);
/// let half = Degree::new(0.5).unwrap();
/// let edges = vec![Edge { sub: slasher, sup: horror, degree: Degree::ONE }];
/// let list = vec![Similarity { pair: [horror, thriller], degree: half }];
///
/// let similarities = Similarities::new(Taxonomy::new(4, &edges).0, list, []);
/// let (extended, _omissions) = similarities.extend(edges, usize::MAX);
/// assert_eq!(extended.edge(slasher, thriller), Some(half));
/// ```
#[derive(Debug)]
pub struct Similarities {
    declared: Taxonomy,
    list: Vec<Similarity>,
    tnorm: TNorm,
    copied_as: FxHashMap<(SortId, SortId), Degree>,
}

impl Similarities {
    /// The similarities add their edges in the order given. An edge of `copied_as` is copied with
    /// the degree that it has there, of which 0 means not at all.
    pub fn new(
        declared: Taxonomy,
        list: Vec<Similarity>,
        copied_as: impl IntoIterator<Item = Edge>,
    ) -> Similarities {
        let copied_as = copied_as
            .into_iter()
            .map(|edge| ((edge.sub, edge.sup), edge.degree));
        Similarities {
            declared,
            list,
            tnorm: TNorm::Minimum,
            copied_as: copied_as.collect(),
        }
    }

    /// The same, composing each edge with its similarity by another t-norm. An added edge may then
    /// have degree 0.
    pub fn with_tnorm(self, tnorm: TNorm) -> Similarities {
        Similarities { tnorm, ..self }
    }

    /// The taxonomy without the added edges.
    pub fn declared(&self) -> &Taxonomy {
        &self.declared
    }

    /// The taxonomy of the declared `edges` and the added ones, which are at most `most_edges`
    /// together. Each omission comes with the position of its similarity. Added edges are not
    /// copied in turn, so the cost follows the children of the similar sorts.
    pub fn extend(
        &self,
        mut edges: Vec<Edge>,
        most_edges: usize,
    ) -> (Taxonomy, Vec<(usize, Omission)>) {
        let written = edges.len();
        let mut starts = Vec::new();
        let mut omissions = Vec::new();
        for (
            position,
            &Similarity {
                pair: [left, right],
                degree,
            },
        ) in self.list.iter().enumerate()
        {
            starts.push(edges.len());
            let count = self.declared.children(left).len() + self.declared.children(right).len();
            if edges.len() + count > most_edges {
                omissions.push((position, Omission::TooMany));
                continue;
            }
            for (from, sup) in [(left, right), (right, left)] {
                let subs = self.declared.children(from).iter();
                let sources = subs.filter_map(|&sub| self.source(sub, from));
                edges.extend(sources.map(|source| Edge {
                    sub: source.sub,
                    sup,
                    degree: self.tnorm.compose(source.degree, degree),
                }));
            }
        }
        let (taxonomy, cycles) =
            Taxonomy::with_computed(self.declared.sort_count(), &edges, written);
        for cycle in cycles {
            let begun = starts.partition_point(|&start| start <= cycle.edge);
            if let Some(position) = begun.checked_sub(1) {
                omissions.push((position, Omission::Cycle(edges[cycle.edge], cycle)));
            }
        }
        (taxonomy, omissions)
    }

    /// The similarities whose sorts have no common subsort in the extended taxonomy.
    #[doc(hidden)]
    pub fn unmet(&self, extended: &Taxonomy) -> Vec<Similarity> {
        let mut marks = Marks::default();
        let mut is_unmet = |[left, right]: [SortId; 2]| {
            let lends = |from, to| {
                let mut children = self.declared.children(from).iter();
                children.any(|&child| extended.edge(child, to).is_some())
            };
            !lends(left, right)
                && !lends(right, left)
                && search::lower_bounds(extended, &mut marks, [&[left], &[right]], false).is_empty()
        };
        let all = self.list.iter().copied();
        all.filter(|it| is_unmet(it.pair)).collect()
    }

    /// A taxonomy in which each *bridge* lies below the two sorts of its similarity, to the
    /// similarity's degree. A bridge has no subsorts, and may be a new sort below `count`.
    #[doc(hidden)]
    pub fn bridged(
        extended: &Taxonomy,
        count: usize,
        bridges: impl IntoIterator<Item = (SortId, Similarity)>,
    ) -> Taxonomy {
        let mut edges: Vec<Edge> = extended.edges().collect();
        for (sub, Similarity { pair, degree }) in bridges {
            edges.extend(pair.map(|sup| Edge { sub, sup, degree }));
        }
        Taxonomy::with_computed(count, &edges, 0).0
    }

    /// The first similarity that gives an edge of the extended taxonomy more than its declared
    /// degree. Linear in the number of similarities.
    pub fn origin(&self, edge: Edge) -> Option<Origin> {
        if self.declared.edge(edge.sub, edge.sup) == Some(edge.degree) {
            return None;
        }
        self.list.iter().find_map(|&similarity| {
            let source = self.source(edge.sub, similarity.other(edge.sup)?)?;
            let degree = self.tnorm.compose(source.degree, similarity.degree);
            (degree == edge.degree).then_some(Origin { similarity, source })
        })
    }

    /// The declared edge between two sorts, if there is one to copy.
    fn source(&self, sub: SortId, sup: SortId) -> Option<Edge> {
        let exception = self.copied_as.get(&(sub, sup)).copied();
        let degree = exception.or_else(|| self.declared.edge(sub, sup))?;
        degree.is_positive().then_some(Edge { sub, sup, degree })
    }
}
