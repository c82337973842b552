//! Whether the members of disjunctions can be chosen so that nothing clashes.

use std::sync::Arc;

use super::chase::Chase;
use super::frames::{Checkpoint, Stop, Unfolder};
use crate::{Clash, Constraint, Sort, SortId, Tag};

/// A disjunction whose later members are still to be tried.
struct Choice {
    checkpoint: Checkpoint,
    class: Tag,
    members: Vec<SortId>,
    tried: usize,
}

/// The members of a class's disjunction that demand more than all do, the smallest demand first,
/// and whether there are others.
pub(super) fn demanding_members(unfolder: &Unfolder, class: Tag) -> (Vec<SortId>, bool) {
    let (theory, sort) = (unfolder.theory, unfolder.store.sort(class));
    if sort.named().is_some() {
        return (Vec::new(), true);
    }
    let address = |sort: Sort| {
        theory
            .full(sort)
            .ok()
            .map(|it| it.as_ref().map(Arc::as_ptr))
    };
    let (shared, all) = (address(sort), theory.signature.members(sort));
    let mut members = all.to_vec();
    members
        .retain(|&it| address(it.into()) != shared || theory.signature.object(it.into()).is_some());
    let full = |member: SortId| theory.full(member.into()).ok().flatten();
    members.sort_by_cached_key(|&it| full(it).map(|full| full.graph.nodes().len()));
    let has_others = members.len() < all.len();
    (members, has_others)
}

/// The choice at a class, unless a member that demands nothing more can always be taken.
fn choice_at(unfolder: &Unfolder, class: Tag) -> Option<Choice> {
    let (members, has_others) = demanding_members(unfolder, class);
    (!has_others).then(|| Choice {
        checkpoint: unfolder.checkpoint(),
        class,
        members,
        tried: 0,
    })
}

/// Unfolds what has changed since the start of a chase, and tries the members of the disjunctions
/// there and at the `rivals`, depth first. `check` may find a further clash after each choice.
///
/// It returns the last clash, located from `root`, if every choice has one. It leaves the store as
/// the last choice made it.
pub(super) fn clash_of_every_choice(
    unfolder: &mut Unfolder,
    chase: &Chase,
    root: Tag,
    rivals: &[Tag],
    check: impl Fn(&mut Unfolder) -> Result<(), Stop>,
) -> Result<Option<Clash>, Stop> {
    let mut choices = Vec::<Choice>::new();
    loop {
        match chase
            .run(unfolder)
            .and_then(|open| check(unfolder).map(|()| open))
        {
            Ok(open) => {
                let mut classes = open.into_iter().chain(rivals.iter().copied());
                match classes.find_map(|class| choice_at(unfolder, class)) {
                    Some(choice) => choices.push(choice),
                    None => return Ok(None),
                }
            }
            Err(Stop::Limit) => return Err(Stop::Limit),
            Err(stop) => {
                while choices.pop_if(|it| it.tried == it.members.len()).is_some() {}
                if choices.is_empty() {
                    return Ok(unfolder.clash(stop, vec![root]));
                }
            }
        }
        let choice = choices.last_mut().expect("a member is left");
        unfolder.undo(choice.checkpoint);
        unfolder.spend(1, 0)?;
        let member = choice.members[choice.tried].into();
        choice.tried += 1;
        unfolder
            .store
            .tell(Constraint::Sort(choice.class, member))?;
    }
}
