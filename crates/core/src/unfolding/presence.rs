//! Which paths a term is sure to have, where features are partial: its own, those that the
//! definitions demand, and those that its objects have.

use super::chase::{Chase, Scope};
use super::closure::finish;
use super::frames::{Stop, Unfolder};
use super::hidden::{on_trial, search};
use super::openings;
use crate::theory::inheritance::Inheritance;
use crate::theory::sharing::Sharing;
use crate::unification::Input;
use crate::{Constraint, Feature, Sort, Tag, Term};

/// For each occurrence of `other`, whether its path has a value in every instance of `term`. Also
/// whether that is certain, which it is not if the limit has stopped the definitions.
pub(crate) fn paths(
    theory: &Inheritance,
    term: &Term,
    other: &Term,
    limit: usize,
) -> (Vec<bool>, bool) {
    let mut unfolder = Unfolder::new(theory, limit);
    unfolder.sharing = Sharing::Joined;
    let mut reached = vec![Some(Tag::new(0))];
    let outcome = walk(&mut unfolder, term, other, &mut reached);
    let is_certain = !unfolder.is_uncertain && !matches!(outcome, Err(Stop::Limit));
    // A clash shows again when the paths so far are gained.
    reached.resize(other.occurrences().len(), None);
    (reached.iter().map(Option::is_some).collect(), is_certain)
}

fn walk(
    unfolder: &mut Unfolder,
    term: &Term,
    other: &Term,
    reached: &mut Vec<Option<Tag>>,
) -> Result<(), Stop> {
    Input::Terms(std::slice::from_ref(term)).tell(&mut unfolder.store)?;
    finish(unfolder)?;
    // The size of the store when it last had nothing hidden.
    let mut searched = 0;
    for (parent, feature) in other.occurrences().iter().filter_map(|here| here.parent()) {
        let Some(owner) = reached[parent] else {
            reached.push(None);
            continue;
        };
        let mut target = value(unfolder, owner, feature)?;
        if target.is_none() && searched != unfolder.store.len() {
            uncover(unfolder)?;
            searched = unfolder.store.len();
            target = value(unfolder, owner, feature)?;
        }
        reached.push(target);
    }
    Ok(())
}

/// Adds the demands that reach a class only by way of missing features.
fn uncover(unfolder: &mut Unfolder) -> Result<(), Stop> {
    let chase = Chase::everywhere(unfolder, Scope::Reaching);
    on_trial(unfolder, |unfolder| {
        loop {
            let before = unfolder.steps.len();
            search(unfolder, &chase)?;
            if unfolder.steps.len() == before {
                return Ok(());
            }
        }
    })
}

/// Where a feature leads from a tag. It is added if it is missing and sure to have a value.
fn value(unfolder: &mut Unfolder, owner: Tag, feature: Feature) -> Result<Option<Tag>, Stop> {
    let class = unfolder.store.find(owner);
    if let Some(target) = unfolder.store.follow(class, feature) {
        return Ok(Some(target));
    }
    let signature = unfolder.store.signature;
    let has_it = |&member: &_| {
        let object = signature.object(Sort::from(member));
        object.is_some_and(|object| signature.value(object, feature) != Sort::BOT)
    };
    let is_demanded = |&claim| {
        openings::of_claim(unfolder, claim).any(|opening| opening.spot(unfolder).1 == feature)
    };
    let members = signature.members(unfolder.store.sort(class));
    if !members.iter().all(has_it) && !unfolder.claims_on(class).iter().any(is_demanded) {
        return Ok(None);
    }
    unfolder.spend(1, 0)?;
    let target = unfolder.store.grow(1);
    unfolder
        .store
        .tell(Constraint::Feature(class, feature, target))?;
    unfolder.propagate()?;
    Ok(Some(target))
}
