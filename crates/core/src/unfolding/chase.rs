//! Adds missing features for as long as they lead to new states.
//!
//! An added class is *blocked* if an earlier one has the same state, or if only blocked ones lead
//! to it. Its features are not added, since the earlier class shows what they would bring. States
//! change as the classes learn more, so the passes go on until one adds nothing.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::approach::is_approaching;
use super::frames::{Checkpoint, Claim, Stop, Unfolder};
use super::openings::{Opening, add, is_meeting, is_placed, leads_back, select};
use super::states::{Colours, State, States, neighbours};
use crate::Tag;
use crate::store::Mark;
use crate::theory::inheritance::Verdict;

/// The work that looking at a class counts as, besides its neighbours.
const CLASS_WORK: usize = 4;

/// Which missing features are added.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Those that can say something about the classes that are there. What lies under the others
    /// is the same for every node of a sort, and is checked once for that sort.
    Tied,
    /// Also those that lead straight to such a class, since a demand can reach it that way.
    Reaching,
    All,
}

/// A search that starts from the classes of a checkpoint, which it calls present.
pub(super) struct Chase {
    pub(super) scope: Scope,
    pub(super) start: Checkpoint,
    /// The first of the doubtful classes that it looks at.
    first_doubt: usize,
    pub(super) colours: Colours,
}

impl Chase {
    /// Looks under every class.
    pub(super) fn everywhere(unfolder: &Unfolder, scope: Scope) -> Chase {
        Chase {
            first_doubt: 0,
            ..Chase::from_here(unfolder, scope)
        }
    }

    /// Looks only where something changes from now on.
    pub(super) fn from_here(unfolder: &Unfolder, scope: Scope) -> Chase {
        let start = unfolder.checkpoint();
        Chase {
            scope,
            start,
            first_doubt: start.doubtful,
            colours: Colours::default(),
        }
    }

    /// Returns the classes that it has looked at and are not blocked.
    pub(super) fn run(&self, unfolder: &mut Unfolder) -> Result<Vec<Tag>, Stop> {
        unfolder.propagate()?;
        loop {
            let tags = unfolder.store.len();
            let open = self.pass(unfolder)?;
            if unfolder.store.len() == tags {
                return Ok(open);
            }
        }
    }

    /// A class whose features this pass adds blocks only classes that are new in this pass. Its
    /// state is about to change, and the older ones would else follow it one in each pass.
    fn pass(&self, unfolder: &mut Unfolder) -> Result<Vec<Tag>, Stop> {
        let older = unfolder.store.len();
        let mut present = Present::new(unfolder, self.start.store);
        let mut visited = FxHashSet::default();
        let mut open = Vec::new();
        for tag in self.suspects(unfolder)? {
            let class = unfolder.store.find(tag);
            if present.contains(class) && visited.insert(class) {
                self.expand(unfolder, class)?;
                present.update(unfolder);
                open.push(class);
            }
        }
        let mut states = States::default();
        // The classes that have each state, and whether they lacked no feature.
        let mut holders = FxHashMap::<State, Vec<(Tag, bool)>>::default();
        let added = (self.start.store.tags..unfolder.store.len()).map(Tag::new);
        let is_first = |tag: &Tag| {
            let owner = unfolder.added.get(tag);
            owner.is_none_or(|&owner| present.contains(unfolder.store.find(owner)))
        };
        let mut reached: VecDeque<Tag> = added.filter(is_first).collect();
        while let Some(tag) = reached.pop_front() {
            let class = unfolder.store.find(tag);
            if present.contains(class) || !visited.insert(class) {
                continue;
            }
            let is_present = |class| present.contains(class);
            let state = states.of(unfolder, class, is_present, &self.colours);
            let mut work = CLASS_WORK + std::mem::take(&mut states.work);
            let holders = holders.entry(state).or_default();
            let is_blocked = holders.iter().any(|&(earlier, was_whole)| {
                (was_whole || class.index() >= older)
                    && !is_approaching(unfolder, [earlier, class], is_present, &mut work)
            });
            unfolder.spend(0, work)?;
            if is_blocked {
                continue;
            }
            let tags = unfolder.store.len();
            self.expand(unfolder, class)?;
            let was_whole = unfolder.store.len() == tags;
            // One that lacked features is enough for the classes that are new.
            holders.extend((was_whole || holders.is_empty()).then_some((class, was_whole)));
            let around = neighbours(unfolder, unfolder.store.find(class));
            reached.extend(around.into_iter().map(|it| it.1));
            present.update(unfolder);
            open.push(class);
        }
        Ok(open)
    }

