//! What is legal to declare, and yet against the theory.

use fuzzy_osf_core::{
    Algebra, Clash, Degree, Interpretation, NodeId, Object, Sort, SortId, Violation,
};
use fuzzy_osf_syntax::Span;

use crate::knowledge::Knowledge;

/// The work for checking the definitions, and likewise the objects. Queries check what they use.
const CHECK_WORK: usize = 3_000_000;

/// A declared membership.
pub(crate) struct Membership {
    pub(crate) object: NodeId,
    pub(crate) sort: SortId,
    pub(crate) degree: Degree,
    pub(crate) place: Span,
}

/// The declaration that brings a sort one definition too many.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause {
    Similarity([SortId; 2]),
    /// The subsort first.
    Edge([SortId; 2]),
}

pub enum Flaw {
    /// Against condition 3 of an interpretation: other memberships imply a higher degree.
    TooLow {
        object: NodeId,
        sort: SortId,
        declared: Degree,
        implied: Degree,
    },
    /// Against condition 4: the object is in two sorts, and not in their meet.
    OutsideMeet {
        object: NodeId,
        sorts: [SortId; 2],
        meet: Sort,
    },
    /// Nothing can satisfy the definition of a sort.
    Unsatisfiable { sort: SortId, clash: Box<Clash> },
    /// A sort without a definition of its own inherits some that clash.
    Inherited {
        sort: SortId,
        clash: Box<Clash>,
        cause: Cause,
    },
    Violation {
        object: NodeId,
        violation: Box<Violation>,
    },
}

/// How one object breaks the conditions of an interpretation.
pub fn of_object(knowledge: &Knowledge, object: NodeId) -> Vec<Flaw> {
    let declared = knowledge.objects.sorts(object).iter();
    let too_low = declared.filter_map(|&(sort, degree)| too_low(knowledge, object, sort, degree));
    too_low.chain(outside_meet(knowledge, object)).collect()
}

/// Those of the objects first, from the last membership to the first. `defined` has the place of
/// each definition.
pub(crate) fn all(
    knowledge: &Knowledge,
    memberships: &[Membership],
    defined: &[Span],
) -> Vec<(Span, Flaw)> {
    let mut flaws = Vec::new();
    let mut is_seen = vec![false; knowledge.objects.all.len()];
    for &Membership {
        object,
        sort,
        degree,
        place,
    } in memberships.iter().rev()
    {
        flaws.extend(too_low(knowledge, object, sort, degree).map(|flaw| (place, flaw)));
        if !std::mem::replace(&mut is_seen[object.index()], true) {
            flaws.extend(outside_meet(knowledge, object).map(|flaw| (place, flaw)));
        }
    }
    let theory = &knowledge.theory;
    for (position, clash) in theory.faults(&knowledge.signature, CHECK_WORK) {
        let sort = theory.definitions()[position].sort;
        flaws.push((
            defined[position],
            Flaw::Unsatisfiable {
                sort,
                clash: clash.into(),
            },
        ));
    }
    let pairs = memberships
        .iter()
        .map(|membership| (membership.object, membership.sort));
    for violation in theory.violations(&knowledge.interpretation(), pairs, CHECK_WORK) {
        let Membership { object, place, .. } = memberships[violation.membership];
        flaws.push((
            place,
            Flaw::Violation {
                object,
                violation: violation.into(),
            },
        ));
    }
    flaws
}

fn too_low(knowledge: &Knowledge, object: NodeId, sort: SortId, declared: Degree) -> Option<Flaw> {
    let implied = knowledge.interpretation().member(object, sort.into());
    (implied > declared).then_some(Flaw::TooLow {
        object,
        sort,
        declared,
        implied,
    })
}

/// Full similarity puts objects in two similar sorts on purpose, so neither that nor the same by
/// hand is a flaw.
fn outside_meet(knowledge: &Knowledge, object: NodeId) -> Option<Flaw> {
    let mut sorts = knowledge.interpretation().breach(object)?;
    if knowledge.objects.loans.contains_key(&object) {
        let as_declared = Object {
            sorts: knowledge.objects.sorts(object).into(),
            values: Vec::new(),
        };
        let alone = Interpretation {
            signature: &knowledge.signature,
            objects: &[Object::default(), as_declared],
        };
        let are_similar = |&[left, right]: &[SortId; 2]| {
            let mut similarities = knowledge.added.of_sort(left).iter();
            similarities.any(|it| it.other(left) == Some(right))
        };
        sorts = alone.breach(NodeId::new(1)).filter(|it| !are_similar(it))?;
    }
    let meet = knowledge.signature.meet(sorts[0].into(), sorts[1].into());
    Some(Flaw::OutsideMeet {
        object,
        sorts,
        meet,
    })
}
