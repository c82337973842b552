//! Gestures and the check against a model, on documents in any layout.

use std::collections::{BTreeMap, BTreeSet};

use fuzzy_osf_document::view::Lattice;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::RngSeed;

use crate::*;

/// Edges lead from a name to a later one, so there is no cycle.
const NAMES: [&str; 9] = ["a", "b", "'C d'", "e'", "映画", "f", "g", "with", "'it''s'"];
const DEGREES: &[&str] = &[
    "",
    "",
    " (0.5)",
    "(.25)",
    " ( 0,75 )",
    " (1)",
    "( /*n*/ 0,5)",
];
const GAPS: &[&str] = &[
    "",
    " ",
    " ",
    " ",
    "  ",
    "\n  ",
    " % note\n  ",
    " /* a < b. */ ",
];
const BREAKS: &[&str] = &[
    "\n",
    "\n",
    " ",
    "\n\n",
    " # why\n",
    "\n% a\n",
    "\n%@ b 3 4\n",
    "\n\t",
];
const QUERIES: &str = "f & g(a -> b).\na(b -> 'C d') <= with(b -> 'it''s').\nsolve X:e' & X:映画.";

#[derive(Clone, Debug, PartialEq)]
struct Model {
    sorts: BTreeSet<String>,
    edges: BTreeMap<(String, String), f64>,
    places: BTreeMap<String, (i32, i32)>,
    comments: [usize; 5],
    errors: usize,
}

impl Model {
    fn of(text: &str) -> Model {
        let view = look(text, LatticeFocus::default());
        let ids = diagram(&view).nodes.iter().map(|node| node.id.clone());
        let diagnostics = session(text).document().diagnostics();
        let errors = diagnostics
            .iter()
            .filter(|d| d.severity == fuzzy_osf_document::Severity::Error);
        Model {
            sorts: ids.filter(|id| id != "top" && id != "bot").collect(),
            edges: view
                .edges
                .iter()
                .map(|e| (pair(&e.sub, &e.sup), e.degree.value()))
                .collect(),
            places: places(text).into_iter().collect(),
            comments: ["/*n*/", "% note\n", "/* a < b. */", "# why\n", "% a\n"]
                .map(|comment| text.matches(comment).count()),
            errors: errors.count(),
        }
    }

    /// The positive degrees, by Floyd and Warshall.
    fn closure(&self) -> BTreeMap<(String, String), f64> {
        let mut all = self.edges.clone();
        all.extend(self.sorts.iter().map(|sort| (pair(sort, sort), 1.0)));
        for middle in &self.sorts {
            let known = all.clone();
            for ((sub, _), first) in known.iter().filter(|edge| edge.0.1 == *middle) {
                for ((_, sup), second) in known.iter().filter(|edge| edge.0.0 == *middle) {
                    let best = all.entry(pair(sub, sup)).or_default();
                    *best = best.max(first.min(*second));
                }
            }
        }
        all
    }

    /// The pairs with several maximal common subsorts.
    fn gaps(&self) -> Vec<(String, String)> {
        let closure = self.closure();
        let is_below = |sub: &str, sup: &str| closure.contains_key(&pair(sub, sup));
        let pairs = self
            .sorts
            .iter()
            .flat_map(|a| self.sorts.iter().map(move |b| pair(a, b)));
        let is_gap = |(a, b): &(String, String)| {
            let common: Vec<_> = self
                .sorts
                .iter()
                .filter(|s| is_below(s, a) && is_below(s, b))
                .collect();
            !common.is_empty()
                && !common
                    .iter()
                    .any(|top| common.iter().all(|s| is_below(s, top)))
        };
        pairs.filter(is_gap).collect()
    }

    /// Adds an edge, unless it is there or closes a cycle.
    fn join(&mut self, sub: &str, sup: &str, degree: f64) -> bool {
        !self.closure().contains_key(&pair(sup, sub))
            && self.edges.insert(pair(sub, sup), degree).is_none()
    }
}

fn statement() -> impl Strategy<Value = String> {
    let sides = (2..NAMES.len() - 1).prop_flat_map(|split| {
        let sups = [&NAMES[split..], &["top"]].concat();
        (
            subsequence(&NAMES[..split], 1..=split.min(3)),
            subsequence(sups, 1..=3),
        )
    });
    (sides, vec(select(DEGREES), 3), vec(select(GAPS), 12)).prop_map(|(sides, degrees, gaps)| {
        let weighted = sides.1.iter().zip(degrees).map(|(&sup, degree)| match sup {
            "top" => sup.into(),
            _ => format!("{sup}{degree}"),
        });
        let sups = weighted.collect::<Vec<_>>().join("§,§");
        let plain = format!("{}§<§{sups}§.", sides.0.join("§,§"));
        gaps.iter()
            .fold(plain, |text, gap| text.replacen('§', gap, 1))
    })
}

fn document() -> impl Strategy<Value = String> {
    (vec((statement(), select(BREAKS)), 1..7), 0..5).prop_map(|(statements, shape)| {
        let text: String = statements
            .iter()
            .flat_map(|(text, end)| [text, *end])
            .collect();
        match shape {
            0 => text,
            1 => format!("{text}a < top"),
            2 => format!("{QUERIES}\n{text}\n%@ a 1 1\n%@ f 2 2"),
            3 => format!("{text}\n{QUERIES}\nzz(f -> "),
            _ => format!("{text}\n{QUERIES}\n\n%@ g 5 5\n"),
        }
    })
}

