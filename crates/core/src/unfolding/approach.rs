//! Tells a recursion that walks towards something from one that only repeats itself.
//!
//! A definition can step along a chain of added classes that all look alike. Its state is then the
//! same at each step, and yet the end of the chain may clash with it.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::frames::Unfolder;
use super::states::neighbours;
use crate::Tag;

/// Whether a class lies under an earlier one, and is nearer than that to a class which is older
/// than both. Distances cannot shrink for ever, so in the end a chain stops doing so.
pub(super) fn is_approaching(
    unfolder: &Unfolder,
    [earlier, class]: [Tag; 2],
    is_present: impl Fn(Tag) -> bool,
    work: &mut usize,
) -> bool {
    let store = &unfolder.store;
    let owners = std::iter::successors(Some(class), |tag| unfolder.added.get(tag).copied());
    let mut owners = owners
        .take_while(|&tag| tag >= earlier)
        .inspect(|_| *work += 1);
    if !owners.any(|tag| store.find(tag) == store.find(earlier)) {
        return false;
    }
    let [before, now] = [earlier, class].map(|it| distances(unfolder, it, &is_present));
    *work += before.len() + now.len();
    now.iter().any(|(&target, distance)| {
        let is_older = target < earlier || is_present(target);
        is_older && before.get(&target).is_some_and(|known| distance < known)
    })
}

/// How many features and ties lead from a class to each other. No way goes on from a present one.
fn distances(
    unfolder: &Unfolder,
    from: Tag,
    is_present: impl Fn(Tag) -> bool,
) -> FxHashMap<Tag, usize> {
    let from = unfolder.store.find(from);
    let mut distances = FxHashMap::from_iter([(from, 0)]);
    let mut queue = VecDeque::from([(from, 0)]);
    while let Some((class, distance)) = queue.pop_front() {
        for (_, next) in neighbours(unfolder, class) {
            distances.entry(next).or_insert_with(|| {
                queue.extend((!is_present(next)).then_some((next, distance + 1)));
                distance + 1
            });
        }
    }
    distances
}
