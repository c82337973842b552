//! Random taxonomies and terms.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use crate::skips::fail_if_most_are_skipped;

/// Top and seven more.
pub(crate) const SORTS: usize = 8;
pub(crate) const FEATURES: usize = 3;

/// `SEED=7 cargo test` tries other cases.
pub(crate) fn config() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(std::env::var("SEED").map_or(2024, |it| it.parse().unwrap()));
    fail_if_most_are_skipped(ProptestConfig {
        cases: 1500,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    })
}

pub(crate) fn degree() -> impl Strategy<Value = Degree> {
    (2..=13u8).prop_map(|tenths| Degree::new(f64::from(tenths.min(10)) / 10.0).unwrap())
}

/// Edges that may form cycles.
pub(crate) fn any_edges() -> impl Strategy<Value = Vec<Edge>> {
    let sort = || (1..SORTS).prop_map(SortId::new);
    vec(
        (sort(), sort(), degree()).prop_map(|(sub, sup, degree)| Edge { sub, sup, degree }),
        0..22,
    )
}

/// Acyclic edges, from lower numbers to higher ones.
pub(crate) fn edges() -> impl Strategy<Value = Vec<Edge>> {
    any_edges().prop_map(|edges| {
        let upward = |e: Edge| Edge {
            sub: e.sub.min(e.sup),
            sup: e.sub.max(e.sup),
            ..e
        };
        edges
            .into_iter()
            .filter(|e| e.sub != e.sup)
            .map(upward)
            .collect()
    })
}

pub(crate) fn signature(edges: &[Edge]) -> Signature {
    Signature::new(Taxonomy::new(SORTS, edges).0)
}

pub(crate) fn tnorm() -> impl Strategy<Value = TNorm> {
    proptest::sample::select(&TNorm::ALL[..])
}

/// Whether a degree is at least another, but for rounding.
pub(crate) fn reaches(degree: Degree, least: Degree) -> bool {
    degree.value() >= least.value() - 1e-9
}

pub(crate) fn ids() -> impl Iterator<Item = SortId> + Clone {
    (0..SORTS).map(SortId::new)
}

/// Mostly top and high sorts, so that many unifications succeed.
fn written_sort() -> impl Strategy<Value = Option<Sort>> {
    let high = (1..SORTS, 1..SORTS).prop_map(|(a, b)| Some(SortId::new(a.max(b)).into()));
    prop_oneof![2 => Just(None), 1 => Just(Some(Sort::TOP)), 4 => high]
}

/// Terms with cycles, shared nodes, repeated features and tags sorted twice.
pub(crate) fn term() -> impl Strategy<Value = Term> {
    let occurrence = (
        0..8usize,
        0..FEATURES,
        proptest::option::weighted(0.25, 0..8usize),
        written_sort(),
    );
    (written_sort(), vec(occurrence, 0..5)).prop_map(|(root, rest)| {
        let mut term = Term::new(root);
        for (parent, feature, tag, sort) in rest {
            let tag = tag.map(|tag| Tag::new(tag % term.tag_count()));
            term.push(
                parent % term.occurrences().len(),
                Feature::new(feature),
                tag,
                sort,
            );
        }
        term
    })
}

/// The normal form, numbered so that isomorphic graphs are equal.
pub(crate) fn canonical(result: Result<Unifier, Clash>) -> Option<Graph> {
    result
        .ok()
        .map(|unifier| unifier.graph.rooted_at(unifier.graph.root()).0)
}
