//! The paper's statements about solutions, the algebra of graphs and the order of terms.

use fuzzy_osf_core::*;
use proptest::prelude::*;

use crate::generate::*;
use crate::objects::{domain, features, objects, recipes, satisfaction};
use crate::skips::skip;

fn normal_form(signature: &Signature, term: &Term) -> Option<Graph> {
    canonical(unify(signature, std::slice::from_ref(term)))
}

fn degree_below(signature: &Signature, sub: &Graph, sup: &Graph) -> Degree {
    subsumption(signature, sub, &sup.term()).degree
}

/// Fewer cases, for laws that try every assignment.
fn fewer() -> ProptestConfig {
    crate::skips::fail_if_most_are_skipped(ProptestConfig {
        cases: 300,
        ..config()
    })
}

proptest! {
    #![proptest_config(fewer())]

    #[test]
    fn a_rule_keeps_a_clause_satisfiable_at_the_same_objects(
        edges in edges(),
        recipes in recipes(),
        terms in [term(), term()],
    ) {
        let signature = &signature(&edges);
        let world = Interpretation { signature, objects: &objects(signature, recipes) };
        let mut clause = Term::conjunction(&terms);
        prop_assume!(clause.tag_count() <= 6, "there are too many assignments");
        let solutions = |clause: &Clause| -> Vec<bool> {
            domain().map(|at| satisfaction(world, clause, at).is_positive()).collect()
        };
        let before = solutions(&clause);
        while let Some(instance) = clause.next_instance() {
            clause.apply(signature, instance).unwrap();
            prop_assert_eq!(&solutions(&clause), &before);
        }
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_graphs_are_an_interpretation(edges in edges(), term in term()) {
        let signature = &signature(&edges);
        let Some(graph) = normal_form(signature, &term) else { return skip("a clash") };
        let algebra = GraphAlgebra::new(signature, &graph);
        let missing = algebra.apply(Subgraph::At(graph.root()), Feature::new(FEATURES));
        for element in graph.nodes().map(Subgraph::At).chain([missing]) {
            let member = |sort: Sort| algebra.member(element, sort);
            prop_assert_eq!([member(Sort::TOP), member(Sort::BOT)], [Degree::ONE, Degree::ZERO]);
            for (a, b) in ids().flat_map(|a| ids().map(move |b| (a.into(), b.into()))) {
                prop_assert!(member(a).min(signature.degree(a, b)) <= member(b));
                let is_in_both = member(a).min(member(b)).is_positive();
                prop_assert_eq!(is_in_both, member(signature.meet(a, b)).is_positive());
            }
        }
    }

    #[test]
    fn a_solved_clause_holds_fully_of_its_own_graph(edges in edges(), term in term()) {
        let signature = &signature(&edges);
        let Some(graph) = normal_form(signature, &term) else { return skip("a clash") };
        let algebra = GraphAlgebra::new(signature, &graph);
        let value = |tag: Tag| Subgraph::At(NodeId::new(tag.index()));
        for &constraint in graph.clause().constraints() {
            let holds = match constraint {
                Constraint::Sort(x, sort) => algebra.member(value(x), sort) == Degree::ONE,
                Constraint::Feature(x, feature, y) => algebra.apply(value(x), feature) == value(y),
                Constraint::Equal(..) => false,
            };
            prop_assert!(holds, "{constraint:?}");
        }
    }

    #[test]
    fn a_morphism_carries_solutions_over(edges in edges(), mut recipes in recipes()) {
        // Two objects that differ in their degrees alone, so that a morphism is likely.
        recipes[1] = (recipes[0].0, recipes[1].1.clone(), recipes[0].2.clone());
        let signature = &signature(&edges);
        let world = Interpretation { signature, objects: &objects(signature, recipes) };
        let mut has_carried = false;
        for (source, target) in domain().flat_map(|a| domain().map(move |b| (a, b))) {
            let beta = world.approximation(&features(), source, target).degree();
            let term = world.description(source).unwrap().0.term();
            let degree = |object| denote(&world, &term, object).degree;
            let carried = degree(source).min(beta);
            prop_assert!(carried <= degree(target));
            has_carried |= source.index() > 0 && source != target && carried.is_positive();
        }
        prop_assume!(has_carried, "no solution goes to another object");
    }

    #[test]
    fn graphs_that_are_below_each_other_are_equivalent_and_denote_the_same(
        edges in edges(),
        recipes in recipes(),
        term in term(),
        extra in (0..8usize, 0..FEATURES, proptest::option::weighted(0.3, 0..SORTS)),
    ) {
        let signature = &signature(&edges);
        let world = Interpretation { signature, objects: &objects(signature, recipes) };
        let (parent, feature, sort) = extra;
        let mut longer = term.clone();
        let sort = sort.map(|sort| SortId::new(sort).into());
        longer.push(parent % term.occurrences().len(), Feature::new(feature), None, sort);
        let [Some(left), Some(right)] = [term, longer].map(|it| normal_form(signature, &it)) else {
            return skip("a clash");
        };
        let forth = degree_below(signature, &left, &right);
        let back = degree_below(signature, &right, &left);
        prop_assume!(forth.min(back).is_positive(), "one says more");
        prop_assert!(equivalent(signature, &left, &right));
        for object in domain() {
            let degree = |graph: &Graph| denote(&world, &graph.term(), object).degree;
            prop_assert_eq!(degree(&left), degree(&right));
        }
    }

    #[test]
    fn the_unifier_is_the_greatest_lower_bound(
        edges in edges(),
        [a, b, c] in [term(), term(), term()],
    ) {
        let signature = &signature(&edges);
        let terms = [a.clone(), b];
        let Some(unifier) = canonical(unify(signature, &terms)) else { return skip("a clash") };
        let is_below_both = |graph: &Graph| {
            terms.iter().all(|term| subsumption(signature, graph, term).degree.is_positive())
        };
        prop_assert!(is_below_both(&unifier));
        let others = [vec![c.clone()], vec![a, c.clone()], [&terms[..], &[c]].concat()];
        for other in others.iter().filter_map(|terms| canonical(unify(signature, terms))) {
            let is_below_unifier = degree_below(signature, &other, &unifier).is_positive();
            prop_assert_eq!(is_below_both(&other), is_below_unifier);
        }
    }
}
