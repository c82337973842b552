//! Definitions applied along the features that are there.
//!
//! A *frame* is one use of a full definition, at a class of its sort. A *claim* places one node of
//! the frame on a class: the class must have the node's sort, and what its features lead to is
//! claimed in turn. A node that is claimed twice makes two classes one.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::steps::{Cause, Step};
use crate::store::{Conflict, Mark, Store};
use crate::theory::inheritance::Inheritance;
use crate::theory::sharing::Sharing;
use crate::work::WORK_PER_STEP;
use crate::{Clash, Constraint, FullDefinition, NodeId, Several, Sort, Tag};

/// The values of one feature that count as one unit of work.
const VALUES_PER_WORK: usize = 64;

/// Why unfolding ended early.
pub(crate) enum Stop {
    Conflict(Conflict),
    /// Nothing can have the sort of this tag, for a reason below it.
    Fault(Tag, Arc<Clash>),
    Limit,
}

impl From<Conflict> for Stop {
    fn from(conflict: Conflict) -> Stop {
        Stop::Conflict(conflict)
    }
}

pub(super) struct Frame {
    pub(super) full: Arc<FullDefinition>,
    pub(super) sort: Sort,
    /// False once a frame of a lower sort says the same and more.
    is_live: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) frame: usize,
    pub(super) node: NodeId,
    pub(super) tag: Tag,
    pub(super) is_start: bool,
}

enum Change {
    Listed(Tag),
    Retired(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub(crate) store: Mark,
    frames: usize,
    pub(crate) claims: usize,
    pub(super) steps: usize,
    pub(super) doubtful: usize,
    forks: usize,
    trail: usize,
}

/// A checkpoint, with the classes that were crowded then.
pub(super) struct Pause(Checkpoint, VecDeque<Tag>);

/// A store whose classes obey a theory once it has been settled.
pub(crate) struct Unfolder<'a> {
    pub(crate) store: Store<'a>,
    pub(crate) theory: &'a Inheritance<'a>,
    pub(crate) sharing: Sharing,
    pub(super) frames: Vec<Frame>,
    pub(super) claims: Vec<Claim>,
    pub(super) steps: Vec<Step>,
    /// The claims on each class, but for those that ask for no more than a sort.
    lists: FxHashMap<Tag, Vec<Claim>>,
    /// Where each node of each frame has been placed.
    pub(super) placed: FxHashMap<(usize, NodeId), Tag>,
    trail: Vec<Change>,
    /// The store as it was when the agenda last took in its changes.
    seen: Mark,
    agenda: VecDeque<Tag>,
    is_due: FxHashSet<Tag>,
    /// The classes with several claims, on whose missing features demands may meet.
    pub(super) crowded: VecDeque<Tag>,
    /// The classes at which something may be hidden, some of them more than once.
    pub(super) doubtful: Vec<Tag>,
    /// The tags that added features lead to, each with the owner of its feature.
    pub(super) added: FxHashMap<Tag, Tag>,
    /// The tags that stand for one of several values, and the first such feature ever met.
    pub(crate) forks: Vec<(Tag, Several)>,
    pub(crate) several: Option<Several>,
    /// What is left of the limit.
    pub(crate) steps_left: usize,
    pub(crate) work_left: usize,
    /// The steps for each search that is taken back afterwards.
    pub(crate) trial_steps: usize,
    /// Whether such a search has ever been cut short.
    pub(crate) is_uncertain: bool,
}

impl<'a> Unfolder<'a> {
    pub(crate) fn new(theory: &'a Inheritance<'a>, limit: usize) -> Self {
        Unfolder {
            store: Store::with_trail(theory.signature),
            theory,
            sharing: Sharing::Written,
            frames: Vec::new(),
            claims: Vec::new(),
            steps: Vec::new(),
            lists: FxHashMap::default(),
            placed: FxHashMap::default(),
            trail: Vec::new(),
            seen: Mark::default(),
            agenda: VecDeque::new(),
            is_due: FxHashSet::default(),
            crowded: VecDeque::new(),
            doubtful: Vec::new(),
            added: FxHashMap::default(),
            forks: Vec::new(),
            several: None,
            steps_left: limit,
            work_left: limit.saturating_mul(WORK_PER_STEP),
            trial_steps: limit,
            is_uncertain: false,
        }
    }

