//! What a sort inherits from the definitions, worked out once and remembered.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::sharing::{Sharing, product};
use crate::unification::Input;
use crate::{
    Clash, Definition, FullDefinition, NamedObjects, Signature, Sort, SortId, Tag, Term, denote,
};

/// None for a sort to which no definition applies.
pub(crate) type Inherited = Result<Option<Arc<FullDefinition>>, Arc<Clash>>;

/// Whether anything can have a sort.
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Sound,
    /// The clash in every instance. Its path starts there.
    Faulty(Arc<Clash>),
    /// A search of so many steps did not tell.
    Open(usize),
}

/// The definitions, with what has been worked out about them. Threads share it.
#[derive(Debug, Default)]
pub(crate) struct Definitions {
    pub(crate) list: Vec<Definition>,
    own: FxHashMap<SortId, Vec<usize>>,
    by_sort: Mutex<FxHashMap<(Sort, Sharing), Inherited>>,
    by_parts: Mutex<FxHashMap<Vec<usize>, Inherited>>,
    /// For the sorts of which it has been asked.
    pub(crate) verdicts: Mutex<FxHashMap<Sort, Verdict>>,
    /// The work of all calls that have ended.
    pub(crate) work: AtomicUsize,
}

impl Definitions {
    pub(crate) fn new(list: Vec<Definition>) -> Definitions {
        let mut own: FxHashMap<SortId, Vec<usize>> = FxHashMap::default();
        for (position, definition) in list.iter().enumerate() {
            own.entry(definition.sort).or_default().push(position);
        }
        Definitions {
            list,
            own,
            ..Definitions::default()
        }
    }
}

/// One call's use of the definitions. It counts its own work, so that no query reaches its limit
/// by the work of another thread.
pub(crate) struct Inheritance<'a> {
    pub(crate) definitions: &'a Definitions,
    pub(crate) signature: &'a Signature,
    work: Cell<usize>,
}

impl<'a> Inheritance<'a> {
    pub(crate) fn new(definitions: &'a Definitions, signature: &'a Signature) -> Self {
        Inheritance {
            definitions,
            signature,
            work: Cell::new(0),
        }
    }

    /// The positions of the definitions that a sort inherits, its own among them, in ascending
    /// order.
    pub(crate) fn inherited(&self, sort: SortId) -> Vec<usize> {
        let above = self.signature.supersorts(sort);
        self.spend(above.len());
        let above = above.into_iter().map(|above| above.0).chain([SortId::TOP]);
        let mut parts: Vec<usize> = above
            .filter_map(|sort| self.definitions.own.get(&sort))
            .flatten()
            .copied()
            .collect();
        parts.sort_unstable();
        parts
    }

    /// The definitions that hold of a sort. An object is as it is declared, so one that it breaks
    /// is not among them. Nor is one that it may obey by only some of a feature's values.
    pub(crate) fn binding(&self, sort: SortId) -> Vec<usize> {
        let mut parts = self.inherited(sort);
        if let Some(object) = self.signature.object(sort.into()) {
            parts.retain(|&part| {
                let body = &self.definitions.list[part].body;
                self.spend(body.occurrences().len());
                let found = denote(&NamedObjects(self.signature), body, object);
                let mut features = body.occurrences().iter().filter_map(|it| it.parent());
                found.degree.is_positive() && !features.any(|it| self.signature.has_several(it.1))
            });
        }
        parts
    }

    /// A sort's full definition; none if no definition applies. That of a disjunction is what the
    /// full definitions of its members share.
    pub(crate) fn full(&self, sort: Sort) -> Inherited {
        self.full_by(sort, Sharing::Written)
    }

    pub(crate) fn full_by(&self, sort: Sort, sharing: Sharing) -> Inherited {
        if let Some(known) = self.definitions.by_sort.lock().get(&(sort, sharing)) {
            return known.clone();
        }
        let found = match sort.named() {
            Some(id) => self.unified(self.binding(id)),
            None => self.shared(sort, sharing),
        };
        // If another thread was first, its result stands: frames are told apart by address.
        self.definitions
            .by_sort
            .lock()
            .entry((sort, sharing))
            .or_insert(found)
            .clone()
    }

    /// Some definitions, by position, as one.
    pub(crate) fn unified(&self, parts: Vec<usize>) -> Inherited {
        let mut known = self.definitions.by_parts.lock();
        let unify_parts = |parts: &Vec<usize>| {
            let bodies: Vec<Term> = parts
                .iter()
                .map(|&at| self.definitions.list[at].body.clone())
                .collect();
            self.spend(bodies.iter().map(|body| body.occurrences().len()).sum());
            let input = Input::Terms(&bodies);
            let (graph, nodes) = input.graph(self.signature)?;
            let mut origins = vec![Vec::new(); graph.nodes().len()];
            for ((&part, body), root) in parts.iter().zip(&bodies).zip(input.roots()) {
                let mut add = |tag: Tag, sort| {
                    origins[nodes[root.index() + tag.index()].index()].push((part, sort));
                };
                for here in body.occurrences() {
                    add(here.tag, here.sort.unwrap_or(Sort::TOP));
                    if let Some((parent, feature)) = here.parent() {
                        let owner = body.occurrences()[parent].tag;
                        let typed = self.signature.typing().sorts(owner, feature, here.tag);
                        typed.for_each(|(tag, _, sort)| add(tag, sort));
                    }
                }
            }
            Ok((!parts.is_empty()).then(|| FullDefinition::new(graph, origins)))
        };
        known.entry(parts).or_insert_with_key(unify_parts).clone()
    }

    /// The paths, sorts and coreferences that every member demands. A member whose definitions
    /// clash has no instances, and so no say.
    fn shared(&self, sort: Sort, sharing: Sharing) -> Inherited {
        let mut fulls = Vec::<Arc<FullDefinition>>::new();
        let mut clash = None;
        for &member in self.signature.members(sort).iter() {
            match self.full(member.into()) {
                Ok(None) => return Ok(None),
                Ok(Some(full)) if fulls.iter().any(|known| Arc::ptr_eq(known, &full)) => {}
                Ok(Some(full)) => fulls.push(full),
                Err(found) => clash = Some(found),
            }
        }
        match &fulls[..] {
            [] => clash.map_or(Ok(None), Err),
            [only] => Ok(Some(only.clone())),
            several => {
                let product = product(self.signature, several, sharing);
                self.spend(several.len() * product.graph.nodes().len());
                Ok(Some(product))
            }
        }
    }

    /// The sorts and nodes that this call has visited.
    pub(crate) fn work(&self) -> usize {
        self.work.get()
    }

    pub(crate) fn spend(&self, work: usize) {
        self.work.set(self.work.get().wrapping_add(work));
    }
}

impl Drop for Inheritance<'_> {
    fn drop(&mut self) {
        self.definitions
            .work
            .fetch_add(self.work(), Ordering::Relaxed);
    }
}
