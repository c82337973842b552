//! The paper's theorems about interpretations, over random legal ones.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;
use crate::skips::skip;

const OBJECTS: usize = 4;

/// An object's lowest sort, degrees for the sorts from there upwards, and its feature values.
pub(crate) type Recipe = (usize, Vec<Degree>, Vec<usize>);

/// Few distinct values, so that many maps exist.
pub(crate) fn recipes() -> impl Strategy<Value = Vec<Recipe>> {
    let value = prop_oneof![4 => Just(0), 1 => 0..OBJECTS];
    vec(
        (0..SORTS, vec(degree(), 1..4), vec(value, FEATURES)),
        OBJECTS - 1,
    )
}

/// Each object has a lowest sort, so condition 4 holds.
pub(crate) fn objects(signature: &Signature, recipes: Vec<Recipe>) -> Vec<Object> {
    let object = |(lowest, degrees, values): Recipe| Object {
        sorts: signature
            .supersorts(SortId::new(lowest))
            .into_iter()
            .map(|above| above.0)
            .zip(degrees)
            .collect(),
        values: features()
            .into_iter()
            .zip(values.into_iter().map(NodeId::new))
            .collect(),
    };
    [Object::default()]
        .into_iter()
        .chain(recipes.into_iter().map(object))
        .collect()
}

pub(crate) fn features() -> Vec<Feature> {
    (0..FEATURES).map(Feature::new).collect()
}

pub(crate) fn domain() -> impl Iterator<Item = NodeId> + Clone {
    (0..OBJECTS).map(NodeId::new)
}

/// The definition: the least degree of an image that is below its source's, over all sorts.
fn greatest_beta(pairs: impl Iterator<Item = (Degree, Degree)>) -> Degree {
    Degree::all(
        pairs
            .filter(|(before, after)| before > after)
            .map(|(_, after)| after),
    )
}

