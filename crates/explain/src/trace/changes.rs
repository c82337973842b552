//! What a step does to each constraint.

use fuzzy_osf_core::Constraint;
use fuzzy_osf_figure::Change;
use rustc_hash::FxHashMap;

/// The constraints of both clauses in order, each marked with what the step did to it.
pub(super) fn changes(
    before: &[Constraint],
    after: &[Constraint],
    premises: &[Constraint],
) -> Vec<(Constraint, Change)> {
    let mut surplus: FxHashMap<Constraint, isize> = FxHashMap::default();
    before
        .iter()
        .for_each(|&c| *surplus.entry(c).or_default() += 1);
    after
        .iter()
        .for_each(|&c| *surplus.entry(c).or_default() -= 1);
    let mut old = before.iter().copied().peekable();
    let mut new = after.iter().copied().peekable();
    let mut all = Vec::new();
    loop {
        let differ = old.peek() != new.peek();
        if let Some(went) = old.next_if(|c| differ && surplus[c] > 0) {
            *surplus.entry(went).or_default() -= 1;
            all.push((went, Change::Went));
        } else if let Some(came) = new.next_if(|c| differ && surplus[c] < 0) {
            *surplus.entry(came).or_default() += 1;
            all.push((came, Change::Came));
        } else if let Some(kept) = new.next() {
            old.next();
            all.push((
                kept,
                if premises.contains(&kept) {
                    Change::Used
                } else {
                    Change::Kept
                },
            ));
        } else {
            return all;
        }
    }
}
