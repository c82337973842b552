//! The features that a result gains because two demands meet on them.
//!
//! Such a feature is added with all that follows from it, unless that comes to repeat itself. It
//! then stays hidden, since any end that was chosen for it would move on at the next normalization.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::frames::{Claim, Stop, Unfolder};
use super::openings::{add, is_meeting, select};
use crate::{FullDefinition, NodeId, Sort, Tag};

/// The sort of a class, and the nodes that claim it.
type Likeness = (Sort, Vec<(*const FullDefinition, NodeId)>);

/// Applies the definitions, and adds the features on which demands meet.
pub(super) fn saturate(unfolder: &mut Unfolder) -> Result<(), Stop> {
    unfolder.propagate()?;
    if unfolder.crowded.is_empty() {
        return Ok(());
    }
    let mut due = unfolder.crowded.clone();
    if attempt(unfolder, 0, |_| Ok(()))?.is_some() {
        return Ok(());
    }
    // Some meeting repeats itself, so each is tried alone.
    while let Some(class) = due.pop_front() {
        for opening in select(unfolder, class, usize::MAX, is_meeting)? {
            let first = unfolder.store.len();
            match attempt(unfolder, first, |unfolder| add(unfolder, opening))? {
                Some(changed) => due.extend(changed),
                None => unfolder.doubtful.push(class),
            }
        }
    }
    Ok(())
}

/// Makes a start, and adds the meetings of the classes from the tag `first` on. Returns the earlier
/// classes that may have meetings now, or takes all back at a repetition.
fn attempt(
    unfolder: &mut Unfolder,
    first: usize,
    start: impl FnOnce(&mut Unfolder) -> Result<(), Stop>,
) -> Result<Option<VecDeque<Tag>>, Stop> {
    let (checkpoint, steps_left) = (unfolder.checkpoint(), unfolder.steps_left);
    let mut earlier = VecDeque::new();
    let mut expanded = FxHashMap::default();
    start(unfolder)?;
    unfolder.propagate()?;
    while let Some(class) = unfolder.crowded.pop_front() {
        if class.index() < first {
            earlier.push_back(class);
        } else if let Some(opening) = select(unfolder, class, 1, is_meeting)?.pop() {
            if is_repetition(unfolder, &mut expanded, unfolder.store.find(class)) {
                unfolder.undo(checkpoint);
                unfolder.steps_left = steps_left;
                return Ok(None);
            }
            add(unfolder, opening)?;
            unfolder.propagate()?;
        }
    }
    Ok(Some(earlier))
}

/// Whether an added class is like one that has been expanded. Where coreferences tie it to its
/// surroundings, only a class that is less deep counts.
fn is_repetition(unfolder: &Unfolder, expanded: &mut FxHashMap<Likeness, Tag>, class: Tag) -> bool {
    let Some(addition) = unfolder.added.get(&class) else {
        return false;
    };
    let claims = unfolder.claims_on(class);
    let place = |&claim: &Claim| (Arc::as_ptr(unfolder.full(claim)), claim.node);
    let mut nodes: Vec<_> = claims.iter().map(place).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let likeness = (unfolder.store.sort(class), nodes);
    let earlier = *expanded.entry(likeness).or_insert(class);
    let stands_alone = |claim: &Claim| unfolder.full(*claim).entrances(claim.node).is_some();
    unfolder.store.find(earlier) != class
        && (unfolder.added[&earlier].depth < addition.depth
            || !unfolder.store.has_arcs(class) && claims.iter().all(stands_alone))
}
