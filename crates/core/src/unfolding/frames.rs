//! Definitions applied along the features that are there.
//!
//! A *frame* is one use of a full definition, at a class of its sort. A *claim* places one node of
//! the frame on a class: the class must have the node's sort, and what its features lead to is
//! claimed in turn. A node that is claimed twice makes two classes one.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::store::{Conflict, Mark, Store};
use crate::theory::inheritance::Inheritance;
use crate::{Clash, Constraint, FullDefinition, NodeId, Sort, Tag};

/// The classes and arcs that may be looked at for each step of the limit.
const WORK_PER_STEP: usize = 100;

/// A constraint that a definition adds to a query.
#[derive(Clone, Debug)]
pub struct Owed {
    /// A sort, a coreference, or a feature that leads to a new tag. It is `X:⊥` where nothing can
    /// have the sort of `X`.
    pub constraint: Constraint,
    /// The sort whose full definition is applied.
    pub sort: Sort,
    /// The definitions that ask for it, by position.
    pub sources: Vec<usize>,
}

/// All that is known of an added node without features: its sort, and the nodes that claim it.
pub(super) type Likeness = (Sort, Vec<(*const FullDefinition, NodeId)>);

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
    sort: Sort,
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

/// A constraint and the claim that asked for it; none for `X:⊥`.
pub(super) struct Step(Constraint, Result<Claim, Sort>);

enum Change {
    Listed(Tag),
    Retired(usize),
    Expanded(Likeness),
}

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    store: Mark,
    /// Of the frames, the claims, the steps and the trail.
    lengths: [usize; 4],
}

/// A store whose classes obey a theory once it has been settled.
pub(crate) struct Unfolder<'a> {
    pub(crate) store: Store<'a>,
    pub(super) theory: &'a Inheritance<'a>,
    pub(super) frames: Vec<Frame>,
    pub(super) claims: Vec<Claim>,
    pub(super) steps: Vec<Step>,
    /// The claims on each class.
    lists: FxHashMap<Tag, Vec<Claim>>,
    /// Where each node of each frame has been placed.
    pub(super) placed: FxHashMap<(usize, NodeId), Tag>,
    /// For added nodes that are alike, the one whose features are added.
    expanded: FxHashMap<Likeness, Tag>,
    trail: Vec<Change>,
    /// The store as it was when the agenda last took in its changes.
    seen: Mark,
    agenda: VecDeque<Tag>,
    is_due: FxHashSet<Tag>,
    /// The classes with several claims, on whose missing features demands may meet.
    pub(super) crowded: VecDeque<Tag>,
    pub(super) added: FxHashSet<Tag>,
    /// What is left of the limit, in steps and in work.
    pub(super) left: [usize; 2],
}

impl<'a> Unfolder<'a> {
    pub(crate) fn new(theory: &'a Inheritance<'a>, limit: usize) -> Self {
        Unfolder {
            store: Store::with_trail(theory.signature),
            theory,
            frames: Vec::new(),
            claims: Vec::new(),
            steps: Vec::new(),
            lists: FxHashMap::default(),
            placed: FxHashMap::default(),
            expanded: FxHashMap::default(),
            trail: Vec::new(),
            seen: Mark::default(),
            agenda: VecDeque::new(),
            is_due: FxHashSet::default(),
            crowded: VecDeque::new(),
            added: FxHashSet::default(),
            left: [limit, limit.saturating_mul(WORK_PER_STEP)],
        }
    }

    /// Only a settled state can be returned to.
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let lengths = [
            self.frames.len(),
            self.claims.len(),
            self.steps.len(),
            self.trail.len(),
        ];
        Checkpoint {
            store: self.store.mark(),
            lengths,
        }
    }

    pub(crate) fn undo(
        &mut self,
        Checkpoint {
            store,
            lengths: [frames, claims, steps, trail],
        }: Checkpoint,
    ) {
        self.store.undo(store);
        self.seen = store;
        for change in self.trail.drain(trail..).rev() {
            match change {
                Change::Listed(class) => _ = self.lists.get_mut(&class).and_then(Vec::pop),
                Change::Retired(frame) => self.frames[frame].is_live = true,
                Change::Expanded(likeness) => _ = self.expanded.remove(&likeness),
            }
        }
        self.claims
            .drain(claims..)
            .for_each(|claim| _ = self.placed.remove(&(claim.frame, claim.node)));
        for step in self.steps.drain(steps..) {
            if let Constraint::Feature(.., new) = step.0 {
                self.added.remove(&new);
            }
        }
        self.frames.truncate(frames);
        self.agenda
            .drain(..)
            .for_each(|class| _ = self.is_due.remove(&class));
        self.crowded.clear();
    }

    /// Counts steps and work against the limit.
    pub(crate) fn spend(&mut self, steps: usize, work: usize) -> Result<(), Stop> {
        let left = [
            self.left[0].checked_sub(steps),
            self.left[1].checked_sub(work),
        ];
        self.left = left.map(|left| left.unwrap_or(0));
        if left.contains(&None) {
            Err(Stop::Limit)
        } else {
            Ok(())
        }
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

    /// The live claims on a class.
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
        self.start_frame(class)?;
        let claims = self.claims_on(class);
        self.crowded.extend((claims.len() > 1).then_some(class));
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

    /// Leaves a class with one frame, that of its sort.
    fn start_frame(&mut self, class: Tag) -> Result<(), Stop> {
        let (sort, before) = (self.store.sort(class), self.theory.work());
        let full = self
            .theory
            .full(sort)
            .map_err(|clash| self.fault(class, clash))?;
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
        self.list(class, claim);
        self.schedule(class);
        let demanded = self.frames[claim.frame].full.graph.sort(claim.node);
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
        self.steps.push(Step(constraint, Ok(claim)));
        Ok(self.store.tell(constraint)?)
    }

    pub(super) fn fault(&mut self, tag: Tag, clash: Arc<Clash>) -> Stop {
        self.steps.push(Step(
            Constraint::Sort(tag, Sort::BOT),
            Err(self.store.sort(tag)),
        ));
        Stop::Fault(tag, clash)
    }

    /// Whether a class is the first of those that are alike.
    pub(super) fn is_first(&mut self, likeness: Likeness, class: Tag) -> bool {
        let first = self
            .expanded
            .entry(likeness)
            .or_insert_with_key(|likeness| {
                self.trail.push(Change::Expanded(likeness.clone()));
                class
            });
        *first == class
    }

    pub(super) fn owed(&self, &Step(constraint, cause): &Step) -> Owed {
        let (sort, sources) = match cause {
            Ok(claim) => {
                let frame = &self.frames[claim.frame];
                (
                    frame.sort,
                    frame
                        .full
                        .sources(claim.node, matches!(constraint, Constraint::Sort(..))),
                )
            }
            Err(sort) => (sort, Vec::new()),
        };
        Owed {
            constraint,
            sort,
            sources,
        }
    }

    /// Each demand for a sort other than top. A frame demands nothing of the class
    /// that it starts from: how far that lies below a defined supersort is no part of the query.
    pub(crate) fn demands(&self) -> impl Iterator<Item = (Tag, &Arc<FullDefinition>, NodeId)> {
        let inner = self
            .claims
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
