//! From declared memberships and feature values to the objects.

use fuzzy_osf_core::{Degree, Interpretation, NodeId, Object, SortId};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Names, Span};
use rustc_hash::FxHashMap;

use super::data::{Data, TOO_MANY_MEMBERSHIPS, WrittenValue};
use super::order::MOST_EDGES;
use crate::flaws::Membership;
use crate::knowledge::Knowledge;
use crate::lower;
use crate::objects::{Loan, Objects};

const NULL: NodeId = Interpretation::NULL;

/// The objects, and their memberships: those that are written in that order, and then those that
/// domains and ranges add.
pub(super) fn read(
    knowledge: &Knowledge,
    text: &str,
    mut data: Data,
    out: &mut Diagnostics,
) -> (Objects, Vec<Membership>) {
    let mut objects = vec![Object::default(); data.objects.len()];
    let mut memberships = written_memberships(knowledge, text, &data, out);
    for it in &memberships {
        push_exactly(&mut objects[it.object.index()].sorts, (it.sort, it.degree));
    }
    for (object, spelling) in objects.iter_mut().zip(data.objects.iter()) {
        if let (true, Some(sort)) = (
            object.sorts.is_empty(),
            knowledge.sort_of_constant(spelling),
        ) {
            push_exactly(&mut object.sorts, (sort, Degree::ONE));
        }
    }
    let declared_counts = objects.iter().map(|it| it.sorts.len() as u32).collect();

    for &place in &data.null_owners {
        out.push(null_error(knowledge, place));
    }
    data.values.sort_by_key(|it| (it.owner, it.feature));
    let mut has_several = false;
    let mut kept = Vec::new();
    let mut is_kept = vec![false; objects.len()];
    for of_owner in data.values.chunk_by(|a, b| a.owner == b.owner) {
        kept.clear();
        for of_feature in of_owner.chunk_by(|a, b| a.feature == b.feature) {
            let first = kept.len();
            for written in accepted(knowledge, &data.objects, of_feature, out) {
                if !std::mem::replace(&mut is_kept[written.value.index()], true) {
                    kept.push((written.feature, written.value));
                    add_typing(knowledge, written, &mut objects, &mut memberships);
                }
            }
            has_several |= kept.len() > first + 1;
            kept[first..]
                .iter()
                .for_each(|it| is_kept[it.1.index()] = false);
        }
        objects[of_owner[0].owner.index()].values = kept.clone();
    }
    let objects = Objects {
        loans: lend(knowledge, &memberships, &mut objects, out),
        names: data.objects,
        all: objects.into(),
        features: (0..data.features.len())
            .map(fuzzy_osf_core::Feature::new)
            .collect(),
        has_several,
        declared_counts,
    };
    (objects, memberships)
}

/// Most objects have one sort, and a vector would make room for four.
fn push_exactly(sorts: &mut Vec<(SortId, Degree)>, membership: (SortId, Degree)) {
    sorts.reserve_exact(usize::from(sorts.is_empty()));
    sorts.push(membership);
}

fn written_memberships(
    knowledge: &Knowledge,
    text: &str,
    data: &Data,
    out: &mut Diagnostics,
) -> Vec<Membership> {
    let mut memberships = Vec::new();
    let mut start = 0;
    for statement in &data.statements {
        let members = &data.members[std::mem::replace(&mut start, statement.end)..statement.end];
        let mut sorts = Vec::new();
        for word in &statement.sorts {
            match knowledge.declared(&word.spelling(text)) {
                Some(sort) => sorts.push(sort),
                None => {
                    let hint = "Name the sort that the object is in.";
                    out.push(Diagnostic::error(word.span, "no object is in `bot`", hint));
                }
            }
        }
        for member in members {
            if member.object == NULL {
                out.push(null_error(knowledge, member.name));
                continue;
            }
            memberships.extend(sorts.iter().map(|&sort| Membership {
                object: member.object,
                sort,
                degree: member.degree,
                place: member.place,
            }));
        }
    }
    memberships
}

/// Those that count of the values that are written for one object and feature. Braces add to them,
/// but of the values without braces only the first counts.
fn accepted<'a>(
    knowledge: &Knowledge,
    names: &Names,
    written: &'a [WrittenValue],
    out: &mut Diagnostics,
) -> impl Iterator<Item = &'a WrittenValue> {
    let mut first_bare = None;
    written.iter().filter(move |it| {
        let is_missing = it.value == NULL && knowledge.settings.has_partial_features;
        if is_missing {
            let hint = "The feature has no value, as it would without this statement.";
            out.push(Diagnostic::warning(it.place, lower::NO_NULL, hint));
        }
        let first = if it.is_listed {
            it.value
        } else {
            *first_bare.get_or_insert(it.value)
        };
        if first != it.value {
            let [first, own] =
                [first, it.value].map(|it| names.get(it.index()).unwrap_or_default());
            let hint = format!(
                "The first counts: `{}`. For several values, write them in braces.",
                shortened(first)
            );
            let error = Diagnostic::error(it.place, "this feature has a value already", hint);
            out.push(error.fix("Add it as a further value", it.place, &format!("{{{own}}}")));
        }
        first == it.value && !is_missing
    })
}

/// Puts the two ends of a value fully in the domains and ranges, where they are not in them yet.
fn add_typing(
    knowledge: &Knowledge,
    written: &WrittenValue,
    objects: &mut [Object],
    memberships: &mut Vec<Membership>,
) {
    let signature = &knowledge.signature;
    for (object, _, sort) in signature
        .typing()
        .sorts(written.owner, written.feature, written.value)
    {
        let sorts = &mut objects[object.index()].sorts;
        let implies = |&(own, degree): &(SortId, Degree)| {
            degree == Degree::ONE && signature.degree(own.into(), sort) == Degree::ONE
        };
        if let Some(sort) = sort.named().filter(|_| !sorts.iter().any(implies)) {
            push_exactly(sorts, (sort, Degree::ONE));
            memberships.push(Membership {
                object,
                sort,
                degree: Degree::ONE,
                place: written.place,
            });
        }
    }
}

/// Puts each object in the sorts that are fully similar to those that it is declared in.
fn lend(
    knowledge: &Knowledge,
    memberships: &[Membership],
    objects: &mut [Object],
    out: &mut Diagnostics,
) -> FxHashMap<NodeId, Vec<Loan>> {
    let mut loans = FxHashMap::<NodeId, Vec<Loan>>::default();
    let mut count = memberships.len();
    for &Membership {
        object,
        sort,
        degree,
        place,
    } in memberships
    {
        let similarities = knowledge.added.of_sort(sort);
        count += similarities.len();
        if count > MOST_EDGES {
            let hint = "Full similarity lends each object to the similar sorts. \
                        This one and the later ones are not lent.";
            out.push(Diagnostic::error(place, TOO_MANY_MEMBERSHIPS, hint));
            break;
        }
        for &similarity in similarities {
            let lent = knowledge.settings.tnorm.compose(degree, similarity.degree);
            let sorts = &mut objects[object.index()].sorts;
            sorts.extend(similarity.other(sort).map(|other| (other, lent)));
            let source = (sort, degree);
            loans
                .entry(object)
                .or_default()
                .push(Loan { source, similarity });
        }
    }
    loans
}

fn null_error(knowledge: &Knowledge, place: Span) -> Diagnostic {
    if knowledge.settings.has_partial_features {
        return Diagnostic::error(place, lower::NO_NULL, "Choose another name.");
    }
    Diagnostic::error(
        place,
        "`null` is in top alone, and its features lead to itself",
        "It stands for every missing value. Choose another name.",
    )
}
