//! The declarations that make the order a lattice.

use fuzzy_osf_core::{CompletionLimit, Degree, Edge, LatticeCheck, SortId, complete_under};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::refusal::Refusal;
use fuzzy_osf_syntax::spelling::{spell, unquoted};
use rustc_hash::FxHashMap;

use crate::changes::NewEdge;

/// Sorts that one completion may add.
const NEW_SORTS: usize = 200;
/// Edge visits that one completion may take.
const WORK: usize = 100_000_000;
/// A longer name gives way to `meet`.
const NAME_BYTES: usize = 60;

/// The edges of the sorts that are missing from a lattice, by the declared edges alone.
pub(crate) fn edges(model: &Model) -> Result<Vec<NewEdge>, Refusal> {
    let taxonomy = model.knowledge.declared_taxonomy();
    let completion = complete_under(model.knowledge.settings.tnorm, taxonomy, NEW_SORTS, WORK);
    let completion = completion.map_err(|limit| match limit {
        CompletionLimit::ZeroDegree => Refusal::ZeroPath,
        CompletionLimit::Sorts => Refusal::TooManySorts(NEW_SORTS),
        _ => Refusal::TooLarge,
    })?;
    let name =
        |sort: SortId, added: &[String]| match sort.index().checked_sub(taxonomy.sort_count()) {
            Some(position) => added[position].clone(),
            None => model.knowledge.spelling(sort).into(),
        };
    let mut added = Vec::new();
    for pair in completion.meets {
        added.push(meet_name(
            model,
            pair.map(|sort| name(sort, &added)),
            &added,
        ));
    }
    let spelt = |edge: &Edge| (name(edge.sub, &added), name(edge.sup, &added), edge.degree);
    Ok(completion.edges.iter().map(spelt).collect())
}

/// Reads the completed text, since similarities copy the edges of new sorts too, and may leave
/// two sorts without a meet that the declared edges give one.
pub(crate) fn confirm(model: &Model, completed: String) -> Result<(), Refusal> {
    let [before, after] =
        [model.text.clone(), completed].map(|text| Model::new(text, true).knowledge);
    if let Some(pair) = gain(&after, &before).or_else(|| gain(&before, &after)) {
        return Err(Refusal::DegreeChanges(pair));
    }
    if !model.uses_similarity {
        return Ok(());
    }
    let found = LatticeCheck::default()
        .advance(&after.signature, WORK)
        .ok_or(Refusal::TooLarge)?;
    found.map_err(|missing| {
        Refusal::MeetStillMissing(missing.pair.map(|sort| after.spelling(sort).into()))
    })
}

/// A name that occurs nowhere, so that no query about an undeclared sort changes its meaning.
fn meet_name(model: &Model, [left, right]: [String; 2], added: &[String]) -> String {
    let joined = format!("{}_and_{}", unquoted(&left), unquoted(&right));
    let stem = if joined.len() > NAME_BYTES {
        "meet"
    } else {
        &joined
    };
    let mut name = spell(stem);
    let mut number = 1;
    while added.contains(&name)
        || model.knowledge.declared(&name).is_some()
        || model
            .queries
            .iter()
            .any(|asked| asked.span.of(&model.text).contains(&name))
    {
        number += 1;
        name = spell(&format!("{stem}_{number}"));
    }
    name
}

/// Two sorts whose degree is higher in one order than in another that has both.
/// Only sorts with an edge that the other lacks are searched from.
fn gain(one: &Knowledge, other: &Knowledge) -> Option<[String; 2]> {
    let (ours, theirs) = (one.signature.taxonomy(), other.signature.taxonomy());
    let there = |sort| other.declared(&one.spelling(sort));
    ours.sorts().find_map(|sub| {
        let twin = there(sub)?;
        let is_new = |&&(sup, degree): &&(SortId, Degree)| {
            there(sup).and_then(|sup| theirs.edge(twin, sup)) != Some(degree)
        };
        ours.parents(sub).iter().find(is_new)?;
        let known: FxHashMap<_, _> = other.signature.supersorts(twin).into_iter().collect();
        let is_gain = |&(sup, degree): &(SortId, Degree)| {
            there(sup).is_some_and(|sup| known.get(&sup) < Some(&degree))
        };
        let (sup, _) = one.signature.supersorts(sub).into_iter().find(is_gain)?;
        Some([sub, sup].map(|sort| one.spelling(sort).into()))
    })
}
