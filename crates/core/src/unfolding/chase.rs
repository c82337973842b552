//! Adds missing features for as long as they lead to new states.
//!
//! An added class is *blocked* if an earlier one has the same state, or if it lies under a blocked
//! one. Its features are not added, since the earlier class shows what they would bring. States
//! change as the classes learn more, so the passes go on until one adds nothing.

use rustc_hash::FxHashSet;

use super::frames::{Checkpoint, Claim, Stop, Unfolder};
use super::openings::{Opening, add, is_meeting, is_placed, leads_back, select};
use super::states::{Colours, States};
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

    fn pass(&self, unfolder: &mut Unfolder) -> Result<Vec<Tag>, Stop> {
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
        let mut blocked = FxHashSet::default();
        let mut next = self.start.store.tags;
        while next < unfolder.store.len() {
            let (tag, class) = (Tag::new(next), unfolder.store.find(Tag::new(next)));
            next += 1;
            if present.contains(class) || !visited.insert(class) {
                continue;
            }
            let owner = unfolder.added.get(&tag).map(|it| it.owner);
            let is_present = |class| present.contains(class);
            if owner.is_some_and(|owner| blocked.contains(&unfolder.store.find(owner)))
                || !states.is_new(unfolder, class, is_present, &self.colours)
            {
                blocked.insert(class);
            } else {
                self.expand(unfolder, class)?;
                present.update(unfolder);
                open.push(class);
            }
            unfolder.spend(0, CLASS_WORK + std::mem::take(&mut states.work))?;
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
        let wants_all = signature.object(unfolder.store.sort(class)).is_some()
            || self.scope == Scope::All && !is_known_to_be_sound(unfolder, class);
        let is_wanted = |unfolder: &Unfolder, all: &[Opening], work: &mut usize| {
            wants_all
                || all.iter().any(|it| leads_back(unfolder, it, work))
                || self.scope == Scope::Reaching && all.iter().any(|it| is_placed(unfolder, it))
                || is_meeting(unfolder, all, work)
        };
        for opening in select(unfolder, class, usize::MAX, is_wanted)? {
            add(unfolder, opening)?;
        }
        unfolder.propagate()
    }
}

/// Whether only its own sort makes demands under a class, and something can have that sort.
fn is_known_to_be_sound(unfolder: &Unfolder, class: Tag) -> bool {
    let is_harmless =
        |claim: &Claim| claim.is_start || unfolder.full(*claim).graph.arcs(claim.node).is_empty();
    let verdicts = unfolder.theory.definitions.verdicts.lock();
    matches!(
        verdicts.get(&unfolder.store.sort(class)),
        Some(Verdict::Sound)
    ) && unfolder.claims_on(class).iter().all(is_harmless)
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
