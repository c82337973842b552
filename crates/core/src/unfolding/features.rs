//! When a missing feature is added: where two demands meet on it, and where a coreference under it
//! says something about the query's own nodes.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::frames::{Claim, Stop, Unfolder};
use crate::{Constraint, Feature, FullDefinition, NodeId, Sort, Tag};

/// How many features deep the search for hidden coreferences goes. It need not end by itself.
const LOOK_AHEAD: usize = 8;
/// The steps that it may take, and how many more for each claim that it starts from.
const LOOK_AHEAD_STEPS: [usize; 2] = [2_000, 8];

/// All that is known of an added node without features: its sort, and the nodes that claim it.
pub(super) type Likeness = (Sort, Vec<(*const FullDefinition, NodeId)>);

/// A missing feature of a class, as the claim on its value.
#[derive(Clone, Copy)]
struct Opening {
    feature: Feature,
    claim: Claim,
}

impl Unfolder<'_> {
    /// Applies the definitions, and adds a feature wherever two demands meet on it.
    pub(super) fn saturate(&mut self) -> Result<(), Stop> {
        self.propagate()?;
        while let Some(class) = self.crowded.pop_front() {
            let claims = self.claims_on(self.store.find(class));
            let mut openings: Vec<Opening> =
                claims.iter().flat_map(|&claim| self.openings(claim)).collect();
            tiny_sort::unstable::sort_by_key(&mut openings, |opening| {
                (opening.feature, opening.claim.frame, opening.claim.node)
            });
            let mut work = openings.len();
            let mut meetings =
                openings.chunk_by(|a, b| a.feature == b.feature).filter(|all| all.len() > 1);
            let meeting = meetings.find(|all| !self.one_says_all(all, &mut work));
            self.spend(0, work)?;
            if let Some(meeting) = meeting
                && !self.is_repetition(class, &claims)
            {
                self.add(meeting[0])?;
                self.propagate()?;
            }
        }
        Ok(())
    }

    fn full(&self, claim: Claim) -> &Rc<FullDefinition> {
        &self.frames[claim.frame].full
    }

    fn openings(&self, claim: Claim) -> impl Iterator<Item = Opening> {
        let class = self.store.find(claim.tag);
        let missing = self
            .full(claim)
            .graph
            .arcs(claim.node)
            .iter()
            .filter(move |arc| self.store.follow(class, arc.0).is_none());
        missing.map(move |&(feature, node)| Opening { feature, claim: Claim { node, ..claim } })
    }

    fn add(&mut self, Opening { feature, claim }: Opening) -> Result<(), Stop> {
        if self.store.follow(self.store.find(claim.tag), feature).is_some() {
            return Ok(());
        }
        self.spend(1, 0)?;
        let new = self.store.grow(1);
        self.added.insert(new);
        self.owe(Constraint::Feature(claim.tag, feature, new), claim)
    }

    fn place(&self, claim: Claim) -> Option<Tag> {
        self.placed.get(&(claim.frame, claim.node)).map(|&tag| self.store.find(tag))
    }

    /// Whether all demands on a missing feature follow from one of them.
    fn one_says_all(&self, all: &[Opening], work: &mut usize) -> bool {
        let mut strongest = 0;
        for (at, opening) in all.iter().enumerate().skip(1) {
            if !self.follows(opening.claim, all[strongest].claim, work) {
                strongest = at;
            }
        }
        all[..strongest]
            .iter()
            .all(|opening| self.follows(opening.claim, all[strongest].claim, work))
    }

    /// A demand follows from another if both ask for one class, or if it stands alone and subsumes
    /// the other.
    fn follows(&self, weak: Claim, strong: Claim, work: &mut usize) -> bool {
        if let Some(class) = self.place(weak) {
            return self.place(strong) == Some(class);
        }
        if self.full(weak).entrances(weak.node) != Some(1) {
            return false;
        }
        let (general, specific) = (&self.full(weak).graph, &self.full(strong).graph);
        let (mut images, mut open) = (FxHashMap::default(), vec![(weak.node, strong.node)]);
        while let Some((node, image)) = open.pop() {
            *work += 1;
            match images.insert(node, image) {
                Some(earlier) if earlier == image => continue,
                None if self.store.signature.is_below(specific.sort(image), general.sort(node)) => {
                }
                _ => return false,
            }
            for &(feature, target) in general.arcs(node) {
                let Some(next) = specific.follow(image, feature) else { return false };
                open.push((target, next));
            }
        }
        true
    }

    /// An added node whose claims stand alone hides no more than an earlier one with the same
    /// claims. Leaving it as it is ends the unfolding of every theory without coreferences.
    fn is_repetition(&mut self, class: Tag, claims: &[Claim]) -> bool {
        let class = self.store.find(class);
        let stands_alone = |claim: &Claim| self.full(*claim).entrances(claim.node).is_some();
        if !self.added.contains(&class)
            || self.store.has_arcs(class)
            || !claims.iter().all(stands_alone)
        {
            return false;
        }
        let mut nodes: Vec<_> =
            claims.iter().map(|&claim| (Rc::as_ptr(self.full(claim)), claim.node)).collect();
        tiny_sort::unstable::sort(&mut nodes);
        nodes.dedup();
        !self.is_first((self.store.sort(class), nodes), class)
    }

    /// Under a missing feature with one demand, a definition may lead back to a node that is there,
    /// and the sorts on the way may have definitions that say more of it. Such features are added on
    /// trial, and stay only if the query's own nodes gain by them.
    pub(super) fn look_ahead(&mut self) -> Result<(), Stop> {
        loop {
            let (checkpoint, left, tags) = (self.checkpoint(), self.left, self.store.len());
            let allowance = LOOK_AHEAD_STEPS[0] + LOOK_AHEAD_STEPS[1] * self.claims.len();
            self.left[0] = allowance;
            let trial = self.try_features(tags);
            self.left[0] = left[0];
            match trial {
                Ok(true) => self.spend(self.store.len() - tags, 0)?,
                Ok(false) => {
                    self.undo(checkpoint);
                    return self.spend(0, 1);
                }
                Err(stop) => return Err(stop),
            }
        }
    }

    /// Whether the written ones among the first tags have gained a sort or a coreference. Where
    /// they have and the trial does not end, neither does the query.
    fn try_features(&mut self, tags: usize) -> Result<bool, Stop> {
        let mut before = None;
        for _ in 0..LOOK_AHEAD {
            let mut work = self.claims.len();
            let tied = self
                .claims
                .iter()
                .filter(|&&claim| self.is_live(&claim) && !self.full(claim).is_tree());
            let openings = tied.flat_map(|&claim| self.openings(claim));
            let openings: Vec<Opening> =
                openings.filter(|it| self.leads_back(it.claim, &mut work)).collect();
            if openings.is_empty() {
                break;
            }
            let before = before.get_or_insert_with(|| self.written_classes(tags));
            self.spend(0, work + tags)?;
            let added = openings.into_iter().try_for_each(|opening| self.add(opening));
            match (added.and_then(|()| self.saturate()), *before != self.written_classes(tags)) {
                (Ok(()), false) => {}
                (Ok(()), true) => return Ok(true),
                (Err(Stop::Limit), false) => break,
                (Err(stop), _) => return Err(stop),
            }
        }
        Ok(false)
    }

    /// The number of classes that the written tags form, and each such tag's sort.
    fn written_classes(&self, tags: usize) -> (usize, Vec<Sort>) {
        let written = (0..tags).map(Tag::new).filter(|tag| !self.added.contains(tag));
        let classes: FxHashSet<Tag> = written.clone().map(|tag| self.store.find(tag)).collect();
        (classes.len(), written.map(|tag| self.store.sort(tag)).collect())
    }

    /// Whether a node that is not placed reaches one that is.
    fn leads_back(&self, claim: Claim, work: &mut usize) -> bool {
        if self.place(claim).is_some() || self.full(claim).entrances(claim.node) == Some(1) {
            return false;
        }
        let (_, reached) = self.full(claim).graph.rooted_at(claim.node);
        *work += reached.len();
        reached.into_iter().any(|node| self.place(Claim { node, ..claim }).is_some())
    }
}
