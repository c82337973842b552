//! Whether the members of disjunctions can be chosen so that nothing clashes.

use std::rc::Rc;
use std::sync::Arc;

use super::chase::Chase;
use super::frames::{Checkpoint, Stop, Unfolder};
use crate::{Clash, Constraint, Sort, SortId, Tag};

/// A disjunction whose later members are still to be tried.
struct Choice {
    checkpoint: Checkpoint,
    class: Tag,
    members: Rc<[SortId]>,
    tried: usize,
}

/// Whether a class has a disjunction for its sort, and some member demands more than all do.
pub(super) fn has_choice(unfolder: &Unfolder, class: Tag) -> bool {
    let (theory, sort) = (unfolder.theory, unfolder.store.sort(class));
    if sort.named().is_some() {
        return false;
    }
    let address = |sort: Sort| {
        theory
            .full(sort)
            .ok()
            .map(|it| it.as_ref().map(Arc::as_ptr))
    };
    let shared = address(sort);
    let members = theory.signature.members(sort);
    theory.signature.names_object(sort) || members.iter().any(|&it| address(it.into()) != shared)
}

/// Unfolds what has changed since the start of a chase, and tries the members of the disjunctions
/// there, depth first. `check` may find a further clash after each choice.
///
/// It returns the last clash, located from `root`, if every choice has one. It leaves the store as
/// the last choice made it.
pub(super) fn clash_of_every_choice(
    unfolder: &mut Unfolder,
    chase: &Chase,
    root: Tag,
    check: impl Fn(&mut Unfolder) -> Result<(), Stop>,
) -> Result<Option<Clash>, Stop> {
    let mut choices = Vec::<Choice>::new();
    loop {
        match chase
            .run(unfolder)
            .and_then(|open| check(unfolder).map(|()| open))
        {
            Ok(open) => {
                let Some(class) = open.into_iter().find(|&it| has_choice(unfolder, it)) else {
                    return Ok(None);
                };
                choices.push(Choice {
                    checkpoint: unfolder.checkpoint(),
                    class,
                    members: unfolder.store.signature.members(unfolder.store.sort(class)),
                    tried: 0,
                });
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
