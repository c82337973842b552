//! The part of a large taxonomy that is drawn.

use fuzzy_osf_core::SortId;
use fuzzy_osf_model::knowledge::Knowledge;

/// Sorts in a neighbourhood, and those of them that may be taken before any child.
const SORTS: usize = 59;
const UPPER_SORTS: usize = 44;
/// Sorts that a neighbourhood is built around, and those whose paths to each other it has.
const SEEDS: usize = 24;
const JOINED_SEEDS: usize = 8;
/// Parents, and likewise children, that a selected sort shows. Other sorts show fewer.
const OPENED: usize = 6;
const GLIMPSED: usize = 3;
/// Levels of ancestors that are drawn above those paths. More would be too small to read.
const LEVELS: usize = 2;

fn add(shown: &mut Vec<SortId>, most: usize, sorts: impl IntoIterator<Item = SortId>) {
    for sort in sorts {
        if shown.len() >= most {
            return;
        }
        if sort != SortId::TOP && !shown.contains(&sort) {
            shown.push(sort);
        }
    }
}

/// The neighbours on show after some turns. The first page follows the last.
fn page<T>(neighbours: &[T], turns: usize) -> &[T] {
    let pages = neighbours.len().div_ceil(OPENED).max(1);
    neighbours
        .chunks(OPENED)
        .nth(turns % pages)
        .unwrap_or_default()
}

pub(super) fn is_crowded(knowledge: &Knowledge, sort: SortId) -> bool {
    let taxonomy = knowledge.signature.taxonomy();
    taxonomy
        .parents(sort)
        .len()
        .max(taxonomy.children(sort).len())
        > OPENED
}

/// The sorts around the selected and some others, the most wanted first, without top.
/// The cost follows the number of their ancestors.
pub(super) fn neighbourhood(
    knowledge: &Knowledge,
    selected: &[SortId],
    others: &[SortId],
    turns: usize,
) -> Vec<SortId> {
    let taxonomy = knowledge.signature.taxonomy();
    let parents = |sort| taxonomy.parents(sort).iter().map(|edge| edge.0);
    let children = |sort, most| taxonomy.children(sort).iter().copied().take(most);
    let mut shown = Vec::new();
    add(&mut shown, SEEDS, selected.iter().chain(others).copied());
    if shown.is_empty() {
        let climb = std::iter::successors(Some(SortId::new(1)), |&sort| parents(sort).next());
        shown.extend(climb.last());
    }
    let seeds = shown.clone();
    for &sub in seeds.iter().take(JOINED_SEEDS) {
        for &sup in seeds.iter().take(JOINED_SEEDS) {
            let path = knowledge.signature.path(sub, sup);
            add(&mut shown, UPPER_SORTS, path.iter().map(|edge| edge.sup));
        }
    }
    let mut climbed = 0;
    for _ in 0..LEVELS {
        let level = std::mem::replace(&mut climbed, shown.len())..climbed;
        let above: Vec<SortId> = shown[level]
            .iter()
            .flat_map(|&sort| parents(sort).take(GLIMPSED))
            .collect();
        add(&mut shown, UPPER_SORTS, above);
    }
    for &sort in selected.iter().rev().take(SEEDS) {
        add(
            &mut shown,
            SORTS,
            page(taxonomy.parents(sort), turns)
                .iter()
                .map(|edge| edge.0),
        );
        add(
            &mut shown,
            SORTS,
            page(taxonomy.children(sort), turns).iter().copied(),
        );
        let similar = knowledge
            .similarities
            .iter()
            .filter_map(|it| it.other(sort));
        add(&mut shown, SORTS, similar.take(OPENED));
    }
    let alone = seeds
        .iter()
        .filter(|_| seeds.len() == 1 && selected.is_empty());
    add(
        &mut shown,
        SORTS,
        alone.flat_map(|&sort| children(sort, GLIMPSED)),
    );
    shown
}
