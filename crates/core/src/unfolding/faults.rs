//! Sorts that nothing can have, though a lazy unfolding need not show it.

use super::chase::{Chase, Scope};
use super::choices::clash_of_every_choice;
use super::frames::{Stop, Unfolder};
use super::steps::Cause;
use crate::theory::inheritance::{Inheritance, Verdict};
use crate::{Clash, Constraint, Sort, Tag};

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
