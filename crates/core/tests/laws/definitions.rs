//! Lazy definitions against their eager expansion.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;
use crate::skips::skip;

const LIMIT: usize = 3_000;
/// Eager expansion stops at this distance from the query's own nodes, or at this size.
const DEPTH: usize = 4;
const NODES: usize = 1_500;

fn definitions() -> impl Strategy<Value = Vec<Definition>> {
    let definition = (1..SORTS, term()).prop_map(|(sort, written)| {
        let mut body = Term::new(None);
        for (position, here) in written.occurrences().iter().enumerate() {
            if let Some((parent, feature)) = here.parent() {
                let known = (here.tag.index() < body.tag_count()).then_some(here.tag);
                assert_eq!(body.push(parent, feature, known, here.sort), position);
            }
        }
        Definition {
            sort: SortId::new(sort),
            body,
        }
    });
    vec(definition, 1..4)
}

/// Edges, definitions and the members of a disjunction. Random members seldom inherit anything
/// together, so in most cases they are put below a defined sort.
fn disjunctions() -> impl Strategy<Value = (Vec<Edge>, Vec<Definition>, Vec<usize>)> {
    let shared = proptest::option::weighted(0.7, degree());
    let parts = (edges(), definitions(), vec(1..SORTS, 2..4), shared);
    parts.prop_map(|(mut edges, mut definitions, members, shared)| {
        if let Some(degree) = shared {
            // Edges lead to higher numbers, so these close no cycle.
            let sup = SortId::new(SORTS - 1);
            let subs = members.iter().map(|&member| SortId::new(member));
            edges.extend(
                subs.filter(|&sub| sub != sup)
                    .map(|sub| Edge { sub, sup, degree }),
            );
            definitions[0].sort = sup;
        }
        (edges, definitions, members)
    })
}

/// Copies each definition, whole, onto every node that is near the query and has its sort.
/// Gives the node of each of the query's tags and its sort; none for a clash.
fn eager(
    signature: &Signature,
    theory: &Theory,
    query: &Term,
    depth: usize,
) -> Option<(Vec<NodeId>, Graph)> {
    let (mut clause, mut done) = (query.clause(), std::collections::HashSet::new());
    let mut levels = vec![0; query.tag_count()];
    loop {
        let Unifier { graph, witnesses } = solve(signature, &clause).ok()?;
        let (image, before) = (&witnesses[0].image, done.len());
        let mut served: std::collections::HashSet<(NodeId, Sort)> = done
            .iter()
            .map(|&(tag, sort): &(usize, Sort)| (image[tag], sort))
            .collect();
        for tag in 0..image.len() {
            let sort = graph.sort(image[tag]);
            if levels[tag] > depth || levels.len() > NODES || !served.insert((image[tag], sort)) {
                continue;
            }
            done.insert((tag, sort));
            let bodies = match sort.named() {
                Some(id) => {
                    let above = theory
                        .definitions()
                        .iter()
                        .filter(|it| signature.is_below(id.into(), it.sort.into()));
                    above.map(|it| it.body.clone()).collect()
                }
                None => Vec::from_iter(
                    theory
                        .full(signature, sort)
                        .ok()?
                        .map(|full| full.graph.term()),
                ),
            };
            for body in bodies {
                let first = levels.len();
                levels.resize(first + body.tag_count(), levels[tag] + 1);
                body.clause()
                    .constraints()
                    .iter()
                    .for_each(|c| clause.push(c.rename(|it| Tag::new(first + it.index()))));
                clause.push(Constraint::Equal(Tag::new(tag), Tag::new(first)));
            }
        }
        if done.len() == before {
            return Some((image[..query.tag_count()].to_vec(), graph));
        }
    }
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
        edges in edges(), definitions in definitions(), query in term(),
    ) {
        let (signature, theory) = (signature(&edges), Theory::new(definitions));
        let lazy = theory.unify(&signature, std::slice::from_ref(&query), LIMIT);
        prop_assume!(lazy.is_complete);
        let found = lazy
            .outcome
            .ok()
            .map(|it| on_written_paths(&it.witnesses[0].image, &it.graph));
        let expected = |depth| {
            eager(&signature, &theory, &query, depth).map(|it| on_written_paths(&it.0, &it.1))
        };
        // Laziness may reach deeper than the expansion, which must then get there too.
        if found != expected(DEPTH) {
            prop_assert_eq!(found, expected(3 * DEPTH));
        }
    }

    #[test]
    fn the_steps_owed_to_definitions_lead_the_rules_to_the_same_result(
        edges in edges(), definitions in definitions(), query in term(),
    ) {
        let signature = signature(&edges);
        let lazy = Theory::new(definitions).unify(&signature, std::slice::from_ref(&query), LIMIT);
        let mut clause = query.clause();
        lazy.steps.iter().for_each(|step| clause.push(step.constraint));
        prop_assert_eq!(canonical(solve(&signature, &clause)), canonical(lazy.outcome));
    }

    #[test]
    fn definitions_without_coreferences_always_end(
        edges in edges(), definitions in definitions(), query in term(),
    ) {
        let is_tree = |it: &Definition| it.body.tag_count() == it.body.occurrences().len();
        let theory = Theory::new(definitions.into_iter().filter(is_tree).collect());
        prop_assert!(theory.unify(&signature(&edges), &[query], 100_000).is_complete);
        prop_assume!(!theory.definitions().is_empty());
    }

    #[test]
    fn a_disjunction_demands_nothing_that_a_member_does_not_and_all_that_they_inherit_together(
        (edges, definitions, members) in disjunctions(),
    ) {
        let (signature, theory) = (signature(&edges), Theory::new(definitions));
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