    /// Whether there is no definition and no object, and so never anything to add.
    #[inline]
    pub(crate) fn is_idle(&self) -> bool {
        self.theory.definitions.list.is_empty() && !self.store.signature.has_objects()
    }

    /// Only a settled state can be returned to.
    #[inline]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            store: self.store.mark(),
            frames: self.frames.len(),
            claims: self.claims.len(),
            steps: self.steps.len(),
            doubtful: self.doubtful.len(),
            forks: self.forks.len(),
            trail: self.trail.len(),
        }
    }

    pub(crate) fn undo(&mut self, to: Checkpoint) {
        self.store.undo(to.store);
        if self.is_idle() {
            return;
        }
        self.seen = to.store;
        for change in self.trail.drain(to.trail..).rev() {
            match change {
                Change::Listed(class) => _ = self.lists.get_mut(&class).and_then(Vec::pop),
                Change::Retired(frame) => self.frames[frame].is_live = true,
            }
        }
        self.claims
            .drain(to.claims..)
            .for_each(|claim| _ = self.placed.remove(&(claim.frame, claim.node)));
        for step in self.steps.drain(to.steps..) {
            if let Constraint::Feature(.., new) = step.constraint {
                self.added.remove(&new);
            }
        }
        self.frames.truncate(to.frames);
        self.doubtful.truncate(to.doubtful);
        self.forks.truncate(to.forks);
        self.agenda
            .drain(..)
            .for_each(|class| _ = self.is_due.remove(&class));
        self.crowded.clear();
    }

    /// A state to return to in which meetings are still due.
    pub(super) fn pause(&self) -> Pause {
        Pause(self.checkpoint(), self.crowded.clone())
    }

    pub(super) fn resume(&mut self, Pause(checkpoint, crowded): Pause) {
        self.undo(checkpoint);
        self.crowded = crowded;
    }

    /// Counts steps and work against the limit.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize, work: usize) -> Result<(), Stop> {
        let is_affordable = steps <= self.steps_left && work <= self.work_left;
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.work_left = self.work_left.saturating_sub(work);
        if is_affordable {
            Ok(())
        } else {
            Err(Stop::Limit)
        }
    }

    /// Does something within steps of its own. Its work counts as any other.
    pub(super) fn within<T>(&mut self, steps: usize, act: impl FnOnce(&mut Self) -> T) -> T {
        let left = std::mem::replace(&mut self.steps_left, steps);
        let outcome = act(self);
        self.steps_left = left;
        outcome
    }

    pub(super) fn full(&self, claim: Claim) -> &Arc<FullDefinition> {
        &self.frames[claim.frame].full
    }

    /// The class on which the node of a claim has been placed.
    pub(super) fn place(&self, claim: Claim) -> Option<Tag> {
        self.placed
            .get(&(claim.frame, claim.node))
            .map(|&tag| self.store.find(tag))
    }

    /// The live claims on a class that start a frame or have features.
    pub(super) fn claims_on(&self, class: Tag) -> Vec<Claim> {
        let listed = self.lists.get(&class).into_iter().flatten();
        listed
            .copied()
            .filter(|claim| self.is_live(claim))
            .collect()
    }

    pub(super) fn is_live(&self, claim: &Claim) -> bool {
        self.frames[claim.frame].is_live
    }

    /// Applies the definitions to all that has changed, and adds no feature.
    pub(super) fn propagate(&mut self) -> Result<(), Stop> {
        loop {
            let changed: Vec<(Tag, bool)> = self.store.changed_since(self.seen).collect();
            self.seen = self.store.mark();
            for (tag, has_joined) in changed {
                let class = self.store.find(tag);
                for claim in if has_joined {
                    self.claims_on(tag)
                } else {
                    Vec::new()
                } {
                    self.list(class, claim);
                }
                self.schedule(class);
            }
            let Some(class) = self.agenda.pop_front() else {
                return Ok(());
            };
            self.is_due.remove(&class);
            if self.store.find(class) == class {
                self.visit(class)?;
            }
        }
    }

    fn schedule(&mut self, class: Tag) {
        if self.is_due.insert(class) {
            self.agenda.push_back(class);
        }
    }

    fn list(&mut self, class: Tag, claim: Claim) {
        self.lists.entry(class).or_default().push(claim);
        self.trail.push(Change::Listed(class));
    }

    fn visit(&mut self, class: Tag) -> Result<(), Stop> {
        self.follow_object(class)?;
        let sort = self.store.sort(class);
        if self.theory.definitions.list.is_empty() {
            self.doubtful
                .extend(sort.named().is_none().then_some(class));
            return Ok(());
        }
        self.start_frame(class)?;
        let claims = self.claims_on(class);
        self.crowded.extend((claims.len() > 1).then_some(class));
        let is_object = self.store.signature.object(sort).is_some();
        let may_hide = |&claim: &Claim| is_object || !self.full(claim).is_tree();
        if sort.named().is_none() || claims.iter().any(may_hide) {
            self.doubtful.push(class);
        }
        for claim in claims {
            let full = self.frames[claim.frame].full.clone();
            self.spend(0, full.graph.arcs(claim.node).len())?;
            for &(feature, node) in full.graph.arcs(claim.node) {
                if let Some(tag) = self.store.follow(self.store.find(class), feature) {
                    self.claim(Claim {
                        node,
                        tag,
                        is_start: false,
                        ..claim
                    })?;
                }
            }
        }
        Ok(())
    }

    /// Lets the features of an object lead to its values.
    fn follow_object(&mut self, class: Tag) -> Result<(), Stop> {
        let (signature, sort) = (self.store.signature, self.store.sort(class));
        let Some(object) = signature.object(sort) else {
            return Ok(());
        };
        let mut arcs = Vec::new();
        self.store.describe(class, &mut arcs);
        self.spend(0, arcs.len())?;
        for (feature, target) in arcs {
            let values = signature.leaves.objects[object.index()].values_of(feature);
            if values.len() > 1 {
                let several = Several { object, feature };
                self.several.get_or_insert(several);
                self.spend(0, values.len() / VALUES_PER_WORK)?;
                match signature.object(self.store.sort(target)) {
                    Some(chosen) if values.contains(&(feature, chosen)) => continue,
                    _ => self.forks.push((target, several)),
                }
                let is_among = |&member: &_| {
                    let object = signature.object(Sort::from(member));
                    object.is_some_and(|it| {
                        signature
                            .incoming(it)
                            .binary_search(&(feature, several.object))
                            .is_ok()
                    })
                };
                if signature
                    .members(self.store.sort(target))
                    .iter()
                    .all(is_among)
                {
                    continue;
                }
            }
            let value = signature.value(object, feature);
            if self.store.sort(target) != value {
                let constraint = Constraint::Sort(target, value);
                self.take(Step::new(constraint, sort, Cause::Value(feature)))?;
            }
        }
        Ok(())
    }

    /// Leaves a class with one frame, that of its sort.
    fn start_frame(&mut self, class: Tag) -> Result<(), Stop> {
        let (sort, before) = (self.store.sort(class), self.theory.work());
        let full = self
            .theory
            .full_by(sort, self.sharing)
            .map_err(|clash| self.fail(class, Cause::Fault, clash))?;
        self.spend(
            0,
            1 + self.theory.work().wrapping_sub(before)
                + self.lists.get(&class).map_or(0, Vec::len),
        )?;
        let Some(full) = full else { return Ok(()) };
        let mut has_frame = false;
        for claim in self
            .claims_on(class)
            .into_iter()
            .filter(|claim| claim.is_start)
        {
            if has_frame || !Arc::ptr_eq(&self.frames[claim.frame].full, &full) {
                self.frames[claim.frame].is_live = false;
                self.trail.push(Change::Retired(claim.frame));
            } else {
                has_frame = true;
            }
        }
        if has_frame {
            return Ok(());
        }
        let start = Claim {
            frame: self.frames.len(),
            node: full.graph.root(),
            tag: class,
            is_start: true,
        };
        self.frames.push(Frame {
            full,
            sort,
            is_live: true,
        });
        self.claim(start)
    }

    fn claim(&mut self, claim: Claim) -> Result<(), Stop> {
        let class = self.store.find(claim.tag);
        if let Some(&earlier) = self.placed.get(&(claim.frame, claim.node)) {
            let is_news = self.store.find(earlier) != class;
            return if is_news {
                self.owe(Constraint::Equal(earlier, claim.tag), claim)
            } else {
                Ok(())
            };
        }
        self.spend(1, 0)?;
        self.placed.insert((claim.frame, claim.node), claim.tag);
        self.claims.push(claim);
        let graph = &self.frames[claim.frame].full.graph;
        let demanded = graph.sort(claim.node);
        if claim.is_start || !graph.arcs(claim.node).is_empty() {
            self.list(class, claim);
        }
        self.schedule(class);
        if self
            .store
            .signature
            .is_below(self.store.sort(class), demanded)
        {
            return Ok(());
        }
        self.owe(Constraint::Sort(claim.tag, demanded), claim)
    }

    pub(super) fn owe(&mut self, constraint: Constraint, claim: Claim) -> Result<(), Stop> {
        let Frame { full, sort, .. } = &self.frames[claim.frame];
        self.take(Step {
            place: Some((full.clone(), claim.node)),
            ..Step::new(constraint, *sort, Cause::Definition)
        })
    }

    pub(super) fn take(&mut self, step: Step) -> Result<(), Stop> {
        let constraint = step.constraint;
        let typed = self.store.signature.typing().implied(constraint);
        let typed: Vec<Step> = typed
            .map(|it| Step {
                constraint: it,
                ..step.clone()
            })
            .collect();
        for step in [step].into_iter().chain(typed) {
            let constraint = step.constraint;
            self.steps.push(step);
            self.store.tell(constraint)?;
        }
        Ok(())
    }

    /// Gives up on a tag, for a clash whose path starts there.
    pub(super) fn fail(&mut self, tag: Tag, cause: Cause, clash: Arc<Clash>) -> Stop {
        let constraint = Constraint::Sort(tag, Sort::BOT);
        self.steps
            .push(Step::new(constraint, self.store.sort(tag), cause));
        Stop::Fault(tag, clash)
    }

    /// Each demand for a sort other than top, from a claim on. A frame demands nothing of the class
    /// that it starts from: how far that lies below a defined supersort is no part of the query.
    pub(crate) fn demands(
        &self,
        first: usize,
    ) -> impl Iterator<Item = (Tag, &Arc<FullDefinition>, NodeId)> {
        let inner = self.claims[first..]
            .iter()
            .filter(|claim| !claim.is_start && self.is_live(claim));
        let demands = inner.map(|claim| (claim.tag, &self.frames[claim.frame].full, claim.node));
        demands.filter(|&(_, full, node)| full.graph.sort(node) != Sort::TOP)
    }

    /// The evidence for a stop, located from the roots; none for the limit.
    pub(super) fn clash(&self, stop: Stop, roots: Vec<Tag>) -> Option<Clash> {
        match stop {
            Stop::Conflict(conflict) => Some(self.store.clash(conflict, roots)),
            Stop::Fault(tag, below) => {
                let mut clash = self.store.clash(
                    Conflict {
                        tags: [tag; 2],
                        sorts: below.sorts,
                    },
                    roots,
                );
                clash.path.extend(&below.path);
                Some(clash)
            }
            Stop::Limit => None,
        }
    }
}
