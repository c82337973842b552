//! Documents to draw, and their drawings.

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::{Drawing, Focus, Session};
use proptest::prelude::*;

const SORTS: [&str; 6] = [
    "a",
    "b",
    "c",
    "'A Rather Long Name for a Sort'",
    "ωμέγα",
    "'日本語の名前'",
];
const FEATURES: [&str; 4] = ["f", "g", "h", "a_feature_with_a_long_name"];

const OBJECTS: &str = "{0.5/x, y} < least. x.f = y. x.g = x. y.f = z. approx x, y. describe x.";

fn term() -> impl Strategy<Value = String> {
    let head = (0..6usize, 0..12usize).prop_map(|(tag, sort)| {
        match (tag, SORTS.get(sort).unwrap_or(&"top")) {
            (0..3, sort) => format!("X{tag}:{sort}"),
            (_, sort) => sort.to_string(),
        }
    });
    head.clone().prop_recursive(3, 14, 4, move |inner| {
        (
            head.clone(),
            prop::collection::vec((0..4usize, inner), 1..4),
        )
            .prop_map(|(head, values)| {
                let values: Vec<String> = values
                    .iter()
                    .map(|(f, value)| format!("{} -> {value}", FEATURES[*f]))
                    .collect();
                format!("{head}({})", values.join(", "))
            })
    })
}

pub(crate) fn document() -> impl Strategy<Value = String> {
    let edges = prop::collection::vec((0..6usize, 0..6usize, 1..10u8), 0..10);
    let settings =
        prop::sample::select(&["", "use product.", "use lukasiewicz. use partial_features."][..]);
    (edges, term(), term(), settings).prop_map(|(edges, left, right, settings)| {
        let edge = |(a, b, degree): &(usize, usize, u8)| {
            format!(
                "{} < {} (0.{degree}).\n",
                SORTS[*a.min(b)],
                SORTS[*a.max(b)]
            )
        };
        let edges: String = edges
            .iter()
            .filter(|edge| edge.0 != edge.1)
            .map(edge)
            .collect();
        format!(
            "least < {}.\n{edges}{left} & {right}.\n{left} <= {right}.\n{OBJECTS} find {left}.\n\
             join {left}, {right}. find top & not {right}. {settings}",
            SORTS.join(", ")
        )
    })
}

/// The lattice, and every view of every query. A trace is shown at a step that depends on the text.
pub(crate) fn drawings(text: &str) -> Vec<Drawing> {
    let session = Session::new(text.into(), Options::default());
    let mut all = vec![session.lattice(&Default::default(), &[]).drawing];
    for query in 0.. {
        let Some(first) = session.explain(query, &Focus::default()) else {
            break;
        };
        for view in first.views {
            let focus = Focus {
                view: Some(view),
                step: text.len() % 9,
                ..Focus::default()
            };
            let shown = session.explain(query, &focus).unwrap();
            all.extend(shown.figure().into_iter().chain(&shown.piece).cloned());
        }
    }
    all
}
