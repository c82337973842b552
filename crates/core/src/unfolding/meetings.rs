//! The features that a result gains because two demands meet on them.
//!
//! Such a feature is added with all that follows from it, unless that comes to repeat itself. It
//! then stays hidden, since any end that was chosen for it would move on at the next normalization.

use rustc_hash::FxHashSet;

use super::frames::{Stop, Unfolder};
use super::openings::{Opening, add, is_meeting, select};
use super::states::{Place, places};
use crate::{Feature, Sort, Tag};

/// The classes that may be like an earlier one, before an unfolding counts as repeating itself.
/// Coreferences often close a chain after a few. This bounds what is shown, never what is found.
const REPEATS: usize = 16;

/// Applies the definitions, and adds the features on which demands meet.
pub(super) fn saturate(unfolder: &mut Unfolder) -> Result<(), Stop> {
    unfolder.propagate()?;
    if unfolder.crowded.is_empty() {
        return Ok(());
    }
    let crowded = unfolder.crowded.clone();
    if attempt(unfolder, None, &FxHashSet::default())? {
        return Ok(());
    }
    // Some meeting repeats itself, so each is tried alone, until no more succeeds.
    let mut due = Vec::new();
    let mut seen = FxHashSet::default();
    for class in crowded {
        if seen.insert(unfolder.store.find(class)) {
            due.extend(select(unfolder, class, usize::MAX, is_meeting)?);
        }
    }
    loop {
        let waiting = due.iter().map(|it| it.spot(unfolder)).collect();
        let mut refused = Vec::new();
        for &opening in &due {
            if !attempt(unfolder, Some(opening), &waiting)? {
                refused.push(opening);
            }
        }
        if refused.len() == due.len() {
            let classes: Vec<Tag> = due.iter().map(|it| it.spot(unfolder).0).collect();
            unfolder.doubtful.extend(classes);
            return Ok(());
        }
        due = refused;
    }
}

/// Adds a feature, if one is given, and then every meeting but those that are `waiting`. At a
/// repetition it takes all back, and the result is false.
fn attempt(
    unfolder: &mut Unfolder,
    first: Option<Opening>,
    waiting: &FxHashSet<(Tag, Feature)>,
) -> Result<bool, Stop> {
    let (checkpoint, steps_left) = (unfolder.checkpoint(), unfolder.steps_left);
    let is_due = |unfolder: &Unfolder, all: &[Opening], work: &mut usize| {
        !waiting.contains(&all[0].spot(unfolder)) && is_meeting(unfolder, all, work)
    };
    let mut likenesses = FxHashSet::default();
    let mut expanded = FxHashSet::default();
    first.map_or(Ok(()), |opening| add(unfolder, opening))?;
    unfolder.propagate()?;
    while let Some(class) = unfolder.crowded.pop_front() {
        if let Some(opening) = select(unfolder, class, 1, is_due)?.pop() {
            let class = unfolder.store.find(class);
            if unfolder.added.contains_key(&class) && expanded.insert(class) {
                likenesses.insert(likeness(unfolder, class));
            }
            if expanded.len() > likenesses.len() + REPEATS {
                unfolder.undo(checkpoint);
                unfolder.steps_left = steps_left;
                return Ok(false);
            }
            add(unfolder, opening)?;
            unfolder.propagate()?;
        }
    }
    Ok(true)
}

fn likeness(unfolder: &Unfolder, class: Tag) -> (Sort, Vec<Place>) {
    (unfolder.store.sort(class), places(unfolder, class))
}
