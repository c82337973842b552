//! Drops the members of disjunctions whose definitions clash with their nodes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chase::{Chase, Scope};
use super::choices::{clash_of_every_choice, demanding_members};
use super::faults::check_sorts;
use super::frames::{Checkpoint, Stop, Unfolder};
use super::openings;
use super::steps::{Cause, Step};
use crate::{Clash, Constraint, Sort, Tag};

/// For some of the classes, the step that leaves their other members; none only if no class has a
/// member to drop.
///
/// Each disjunction is first tried alone. Those whose members all pass are then tried together
/// with the others that make demands on the same classes.
pub(super) fn drops(unfolder: &mut Unfolder, classes: &[Tag]) -> Result<Vec<(Tag, Step)>, Stop> {
    let mut drops = Vec::new();
    let mut footprints = Vec::new();
    for &class in classes {
        if !demanding_members(unfolder, class).0.is_empty() {
            let mut trials = Trials::default();
            drops.extend(trials.rule_out(unfolder, class)?.map(|it| (class, it)));
            footprints.push((class, trials.footprint));
        }
    }
    if !drops.is_empty() {
        return Ok(drops);
    }
    for rivals in overlapping(&footprints) {
        let mut trials = Trials {
            rivals: &rivals,
            ..Trials::default()
        };
        for &class in &rivals {
            drops.extend(trials.rule_out(unfolder, class)?.map(|it| (class, it)));
        }
    }
    Ok(drops)
}

#[derive(Default)]
struct Trials<'a> {
    /// The disjunctions that have to be chosen too.
    rivals: &'a [Tag],
    /// The members that they have had in a choice without a clash.
    passed: FxHashSet<(Tag, Sort)>,
    /// The classes that such choices have made new demands on.
    footprint: FxHashSet<Tag>,
}

impl Trials<'_> {
    /// The step that drops the members with which every choice clashes, if there are any.
    fn rule_out(&mut self, unfolder: &mut Unfolder, class: Tag) -> Result<Option<Step>, Stop> {
        let (signature, sort) = (unfolder.store.signature, unfolder.store.sort(class));
        let mut kept = Vec::new();
        let mut last_clash = None;
        for &member in signature.members(sort).iter() {
            match self.clash(unfolder, class, member.into())? {
                Some(clash) => last_clash = Some(clash),
                None => kept.push(member),
            }
        }
        match last_clash {
            None => Ok(None),
            Some(clash) if kept.is_empty() => {
                Err(unfolder.fail(class, Cause::Members, clash.into()))
            }
            Some(_) => {
                let constraint = Constraint::Sort(class, signature.disjunction(&kept));
                Ok(Some(Step::new(constraint, sort, Cause::Members)))
            }
        }
    }

    /// Tries one member, and takes it back.
    fn clash(
        &mut self,
        unfolder: &mut Unfolder,
        class: Tag,
        member: Sort,
    ) -> Result<Option<Clash>, Stop> {
        if self.passed.contains(&(class, member)) {
            return Ok(None);
        }
        let chase = Chase::from_here(unfolder, Scope::Tied);
        let check = |unfolder: &mut Unfolder| check_sorts(unfolder, chase.start.claims);
        unfolder.spend(0, 1)?;
        unfolder.store.tell(Constraint::Sort(class, member))?;
        let clash = clash_of_every_choice(unfolder, &chase, class, self.rivals, check)?;
        let mut touched = Vec::new();
        if clash.is_none() {
            let rivals = self.rivals.iter();
            self.passed
                .extend(rivals.map(|&it| (it, unfolder.store.sort(it))));
            touched = demanded_since(unfolder, chase.start);
        }
        unfolder.undo(chase.start);
        self.footprint
            .extend(touched.into_iter().map(|it| unfolder.store.find(it)));
        Ok(clash)
    }
}

/// The tags of a checkpoint whose classes have changed since, or have a demand on a missing feature.
fn demanded_since(unfolder: &Unfolder, start: Checkpoint) -> Vec<Tag> {
    let changed = unfolder.store.changed_since(start.store).map(|it| it.0);
    let claims = unfolder.claims[start.claims..].iter();
    let open = claims.filter(|&&claim| openings::of_claim(unfolder, claim).next().is_some());
    let all = changed.chain(open.map(|claim| claim.tag));
    all.filter(|tag| tag.index() < start.store.tags).collect()
}

/// The groups of two or more classes that are linked by overlapping footprints.
fn overlapping(footprints: &[(Tag, FxHashSet<Tag>)]) -> Vec<Vec<Tag>> {
    let mut visitors = FxHashMap::<Tag, Vec<usize>>::default();
    for (position, (_, footprint)) in footprints.iter().enumerate() {
        for &tag in footprint {
            visitors.entry(tag).or_default().push(position);
        }
    }
    let mut is_grouped = vec![false; footprints.len()];
    let mut groups = Vec::new();
    for first in 0..footprints.len() {
        let (mut group, mut open) = (Vec::new(), vec![first]);
        while let Some(position) = open.pop() {
            if !std::mem::replace(&mut is_grouped[position], true) {
                let (class, footprint) = &footprints[position];
                group.push(*class);
                open.extend(
                    footprint
                        .iter()
                        .filter_map(|it| visitors.remove(it))
                        .flatten(),
                );
            }
        }
        groups.extend((group.len() > 1).then_some(group));
    }
    groups
}
