//! Similarities: their closure against a naive one, their picture and their edits.

use fuzzy_osf_document::view::{EdgeKind, Lattice, Relation, Tone};
use fuzzy_osf_document::{Severity, evaluate};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::*;

const FILMS: &str = "slasher < horror.\nheist < thriller, horror (0.2).\nhorror ~ thriller (0.5).";
const SORTS: usize = 7;

type Stated = (usize, usize, f64);

fn options(similarity: bool) -> Options {
    let mut options = Options::default();
    options.similarity = similarity;
    options
}

fn liken(left: &str, right: &str) -> Operation {
    Operation::AddSimilarity {
        pair: pair(left, right),
        degree: "0.5".into(),
    }
}

fn reweigh(left: &str, right: &str, degree: &str) -> Operation {
    Operation::WeighSimilarity {
        pair: pair(left, right),
        degree: degree.into(),
    }
}

fn part(left: &str, right: &str) -> Operation {
    Operation::DeleteSimilarity {
        pair: pair(left, right),
    }
}

#[test]
fn the_picture_tells_added_edges_from_declared_ones() {
    let arcs = |view: &LatticeView| -> Vec<_> {
        let stated = diagram(view)
            .arcs
            .iter()
            .filter(|arc| !arc.link.key.is_empty());
        stated
            .map(|arc| (arc.relation, arc.tone, arc.label.to_string()))
            .collect()
    };
    let order = |tone, label: &str| (Relation::Order, tone, label.to_string());
    let similar = |tone| (Relation::Symmetric, tone, "~ 0.5".to_string());
    let (plain, on) = (
        order(Tone::Normal, ""),
        look(FILMS, LatticeFocus::default()),
    );
    let (added, raised) = (order(Tone::Added, "0.5"), order(Tone::Normal, "0.2 → 0.5"));
    assert_eq!(
        arcs(&on),
        [
            plain.clone(),
            added,
            raised,
            plain.clone(),
            similar(Tone::Normal)
        ]
    );
    let origins = on.edges.iter().filter(|edge| !edge.origin.is_empty());
    assert_eq!(
        origins
            .map(|edge| edge.origin.to_string())
            .collect::<Vec<_>>(),
        [
            "added by horror ~ thriller (0.5), because slasher < horror (1)",
            "raised to 0.5 by horror ~ thriller (0.5), because heist < thriller (1)"
        ]
    );
    let off = Session::new(FILMS.into(), options(false)).lattice(&LatticeFocus::default(), &[]);
    let weak = order(Tone::Normal, "0.2");
    assert_eq!(
        arcs(&off),
        [plain.clone(), weak, plain, similar(Tone::Faint)]
    );
    assert!(off.has_similarity && !look("a < b.", LatticeFocus::default()).has_similarity);
}