/// The best satisfaction of a clause with tag 0 at an object, over all assignments.
pub(crate) fn satisfaction(world: Interpretation, clause: &Clause, root: NodeId) -> Degree {
    let holds = |is_true| if is_true { Degree::ONE } else { Degree::ZERO };
    Degree::any((0..OBJECTS.pow(clause.tag_count() as u32 - 1)).map(|code| {
        let value = |tag: Tag| {
            tag.index().checked_sub(1).map_or(root, |place| {
                NodeId::new(code / OBJECTS.pow(place as u32) % OBJECTS)
            })
        };
        Degree::all(
            clause
                .constraints()
                .iter()
                .map(|&constraint| match constraint {
                    Constraint::Sort(x, sort) => world.member(value(x), sort),
                    Constraint::Feature(x, feature, y) => {
                        holds(world.apply(value(x), feature) == value(y))
                    }
                    Constraint::Equal(x, y) => holds(value(x) == value(y)),
                }),
        )
    }))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn memberships_obey_conditions_3_and_4(
        edges in edges(),
        recipes in recipes(),
        extra in 0..SORTS,
    ) {
        let signature = &signature(&edges);
        let mut objects = objects(signature, recipes);
        objects[1].sorts.push((SortId::new(extra), Degree::ONE));
        let world = Interpretation {
            signature,
            objects: &objects,
        };
        for object in domain() {
            let member = |sort: Sort| world.member(object, sort);
            let mut pairs = ids().flat_map(|a| ids().map(move |b| (Sort::from(a), Sort::from(b))));
            prop_assert!(
                pairs
                    .clone()
                    .all(|(a, b)| member(a).min(signature.degree(a, b)) <= member(b))
            );
            let breaks = |(a, b): (Sort, Sort)| {
                member(a).min(member(b)).is_positive()
                    && !member(signature.meet(a, b)).is_positive()
            };
            prop_assert_eq!(
                world
                    .breach(object)
                    .map(|[a, b]| breaks((a.into(), b.into()))),
                pairs.any(breaks).then_some(true)
            );
        }
    }

    #[test]
    fn a_subsumption_holds_of_the_denotations(
        edges in edges(),
        recipes in recipes(),
        sub in term(),
        sup in term(),
    ) {
        let signature = &signature(&edges);
        let world = Interpretation {
            signature,
            objects: &objects(signature, recipes),
        };
        // A unifier is subsumed by its inputs, so the degree is seldom 0.
        let Some(graph) = canonical(unify(signature, &[sub, sup.clone()])) else {
            return skip("the terms clash");
        };
        let beta = subsumption(signature, &graph, &sup).degree;
        let holds = |at| {
            denote(&world, &graph.term(), at).degree.min(beta) <= denote(&world, &sup, at).degree
        };
        prop_assert!(domain().all(holds));
    }

    #[test]
    fn a_denotation_is_the_beta_of_its_morphism_and_the_satisfaction_of_its_clause(
        edges in edges(),
        recipes in recipes(),
        term in term(),
    ) {
        let signature = &signature(&edges);
        let world = Interpretation {
            signature,
            objects: &objects(signature, recipes),
        };
        let agree =
            |at| denote(&world, &term, at).degree == satisfaction(world, &term.clause(), at);
        prop_assert!(domain().all(agree));
        let Some(graph) = canonical(unify(signature, &[term])) else {
            return skip("the term is inconsistent");
        };
        for at in domain() {
            let (mut image, mut is_map) = (vec![at], true);
            for (node, &(feature, target)) in graph
                .nodes()
                .flat_map(|node| graph.arcs(node).iter().map(move |arc| (node, arc)))
            {
                let wanted = world.apply(image[node.index()], feature);
                image.resize(image.len().max(target.index() + 1), wanted);
                is_map &= image[target.index()] == wanted;
            }
            let sorts = graph.nodes().flat_map(|node| {
                ids()
                    .map(Sort::from)
                    .chain([graph.sort(node)])
                    .map(move |sort| (node, sort))
            });
            let beta = greatest_beta(sorts.map(|(node, sort)| {
                (
                    signature.degree(graph.sort(node), sort),
                    world.member(image[node.index()], sort),
                )
            }));
            prop_assert_eq!(
                denote(&world, &graph.term(), at).degree,
                if is_map { beta } else { Degree::ZERO }
            );
        }
    }

    #[test]
    fn morphisms_compose_with_min_so_approximation_is_a_preorder(
        edges in edges(),
        recipes in recipes(),
    ) {
        let signature = &signature(&edges);
        let world = Interpretation {
            signature,
            objects: &objects(signature, recipes),
        };
        let approx = |a, b| world.approximation(&features(), a, b);
        let mut has_composed = false;
        for (a, b, c) in
            domain().flat_map(|a| domain().flat_map(move |b| domain().map(move |c| (a, b, c))))
        {
            prop_assert_eq!(approx(a, a).degree(), Degree::ONE);
            let (first, second, direct) = (approx(a, b), approx(b, c), approx(a, c));
            if first.conflict.or(second.conflict).is_none() {
                let image = |map: &Morphism, of| {
                    map.pairs
                        .iter()
                        .find(|pair| pair.source == of)
                        .unwrap()
                        .image
                };
                prop_assert!(
                    direct
                        .pairs
                        .iter()
                        .all(|pair| pair.image == image(&second, image(&first, pair.source)))
                );
                let degrees = direct.pairs.iter().flat_map(|pair| {
                    ids().map(|sort| {
                        (
                            world.member(pair.source, sort.into()),
                            world.member(pair.image, sort.into()),
                        )
                    })
                });
                prop_assert_eq!(direct.degree(), greatest_beta(degrees));
                has_composed |= a != b && b != c && a != c;
            }
            prop_assert!(first.degree().min(second.degree()) <= direct.degree());
        }
        prop_assume!(has_composed, "no two morphisms join three objects");
    }

    #[test]
    fn an_object_is_in_its_description(edges in edges(), recipes in recipes()) {
        let signature = &signature(&edges);
        let world = Interpretation {
            signature,
            objects: &objects(signature, recipes),
        };
        for object in domain() {
            let (graph, morphism) = world.description(object).unwrap();
            prop_assert!(
                morphism.degree().is_positive()
                    && denote(&world, &graph.term(), object).degree.is_positive()
            );
        }
    }

    #[test]
    fn a_degree_is_positive_exactly_where_the_crisp_subsumption_holds(
        edges in edges(),
        sub in term(),
        sup in term(),
    ) {
        let crisp: Vec<Edge> = edges
            .iter()
            .map(|&edge| Edge {
                degree: Degree::ONE,
                ..edge
            })
            .collect();
        let [fuzzy, crisp] = [edges, crisp].map(|edges| {
            let signature = signature(&edges);
            canonical(unify(&signature, std::slice::from_ref(&sub)))
                .map(|graph| subsumption(&signature, &graph, &sup).degree)
        });
        prop_assert_eq!(
            fuzzy.map(Degree::is_positive),
            crisp.map(|degree| degree == Degree::ONE)
        );
        prop_assume!(fuzzy.is_some(), "the term is inconsistent");
    }
}
