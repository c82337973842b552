//! Sorts that nothing can have, though a lazy unfolding need not show it.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::features::{look_ahead, saturate};
use super::frames::{Stop, Unfolder};
use crate::store::Conflict;
use crate::theory::inheritance::Inheritance;
use crate::{Clash, Constraint, Sort, Tag};

/// The steps for trying one definition, beyond ten for each of its nodes.
const TRIAL_STEPS: usize = 2_000;
/// The work for trying a definition and those that it leads to. What is not reached counts as
/// sound.
const SEARCH_WORK: usize = 1_000_000;

/// The clash in every instance of a sort, if one is found. Its path starts at that instance.
/// The question is undecidable in general, so the search is bounded.
pub(crate) fn fault(theory: &Inheritance, sort: Sort) -> Option<Arc<Clash>> {
    let faults = &theory.definitions.faults;
    let known = |sort| faults.lock().get(&sort).cloned();
    if let Some(verdict) = known(sort) {
        return verdict;
    }
    let begun = theory.work();
    let mut reached_from = FxHashMap::from_iter([(sort, None)]);
    let mut queue = VecDeque::from([sort]);
    while theory.work().wrapping_sub(begun) < SEARCH_WORK
        && let Some(next) = queue.pop_front()
    {
        let tried = match known(next) {
            Some(None) => continue,
            Some(Some(clash)) => Err(clash),
            None => trial(theory, next),
        };
        let store = match tried {
            Ok(unfolder) => unfolder.store,
            Err(clash) => return Some(spread(theory, next, clash, &reached_from)),
        };
        for inner in (0..store.len()).map(|tag| store.sort(Tag::new(tag))) {
            reached_from.entry(inner).or_insert_with(|| {
                queue.push_back(inner);
                Some(next)
            });
        }
    }
    let mut faults = faults.lock();
    for sound in reached_from.into_keys() {
        faults.entry(sound).or_insert(None);
    }
    None
}

/// Records the clash of a sort, and of each sort on the way that led to it, and returns that of
/// the sort that the way starts from.
fn spread(
    theory: &Inheritance,
    mut inner: Sort,
    mut clash: Arc<Clash>,
    reached_from: &FxHashMap<Sort, Option<Sort>>,
) -> Arc<Clash> {
    let faults = &theory.definitions.faults;
    loop {
        faults.lock().insert(inner, Some(clash.clone()));
        let Some(outer) = reached_from[&inner] else {
            return clash;
        };
        clash = clash_within(theory, [outer, inner], &clash);
        inner = outer;
    }
}

/// Unfolds a sort's full definition with all of its features there.
fn trial<'a>(theory: &'a Inheritance<'a>, sort: Sort) -> Result<Unfolder<'a>, Arc<Clash>> {
    let full = theory.full(sort)?;
    let size = full.as_ref().map_or(1, |full| full.graph.nodes().len());
    let limit = TRIAL_STEPS + 10 * size;
    let mut unfolder = Unfolder::new(theory, limit);
    let root = Tag::new(0);
    unfolder.store.grow(size);
    let body = full.map(|full| full.graph.clause()).unwrap_or_default();
    let mut all = body
        .constraints()
        .iter()
        .copied()
        .chain([Constraint::Sort(root, sort)]);
    let told = all
        .try_for_each(|constraint| unfolder.store.tell(constraint))
        .map_err(Stop::from);
    let before = unfolder.left[1];
    let stop = told
        .and_then(|()| saturate(&mut unfolder))
        .and_then(|()| look_ahead(&mut unfolder))
        .err();
    theory.spend(size + before - unfolder.left[1]);
    match stop.and_then(|stop| unfolder.clash(stop, vec![root])) {
        Some(clash) => Err(clash.into()),
        None => Ok(unfolder),
    }
}

/// The clash of an inner sort, as one of a sort whose definition demands it somewhere.
fn clash_within(theory: &Inheritance, [outer, inner]: [Sort; 2], clash: &Clash) -> Arc<Clash> {
    let mut found = clash.clone();
    if let Ok(Unfolder { store, .. }) = trial(theory, outer)
        && let Some(tag) = (0..store.len())
            .map(Tag::new)
            .find(|&tag| store.sort(tag) == inner)
    {
        let way = store.clash(
            Conflict {
                tags: [tag; 2],
                sorts: clash.sorts,
            },
            [Tag::new(0)],
        );
        found.path.splice(..0, way.path);
    }
    found.into()
}

/// Applies the definitions to all that was told since the last call.
pub(crate) fn settle(unfolder: &mut Unfolder) -> Result<(), Stop> {
    if unfolder.theory.definitions.list.is_empty() {
        return Ok(());
    }
    let known = unfolder.claims.len();
    saturate(unfolder)?;
    check_sorts(unfolder, known)
}

/// Settles, and looks for what is hidden. The cost follows the size of the whole store.
pub(crate) fn finish(unfolder: &mut Unfolder) -> Result<(), Stop> {
    if unfolder.theory.definitions.list.is_empty() {
        return Ok(());
    }
    let unfolded = saturate(unfolder).and_then(|()| look_ahead(unfolder));
    if let Ok(()) | Err(Stop::Limit) = unfolded {
        check_sorts(unfolder, 0)?;
    }
    unfolded
}

/// Fails if a frame from this claim on is that of a sort that nothing can have.
fn check_sorts(unfolder: &mut Unfolder, first: usize) -> Result<(), Stop> {
    for at in first..unfolder.claims.len() {
        let (claim, before) = (unfolder.claims[at], unfolder.theory.work());
        if claim.is_start
            && let Some(clash) = fault(unfolder.theory, unfolder.store.sort(claim.tag))
        {
            return Err(unfolder.fault(claim.tag, clash));
        }
        unfolder.spend(0, unfolder.theory.work().wrapping_sub(before))?;
    }
    Ok(())
}
