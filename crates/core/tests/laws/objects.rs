//! Laws of interpretations.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;

proptest! {
    #![proptest_config(config())]

    #[test]
    fn subsumptions_hold_of_denotations_and_approximation_is_a_preorder(
        edges in edges(),
        declared in vec((1..SORTS, degree(), vec(0..4usize, 0..=FEATURES)), 3),
        sub in term(),
        sup in term(),
    ) {
        let signature = &signature(&edges);
        let mut objects = vec![Object::default()];
        for (sort, degree, values) in declared {
            let values = (0..).map(Feature::new).zip(values.into_iter().map(NodeId::new)).collect();
            objects.push(Object { sorts: vec![(SortId::new(sort), degree)], values });
        }
        let world = Interpretation { signature, objects: &objects };
        let features = Vec::from_iter((0..FEATURES).map(Feature::new));
        let approx = |a, b| {
            let beta = world.approximation(&features, NodeId::new(a), NodeId::new(b));
            beta.unwrap_or(Degree::ZERO)
        };
        prop_assert_eq!(approx(1, 1), Degree::ONE);
        prop_assert!(approx(1, 2).min(approx(2, 3)) <= approx(1, 3));
        if let Some(graph) = canonical(unify(signature, &[sub])) {
            let beta = subsumption(signature, &graph, &sup).degree;
            for at in (0..objects.len()).map(NodeId::new) {
                let below = denote(&world, &graph.term(), at).degree;
                prop_assert!(below.min(beta) <= denote(&world, &sup, at).degree);
            }
        }
    }
}