#[test]
fn gestures_change_as_little_as_they_can() {
    #[rustfmt::skip]
    let cases = [
        ("a, b < c. % why\n\na & b.", liken("b", "a"), "a, b < c. % why\nb ~ a (0.5).\n\na & b."),
        ("a ~ b.\nb ~ c", liken("a", "c"), "a ~ b.\nb ~ c.\na ~ c (0.5)."),
        ("a  ~  b ( 0,5 ) .", reweigh("b", "a", ".25"), "a  ~  b ( 0.25 ) ."),
        ("a ~ b (0.5).\nb ~ a.", reweigh("a", "b", "0.2"), "a ~ b (0.2).\nb ~ a (0.2)."),
        ("a < b (0.3). a ~ b (0.5).", reweigh("a", "b", "1"), "a < b (0.3). a ~ b."),
        ("a < b (0.3). a ~ b (0.5).", weigh("a", "b", "1"), "a < b. a ~ b (0.5)."),
        ("a < b.\na ~ b.\n", part("a", "b"), "a < b.\n"),
        ("a < c.\na ~ b. % why\n", part("a", "b"), "a < c.\nb < top. % why\n"),
        ("a < c.\na ~ b.\n", cut("a", "c"), "c < top.\na ~ b.\n"),
        ("s < a.\na ~ b.", join("s", "b"), "s < a.\na ~ b.\ns < b."),
        ("s < a.\na ~ b.", join("b", "s"), "s < a.\na ~ b.\nb < s."),
        ("s < a.\na ~ b.\nc ~ a.\nc ~ s.\n", delete("a"), "b < top.\nc ~ s.\n"),
        ("a, b < c.\n{x, 0.5/y} < a, b.\n", delete("a"), "b < c.\n{x, 0.5/y} < b.\n"),
        ("a, b < c.\n{x, 0.5/y} < a.\n{x} < b.", delete("a"), "b < c.\n{y} < top.\n{x} < b."),
        ("a, b < c.\n{x} < a.\n{x} < b.", delete("a"), "b < c.\n{x} < b."),
        ("a, b < c.\na := a(f -> b).\nb := b(f -> c).", delete("a"), "b < c.\nb := b(f -> c)."),
        ("a, b < c, d.\nc ~ e.", Operation::Complete,
         "a, b < c, d.\nc ~ e.\na, b < c_and_d.\nc_and_d < c, d."),
    ];
    assert_rewrites(cases);
}

#[test]
fn refusals_say_why() {
    let added = "This edge is added by horror ~ thriller (0.5), \
                 because slasher < horror (1). Change one of those instead.";
    for (operation, why) in [
        (weigh("slasher", "thriller", "0.3"), added),
        (cut("slasher", "thriller"), added),
        (
            liken("thriller", "horror"),
            "thriller and horror are similar already.",
        ),
        (
            liken("heist", "heist"),
            "Every sort is fully similar to itself.",
        ),
        (
            liken("heist", "top"),
            "⊤ and ⊥ are part of every order, and cannot be changed.",
        ),
        (part("heist", "horror"), "heist and horror are not similar."),
        (
            reweigh("horror", "thriller", "0"),
            "A degree cannot be 0. Use Delete instead.",
        ),
        (
            Operation::Complete,
            "A similarity leaves horror and thriller without a unique meet. \
             Declaring one would change the degrees that hold with similarity off.",
        ),
    ] {
        assert_eq!(perform(FILMS, operation, &[]), Err(why.into()));
    }
}

/// The degrees and the number of edges left out, straight from the definition.
fn naive(edges: &[Stated], similarities: &[Stated]) -> (Vec<f64>, usize) {
    let mut all = [[0.0f64; SORTS]; SORTS];
    (0..SORTS).for_each(|sort| all[sort][sort] = 1.0);
    let mut add = |sub: usize, sup: usize, degree: f64| {
        let known = all;
        let closes_cycle = known[sup][sub] > 0.0;
        for (low, high) in (0..SORTS * SORTS).map(|n| (n / SORTS, n % SORTS)) {
            let through = known[low][sub].min(degree).min(known[sup][high]);
            all[low][high] = known[low][high].max(if closes_cycle { 0.0 } else { through });
        }
        usize::from(closes_cycle)
    };
    let mut left_out = edges
        .iter()
        .map(|&(sub, sup, degree)| add(sub, sup, degree))
        .sum();
    let mut ranked = similarities.to_vec();
    ranked.sort_by(|a, b| b.2.total_cmp(&a.2));
    for (a, b, similarity) in ranked {
        for &(sub, sup, degree) in edges.iter().filter(|edge| edge.1 == a || edge.1 == b) {
            left_out += add(sub, a + b - sup, degree.min(similarity));
        }
    }
    (all.concat(), left_out)
}

fn degrees(text: &str, similarity: bool) -> Vec<f64> {
    let queries = (0..SORTS * SORTS).map(|n| format!("\ns{} <= s{}.", n / SORTS, n % SORTS));
    let report = evaluate(
        &(text.to_string() + &queries.collect::<String>()),
        options(similarity),
    );
    assert!(
        report
            .diagnostics
            .iter()
            .all(|it| it.severity == Severity::Warning),
        "{text}"
    );
    report
        .results
        .iter()
        .map(|result| result.degree.unwrap().value())
        .collect()
}

