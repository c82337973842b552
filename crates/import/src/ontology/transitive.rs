//! `skos:broaderTransitive`. Some thesauri have nothing else; others list every ancestor by it.

use fuzzy_osf_syntax::Degree;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::findings::{Findings, Place};

/// The edges that are followed from one concept. Past them, an edge is kept that may be redundant.
const SEARCHED_EDGES: usize = 500;

/// Adds the edges between these identifiers that merely repeat no path of the others.
pub(super) fn add_unimplied<'a>(
    stated: impl ExactSizeIterator<Item = (&'a str, &'a str, Place)>,
    findings: &mut Findings,
) {
    if stated.len() == 0 {
        return;
    }
    let mut parents: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for edge in &findings.edges {
        parents.entry(edge.sub).or_default().push(edge.sup);
    }
    let mut stated: Vec<_> = stated
        .map(|(sub, sup, place)| (findings.sort(sub), findings.sort(sup), place))
        .collect();
    stated.sort_by_key(|&(sub, ..)| sub);
    for group in stated.chunk_by(|left, right| left.0 == right.0) {
        let above = ancestors(group[0].0, &parents);
        for &(sub, sup, place) in group.iter().filter(|edge| !above.contains(&edge.1)) {
            findings.link(sub, sup, Degree::ONE, place);
        }
    }
}

fn ancestors(sort: usize, parents: &FxHashMap<usize, Vec<usize>>) -> FxHashSet<usize> {
    let mut found = FxHashSet::from_iter([sort]);
    let (mut pending, mut room) = (vec![sort], SEARCHED_EDGES);
    while let Some(next) = pending.pop() {
        for &parent in parents.get(&next).into_iter().flatten().take(room) {
            room -= 1;
            if found.insert(parent) {
                pending.push(parent);
            }
        }
    }
    found
}
