//! The join is an upper bound, and with partial features the least.

use fuzzy_osf_core::*;
use proptest::prelude::*;

use crate::comparisons::{generalized, walk};
use crate::expansion::{definitions, draft, drafts, resorted};
use crate::generate::*;
use crate::skips::skip;

const LIMIT: usize = 3_000;

fn joined(signature: &Signature, theory: &Theory, terms: [&Term; 2]) -> Join {
    theory.join(signature, terms, LIMIT, usize::MAX).unwrap()
}

/// A graph in which each node of the cycle has the next for its one feature.
fn cycle(length: usize) -> Term {
    let mut term = Term::new(None);
    for parent in 0..length {
        term.push(
            parent,
            Feature::new(0),
            (parent + 1 == length).then_some(Tag::new(0)),
            None,
        );
    }
    term
}

#[test]
fn two_cycles_join_in_their_least_common_multiple_or_not_at_all() {
    let (signature, theory) = (signature(&[]), Theory::default());
    let nodes = |lengths: [usize; 2], most| {
        let join = theory.join(&signature, lengths.map(cycle).each_ref(), LIMIT, most)?;
        Some(join.graph?.nodes().len())
    };
    assert_eq!(nodes([4, 6], 1_000), Some(12));
    assert_eq!(nodes([7, 9], 126), Some(63));
    assert_eq!(nodes([7, 9], 125), None);
    assert_eq!(nodes([30_011, 30_013], 1_000), None);
}

#[test]
fn with_total_features_a_join_can_lack_a_coreference_that_both_terms_imply() {
    let [f, g, h] = [0, 1, 2].map(Feature::new);
    // top(f -> X, g -> X), and top(f -> top(h -> Y), g -> top(h -> Y))
    let mut left = Term::new(None);
    left.push(0, f, None, None);
    left.push(0, g, Some(Tag::new(1)), None);
    let mut right = Term::new(None);
    let [first, second] = [f, g].map(|feature| right.push(0, feature, None, None));
    right.push(first, h, None, None);
    right.push(second, h, Some(Tag::new(3)), None);

    let (signature, theory) = (signature(&[]), Theory::default());
    let degree = |sub| theory.subsume(&signature, sub, &right, LIMIT).degree;
    assert_eq!(degree(&left), Degree::ONE);
    assert_eq!(
        degree(&joined(&signature, &theory, [&left, &right]).term),
        Degree::ZERO
    );
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_join_of_sorts_is_the_meet_of_their_common_supersorts(edges in edges(), pair in [1..SORTS, 1..SORTS]) {
        let (signature, [left, right]) = (signature(&edges), pair.map(|it| Sort::from(SortId::new(it))));
        let common = ids().map(Sort::from).filter(|&it| signature.is_below(left, it) && signature.is_below(right, it));
        let expected = common.fold(Sort::TOP, |met, it| signature.meet(met, it));
        prop_assert_eq!(signature.join(left, right), expected);
    }

    #[test]
    fn the_join_is_commutative_and_above_both_terms(
        edges in edges(), drafts in drafts(), kept in 0..3usize, pair in [draft(), draft()],
        tnorm in tnorm(), is_partial in any::<bool>(),
    ) {
        let signature = signature(&edges).with_tnorm(tnorm).with_partial_features(is_partial);
        let theory = Theory::new(definitions(&signature, &drafts[..kept.min(drafts.len())]));
        let [left, right] = pair.map(|it| it.term(&signature));
        let [join, mirrored] = [[&left, &right], [&right, &left]].map(|it| joined(&signature, &theory, it));
        let Some(graph) = &join.graph else {
            return skip("both terms are inconsistent");
        };
        let canonical = |graph: &Graph| graph.rooted_at(graph.root()).0;
        prop_assert_eq!(Some(canonical(graph)), mirrored.graph.as_ref().map(canonical));
        for (position, term) in [&left, &right].into_iter().enumerate() {
            let degree = theory.subsume(&signature, term, &join.term, LIMIT).degree;
            prop_assert_eq!(degree, join.sides[position].degree);
            prop_assert_eq!(degree, mirrored.sides[1 - position].degree);
            prop_assert!(degree.is_positive() || tnorm == TNorm::Lukasiewicz);
        }
    }

    #[test]
    fn with_partial_features_the_join_is_below_each_upper_bound_without_a_disjunction(
        edges in edges(), seed in term(), walks in [walk(), walk()], extras in [term(), term()],
        tnorm in proptest::sample::select(&TNorm::ALL[..2]), source in 0..3usize,
    ) {
        let signature = signature(&edges).with_tnorm(tnorm).with_partial_features(true);
        let theory = Theory::default();
        // Two terms with a part in common. The bound is drawn from that part, or from one term alone.
        let common = generalized(&signature, &theory, &seed, &walks[0]).unwrap_or(seed);
        let narrowed = |extra| match unify(&signature, &[common.clone(), extra]) {
            Ok(unifier) => unifier.graph.term(),
            Err(_) => common.clone(),
        };
        let [left, right] = extras.map(narrowed);
        let Some(bound) = generalized(&signature, &theory, [&common, &left, &right][source], &walks[1]) else {
            return skip("the terms are inconsistent");
        };
        let bound = resorted(&bound, |_, sort| sort.filter(|it| it.named().is_some()));
        let is_below = |term| theory.subsume(&signature, term, &bound, LIMIT).degree.is_positive();
        prop_assume!(is_below(&left) && is_below(&right));
        prop_assert!(is_below(&joined(&signature, &theory, [&left, &right]).term));
    }
}
