//! The weighted acyclic graph whose closure is the fuzzy subsumption relation.

use crate::cycles::{self, Cycle};
use crate::lists::Lists;
use crate::{Degree, Edge, SortId};

/// Sorts and their edges, in memory proportional to their number.
///
/// The edges to top are implicit, so top has no children and a maximal sort has no parents.
#[derive(Debug)]
pub struct Taxonomy {
    parents: Lists<(SortId, Degree)>,
    children: Lists<SortId>,
    /// The children at or below which some sort has several parents.
    forking: Lists<SortId>,
    /// The length of the longest path to top, which shrinks along every edge.
    depths: Vec<u32>,
}

impl Taxonomy {
    /// The taxonomy of the sorts `0..count`, of which 0 is top.
    ///
    /// Edges count in the order given, and each that would close a cycle is left out and
    /// reported. Of two edges between the same sorts the stronger stays. Edges from or to top
    /// and edges of degree 0 are ignored.
    ///
    /// # Panics
    ///
    /// If an edge names a sort outside `0..count`.
    pub fn new(count: usize, edges: &[Edge]) -> (Taxonomy, Vec<Cycle>) {
        Taxonomy::with_computed(count, edges, edges.len())
    }

    /// The same, but the edges after the first `written` count even with degree 0. A t-norm can
    /// give them that, and the order must not depend on the t-norm.
    pub(crate) fn with_computed(
        count: usize,
        edges: &[Edge],
        written: usize,
    ) -> (Taxonomy, Vec<Cycle>) {
        let count = count.max(1);
        let counting = edges.iter().enumerate().filter(|&(position, edge)| {
            !edge.touches_top() && (edge.degree.is_positive() || position >= written)
        });
        let mut taxonomy = Taxonomy::link(count, counting.clone().map(|(_, edge)| edge));
        let tangled = taxonomy.measure_depths();
        if !tangled.contains(&true) {
            return (taxonomy, Vec::new());
        }
        let suspects = counting
            .clone()
            .filter(|(_, edge)| tangled[edge.sub.index()] && tangled[edge.sup.index()]);
        let cycles = cycles::find(count, suspects);
        let mut is_kept = vec![true; edges.len()];
        cycles.iter().for_each(|cycle| is_kept[cycle.edge] = false);
        let kept = counting.filter_map(|(position, edge)| is_kept[position].then_some(edge));
        taxonomy = Taxonomy::link(count, kept);
        taxonomy.measure_depths();
        (taxonomy, cycles)
    }

    fn link<'a>(count: usize, edges: impl Iterator<Item = &'a Edge> + Clone) -> Taxonomy {
        let upward = edges.map(|e| (e.sub.index(), (e.sup, e.degree)));
        let mut parents = Lists::new(count, upward);
        parents.keep_strongest();
        let sorts = (0..count).map(SortId::new);
        let above = |sort: SortId| parents.of(sort.index());
        let downward = sorts.flat_map(|s| above(s).iter().map(move |edge| (edge.0.index(), s)));
        let children = Lists::new(count, downward.clone());
        let mut forks = vec![false; count];
        let mut open: Vec<SortId> = (0..count)
            .map(SortId::new)
            .filter(|&s| above(s).len() > 1)
            .collect();
        while let Some(sort) = open.pop() {
            if !std::mem::replace(&mut forks[sort.index()], true) {
                open.extend(above(sort).iter().map(|edge| edge.0));
            }
        }
        let forking = Lists::new(count, downward.filter(|edge| forks[edge.1.index()]));
        Taxonomy {
            parents,
            children,
            forking,
            depths: vec![0; count],
        }
    }

    /// Tells for each sort whether it lies on or below a cycle. The search goes upwards, where there
    /// are ever fewer sorts, and so mostly stays in the processor's cache.
    fn measure_depths(&mut self) -> Vec<bool> {
        const UNSEEN: u32 = 0;
        /// A sort has this while it is open, and keeps it if one above it has it.
        const TANGLED: u32 = u32::MAX;
        let depths = &mut self.depths;
        // Each with its next parent, and the greatest depth of those before.
        let mut open: Vec<(usize, usize, u32)> = Vec::new();
        for start in 1..depths.len() {
            if depths[start] == UNSEEN {
                depths[start] = TANGLED;
                open.push((start, 0, 0));
            }
            while let Some((sort, next, deepest)) = open.last_mut() {
                match self.parents.of(*sort).get(*next).map(|edge| edge.0.index()) {
                    Some(parent) if depths[parent] == UNSEEN => {
                        depths[parent] = TANGLED;
                        open.push((parent, 0, 0));
                    }
                    Some(parent) => (*next, *deepest) = (*next + 1, depths[parent].max(*deepest)),
                    None => {
                        depths[*sort] = deepest.saturating_add(1);
                        open.pop();
                    }
                }
            }
        }
        depths.iter().map(|&depth| depth == TANGLED).collect()
    }

    /// The number of sorts, top included.
    pub fn sort_count(&self) -> usize {
        self.depths.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.parents.items.len()
    }

    /// Every sort, top first.
    pub fn sorts(&self) -> impl Iterator<Item = SortId> + Clone + use<> {
        (0..self.sort_count()).map(SortId::new)
    }

    /// Every sort, each after all that are above it.
    pub(crate) fn highest_first(&self) -> Vec<SortId> {
        let by_depth = self.sorts().map(|sort| (self.depth(sort) as usize, sort));
        Lists::new(self.sort_count(), by_depth).items
    }

    /// Every edge, by the numbers of their subsorts.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.sorts().flat_map(|sub| {
            let parents = self.parents(sub).iter();
            parents.map(move |&(sup, degree)| Edge { sub, sup, degree })
        })
    }

    /// The sorts that an edge puts directly above this one, with the edges' degrees.
    #[inline]
    pub fn parents(&self, sort: SortId) -> &[(SortId, Degree)] {
        self.parents.of(sort.index())
    }

    /// The sorts that an edge puts directly below this one.
    #[inline]
    pub fn children(&self, sort: SortId) -> &[SortId] {
        self.children.of(sort.index())
    }

    /// The degree of the edge between two sorts, if there is one. A path may be stronger.
    pub fn edge(&self, sub: SortId, sup: SortId) -> Option<Degree> {
        let parents = self.parents(sub);
        let position = parents.binary_search_by_key(&sup, |edge| edge.0).ok()?;
        Some(parents[position].1)
    }

    /// The children that lead to a sort with several parents. Only such a sort can be a maximal
    /// common subsort of two incomparable ones.
    #[inline]
    pub(crate) fn forking_children(&self, sort: SortId) -> &[SortId] {
        self.forking.of(sort.index())
    }

    #[inline]
    pub(crate) fn depth(&self, sort: SortId) -> u32 {
        self.depths[sort.index()]
    }
}

impl Lists<(SortId, Degree)> {
    fn keep_strongest(&mut self) {
        let mut kept = 0;
        let mut start = 0;
        for owner in 1..self.starts.len() {
            let end = self.starts[owner] as usize;
            self.items[start..end].sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
            let mut previous = None;
            for at in start..end {
                let item = self.items[at];
                if previous.replace(item.0) != Some(item.0) {
                    self.items[kept] = item;
                    kept += 1;
                }
            }
            self.starts[owner] = kept as u32;
            start = end;
        }
        self.items.truncate(kept);
    }
}
