//! Degrees under the other t-norms, against all paths and plain arithmetic.

use fuzzy_osf_core::*;
use proptest::prelude::*;

use crate::generate::*;
use crate::objects::{domain, features, objects, recipes};
use crate::skips::skip;

fn compose(tnorm: TNorm, first: f64, second: f64) -> f64 {
    match tnorm {
        TNorm::Minimum => first.min(second),
        TNorm::Product => first * second,
        TNorm::Lukasiewicz => (first + second - 1.0).max(0.0),
    }
}

/// The best of all paths; none if there is no path.
fn best(tnorm: TNorm, edges: &[Edge], sub: SortId, sup: SortId) -> Option<f64> {
    if sub == sup || sup == SortId::TOP {
        return Some(1.0);
    }
    let through = |edge: &Edge| {
        Some(compose(
            tnorm,
            edge.degree.value(),
            best(tnorm, edges, edge.sup, sup)?,
        ))
    };
    edges
        .iter()
        .filter(|edge| edge.sub == sub)
        .filter_map(through)
        .reduce(f64::max)
}

fn is_near(found: Degree, expected: f64) -> bool {
    (found.value() - expected).abs() < 1e-9
}

fn pairs() -> impl Iterator<Item = (SortId, SortId)> {
    ids().flat_map(|a| ids().map(move |b| (a, b)))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, ..config() })]

    #[test]
    fn a_tnorm_composes_along_the_best_path_and_changes_no_meet(edges in edges(), tnorm in tnorm()) {
        let (plain, varied) = (signature(&edges), signature(&edges).with_tnorm(tnorm));
        for (a, b) in pairs() {
            let (sub, sup, expected) = (a.into(), b.into(), best(tnorm, &edges, a, b));
            prop_assert!(is_near(varied.degree(sub, sup), expected.unwrap_or(0.0)));
            prop_assert_eq!(varied.is_below(sub, sup), expected.is_some());
            prop_assert_eq!(varied.members(varied.meet(sub, sup)), plain.members(plain.meet(sub, sup)));
            let path = varied.path(a, b);
            prop_assert_eq!(path.is_empty(), expected.is_none() || a == b || b == SortId::TOP);
            let walked = path.iter().try_fold((a, 1.0), |(at, degree), edge| {
                let is_next = edge.sub == at && edges.contains(edge);
                is_next.then(|| (edge.sup, compose(tnorm, degree, edge.degree.value())))
            });
            let arrives = |(end, degree)| end == b && is_near(varied.degree(sub, sup), degree);
            prop_assert!(path.is_empty() || walked.is_some_and(arrives));
        }
    }

    #[test]
    fn an_approximation_has_the_greatest_beta_that_the_tnorm_allows(
        edges in edges(), recipes in recipes(), tnorm in tnorm(), is_partial in any::<bool>(),
    ) {
        let signature = signature(&edges).with_tnorm(tnorm).with_partial_features(is_partial);
        let objects = objects(&signature, recipes);
        let world = Interpretation { signature: &signature, objects: &objects };
        let [_, source, target, _] = Vec::from_iter(domain())[..] else { unreachable!() };
        let map = world.approximation(&features(), source, target);
        prop_assume!(map.conflict.is_none());
        let allows = |beta: f64| {
            map.pairs.iter().flat_map(|pair| ids().map(move |sort| (pair, sort))).all(|(pair, sort)| {
                let [before, after] = [pair.source, pair.image].map(|it| world.member(it, sort.into()));
                compose(tnorm, before.value(), beta) <= after.value() + 1e-11
            })
        };
        let beta = map.degree_under(tnorm).value();
        prop_assert!(allows(beta) && (beta == 1.0 || !allows(beta + 1e-5)));
    }

    #[test]
    fn completion_changes_no_degree_under_any_tnorm(edges in edges(), tnorm in tnorm()) {
        let before = signature(&edges).with_tnorm(tnorm);
        let completion = match complete_under(tnorm, before.taxonomy(), 100, usize::MAX) {
            Ok(completion) => completion,
            Err(CompletionLimit::ZeroDegree) if tnorm == TNorm::Lukasiewicz => {
                return skip("a path has degree 0");
            }
            Err(limit) => panic!("{limit:?}"),
        };
        let taxonomy = Taxonomy::new(SORTS + completion.meets.len(), &[edges, completion.edges].concat()).0;
        let after = Signature::new(taxonomy).with_tnorm(tnorm);
        prop_assert_eq!(LatticeCheck::default().advance(&after, usize::MAX), Some(Ok(())));
        for (a, b) in pairs() {
            prop_assert!(is_near(after.degree(a.into(), b.into()), before.degree(a.into(), b.into()).value()));
        }
    }
}
