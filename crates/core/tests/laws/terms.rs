//! Normalization, unification and subsumption.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;
use crate::skips::skip;

/// The graph of a clause to which no rule applies, read off without normalizing again.
fn read_off(clause: &Clause) -> Option<Term> {
    let all = clause.constraints();
    if matches!(all, [Constraint::Sort(_, Sort::BOT)]) {
        return None;
    }
    let stands_for = |tag| {
        all.iter()
            .find_map(|&c| {
                if let Constraint::Equal(x, y) = c {
                    (y == tag).then_some(x)
                } else {
                    None
                }
            })
            .unwrap_or(tag)
    };
    let sort = |tag| {
        all.iter().find_map(|&c| {
            if let Constraint::Sort(x, s) = c {
                (x == tag).then_some(s)
            } else {
                None
            }
        })
    };
    let mut order = vec![(stands_for(Tag::new(0)), 0)];
    let mut term = Term::new(sort(order[0].0));
    let mut done = 0;
    while let Some(&(owner, position)) = order.get(done) {
        done += 1;
        for &constraint in all {
            if let Constraint::Feature(x, feature, y) = constraint
                && x == owner
            {
                let known = order.iter().position(|&(tag, _)| tag == y).map(Tag::new);
                let at = term.push(position, feature, known, sort(y));
                order.extend(known.is_none().then_some((y, at)));
            }
        }
    }
    Some(term)
}

fn assert_is_unifier(signature: &Signature, terms: &[Term], end: &Clause) {
    assert_eq!(end.instances(), []);
    match (read_off(end), unify(signature, terms)) {
        (None, Err(_)) => {}
        (Some(term), Ok(unifier)) => {
            let graph = &unifier.graph;
            let arcs: usize = graph.nodes().map(|node| graph.arcs(node).len()).sum();
            assert_eq!(
                (term.tag_count(), term.occurrences().len()),
                (graph.nodes().len(), arcs + 1)
            );
            assert_eq!(canonical(unify(signature, &[term])), canonical(Ok(unifier)));
        }
        (rules, classes) => panic!("the engines disagree: {rules:?} and {classes:?}"),
    }
}

fn meet(signature: &Signature, left: Option<Term>, right: Option<Term>) -> Option<Graph> {
    canonical(unify(signature, &[left?, right?]))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_two_engines_agree(edges in edges(), terms in vec(term(), 1..4)) {
        let signature = signature(&edges);
        let mut clause = Term::conjunction(&terms);
        prop_assert_eq!(
            canonical(solve(&signature, &clause)),
            canonical(unify(&signature, &terms))
        );
        clause.normalize(&signature);
        assert_is_unifier(&signature, &terms, &clause);
    }

    #[test]
    fn any_order_of_rules_reaches_the_same_normal_form(
        edges in edges(), terms in vec(term(), 1..3), choices in vec(any::<usize>(), 64),
    ) {
        let signature = signature(&edges);
        let mut clause = Term::conjunction(&terms);
        for choice in choices {
            let mut instances = clause.instances();
            if instances.is_empty() {
                break;
            }
            clause.apply(&signature, instances.swap_remove(choice % instances.len())).unwrap();
        }
        assert_is_unifier(&signature, &terms, &clause);
    }

    #[test]
    fn unification_is_commutative(edges in edges(), a in term(), b in term()) {
        let signature = signature(&edges);
        let [ab, ba] = [[a.clone(), b.clone()], [b, a]].map(|pair| unify(&signature, &pair));
        prop_assert_eq!(
            ab.as_ref().ok().map(Unifier::degree),
            ba.as_ref().ok().map(Unifier::degree)
        );
        prop_assert_eq!(canonical(ab), canonical(ba));
    }

    #[test]
    fn unification_is_associative(edges in edges(), a in term(), b in term(), c in term()) {
        let signature = signature(&edges);
        let pair = |x: &Term, y: &Term| {
            meet(&signature, Some(x.clone()), Some(y.clone())).map(|g| g.term())
        };
        let left = meet(&signature, pair(&a, &b), Some(c.clone()));
        prop_assert_eq!(&left, &meet(&signature, Some(a.clone()), pair(&b, &c)));
        prop_assert_eq!(left, canonical(unify(&signature, &[a, b, c])));
    }

    #[test]
    fn unification_is_idempotent(edges in edges(), a in term()) {
        let signature = signature(&edges);
        let twice = canonical(unify(&signature, &[a.clone(), a.clone()]));
        prop_assert_eq!(twice, canonical(unify(&signature, &[a])));
    }

    #[test]
    fn the_degree_against_an_input_is_a_subsumption_degree(
        edges in edges(),
        terms in vec(term(), 1..4),
    ) {
        let signature = signature(&edges);
        let Ok(unifier) = unify(&signature, &terms) else {
            return skip("the terms clash");
        };
        for (term, witness) in terms.iter().zip(&unifier.witnesses) {
            let found = subsumption(&signature, &unifier.graph, term);
            prop_assert_eq!(found.degree, witness.degree);
            for (&first, &node) in found.first.iter().zip(&witness.image) {
                prop_assert_eq!(found.reached[first].0, Subgraph::At(node));
            }
        }
    }

    #[test]
    fn a_clash_names_two_disjoint_sorts(edges in edges(), terms in vec(term(), 3..10)) {
        let signature = signature(&edges);
        let Err(Clash {
            sorts: [left, right],
            ..
        }) = unify(&signature, &terms)
        else {
            return skip("the terms unify");
        };
        prop_assert!(
            !ids()
                .any(|s| signature.is_below(s.into(), left) && signature.is_below(s.into(), right))
        );
    }

    #[test]
    fn terms_clauses_and_graphs_translate_into_each_other(edges in edges(), a in term()) {
        let signature = signature(&edges);
        let Some(graph) = canonical(unify(&signature, &[a])) else {
            return skip("the term is inconsistent");
        };
        prop_assert_eq!(
            canonical(unify(&signature, &[graph.term()])),
            Some(graph.clone())
        );
        prop_assert_eq!(
            canonical(solve(&signature, &graph.clause())),
            Some(graph.clone())
        );
        prop_assert_eq!(graph.term().clause().next_instance(), None);
        let mut padded = graph.term();
        padded.push(0, Feature::new(FEATURES), None, Some(Sort::TOP));
        prop_assert!(equivalent(
            &signature,
            &graph,
            &unify(&signature, &[padded.clone()]).unwrap().graph
        ));
        padded.push(0, Feature::new(FEATURES), Some(Tag::new(0)), None);
        prop_assert!(!equivalent(
            &signature,
            &graph,
            &unify(&signature, &[padded]).unwrap().graph
        ));
    }
}