/// Edges without a cycle, similarities, and their text.
fn document() -> impl Strategy<Value = (Vec<Stated>, Vec<Stated>, String)> {
    let stated = (
        0..SORTS,
        1..SORTS,
        select(&[0.2, 0.5, 0.5, 0.8, 1.0, 1.0][..]),
    )
        .prop_map(|(a, step, degree)| (a, (a + step) % SORTS, degree));
    let edge = stated
        .clone()
        .prop_map(|(a, b, degree)| (a.min(b), a.max(b), degree));
    (vec(edge, 0..12), vec(stated, 1..4)).prop_map(|(edges, similarities)| {
        let lines = |all: &[Stated], sign: char| -> String {
            all.iter()
                .map(|(a, b, degree)| format!("s{a} {sign} s{b} ({degree}).\n"))
                .collect()
        };
        let text = lines(&similarities, '~') + &lines(&edges, '<');
        (edges, similarities, text)
    })
}

proptest! {
    #![proptest_config(skips::fail_if_most_are_skipped(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    }))]

    #[test]
    fn the_order_is_the_naive_closure((edges, similarities, text) in document()) {
        let (expected, left_out) = naive(&edges, &similarities);
        prop_assert_eq!(degrees(&text, true), expected);
        prop_assert_eq!(degrees(&text, false), naive(&edges, &[]).0);
        let warnings = session(&text).document().diagnostics();
        prop_assert_eq!(warnings.iter().any(|it| it.message.contains("cycle")), left_out > 0);
        for edge in look(&text, LatticeFocus::default()).edges {
            prop_assert!(edge.kind != EdgeKind::Added || !edge.origin.is_empty());
        }
    }

    #[test]
    fn a_deletion_keeps_all_else((edges, similarities, text) in document()) {
        let (a, b, _) = similarities[0];
        let [left, right] = [a, b].map(|sort| format!("s{sort}"));
        let sorts = |text: &str| session(text).document().check().sorts;
        let without = |all: &[Stated], goes: &dyn Fn([usize; 2]) -> bool| -> Vec<Stated> {
            all.iter()
                .copied()
                .filter(|it| !goes([it.0, it.1]))
                .collect()
        };
        let parted = perform(&text, part(&right, &left), &[]).unwrap();
        let rest = without(&similarities, &|ends| ends == [a, b] || ends == [b, a]);
        prop_assert_eq!(
            (degrees(&parted, true), sorts(&parted)),
            (naive(&edges, &rest).0, sorts(&text))
        );
        let deleted = perform(&text, delete(&left), &[]).unwrap();
        let [edges, rest] =
            [edges, similarities].map(|all| without(&all, &|ends| ends.contains(&a)));
        prop_assert_eq!(
            (degrees(&deleted, true), sorts(&deleted)),
            (naive(&edges, &rest).0, sorts(&text) - 1)
        );
    }

    #[test]
    fn completion_changes_no_degree_or_refuses((.., text) in document(), is_on: bool) {
        let gesture = Gesture { operation: Operation::Complete, places: Vec::new() };
        match Session::new(text.clone(), options(is_on)).gesture(&gesture) {
            Ok(outcome) => {
                let after = Edit::apply(&outcome.edits, &text);
                for similarity in [true, false] {
                    prop_assert_eq!(degrees(&after, similarity), degrees(&text, similarity));
                }
                let verdict = Session::new(after, options(is_on)).check_lattice(usize::MAX);
                prop_assert_eq!(verdict, Some(Lattice::Yes));
            }
            Err(why) => {
                prop_assert!(why.starts_with("A similarity"), "{why}");
                return skips::skip("the completion is refused");
            }
        }
    }
}
