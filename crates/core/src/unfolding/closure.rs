//! Brings a store to its normal form under the definitions.
//!
//! A result is *stable* if no meeting and no hidden search adds to it. Normalizing it again then
//! changes nothing. The features that explain a gain are shown where that leads to a stable result
//! soon; otherwise the classes gain their sorts and coreferences without them.

use rustc_hash::FxHashSet;

use super::faults::check_sorts;
use super::frames::{Stop, Unfolder};
use super::hidden::gains;
use super::meetings::saturate;
use super::openings::{self, Opening, add, leads_back};
use super::steps::{Cause, Step};
use crate::{Constraint, Sort, Tag};

/// These bound what is shown, and never what is found: the searches for a stable result, and the
/// steps for the way to one gain, with more for each claim.
const SHOWN_SEARCHES: usize = 16;
const SHOWN_STEPS: usize = 2_000;
const SHOWN_STEPS_PER_CLAIM: usize = 8;

/// Applies the definitions and the objects to all that was told since the last call.
#[inline]
pub(crate) fn settle(unfolder: &mut Unfolder) -> Result<(), Stop> {
    if unfolder.is_idle() {
        return Ok(());
    }
    let known = unfolder.claims.len();
    saturate(unfolder)?;
    check_sorts(unfolder, known)
}

/// Settles, and looks for what is hidden. The cost follows the number of doubtful classes.
pub(crate) fn finish(unfolder: &mut Unfolder) -> Result<(), Stop> {
    if unfolder.is_idle() {
        return Ok(());
    }
    let known = unfolder.claims.len();
    let unfolded = stabilize(unfolder);
    if let Ok(()) | Err(Stop::Limit) = unfolded {
        check_sorts(unfolder, known)?;
    }
    unfolded
}

fn stabilize(unfolder: &mut Unfolder) -> Result<(), Stop> {
    loop {
        unfolder.propagate()?;
        let before = unfolder.pause();
        if show(unfolder)? {
            return Ok(());
        }
        unfolder.resume(before);
        let found = gains(unfolder)?;
        if found.is_empty() {
            // The meetings that are left stay hidden.
            unfolder.doubtful.extend(unfolder.crowded.drain(..));
            return Ok(());
        }
        take_all(unfolder, found)?;
        reconsider(unfolder);
    }
}

/// After a gain, a meeting that was left hidden may no longer repeat itself.
fn reconsider(unfolder: &mut Unfolder) {
    let mut seen = FxHashSet::default();
    let classes = unfolder
        .doubtful
        .iter()
        .map(|&tag| unfolder.store.find(tag));
    unfolder
        .crowded
        .extend(classes.filter(|&class| seen.insert(class)));
}

/// Adds the features that a result shows, and tells whether it is stable then.
fn show(unfolder: &mut Unfolder) -> Result<bool, Stop> {
    for _ in 0..SHOWN_SEARCHES {
        saturate(unfolder)?;
        let found = gains(unfolder)?;
        if found.is_empty() {
            return Ok(true);
        }
        if !(has_way_to_show(unfolder, &found) && show_way(unfolder)?) {
            take_all(unfolder, found)?;
        }
        reconsider(unfolder);
    }
    Ok(false)
}

fn take_all(unfolder: &mut Unfolder, steps: Vec<Step>) -> Result<(), Stop> {
    for step in steps {
        let store = &unfolder.store;
        let is_known = match step.constraint {
            Constraint::Sort(tag, sort) => store.signature.is_below(store.sort(tag), sort),
            Constraint::Equal(left, right) => store.find(left) == store.find(right),
            Constraint::Feature(..) => false,
        };
        if !is_known {
            unfolder.spend(1, 0)?;
            unfolder.take(step)?;
            unfolder.propagate()?;
        }
    }
    Ok(())
}

/// Whether a written tag gains something through missing features.
fn has_way_to_show(unfolder: &Unfolder, gains: &[Step]) -> bool {
    let (classes, _) = written(unfolder, unfolder.store.len());
    let is_written = |tag| classes.contains(&unfolder.store.find(tag));
    let mut hidden = gains.iter().filter(|step| step.cause == Cause::Hidden);
    hidden.any(|step| step.constraint.tags().all(is_written))
}

/// Adds the features that lead back, level by level, until a written tag gains by them. If none
/// does, it takes them back.
fn show_way(unfolder: &mut Unfolder) -> Result<bool, Stop> {
    let (checkpoint, tags) = (unfolder.checkpoint(), unfolder.store.len());
    let steps = SHOWN_STEPS + SHOWN_STEPS_PER_CLAIM * unfolder.claims.len();
    match unfolder.within(steps, add_levels) {
        Ok(true) => unfolder
            .spend(unfolder.store.len() - tags, 0)
            .map(|()| true),
        Ok(false) | Err(Stop::Limit) => {
            unfolder.undo(checkpoint);
            Ok(false)
        }
        Err(clash) => Err(clash),
    }
}

fn add_levels(unfolder: &mut Unfolder) -> Result<bool, Stop> {
    let tags = unfolder.store.len();
    let summary = |unfolder: &Unfolder| {
        let (classes, sorts) = written(unfolder, tags);
        (classes.len(), sorts)
    };
    let before = summary(unfolder);
    loop {
        let mut work = unfolder.claims.len() + tags;
        let live = unfolder.claims.iter().filter(|it| unfolder.is_live(it));
        let level: Vec<Opening> = live
            .flat_map(|&claim| openings::of_claim(unfolder, claim))
            .filter(|it| leads_back(unfolder, it, &mut work))
            .collect();
        if level.is_empty() {
            return Ok(false);
        }
        unfolder.spend(0, work)?;
        level.into_iter().try_for_each(|it| add(unfolder, it))?;
        saturate(unfolder)?;
        if summary(unfolder) != before {
            return Ok(true);
        }
    }
}

/// The classes of the written ones among the first tags, and each such tag's sort.
fn written(unfolder: &Unfolder, tags: usize) -> (FxHashSet<Tag>, Vec<Sort>) {
    let store = &unfolder.store;
    let all = (0..tags).map(Tag::new);
    all.filter(|tag| !unfolder.added.contains_key(tag))
        .map(|tag| (store.find(tag), store.sort(tag)))
        .unzip()
}