    /// The doubtful classes, and all those of the frames that have claimed a class since the start.
    fn suspects(&self, unfolder: &mut Unfolder) -> Result<Vec<Tag>, Stop> {
        unfolder.doubtful.extend(unfolder.crowded.drain(..));
        let mut suspects = unfolder.doubtful[self.first_doubt..].to_vec();
        let mut frames = FxHashSet::default();
        for &claim in &unfolder.claims[self.start.claims..] {
            suspects.push(claim.tag);
            let full = unfolder.full(claim);
            if !full.is_tree() && frames.insert(claim.frame) {
                let place = |node| unfolder.place(Claim { node, ..claim });
                suspects.extend(full.graph.nodes().filter_map(place));
            }
        }
        unfolder.spend(0, suspects.len() / CLASS_WORK)?;
        Ok(suspects)
    }

    fn expand(&self, unfolder: &mut Unfolder, class: Tag) -> Result<(), Stop> {
        let signature = unfolder.store.signature;
        // An object has a value for every feature, which meets any demand.
        let is_object = signature.object(unfolder.store.sort(class)).is_some();
        let wants_new = self.scope == Scope::All && !is_known_to_be_sound(unfolder, class);
        let is_wanted = |unfolder: &Unfolder, all: &[Opening], work: &mut usize| {
            let adds_something = |it| match is_placed(unfolder, it) {
                true => self.scope == Scope::Reaching,
                false => wants_new || leads_back(unfolder, it, work),
            };
            is_object || all.iter().any(adds_something) || is_meeting(unfolder, all, work)
        };
        // One feature can place a node through which another leads back.
        loop {
            let openings = select(unfolder, class, usize::MAX, is_wanted)?;
            if openings.is_empty() {
                return Ok(());
            }
            openings.into_iter().try_for_each(|it| add(unfolder, it))?;
            unfolder.propagate()?;
        }
    }
}

/// Whether only its own sort makes demands under a class, and something can have that sort.
fn is_known_to_be_sound(unfolder: &Unfolder, class: Tag) -> bool {
    let verdicts = unfolder.theory.definitions.verdicts.lock();
    matches!(
        verdicts.get(&unfolder.store.sort(class)),
        Some(Verdict::Sound)
    ) && unfolder.claims_on(class).iter().all(|claim| claim.is_start)
}

/// The classes that hold a tag from before a mark.
pub(super) struct Present {
    first_added: usize,
    /// Those for which an added tag stands.
    merged: FxHashSet<Tag>,
    seen: Mark,
}

impl Present {
    pub(super) fn new(unfolder: &Unfolder, start: Mark) -> Present {
        let mut present = Present {
            first_added: start.tags,
            merged: FxHashSet::default(),
            seen: start,
        };
        present.update(unfolder);
        present
    }

    pub(super) fn contains(&self, class: Tag) -> bool {
        class.index() < self.first_added || self.merged.contains(&class)
    }

    fn update(&mut self, unfolder: &Unfolder) {
        for (tag, has_joined) in unfolder.store.changed_since(self.seen) {
            if has_joined && self.contains(tag) {
                self.merged.insert(unfolder.store.find(tag));
            }
        }
        self.seen = unfolder.store.mark();
    }
}
