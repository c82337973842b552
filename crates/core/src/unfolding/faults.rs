//! Sorts that nothing can have, though a lazy unfolding need not show it.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::frames::{Stop, Unfolder};
use crate::store::Conflict;
use crate::{Clash, Constraint, Signature, Sort, Tag, Theory};

/// The steps for trying one definition, beyond ten for each of its nodes.
const TRIAL_STEPS: usize = 2_000;
/// The work for trying a definition and those that it leads to. What is not reached counts as sound.
const SEARCH_WORK: usize = 1_000_000;

impl Theory {
    /// The clash in every instance of a sort, if one is found. Its path starts at that instance.
    /// The question is undecidable in general, so the search is bounded.
    pub fn fault(&self, signature: &Signature, sort: Sort) -> Option<Rc<Clash>> {
        if let Some(known) = self.faults.borrow().get(&sort) {
            return known.clone();
        }
        let (begun, mut reached_from) = (self.work(), FxHashMap::from_iter([(sort, None)]));
        let mut queue = VecDeque::from([sort]);
        while let Some(next) =
            queue.pop_front().filter(|_| self.work().wrapping_sub(begun) < SEARCH_WORK)
        {
            let known = self.faults.borrow().get(&next).cloned();
            let mut clash = match known.map_or_else(
                || self.trial(signature, next).map(Some),
                |known| known.map_or(Ok(None), Err),
            ) {
                Ok(None) => continue,
                Ok(Some(unfolder)) => {
                    for inner in
                        (0..unfolder.store.len()).map(|tag| unfolder.store.sort(Tag::new(tag)))
                    {
                        reached_from.entry(inner).or_insert_with(|| {
                            queue.push_back(inner);
                            Some(next)
                        });
                    }
                    continue;
                }
                Err(clash) => clash,
            };
            let mut inner = next;
            self.faults.borrow_mut().insert(inner, Some(clash.clone()));
            while let Some(outer) = reached_from[&inner] {
                clash = self.clash_within(signature, [outer, inner], &clash);
                self.faults.borrow_mut().insert(outer, Some(clash.clone()));
                inner = outer;
            }
            return Some(clash);
        }
        self.faults.borrow_mut().extend(reached_from.into_keys().map(|sound| (sound, None)));
        None
    }

    /// Unfolds a sort's full definition with all of its features there.
    fn trial<'a>(
        &'a self,
        signature: &'a Signature,
        sort: Sort,
    ) -> Result<Unfolder<'a>, Rc<Clash>> {
        let full = self.full(signature, sort)?;
        let size = full.as_ref().map_or(1, |full| full.graph.nodes().len());
        let limit = TRIAL_STEPS + 10 * size;
        let (mut unfolder, root) = (Unfolder::new(self, signature, limit), Tag::new(0));
        unfolder.store.grow(size);
        let body = full.map(|full| full.graph.clause()).unwrap_or_default();
        let mut all = body.constraints().iter().copied().chain([Constraint::Sort(root, sort)]);
        let told =
            all.try_for_each(|constraint| unfolder.store.tell(constraint)).map_err(Stop::from);
        let before = unfolder.left[1];
        let stop =
            told.and_then(|()| unfolder.saturate()).and_then(|()| unfolder.look_ahead()).err();
        self.spend(size + before - unfolder.left[1]);
        match stop.and_then(|stop| unfolder.clash(stop, vec![root])) {
            Some(clash) => Err(clash.into()),
            None => Ok(unfolder),
        }
    }

    /// The clash of an inner sort, as one of a sort whose definition demands it somewhere.
    fn clash_within(
        &self,
        signature: &Signature,
        [outer, inner]: [Sort; 2],
        clash: &Clash,
    ) -> Rc<Clash> {
        let mut found = clash.clone();
        if let Ok(Unfolder { store, .. }) = self.trial(signature, outer)
            && let Some(tag) = (0..store.len()).map(Tag::new).find(|&tag| store.sort(tag) == inner)
        {
            let way = store.clash(Conflict { tags: [tag; 2], sorts: clash.sorts }, [Tag::new(0)]);
            found.path.splice(..0, way.path);
        }
        found.into()
    }
}

impl Unfolder<'_> {
    /// Applies the definitions to all that was told since the last call.
    pub(crate) fn settle(&mut self) -> Result<(), Stop> {
        if self.theory.definitions().is_empty() {
            return Ok(());
        }
        let known = self.claims.len();
        self.saturate()?;
        self.check_sorts(known)
    }

    /// Settles, and looks for what is hidden. The cost follows the size of the whole store.
    pub(crate) fn finish(&mut self) -> Result<(), Stop> {
        if self.theory.definitions().is_empty() {
            return Ok(());
        }
        let unfolded = self.saturate().and_then(|()| self.look_ahead());
        if let Ok(()) | Err(Stop::Limit) = unfolded {
            self.check_sorts(0)?;
        }
        unfolded
    }

    /// Fails if a frame from this claim on is that of a sort that nothing can have.
    fn check_sorts(&mut self, first: usize) -> Result<(), Stop> {
        for at in first..self.claims.len() {
            let (claim, before) = (self.claims[at], self.theory.work());
            if claim.is_start
                && let Some(clash) =
                    self.theory.fault(self.store.signature, self.store.sort(claim.tag))
            {
                return Err(self.fault(claim.tag, clash));
            }
            self.spend(0, self.theory.work().wrapping_sub(before))?;
        }
        Ok(())
    }
}
