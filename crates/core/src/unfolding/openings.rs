//! The features that a class lacks and a definition has, and which of them can hide something.

use rustc_hash::FxHashMap;

use super::frames::{Claim, Stop, Unfolder};
use crate::{Constraint, Feature, Tag};

/// A missing feature of a class, as the claim on its value.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    feature: Feature,
    claim: Claim,
}

impl Opening {
    /// The class that lacks the feature, and the feature.
    pub(super) fn spot(&self, unfolder: &Unfolder) -> (Tag, Feature) {
        (unfolder.store.find(self.claim.tag), self.feature)
    }
}

/// An object's own frame has none, since the object is known to obey it.
pub(super) fn of_claim(unfolder: &Unfolder, claim: Claim) -> impl Iterator<Item = Opening> {
    let store = &unfolder.store;
    let class = store.find(claim.tag);
    let arcs = match store.signature.object(unfolder.frames[claim.frame].sort) {
        Some(_) => &[],
        None => unfolder.full(claim).graph.arcs(claim.node),
    };
    let missing = arcs
        .iter()
        .filter(move |arc| store.follow(class, arc.0).is_none());
    missing.map(move |&(feature, node)| Opening {
        feature,
        claim: Claim { node, ..claim },
    })
}

/// Up to `most` of the missing features of a class, each with the first of the demands on it.
/// `is_wanted` is given all of these demands, and counts its work.
pub(super) fn select(
    unfolder: &mut Unfolder,
    class: Tag,
    most: usize,
    is_wanted: impl Fn(&Unfolder, &[Opening], &mut usize) -> bool,
) -> Result<Vec<Opening>, Stop> {
    let claims = unfolder.claims_on(unfolder.store.find(class));
    let mut openings: Vec<Opening> = claims
        .iter()
        .flat_map(|&claim| of_claim(unfolder, claim))
        .collect();
    openings.sort_unstable_by_key(|it| (it.feature, it.claim.frame, it.claim.node));
    let mut work = openings.len();
    let wanted = openings
        .chunk_by(|a, b| a.feature == b.feature)
        .filter(|all| is_wanted(unfolder, all, &mut work));
    let wanted = wanted.map(|all| all[0]).take(most).collect();
    unfolder.spend(0, work)?;
    Ok(wanted)
}

/// Adds the feature, unless it is there by now.
pub(super) fn add(
    unfolder: &mut Unfolder,
    Opening { feature, claim }: Opening,
) -> Result<(), Stop> {
    let owner = unfolder.store.find(claim.tag);
    if unfolder.store.follow(owner, feature).is_some() {
        return Ok(());
    }
    unfolder.spend(1, 0)?;
    let new = unfolder.store.grow(1);
    unfolder.added.insert(new, owner);
    unfolder.owe(Constraint::Feature(claim.tag, feature, new), claim)
}

/// Whether several demands meet on a missing feature, and none of them says all.
pub(super) fn is_meeting(unfolder: &Unfolder, all: &[Opening], work: &mut usize) -> bool {
    all.len() > 1 && !one_says_all(unfolder, all, work)
}

/// Whether a missing feature would lead to a class that is there.
pub(super) fn is_placed(unfolder: &Unfolder, opening: &Opening) -> bool {
    unfolder.place(opening.claim).is_some()
}

/// Whether a definition leads through a missing feature, and a node that is not there, to one that
/// is. The sorts on the way may have definitions that say more of that node.
pub(super) fn leads_back(unfolder: &Unfolder, opening: &Opening, work: &mut usize) -> bool {
    let claim = opening.claim;
    let ties = unfolder.full(claim).ties(claim.node);
    *work += ties.len();
    let is_there = |&node| unfolder.place(Claim { node, ..claim }).is_some();
    !is_placed(unfolder, opening) && ties.iter().any(is_there)
}

/// Whether all demands on a missing feature follow from one of them. Their order must not matter,
/// or a normal form could gain the feature when it is normalized again.
fn one_says_all(unfolder: &Unfolder, all: &[Opening], work: &mut usize) -> bool {
    let claims = all.iter().map(|it| it.claim);
    let (placed, free): (Vec<_>, Vec<_>) = claims.partition(|&it| unfolder.place(it).is_some());
    if let Some(&first) = placed.first() {
        let is_one_class = placed
            .iter()
            .all(|&it| unfolder.place(it) == unfolder.place(first));
        let says_all = |&strong: &Claim| free.iter().all(|&it| follows(unfolder, it, strong, work));
        return is_one_class && placed.iter().any(says_all);
    }
    let mut strongest = 0;
    for (at, &claim) in free.iter().enumerate().skip(1) {
        if !follows(unfolder, claim, free[strongest], work) {
            strongest = at;
        }
    }
    free[..strongest]
        .iter()
        .all(|&claim| follows(unfolder, claim, free[strongest], work))
}

/// A demand that asks for no class that is there follows from another if it stands alone and
/// subsumes the other.
fn follows(unfolder: &Unfolder, weak: Claim, strong: Claim, work: &mut usize) -> bool {
    *work += 1;
    if unfolder.full(weak).entrances(weak.node) != Some(1) {
        return false;
    }
    let (general, specific) = (&unfolder.full(weak).graph, &unfolder.full(strong).graph);
    let mut images = FxHashMap::default();
    let mut open = vec![(weak.node, strong.node)];
    while let Some((node, image)) = open.pop() {
        *work += 1;
        match images.insert(node, image) {
            Some(earlier) if earlier == image => continue,
            None if unfolder
                .store
                .signature
                .is_below(specific.sort(image), general.sort(node)) => {}
            _ => return false,
        }
        for &(feature, target) in general.arcs(node) {
            let Some(next) = specific.follow(image, feature) else {
                return false;
            };
            open.push((target, next));
        }
    }
    true
}
