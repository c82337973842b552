//! Sort definitions and their inheritance, after Aït-Kaci, Podelski and Goldstein, *Order-sorted
//! feature theory unification* (1997).

mod shape;
mod sharing;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::{Clash, Graph, NodeId, Signature, Sort, SortId, Term, unify};

/// What everything of a sort is like.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The defined sort.
    pub sort: SortId,
    /// The term that its instances match. Its tags are its own.
    pub body: Term,
}

/// All that a sort's own definitions and those of its supersorts demand.
#[derive(Debug)]
pub struct FullDefinition {
    /// Their bodies, unified. The root has the sorts written in them, not the defined sort.
    pub graph: Graph,
    /// For each node, the definitions that name it, by position, with the sort that each writes there.
    pub origins: Vec<Vec<(usize, Sort)>>,
    shape: OnceCell<shape::Shape>,
}

/// None for a sort to which no definition applies.
pub(crate) type Inherited = Result<Option<Rc<FullDefinition>>, Rc<Clash>>;

/// Definitions, with what has been worked out about them. Every call must be given the same signature.
///
/// ```
/// use fuzzy_osf_core::{Definition, Feature, Signature, SortId, Taxonomy, Term, Theory};
///
/// let ([movie, director], made_by) = ([1, 2].map(SortId::new), Feature::new(0));
/// let signature = Signature::new(Taxonomy::new(3, &[]).0);
/// let made_by_some = |maker: SortId| {
///     let mut term = Term::of_sort(movie.into());
///     term.push(0, made_by, None, Some(maker.into()));
///     term
/// };
/// let theory = Theory::new(vec![Definition { sort: movie, body: made_by_some(director) }]);
///
/// let graph = theory.unify(&signature, &[made_by_some(SortId::TOP)], 1_000).outcome.unwrap().graph;
/// assert_eq!(graph.term(), made_by_some(director));
/// ```
#[derive(Debug, Default)]
pub struct Theory {
    definitions: Vec<Definition>,
    own: FxHashMap<SortId, Vec<usize>>,
    by_sort: RefCell<FxHashMap<Sort, Inherited>>,
    by_parts: RefCell<FxHashMap<Vec<usize>, Inherited>>,
    /// Why nothing can have a sort, for those sorts of which it has been asked.
    pub(crate) faults: RefCell<FxHashMap<Sort, Option<Rc<Clash>>>>,
    work: Cell<usize>,
}

impl Theory {
    /// A sort may have several definitions; all of them hold.
    pub fn new(definitions: Vec<Definition>) -> Theory {
        let mut own: FxHashMap<SortId, Vec<usize>> = FxHashMap::default();
        definitions
            .iter()
            .enumerate()
            .for_each(|(at, it)| own.entry(it.sort).or_default().push(at));
        Theory { definitions, own, ..Theory::default() }
    }

    /// The definitions, in the order given.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// The positions of the definitions that a sort inherits, its own among them, in ascending order.
    pub fn inherited(&self, signature: &Signature, sort: SortId) -> Vec<usize> {
        let above = signature.supersorts(sort);
        self.spend(above.len());
        let above = above.into_iter().map(|above| above.0).chain([SortId::TOP]);
        let mut parts: Vec<usize> =
            above.filter_map(|sort| self.own.get(&sort)).flatten().copied().collect();
        tiny_sort::unstable::sort(&mut parts);
        parts
    }

    /// A sort's full definition; none if no definition applies. That of a disjunction is what the
    /// full definitions of its members share.
    pub fn full(
        &self,
        signature: &Signature,
        sort: Sort,
    ) -> Result<Option<Rc<FullDefinition>>, Rc<Clash>> {
        if let Some(known) = self.by_sort.borrow().get(&sort) {
            return known.clone();
        }
        let found = match sort.named() {
            Some(id) => self.unified(signature, self.inherited(signature, id)),
            None => self.shared(signature, sort),
        };
        self.by_sort.borrow_mut().insert(sort, found.clone());
        found
    }

    fn unified(&self, signature: &Signature, parts: Vec<usize>) -> Inherited {
        let mut known = self.by_parts.borrow_mut();
        let unify_parts = |parts: &Vec<usize>| {
            let bodies: Vec<Term> =
                parts.iter().map(|&at| self.definitions[at].body.clone()).collect();
            self.spend(bodies.iter().map(|body| body.occurrences().len()).sum());
            let unifier = unify(signature, &bodies)?;
            let mut origins = vec![Vec::new(); unifier.graph.nodes().len()];
            for ((&part, body), witness) in parts.iter().zip(&bodies).zip(&unifier.witnesses) {
                for here in body.occurrences() {
                    origins[witness.image[here.tag.index()].index()]
                        .push((part, here.sort.unwrap_or(Sort::TOP)));
                }
            }
            Ok((!parts.is_empty()).then(|| FullDefinition::new(unifier.graph, origins)))
        };
        known.entry(parts).or_insert_with_key(unify_parts).clone()
    }

    /// How many sorts and nodes have been visited so far, for callers that keep to a budget.
    pub fn work(&self) -> usize {
        self.work.get()
    }

    pub(crate) fn spend(&self, work: usize) {
        self.work.set(self.work.get().wrapping_add(work));
    }
}

impl FullDefinition {
    fn new(graph: Graph, origins: Vec<Vec<(usize, Sort)>>) -> Rc<FullDefinition> {
        Rc::new(FullDefinition { graph, origins, shape: OnceCell::new() })
    }

    /// The definitions that name a node; with `sorting`, those that give it a sort, if any does.
    pub fn sources(&self, node: NodeId, sorting: bool) -> Vec<usize> {
        let origins = &self.origins[node.index()];
        let sorting = sorting && origins.iter().any(|origin| origin.1 != Sort::TOP);
        let mut sources: Vec<usize> = origins
            .iter()
            .filter(|origin| !sorting || origin.1 != Sort::TOP)
            .map(|origin| origin.0)
            .collect();
        sources.dedup();
        sources
    }
}
