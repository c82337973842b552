//! Implication of clauses without a root, against every assignment.

use fuzzy_osf_core::implication::implication;
use fuzzy_osf_core::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::*;
use crate::skips::{fail_if_most_are_skipped, skip};

/// The premise has two tags, and the conclusion up to three more.
const SHARED: usize = 2;
const TAGS: usize = 5;

fn constraint(tags: usize) -> impl Strategy<Value = Constraint> {
    let tag = move || (0..tags).prop_map(Tag::new);
    let sort = (1..SORTS, 1..SORTS).prop_map(|(a, b)| Sort::from(SortId::new(a.max(b))));
    let feature = (0..2usize).prop_map(Feature::new);
    prop_oneof![
        3 => (tag(), sort).prop_map(|(x, sort)| Constraint::Sort(x, sort)),
        4 => (tag(), feature, tag()).prop_map(|(x, f, y)| Constraint::Feature(x, f, y)),
        1 => (tag(), tag()).prop_map(|(x, y)| Constraint::Equal(x, y)),
    ]
}

/// Definition 3.9.
fn satisfaction(algebra: &GraphAlgebra, clause: &[Constraint], values: &[Subgraph]) -> Degree {
    let value = |tag: Tag| values[tag.index()];
    let crisp = |holds| if holds { Degree::ONE } else { Degree::ZERO };
    Degree::all(clause.iter().map(|&constraint| match constraint {
        Constraint::Sort(x, sort) => algebra.member(value(x), sort),
        Constraint::Equal(x, y) => crisp(value(x) == value(y)),
        Constraint::Feature(x, f, y) => {
            crisp(algebra.apply(value(x), f) == value(y) && algebra.is_value(value(y)))
        }
    }))
}

/// The nodes, and all that up to three features lead to.
fn elements(algebra: &GraphAlgebra, graph: &Graph) -> Vec<Subgraph> {
    let mut all: Vec<Subgraph> = graph.nodes().map(Subgraph::At).collect();
    for _ in 0..3 {
        for (element, feature) in all.clone().into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
            let next = algebra.apply(element, Feature::new(feature));
            all.extend((!all.contains(&next) && algebra.is_value(next)).then_some(next));
        }
    }
    all
}

proptest! {
    #![proptest_config(fail_if_most_are_skipped(ProptestConfig { cases: 600, ..config() }))]

    #[test]
    fn an_implication_has_the_degree_of_the_best_assignment_of_graphs(
        edges in edges(),
        premise in vec(constraint(SHARED), 0..4),
        conclusion in vec(constraint(TAGS), 1..5),
        is_partial in proptest::bool::weighted(0.2),
    ) {
        let signature = &signature(&edges).with_partial_features(is_partial);
        let tops = (0..SHARED).map(|tag| Constraint::Sort(Tag::new(tag), Sort::TOP));
        let Ok(solved) = solve(signature, &tops.chain(premise).collect()) else { return skip("a clash") };
        let found = implication(signature, &solved, &conclusion, TAGS, 100_000);

        let algebra = GraphAlgebra::new(signature, &solved.graph);
        let elements = elements(&algebra, &solved.graph);
        let [x, y] = [0, 1].map(|tag| Subgraph::At(solved.witnesses[0].image[tag]));
        let mut best = Degree::ZERO;
        for &u in &elements {
            for &v in &elements {
                for &w in &elements {
                    best = best.max(satisfaction(&algebra, &conclusion, &[x, y, u, v, w]));
                }
            }
        }
        prop_assert_eq!((found.degree, found.is_complete), (best, true));
        prop_assert_eq!(found.degrees.len(), conclusion.len());
    }

    #[test]
    fn clauses_with_one_root_imply_each_other_as_their_terms_subsume(edges in edges(), terms in [term(), term()]) {
        let signature = &signature(&edges);
        let Ok(solved) = solve(signature, &terms[0].clause()) else { return skip("a clash") };
        let shared = terms[0].tag_count();
        let apart = |tag: Tag| Tag::new(if tag.index() == 0 { 0 } else { shared + tag.index() - 1 });
        let conclusion = Vec::from_iter(terms[1].clause().constraints().iter().map(|it| it.rename(apart)));
        let found = implication(signature, &solved, &conclusion, shared + terms[1].tag_count() - 1, 100);
        prop_assert_eq!(found.degree, subsumption(signature, &solved.graph, &terms[1]).degree);
    }
}
