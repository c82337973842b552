//! Lazy definitions against their eager expansion.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::expansion::*;
use crate::generate::*;
use crate::skips::skip;

const LIMIT: usize = 3_000;
/// Eager expansion stops at this distance from the query's own nodes.
const DEPTH: usize = 3;

/// Edges, definitions and the members of a disjunction. Random members seldom inherit anything
/// together, so in most cases they are put below a defined sort.
fn disjunctions() -> impl Strategy<Value = (Vec<Edge>, Drafts, Vec<usize>)> {
    let shared = proptest::option::weighted(0.7, degree());
    let parts = (edges(), drafts(), vec(1..SORTS, 2..4), shared);
    parts.prop_map(|(mut edges, mut drafts, members, shared)| {
        if let Some(degree) = shared {
            // Edges lead to higher numbers, so these close no cycle.
            let sup = SortId::new(SORTS - 1);
            let subs = members.iter().map(|&member| SortId::new(member));
            edges.extend(
                subs.filter(|&sub| sub != sup)
                    .map(|sub| Edge { sub, sup, degree }),
            );
            drafts[0].0 = sup.index();
        }
        (edges, drafts, members)
    })
}

/// Each tag's sort, and the first tag of its node.
fn on_written_paths(image: &[NodeId], graph: &Graph) -> Vec<(Sort, Option<usize>)> {
    image
        .iter()
        .map(|&node| {
            (
                graph.sort(node),
                image.iter().position(|&other| other == node),
            )
        })
        .collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn lazy_definitions_agree_with_eager_expansion_on_the_written_paths(
        edges in edges(), drafts in drafts(), query in draft(),
    ) {
        let signature = signature(&edges);
        let (theory, query) = (Theory::new(definitions(&signature, &drafts)), query.term(&signature));
        let lazy = theory.unify(&signature, std::slice::from_ref(&query), LIMIT);
        prop_assume!(lazy.is_complete);
        let written = |it: Unifier| on_written_paths(&it.witnesses[0].image[..query.tag_count()], &it.graph);
        let found = lazy.outcome.ok().map(written);
        // Laziness may reach deeper than the expansion, which must then get there too.
        for depth in [DEPTH, 4 * DEPTH] {
            let Ok(eager) = Expansion::new(&signature, &theory, &query, depth).close() else {
                return skip("the expansion is too large");
            };
            let expected = eager.map(written);
            if found == expected {
                break;
            }
            prop_assert!(depth == DEPTH, "{found:?} is not {expected:?}");
            prop_assert!(expected.is_some(), "a clash is missed");
        }
    }

    #[test]
    fn normalizing_twice_is_normalizing_once(edges in edges(), drafts in drafts(), query in draft()) {
        let signature = signature(&edges);
        let theory = Theory::new(definitions(&signature, &drafts));
        let once = theory.unify(&signature, &[query.term(&signature)], LIMIT);
        let (true, Some(once)) = (once.is_complete, canonical(once.outcome)) else {
            return skip("there is no normal form");
        };
        let twice = theory.unify(&signature, &[once.term()], LIMIT);
        prop_assert!(twice.steps.is_empty());
        prop_assert_eq!(canonical(twice.outcome), Some(once));
    }

    #[test]
    fn the_steps_owed_to_definitions_lead_the_rules_to_the_same_result(
        edges in edges(), drafts in drafts(), query in draft(),
    ) {
        let signature = signature(&edges);
        let (theory, query) = (Theory::new(definitions(&signature, &drafts)), query.term(&signature));
        let lazy = theory.unify(&signature, std::slice::from_ref(&query), LIMIT);
        let mut clause = query.clause();
        lazy.steps.iter().for_each(|step| clause.push(step.constraint));
        prop_assert_eq!(canonical(solve(&signature, &clause)), canonical(lazy.outcome));
    }

    #[test]
    fn definitions_without_coreferences_always_end(
        edges in edges(), drafts in drafts(), query in draft(),
    ) {
        let signature = signature(&edges);
        let is_tree = |it: &Definition| it.body.tag_count() == it.body.occurrences().len();
        let theory = Theory::new(definitions(&signature, &drafts).into_iter().filter(is_tree).collect());
        prop_assert!(theory.unify(&signature, &[query.term(&signature)], 100_000).is_complete);
        prop_assume!(!theory.definitions().is_empty());
    }

    #[test]
    fn a_disjunction_demands_nothing_that_a_member_does_not_and_all_that_they_inherit_together(
        (edges, drafts, members) in disjunctions(),
    ) {
        let signature = signature(&edges);
        let theory = Theory::new(definitions(&signature, &drafts));
        let sort = signature.disjunction(&members.into_iter().map(SortId::new).collect::<Vec<_>>());
        let Ok(shared) = theory.full(&signature, sort) else {
            return skip("the definitions clash");
        };
        let mut checked = 0;
        let holds = |full: &FullDefinition, term: &Term| {
            subsumption(&signature, &full.graph, term)
                .degree
                .is_positive()
        };
        for definition in theory
            .definitions()
            .iter()
            .filter(|it| signature.is_below(sort, it.sort.into()))
        {
            prop_assert!(holds(shared.as_ref().unwrap(), &definition.body));
            checked += 1;
        }
        for &member in signature.members(sort).iter() {
            if let (Some(shared), Ok(own)) = (&shared, theory.full(&signature, member.into())) {
                prop_assert!(holds(&own.unwrap(), &shared.graph.term()));
                checked += 1;
            }
        }
        prop_assume!(checked > 0, "the disjunction inherits nothing");
    }
}

#[test]
fn a_long_chain_of_definitions_is_tried_at_its_lowest_sort() {
    const COUNT: usize = 2_000;
    let edge = |sub: usize| Edge {
        sub: SortId::new(sub),
        sup: SortId::new(sub - 1),
        degree: Degree::ONE,
    };
    let edges: Vec<Edge> = (2..=COUNT).map(edge).collect();
    let signature = Signature::new(Taxonomy::new(COUNT + 3, &edges).0);
    let definition = |sort: usize, value: usize| {
        let (sort, mut body) = (SortId::new(sort), Term::new(None));
        body.push(0, Feature::new(0), None, Some(SortId::new(value).into()));
        Definition { sort, body }
    };
    let mut chain: Vec<_> = (1..=COUNT).map(|it| definition(it, COUNT + 1)).collect();
    let sound = Theory::new(chain.clone());
    assert!(sound.faults(&signature, usize::MAX).is_empty());
    assert!(sound.work() < 10 * COUNT, "{}", sound.work());

    chain[COUNT - 1] = definition(COUNT, COUNT + 2);
    let faults = Theory::new(chain).faults(&signature, 100 * COUNT);
    assert_eq!(Vec::from_iter(faults.iter().map(|it| it.0)), [COUNT - 1]);
}
