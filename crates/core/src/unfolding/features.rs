//! When a missing feature is added: where two demands meet on it, and where a coreference under it
//! says something about the query's own nodes.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::frames::{Claim, Stop, Unfolder};
use crate::{Constraint, Feature, Sort, Tag};

/// How many features deep the search for hidden coreferences goes. It need not end by itself.
const LOOK_AHEAD: usize = 8;
/// The steps that it may take, and how many more for each claim that it starts from.
const LOOK_AHEAD_STEPS: [usize; 2] = [2_000, 8];

/// A missing feature of a class, as the claim on its value.
#[derive(Clone, Copy)]
struct Opening {
    feature: Feature,
    claim: Claim,
}

/// Applies the definitions, and adds a feature wherever two demands meet on it.
pub(super) fn saturate(unfolder: &mut Unfolder) -> Result<(), Stop> {
    unfolder.propagate()?;
    while let Some(class) = unfolder.crowded.pop_front() {
        let claims = unfolder.claims_on(unfolder.store.find(class));
        let mut openings: Vec<Opening> = claims
            .iter()
            .flat_map(|&claim| openings_of(unfolder, claim))
            .collect();
        openings.sort_unstable_by_key(|opening| {
            (opening.feature, opening.claim.frame, opening.claim.node)
        });
        let mut work = openings.len();
        let mut meetings = openings
            .chunk_by(|a, b| a.feature == b.feature)
            .filter(|all| all.len() > 1);
        let meeting = meetings.find(|all| !one_says_all(unfolder, all, &mut work));
        unfolder.spend(0, work)?;
        if let Some(meeting) = meeting
            && !is_repetition(unfolder, class, &claims)
        {
            add(unfolder, meeting[0])?;
            unfolder.propagate()?;
        }
    }
    Ok(())
}

fn openings_of(unfolder: &Unfolder, claim: Claim) -> impl Iterator<Item = Opening> {
    let class = unfolder.store.find(claim.tag);
    let missing = unfolder
        .full(claim)
        .graph
        .arcs(claim.node)
        .iter()
        .filter(move |arc| unfolder.store.follow(class, arc.0).is_none());
    missing.map(move |&(feature, node)| Opening {
        feature,
        claim: Claim { node, ..claim },
    })
}

fn add(unfolder: &mut Unfolder, Opening { feature, claim }: Opening) -> Result<(), Stop> {
    if unfolder
        .store
        .follow(unfolder.store.find(claim.tag), feature)
        .is_some()
    {
        return Ok(());
    }
    unfolder.spend(1, 0)?;
    let new = unfolder.store.grow(1);
    unfolder.added.insert(new);
    unfolder.owe(Constraint::Feature(claim.tag, feature, new), claim)
}

/// Whether all demands on a missing feature follow from one of them.
fn one_says_all(unfolder: &Unfolder, all: &[Opening], work: &mut usize) -> bool {
    let mut strongest = 0;
    for (at, opening) in all.iter().enumerate().skip(1) {
        if !follows(unfolder, opening.claim, all[strongest].claim, work) {
            strongest = at;
        }
    }
    all[..strongest]
        .iter()
        .all(|opening| follows(unfolder, opening.claim, all[strongest].claim, work))
}

/// A demand follows from another if both ask for one class, or if it stands alone and subsumes
/// the other.
fn follows(unfolder: &Unfolder, weak: Claim, strong: Claim, work: &mut usize) -> bool {
    if let Some(class) = unfolder.place(weak) {
        return unfolder.place(strong) == Some(class);
    }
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

/// An added node whose claims stand alone hides no more than an earlier one with the same
/// claims. Leaving it as it is ends the unfolding of every theory without coreferences.
fn is_repetition(unfolder: &mut Unfolder, class: Tag, claims: &[Claim]) -> bool {
    let class = unfolder.store.find(class);
    let stands_alone = |claim: &Claim| unfolder.full(*claim).entrances(claim.node).is_some();
    if !unfolder.added.contains(&class)
        || unfolder.store.has_arcs(class)
        || !claims.iter().all(stands_alone)
    {
        return false;
    }
    let mut nodes: Vec<_> = claims
        .iter()
        .map(|&claim| (Arc::as_ptr(unfolder.full(claim)), claim.node))
        .collect();
    nodes.sort_unstable();
    nodes.dedup();
    !unfolder.is_first((unfolder.store.sort(class), nodes), class)
}

/// Under a missing feature with one demand, a definition may lead back to a node that is there,
/// and the sorts on the way may have definitions that say more of it. Such features are added on
/// trial, and stay only if the query's own nodes gain by them.
pub(super) fn look_ahead(unfolder: &mut Unfolder) -> Result<(), Stop> {
    loop {
        let checkpoint = unfolder.checkpoint();
        let left = unfolder.left;
        let tags = unfolder.store.len();
        let allowance = LOOK_AHEAD_STEPS[0] + LOOK_AHEAD_STEPS[1] * unfolder.claims.len();
        unfolder.left[0] = allowance;
        let trial = try_features(unfolder, tags);
        unfolder.left[0] = left[0];
        match trial {
            Ok(true) => unfolder.spend(unfolder.store.len() - tags, 0)?,
            Ok(false) => {
                unfolder.undo(checkpoint);
                return unfolder.spend(0, 1);
            }
            Err(stop) => return Err(stop),
        }
    }
}

/// Whether the written ones among the first tags have gained a sort or a coreference. Where
/// they have and the trial does not end, neither does the query.
fn try_features(unfolder: &mut Unfolder, tags: usize) -> Result<bool, Stop> {
    let mut before = None;
    for _ in 0..LOOK_AHEAD {
        let mut work = unfolder.claims.len();
        let tied = unfolder
            .claims
            .iter()
            .filter(|&&claim| unfolder.is_live(&claim) && !unfolder.full(claim).is_tree());
        let openings = tied.flat_map(|&claim| openings_of(unfolder, claim));
        let openings: Vec<Opening> = openings
            .filter(|it| leads_back(unfolder, it.claim, &mut work))
            .collect();
        if openings.is_empty() {
            break;
        }
        let before = before.get_or_insert_with(|| written_classes(unfolder, tags));
        unfolder.spend(0, work + tags)?;
        let added = openings
            .into_iter()
            .try_for_each(|opening| add(unfolder, opening));
        match (
            added.and_then(|()| saturate(unfolder)),
            *before != written_classes(unfolder, tags),
        ) {
            (Ok(()), false) => {}
            (Ok(()), true) => return Ok(true),
            (Err(Stop::Limit), false) => break,
            (Err(stop), _) => return Err(stop),
        }
    }
    Ok(false)
}

/// The number of classes that the written tags form, and each such tag's sort.
fn written_classes(unfolder: &Unfolder, tags: usize) -> (usize, Vec<Sort>) {
    let written = (0..tags)
        .map(Tag::new)
        .filter(|tag| !unfolder.added.contains(tag));
    let classes: FxHashSet<Tag> = written
        .clone()
        .map(|tag| unfolder.store.find(tag))
        .collect();
    (
        classes.len(),
        written.map(|tag| unfolder.store.sort(tag)).collect(),
    )
}

/// Whether a node that is not placed reaches one that is.
fn leads_back(unfolder: &Unfolder, claim: Claim, work: &mut usize) -> bool {
    if unfolder.place(claim).is_some() || unfolder.full(claim).entrances(claim.node) == Some(1) {
        return false;
    }
    let (_, reached) = unfolder.full(claim).graph.rooted_at(claim.node);
    *work += reached.len();
    reached
        .into_iter()
        .any(|node| unfolder.place(Claim { node, ..claim }).is_some())
}
