//! What the definitions say of the classes that are there, by way of features that are not, and by
//! ruling out members of disjunctions.

use rustc_hash::FxHashMap;

use super::chase::{Chase, Present, Scope};
use super::faults::check_sorts;
use super::frames::{Stop, Unfolder};
use super::members;
use super::steps::{Cause, Step};
use crate::{Constraint, Tag};

/// The steps that a search may take for each claim that it starts from, besides the limit.
const STEPS_PER_CLAIM: usize = 8;

/// Some sorts and coreferences that the classes lack; none only if there is none.
///
/// What the search adds is taken back, unless it leads to a clash. A search that the limit stops
/// finds nothing, and leaves the unfolder uncertain.
pub(super) fn gains(unfolder: &mut Unfolder) -> Result<Vec<Step>, Stop> {
    if unfolder.doubtful.is_empty() && unfolder.crowded.is_empty() {
        return Ok(Vec::new());
    }
    let chase = Chase::everywhere(unfolder, Scope::Tied);
    let before = unfolder.pause();
    let gains = match on_trial(unfolder, |unfolder| search(unfolder, &chase)) {
        Ok(gains) => gains,
        Err(Stop::Limit) => {
            unfolder.is_uncertain = true;
            Vec::new()
        }
        Err(clash) => return Err(clash),
    };
    unfolder.resume(before);
    Ok(gains)
}

/// Does something within the steps of one search.
pub(super) fn on_trial<T>(unfolder: &mut Unfolder, act: impl FnOnce(&mut Unfolder) -> T) -> T {
    let more = STEPS_PER_CLAIM * unfolder.claims.len();
    unfolder.within(unfolder.trial_steps.saturating_add(more), act)
}

/// Unfolds until the present classes gain something, or nothing is left to add.
pub(super) fn search(unfolder: &mut Unfolder, chase: &Chase) -> Result<Vec<Step>, Stop> {
    loop {
        let open = chase.run(unfolder)?;
        check_sorts(unfolder, chase.start.claims)?;
        let gained = unfolder.store.gained_since(chase.start.store);
        if !gained.is_empty() {
            return Ok(explained(unfolder, chase, gained));
        }
        let present = Present::new(unfolder, chase.start.store);
        let (mut of_present, mut of_added) = (Vec::new(), Vec::new());
        for (class, step) in members::drops(unfolder, &open)? {
            match present.contains(class) {
                true => of_present.push(step),
                false => of_added.push(step),
            }
        }
        if !of_present.is_empty() || of_added.is_empty() {
            return Ok(on_present_tags(unfolder, chase, of_present));
        }
        of_added.into_iter().try_for_each(|it| unfolder.take(it))?;
    }
}

/// The steps, with no tag that the search has added.
fn on_present_tags(unfolder: &Unfolder, chase: &Chase, mut steps: Vec<Step>) -> Vec<Step> {
    let (store, start) = (&unfolder.store, chase.start.store);
    let joined = store.changed_since(start).map(|changed| changed.0);
    let stand_ins: FxHashMap<Tag, Tag> = joined
        .filter(|tag| tag.index() < start.tags)
        .map(|tag| (store.find(tag), tag))
        .collect();
    for step in &mut steps {
        let stand_in = |class| stand_ins.get(&class).copied().unwrap_or(class);
        step.constraint = step.constraint.rename(stand_in);
    }
    steps
}

/// Each gain, with the definition that last said something of its class.
fn explained(unfolder: &Unfolder, chase: &Chase, gains: Vec<Constraint>) -> Vec<Step> {
    let class_of = |constraint: Constraint| {
        let tag = constraint.tags().next();
        tag.map(|tag| unfolder.store.find(tag))
    };
    let taken = unfolder.steps[chase.start.steps..].iter();
    let telling = taken.filter(|step| !matches!(step.constraint, Constraint::Feature(..)));
    let last_on_class: FxHashMap<_, _> = telling
        .clone()
        .map(|step| (class_of(step.constraint), step))
        .collect();
    // Two classes may have become one only because their owners did.
    let last = telling.clone().next_back().expect("a gain has a step");
    let explain = |constraint| Step {
        constraint,
        cause: Cause::Hidden,
        ..Step::clone(last_on_class.get(&class_of(constraint)).unwrap_or(&last))
    };
    gains.into_iter().map(explain).collect()
}
