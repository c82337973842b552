//! Whether the declared edges and similarities can be changed in some way, and why not.

use std::collections::VecDeque;

use fuzzy_osf_core::{Degree, Origin, Similarity, SortId};
use fuzzy_osf_syntax::spelling::constant_kind;
use rustc_hash::FxHashMap;

use crate::knowledge::Knowledge;

/// Why a change to the declarations is not made. Pairs have the subsort first.
#[derive(Debug)]
pub enum Refusal {
    /// Top and bottom cannot be changed.
    Bound,
    NoSuchSort(String),
    EmptyName,
    /// The name is that of a bound.
    ReservedName,
    NameTaken(SortId),
    ZeroDegree,
    MalformedDegree,
    AboveTop,
    BelowBottom,
    /// The edge holds of every sort.
    ToTop,
    FromBottom,
    EdgeExists([SortId; 2]),
    NoEdge([SortId; 2]),
    /// The edge is that of a constant to the sort of its kind.
    ConstantEdge(String),
    AddedEdge(Origin),
    /// The sort or the edge is one that full similarity adds.
    Bridge(Similarity),
    OwnSubsort,
    /// The path that the edge would close, from its supersort up to its subsort.
    Cycle(Vec<SortId>),
    SimilarToItself,
    SimilarAlready([SortId; 2]),
    NotSimilar([SortId; 2]),
    /// A completion would take too much work.
    TooLarge,
    /// A completion would take more new sorts than this.
    TooManySorts(usize),
    /// A completion would need an edge of degree 0.
    ZeroPath,
    /// With a completion, a similarity would change the degree between sorts with these spellings.
    DegreeChanges([String; 2]),
    /// After a completion, a similarity leaves sorts with these spellings without a unique meet.
    MeetStillMissing([String; 2]),
}

/// A declared sort other than the bounds.
pub fn proper(knowledge: &Knowledge, name: &str) -> Result<SortId, Refusal> {
    if matches!(name, "top" | "bot") {
        return Err(Refusal::Bound);
    }
    let sort = knowledge.declared(name);
    let sort = sort.ok_or_else(|| Refusal::NoSuchSort(name.into()))?;
    match knowledge.bridged_by(sort) {
        Some(similarity) if knowledge.is_added(sort) => Err(Refusal::Bridge(similarity)),
        _ => Ok(sort),
    }
}

/// Refuses unless two sorts are similar, or are not but can be, as `expected`.
pub fn similar(
    knowledge: &Knowledge,
    left: &str,
    right: &str,
    expected: bool,
) -> Result<(), Refusal> {
    let (left, right) = (proper(knowledge, left)?, proper(knowledge, right)?);
    let mut similarities = knowledge.similarities.iter();
    match similarities.any(|similarity| similarity.other(left) == Some(right)) {
        _ if left == right => Err(Refusal::SimilarToItself),
        found if found == expected => Ok(()),
        true => Err(Refusal::SimilarAlready([left, right])),
        false => Err(Refusal::NotSimilar([left, right])),
    }
}

/// The degree of an edge that the text declares.
pub fn written_edge(knowledge: &Knowledge, sub: &str, sup: &str) -> Result<Degree, Refusal> {
    let (low, high) = (proper(knowledge, sub)?, proper(knowledge, sup)?);
    if constant_kind(sub) == Some(sup) {
        return Err(Refusal::ConstantEdge(sup.into()));
    }
    let degree = knowledge.declared_taxonomy().edge(low, high);
    degree.ok_or_else(|| match knowledge.origin(low, high) {
        Some(origin) => Refusal::AddedEdge(origin),
        None => (knowledge
            .bridged_by(low)
            .filter(|it| it.pair.contains(&high)))
        .map_or(Refusal::NoEdge([low, high]), Refusal::Bridge),
    })
}

/// Whether an edge can be added, once the edge `without` is gone.
pub fn admit(
    knowledge: &Knowledge,
    sub: &str,
    sup: &str,
    without: Option<&(String, String)>,
) -> Result<(), Refusal> {
    match (sub, sup) {
        ("top", _) => return Err(Refusal::AboveTop),
        (_, "bot") => return Err(Refusal::BelowBottom),
        (_, "top") => return Err(Refusal::ToTop),
        ("bot", _) => return Err(Refusal::FromBottom),
        _ => {}
    }
    let (sub, sup) = (proper(knowledge, sub)?, proper(knowledge, sup)?);
    let without =
        without.and_then(|(sub, sup)| knowledge.declared(sub).zip(knowledge.declared(sup)));
    if without != Some((sub, sup)) && knowledge.declared_taxonomy().edge(sub, sup).is_some() {
        return Err(Refusal::EdgeExists([sub, sup]));
    }
    acyclic(knowledge, sub, sup, without)
}

/// Refuses where declared edges lead up from `sup` to `sub`; added ones would give way.
/// The cost follows the sorts above `sup`.
pub fn acyclic(
    knowledge: &Knowledge,
    sub: SortId,
    sup: SortId,
    without: Option<(SortId, SortId)>,
) -> Result<(), Refusal> {
    if sub == sup {
        return Err(Refusal::OwnSubsort);
    }
    let mut reached_from = FxHashMap::default();
    let mut queue = VecDeque::from([sup]);
    while let Some(sort) = queue.pop_front().filter(|&sort| sort != sub) {
        for &(parent, _) in knowledge.declared_taxonomy().parents(sort) {
            if without != Some((sort, parent)) && !reached_from.contains_key(&parent) {
                reached_from.insert(parent, sort);
                queue.push_back(parent);
            }
        }
    }
    let down = std::iter::successors(Some(sub), |sort| reached_from.get(sort).copied());
    let mut cycle: Vec<SortId> = down.collect();
    if cycle.len() == 1 {
        return Ok(());
    }
    cycle.reverse();
    Err(Refusal::Cycle(cycle))
}
