//! Pictures are clean, whatever the document.

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::{Block, Drawing, Focus, Session};
use fuzzy_osf_figure::{Mark, Point, Role, Scene, Shape, Studio};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SORTS: [&str; 6] =
    ["a", "b", "c", "'A Rather Long Name for a Sort'", "ωμέγα", "'日本語の名前'"];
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
        (head.clone(), prop::collection::vec((0..4usize, inner), 1..4)).prop_map(
            |(head, values)| {
                let values: Vec<String> = values
                    .iter()
                    .map(|(f, value)| format!("{} -> {value}", FEATURES[*f]))
                    .collect();
                format!("{head}({})", values.join(", "))
            },
        )
    })
}

fn document() -> impl Strategy<Value = String> {
    let edges = prop::collection::vec((0..6usize, 0..6usize, 1..10u8), 0..10);
    (edges, term(), term()).prop_map(|(edges, left, right)| {
        let edge = |(a, b, degree): &(usize, usize, u8)| {
            format!("{} < {} (0.{degree}).\n", SORTS[*a.min(b)], SORTS[*a.max(b)])
        };
        let edges: String = edges.iter().filter(|edge| edge.0 != edge.1).map(edge).collect();
        format!(
            "least < {}.\n{edges}{left} & {right}.\n{left} <= {right}.\n{OBJECTS} find {left}.",
            SORTS.join(", ")
        )
    })
}

/// The lattice, and every view and some steps of every query.
fn drawings(text: &str) -> Vec<Drawing> {
    let session = Session::new(text.into(), Options::default());
    let mut all = vec![session.lattice(&Default::default(), &[]).drawing];
    for (query, first) in
        (0..).map_while(|query| Some((query, session.explain(query, &Focus::default())?)))
    {
        for (step, view) in first.views.into_iter().enumerate() {
            let shown = session
                .explain(query, &Focus { view: Some(view), step: 3 * step, ..Focus::default() })
                .unwrap();
            all.extend(shown.blocks.into_iter().filter_map(|block| {
                if let Block::Figure(drawing) = block { Some(drawing) } else { None }
            }));
            all.extend(shown.trace.and_then(Result::ok).map(|trace| trace.1));
        }
    }
    all
}

fn marks(scene: &Scene, role: Role) -> impl Iterator<Item = &Mark> {
    scene.marks.iter().filter(move |mark| mark.role == role)
}

fn assert_clean(scene: &Scene) {
    let boxes: Vec<&Mark> = [Role::Node, Role::Label, Role::Note]
        .into_iter()
        .flat_map(|role| marks(scene, role))
        .collect();
    for (index, mark) in boxes.iter().enumerate() {
        assert!(
            scene.bounds.contains(mark.extent.min) && scene.bounds.contains(mark.extent.max),
            "{} is cut off",
            mark.id
        );
        for other in &boxes[..index] {
            assert!(!mark.extent.overlaps(other.extent), "{} covers {}", mark.id, other.id);
            assert_ne!(mark.id, other.id);
        }
    }
    for arc in marks(scene, Role::Arc) {
        let Some(Shape::Lines(head, _)) = arc.shapes.get(1) else { continue };
        let is_on_outline = |node: &Mark| {
            let (offset, size) = (head[0] - node.origin, node.extent.size());
            let (x, y) = (2.0 * offset.x / size.x, 2.0 * offset.y / size.y);
            let reach = if matches!(node.shapes[0], Shape::Ellipse(..)) {
                Point { x, y }.length()
            } else {
                x.abs().max(y.abs())
            };
            node.nodes.first() == arc.nodes.last() && (reach - 1.0).abs() < 0.01
        };
        assert!(
            marks(scene, Role::Node).any(is_on_outline),
            "the head of {} is not on its node",
            arc.id
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(2024), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_two_boxes_or_labels_overlap(text in document()) {
        let mut studio = Studio::default();
        drawings(&text).iter().for_each(|drawing| assert_clean(&studio.scene(drawing)));
    }

    #[test]
    fn a_drawing_always_gives_the_same_scene(text in document()) {
        for drawing in drawings(&text).iter().take(3) {
            prop_assert_eq!(Studio::default().scene(drawing), Studio::default().scene(drawing));
        }
    }
}

#[test]
fn loops_and_arcs_both_ways_stay_apart() {
    let graph = &drawings("X:a(f -> X, g -> X, h -> b(f -> X, g -> X)).")[1];
    let scene = Studio::default().scene(graph);
    let middle = |mark: &Mark| match mark.shapes[0] {
        Shape::Curve([a, b, c, d], _) => (a + (b + c) * 3.0 + d) * 0.125,
        _ => panic!("an arc starts with its curve"),
    };
    let middles: Vec<Point> = marks(&scene, Role::Arc).map(middle).collect();
    assert_eq!(middles.len(), 5);
    for (index, &at) in middles.iter().enumerate() {
        assert!(middles[..index].iter().all(|&other| (at - other).length() > 14.0), "{middles:?}");
    }
}

#[test]
fn nodes_keep_their_places_between_steps_and_when_a_degree_changes() {
    let places = |scene: Scene| {
        marks(&scene, Role::Node).map(|mark| (mark.id.clone(), mark.origin)).collect::<Vec<_>>()
    };
    let lattice = |text| places(Studio::default().scene(&drawings(text)[0]));
    assert_eq!(lattice("a < b, c (0.5). d < c."), lattice("a < b (0.125), c. d < c (0.3)."));

    let session = Session::new(
        "c < a, b. X:a(f -> b(g -> X)) & b(f -> a(g -> a)).".into(),
        Options::default(),
    );
    let at = |step| {
        places(
            Studio::default().scene(
                &session
                    .explain(0, &Focus { step, ..Focus::default() })
                    .unwrap()
                    .trace
                    .unwrap()
                    .unwrap()
                    .1,
            ),
        )
    };
    assert_eq!((at(0).len(), at(99).len()), (5, 2));
    for step in 1..12 {
        assert!(at(step).iter().all(|node| at(0).contains(node)), "a node moved at step {step}");
    }
}

#[test]
fn the_largest_pictures_are_clean() {
    let edges: String =
        (1..400).map(|n| format!("s{n} < s{} (0.5), s{}.\n", n / 2, n / 3)).collect();
    let wide: Vec<String> = (0..200).map(|n| format!("f{n} -> s{n}(back -> X)")).collect();
    let text = format!("{edges}X:s0({0}) & X:s1({0}).", wide.join(", "));
    drawings(&text)
        .iter()
        .take(4)
        .for_each(|drawing| assert_clean(&Studio::default().scene(drawing)));
}