/// Single edges, which often make a lattice with sorts of several parents.
fn sparse() -> impl Strategy<Value = String> {
    vec((0..11usize, 1..5usize, select(DEGREES)), 0..26).prop_map(|edges| {
        edges
            .iter()
            .map(|(n, up, degree)| format!("s{n} < s{}{degree}.\n", n + up))
            .collect()
    })
}

fn answers(text: &str) -> Vec<String> {
    let results = session(text).document().report().results;
    results
        .iter()
        .map(|r| format!("{:?}", (r.kind, r.consistent, r.degree, &r.degrees)))
        .collect()
}

proptest! {
    #![proptest_config(skips::fail_if_most_are_skipped(ProptestConfig {
        cases: 600.max(ProptestConfig::default().cases),
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    }))]

    #[test]
    fn a_gesture_changes_exactly_what_was_meant(text in document(), picks: [Index; 4]) {
        let before = Model::of(&text);
        prop_assert_eq!(before.errors, usize::from(text.ends_with("-> ")));
        let sorts = Vec::from_iter(before.sorts.iter().map(String::as_str));
        let [x, y, moved] = [0, 1, 2].map(|n| *picks[n].get(&sorts));
        let check = |operation: Operation, change: &dyn Fn(&mut Model) -> bool| {
            let mut model = before.clone();
            model.places.insert(moved.into(), (8, 9));
            let expected = change(&mut model).then_some(model);
            let after = perform(&text, operation.clone(), &[(moved, (8, 9))]);
            assert_eq!(
                after.as_deref().ok().map(Model::of),
                expected,
                "{operation:?}\n{text}\n{after:?}"
            );
            if let Ok(after) = after {
                assert_eq!(answers(&after).len(), answers(&text).len());
            }
        };
        check(Operation::Move, &|_| true);
        check(Operation::Tidy, &|model| {
            model.places.clear();
            true
        });
        check(join(x, y), &|model| model.join(x, y, 1.0));
        for (below, above) in [
            (None, None),
            (Some(x), None),
            (None, Some(y)),
            (Some(x), Some(y)),
        ] {
            check(add("New", below, above), &|model| {
                model.sorts.insert("'New'".into());
                model.places.insert("'New'".into(), (1, -2));
                below.is_none_or(|sup| model.join("'New'", sup, 1.0))
                    && above.is_none_or(|sub| model.join(sub, "'New'", 1.0))
            });
        }
        check(
            Operation::Delete {
                sorts: vec![x.into(), y.into()],
                edges: vec![],
            },
            &|model| {
                let stays = |sort: &String| sort != x && sort != y;
                model.sorts.retain(stays);
                model.places.retain(|sort, _| stays(sort));
                model.edges.retain(|(sub, sup), _| stays(sub) && stays(sup));
                true
            },
        );
        check(rename(x, "z z"), &|model| {
            let new = |sort: &String| {
                if sort == x {
                    "'z z'".into()
                } else {
                    sort.clone()
                }
            };
            model.sorts = model.sorts.iter().map(new).collect();
            model.places = model
                .places
                .iter()
                .map(|(sort, &at)| (new(sort), at))
                .collect();
            model.edges = model
                .edges
                .iter()
                .map(|((a, b), &d)| ((new(a), new(b)), d))
                .collect();
            true
        });
        prop_assert_eq!(
            answers(&perform(&text, rename(x, "z z"), &[]).unwrap()),
            answers(&text)
        );
        prop_assume!(!before.edges.is_empty(), "there is no edge to change");
        let old = *picks[3].get(&Vec::from_iter(before.edges.keys()));
        check(cut(&old.0, &old.1), &|model| {
            model.edges.remove(old).is_some()
        });
        for (typed, degree) in [("0,3", 0.3), ("1", 1.0)] {
            let operation = weigh(&old.0, &old.1, typed);
            check(operation, &|model| {
                model.edges.insert(old.clone(), degree).is_some()
            });
        }
        check(
            Operation::Reconnect {
                old: old.clone(),
                new: pair(x, y),
            },
            &|model| {
                model
                    .edges
                    .remove(old)
                    .is_some_and(|degree| model.join(x, y, degree))
            },
        );
    }

    #[test]
    fn the_check_agrees_with_brute_force(text in prop_oneof![document(), sparse()]) {
        let (gaps, mut session) = (Model::of(&text).gaps(), session(&text));
        match std::iter::repeat_with(|| session.check_lattice(2)).flatten().next().unwrap() {
            Lattice::Yes => prop_assert_eq!(&gaps, &[]),
            Lattice::No { pair, .. } => prop_assert!(gaps.contains(&pair)),
        }
        prop_assert_eq!(session.document().check().lattice, gaps.is_empty());
    }

    #[test]
    fn completion_gives_a_lattice_and_changes_no_degree(text in prop_oneof![document(), sparse()]) {
        let before = Model::of(&text);
        let after = Model::of(&perform(&text, Operation::Complete, &[]).unwrap());
        prop_assert_eq!(after.gaps(), []);
        prop_assert_eq!(after == before, before.gaps().is_empty());
        let mut degrees = after.closure();
        degrees.retain(|(sub, sup), _| before.sorts.contains(sub) && before.sorts.contains(sup));
        prop_assert_eq!(degrees, before.closure());
        prop_assert_eq!((after.comments, after.errors), (before.comments, before.errors));
    }
}
