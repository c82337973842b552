//! What is legal to declare, and yet against the theory.

use std::cmp::Reverse;

use fuzzy_osf_core::retrieval::best_assignment;
use fuzzy_osf_core::{
    Algebra, Clash, Degree, Interpretation, NodeId, Object, Sort, SortId, Tag, Violation,
};
use fuzzy_osf_syntax::Span;
use rustc_hash::FxHashMap;

use crate::knowledge::Knowledge;

/// The work for checking the definitions, and likewise the objects. Queries check what they use.
const CHECK_WORK: usize = 3_000_000;

/// Of more objects that break condition 4, one warning sums them up.
const LISTED_BREACHES: usize = 5;

/// A membership that is declared, or that a domain or a range adds.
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
    /// Many objects are. Each pair of sorts comes with their number, the greatest first.
    ManyOutsideMeets(Vec<([SortId; 2], usize)>),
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
    let outside = breach(knowledge, object).map(|sorts| outside_meet(knowledge, object, sorts));
    too_low.chain(outside).collect()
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
    let mut breaches = Breaches::default();
    for &Membership {
        object,
        sort,
        degree,
        place,
    } in memberships.iter().rev()
    {
        flaws.extend(too_low(knowledge, object, sort, degree).map(|flaw| (place, flaw)));
        if !std::mem::replace(&mut is_seen[object.index()], true)
            && let Some(sorts) = breach(knowledge, object)
        {
            breaches.add(sorts, place);
            if breaches.count <= LISTED_BREACHES {
                flaws.push((place, outside_meet(knowledge, object, sorts)));
            }
        }
    }
    if breaches.count > LISTED_BREACHES {
        flaws.retain(|flaw| !matches!(flaw.1, Flaw::OutsideMeet { .. }));
        flaws.push(breaches.summary());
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
        // That check takes the first of several values.
        let (body, root) = (
            &theory.definitions()[violation.definition].body,
            Tag::new(0),
        );
        let best = || {
            best_assignment(
                &knowledge.signature,
                body,
                &[(root, object)],
                knowledge.settings.steps,
            )
        };
        if knowledge.objects.has_several && best().is_some() {
            continue;
        }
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

/// The objects that break condition 4, by their two sorts.
#[derive(Default)]
struct Breaches {
    count: usize,
    pairs: FxHashMap<[SortId; 2], usize>,
    first: Option<Span>,
}

impl Breaches {
    fn add(&mut self, [left, right]: [SortId; 2], place: Span) {
        let sorts = [left.min(right), left.max(right)];
        self.count += 1;
        *self.pairs.entry(sorts).or_default() += 1;
        self.first = self
            .first
            .filter(|it| it.start < place.start)
            .or(Some(place));
    }

    fn summary(self) -> (Span, Flaw) {
        let mut pairs = Vec::from_iter(self.pairs);
        tiny_sort::stable::sort_by_key(&mut pairs, |&(sorts, count)| (Reverse(count), sorts));
        (
            self.first.unwrap_or_default(),
            Flaw::ManyOutsideMeets(pairs),
        )
    }
}

fn too_low(knowledge: &Knowledge, object: NodeId, sort: SortId, declared: Degree) -> Option<Flaw> {
    if declared == Degree::ONE {
        return None;
    }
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
fn breach(knowledge: &Knowledge, object: NodeId) -> Option<[SortId; 2]> {
    let mut sorts = knowledge.interpretation().breach(object)?;
    if knowledge.objects.loans.contains_key(&object) {
        let as_declared = Object {
            sorts: knowledge.objects.own_sorts(object).into(),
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
    Some(sorts)
}

fn outside_meet(knowledge: &Knowledge, object: NodeId, sorts: [SortId; 2]) -> Flaw {
    let meet = knowledge.signature.meet(sorts[0].into(), sorts[1].into());
    Flaw::OutsideMeet {
        object,
        sorts,
        meet,
    }
}
