//! Sorts that nothing can have, though a lazy unfolding need not show it.

use std::mem::replace;

use super::chase::{Chase, Scope};
use super::choices::clash_of_every_choice;
use super::frames::{Stop, Unfolder};
use super::steps::Cause;
use crate::theory::inheritance::{Inheritance, Verdict};
use crate::{Clash, Constraint, Sort, SortId, Tag};

/// The steps for trying a sort that no query has asked for.
const UNASKED_STEPS: usize = 20_000;
/// The further steps for each node of its full definition.
const STEPS_PER_NODE: usize = 10;

/// The clash in every instance of a sort, if a short search finds one. Its path starts there.
pub(crate) fn clash_of(theory: &Inheritance, sort: Sort) -> Option<Clash> {
    match verdict(theory, sort, UNASKED_STEPS) {
        Verdict::Faulty(clash) => Some(Clash::clone(&clash)),
        Verdict::Sound | Verdict::Open(_) => None,
    }
}

/// Whether a clash has been found in a sort already.
pub(crate) fn is_known(theory: &Inheritance, sort: Sort) -> bool {
    let verdicts = theory.definitions.verdicts.lock();
    matches!(verdicts.get(&sort), Some(Verdict::Faulty(_)))
}

/// For each sort of the taxonomy, whether it is above one of the lowest defined sorts that is
/// sound. An instance of that is one of it too, so a long chain of definitions needs one trial.
/// The trials end after about so much work.
pub(crate) fn sound_from_below(theory: &Inheritance, work: usize) -> Vec<bool> {
    let (taxonomy, definitions) = (theory.signature.taxonomy(), &theory.definitions.list);
    if definitions.is_empty() {
        return Vec::new();
    }
    let mark_above = |marks: &mut [bool], sort: SortId| {
        let mut open = vec![sort];
        while let Some(sort) = open.pop() {
            for &(parent, _) in taxonomy.parents(sort) {
                open.extend((!replace(&mut marks[parent.index()], true)).then_some(parent));
            }
        }
    };
    let mut is_sound = vec![false; taxonomy.sort_count()];
    let mut is_higher = is_sound.clone();
    let defined = definitions.iter().map(|definition| definition.sort);
    let defined = defined.filter(|sort| sort.index() < taxonomy.sort_count());
    (defined.clone()).for_each(|sort| mark_above(&mut is_higher, sort));
    for sort in defined.take_while(|_| theory.work() <= work) {
        if !is_higher[sort.index()]
            && matches!(verdict(theory, sort.into(), UNASKED_STEPS), Verdict::Sound)
        {
            mark_above(&mut is_sound, sort);
        }
    }
    is_sound
}

/// Fails if a frame from this claim on is that of a sort that nothing can have.
pub(super) fn check_sorts(unfolder: &mut Unfolder, first: usize) -> Result<(), Stop> {
    let theory = unfolder.theory;
    for at in first..unfolder.claims.len() {
        let (claim, before) = (unfolder.claims[at], theory.work());
        let sort = unfolder.store.sort(claim.tag);
        if !claim.is_start || theory.signature.object(sort).is_some() {
            continue;
        }
        match verdict(theory, sort, unfolder.trial_steps) {
            Verdict::Sound => {}
            Verdict::Faulty(clash) => return Err(unfolder.fail(claim.tag, Cause::Fault, clash)),
            Verdict::Open(_) => unfolder.is_uncertain = true,
        }
        unfolder.spend(0, theory.work().wrapping_sub(before))?;
    }
    Ok(())
}

fn verdict(theory: &Inheritance, sort: Sort, steps: usize) -> Verdict {
    let verdicts = &theory.definitions.verdicts;
    match verdicts.lock().get(&sort) {
        Some(&Verdict::Open(tried)) if tried < steps => {}
        Some(known) => return known.clone(),
        None => {}
    }
    let found = trial(theory, sort, steps);
    verdicts.lock().insert(sort, found.clone());
    found
}

/// Unfolds a lone node of a sort with all of its features. If nothing clashes, every sort on the
/// way is sound too.
fn trial(theory: &Inheritance, sort: Sort, steps: usize) -> Verdict {
    let size = match theory.full(sort) {
        Ok(full) => full.map_or(1, |full| full.graph.nodes().len()),
        Err(clash) => return Verdict::Faulty(clash),
    };
    let mut unfolder = Unfolder::new(theory, steps.saturating_add(STEPS_PER_NODE * size));
    let chase = Chase::from_here(&unfolder, Scope::All);
    let (root, work) = (unfolder.store.grow(1), unfolder.work_left);
    let found = match unfolder.store.tell(Constraint::Sort(root, sort)) {
        Ok(()) => clash_of_every_choice(&mut unfolder, &chase, root, &[], |_| Ok(())),
        Err(conflict) => Ok(Some(unfolder.store.clash(conflict, [root]))),
    };
    theory.spend(size + work - unfolder.work_left);
    match found {
        Ok(Some(clash)) => Verdict::Faulty(clash.into()),
        Ok(None) => {
            let store = &unfolder.store;
            let sound = (0..store.len()).map(|tag| (store.sort(Tag::new(tag)), Verdict::Sound));
            theory.definitions.verdicts.lock().extend(sound);
            Verdict::Sound
        }
        Err(_) => Verdict::Open(steps),
    }
}
