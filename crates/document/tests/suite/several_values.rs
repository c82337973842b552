//! A goal that tries several values in turn agrees with `find`, where no node has a feature twice.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::laws::seeded;
use crate::run;

const SORTS: &str = "use partial_features. a < c (0.5), d. b < c (0.8).\n";
const OBJECTS: [&str; 4] = ["w", "x", "y", "z"];

fn data() -> impl Strategy<Value = String> {
    let values = || subsequence(&OBJECTS[..], 1..4).prop_map(|it| it.join(", "));
    let object = (select(&["a", "b", "c", "d"][..]), values(), values());
    vec(object, OBJECTS.len()).prop_map(|objects| {
        let named = OBJECTS.iter().zip(objects);
        let statements = named.map(|(name, (sort, f, g))| {
            format!("{{{name}}} < {sort}. {name}.f = {{{f}}}. {name}.g = {{{g}}}.\n")
        });
        statements.collect()
    })
}

fn term() -> impl Strategy<Value = String> {
    let leaf = select(&["top", "a", "c", "d", "X", "X", "w"][..]).prop_map(String::from);
    leaf.prop_recursive(3, 6, 2, |inner| {
        let parts = (select(&["top", "c"][..]), inner.clone(), inner);
        parts.prop_map(|(sort, f, g)| format!("{sort}(f -> {f}, g -> {g})"))
    })
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_best_proof_has_the_degree_of_the_best_assignment(data in data(), term in term()) {
        let report = run(&format!("{SORTS}{data}find z & {term}.\n?- z = {term}."));
        let found = report.results[0].objects.iter().flatten().map(|it| it.degree).max();
        let proved = report.results[1].answers.iter().flatten().map(|it| it.degree).max();
        prop_assert_eq!(report.results[1].complete, Some(true));
        prop_assert_eq!(found, proved);
    }
}
