//! Pictures are clean, whatever the document.

use fuzzy_osf_document::view::{Focus, Session, View};
use fuzzy_osf_figure::{Drawing, Form, Layouts, Mark, Options, Point, Rect, Role, Scene, Shape};
use proptest::prelude::*;

use crate::documents::{document, drawings};
use crate::{laid_out, marks, seeded};

/// Points along an arc, less than a pixel apart. Its head is left out.
pub(crate) fn points_of(arc: &Mark) -> Vec<Point> {
    let Shape::Curves(controls, _) = &arc.shapes[0] else {
        panic!("an arc starts with its curves")
    };
    let along = |curve: &[Point]| {
        let [a, b, c, d] = curve.try_into().unwrap();
        let count = 3.0 * ((b - a).length() + (c - b).length() + (d - c).length()).ceil() + 1.0;
        (0..=count as usize).map(move |step| {
            let t = step as f32 / count;
            let s = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        })
    };
    controls.windows(4).step_by(3).flat_map(along).collect()
}

fn assert_labels_on_their_arcs(scene: &Scene) {
    let arcs: Vec<_> = marks(scene, Role::Arc)
        .map(|arc| (arc, points_of(arc)))
        .collect();
    for label in marks(scene, Role::Label) {
        let (centre, own) = (label.extent.centre(), label.id.replacen("label", "arc", 1));
        let distance = |points: &[Point]| {
            points
                .iter()
                .map(|&at| (at - centre).length())
                .fold(f32::MAX, f32::min)
        };
        let to_own = distance(
            &arcs
                .iter()
                .find(|it| it.0.id == own)
                .expect("a label has an arc")
                .1,
        );
        assert!(to_own < 2.0, "{} is {to_own} from its arc", label.id);
        for (other, points) in arcs
            .iter()
            .filter(|it| it.0.id != own && it.0.extent.grown(3.0).contains(centre))
        {
            assert!(
                distance(points) > to_own + 1.0,
                "{} is as near to {}",
                label.id,
                other.id
            );
        }
    }
}

fn assert_nothing_is_covered(scene: &Scene) {
    let roles = [Role::Node, Role::Reference, Role::Label, Role::Note];
    let boxes: Vec<&Mark> = roles
        .into_iter()
        .flat_map(|role| marks(scene, role))
        .collect();
    for (index, mark) in boxes.iter().enumerate() {
        assert!(scene.bounds.holds(mark.extent), "{} is cut off", mark.id);
        for other in &boxes[..index] {
            assert!(
                !mark.extent.grown(-0.01).overlaps(other.extent),
                "{} covers {}",
                mark.id,
                other.id
            );
            assert_ne!(mark.id, other.id);
        }
    }
}

/// In rows, the arrow of a homomorphism ends at its node's row, and not at the node.
fn assert_heads_touch_their_nodes(scene: &Scene) {
    for arc in marks(scene, Role::Arc).filter(|_| scene.form == Some(Form::Graphs)) {
        let Some(Shape::Lines(head, _)) = arc.shapes.get(1) else {
            continue;
        };
        let is_on_outline = |node: &Mark| {
            let Shape::Box(rect, radius, _) = node.shapes[0] else {
                return false;
            };
            let (core, tip) = (rect.grown(-radius), head[0] - node.origin);
            let nearest = Point {
                x: tip.x.max(core.min.x).min(core.max.x),
                y: tip.y.max(core.min.y).min(core.max.y),
            };
            node.nodes.first() == arc.nodes.last()
                && ((tip - nearest).length() - radius).abs() < 2.0
        };
        assert!(
            marks(scene, Role::Node).any(is_on_outline),
            "the head of {} is not on its node",
            arc.id
        );
    }
}

pub(crate) fn assert_clean(scene: &Scene) {
    assert_nothing_is_covered(scene);
    assert_labels_on_their_arcs(scene);
    assert_heads_touch_their_nodes(scene);
}

/// Sorts that were dragged anywhere, also onto each other and into one line.
fn dragged_lattice() -> impl Strategy<Value = String> {
    let edges = prop::collection::vec((0..9usize, 0..9usize, 1..11u8), 1..16);
    let place = prop_oneof![
        (0..300, 0..200),
        (0..4, 0..4).prop_map(|(x, y)| (70 * x, 50 * y))
    ];
    (
        edges,
        prop::collection::vec(prop::option::weighted(0.9, place), 9),
    )
        .prop_map(|(edges, places)| {
            let edge = |&(a, b, tenths): &(usize, usize, u8)| {
                format!(
                    "s{} < s{} ({}).\n",
                    a.min(b),
                    a.max(b) + 1,
                    f32::from(tenths) / 10.0
                )
            };
            let place = |(sort, place): (usize, &Option<(i32, i32)>)| {
                place.map(|(x, y)| format!("%@ s{sort} {x} {y}\n"))
            };
            edges
                .iter()
                .map(edge)
                .chain(places.iter().enumerate().filter_map(place))
                .collect()
        })
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn each_label_is_on_its_own_arc_and_nothing_overlaps(text in document()) {
        let mut layouts = Layouts::default();
        for drawing in drawings(&text) {
            for form in [Form::Graphs, Form::Rows] {
                assert_clean(&layouts.scene(
                    &drawing,
                    &Options {
                        form: Some(form),
                        ..Options::default()
                    },
                ));
            }
        }
    }

    #[test]
    fn a_drawing_always_gives_the_same_scene(text in document()) {
        for drawing in drawings(&text).iter().take(3) {
            prop_assert_eq!(laid_out(drawing), laid_out(drawing));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_degree_stays_on_its_own_edge_after_drags(
        text in dragged_lattice(),
        keeps_places: bool,
    ) {
        let lattice = &drawings(&text)[0];
        prop_assert!(
            matches!(lattice, Drawing::Lattice { .. }),
            "the first drawing is the lattice"
        );
        assert_clean(&Layouts::default().scene(
            lattice,
            &Options {
                keeps_places,
                ..Options::default()
            },
        ));
    }
}

#[test]
#[should_panic(expected = "from its arc")]
fn a_label_beside_the_wrong_edge_is_noticed() {
    let mut scene = laid_out(&drawings("a < b (0.5), c (0.7).")[0]);
    let places: Vec<Rect> = marks(&scene, Role::Label)
        .map(|label| label.extent)
        .collect();
    let labels = scene
        .marks
        .iter_mut()
        .filter(|mark| mark.role == Role::Label);
    labels
        .zip(places.into_iter().rev())
        .for_each(|(label, place)| label.extent = place);
    assert_labels_on_their_arcs(&scene);
}

#[test]
fn loops_and_arcs_both_ways_stay_apart() {
    let scene = laid_out(&drawings("X:a(f -> X, g -> X, h -> b(f -> X, g -> X)).")[1]);
    assert_eq!(
        (scene.form, marks(&scene, Role::Label).count()),
        (Some(Form::Graphs), 5)
    );
    assert_clean(&scene);
}

#[test]
fn no_arc_of_a_crowded_graph_goes_a_long_way_round() {
    let documents = [
        include_str!("../../../../tests/legibility/clinic.osf"),
        include_str!("../../../../tests/legibility/grammar.osf"),
    ];
    for text in documents {
        let graph = drawings(text)
            .into_iter()
            .find(|it| matches!(it, Drawing::Graph(_)))
            .unwrap();
        for arc in marks(&laid_out(&graph), Role::Arc) {
            let points = points_of(arc);
            let length: f32 = points
                .windows(2)
                .map(|pair| (pair[1] - pair[0]).length())
                .sum();
            let chord = (points[points.len() - 1] - points[0]).length();
            assert!(
                length < 2.0 * chord,
                "{} takes {length} to go {chord}",
                arc.id
            );
        }
    }
}

#[test]
fn nodes_keep_their_places_between_steps_and_when_a_degree_changes() {
    let places = |scene: Scene| {
        let place = |mark: &Mark| (mark.id.clone(), mark.extent.min.x.round(), mark.origin.y);
        marks(&scene, Role::Node).map(place).collect::<Vec<_>>()
    };
    let lattice = |text| places(laid_out(&drawings(text)[0]));
    assert_eq!(
        lattice("a < b, c (0.5). d < c."),
        lattice("a < b (0.125), c. d < c (0.3).")
    );

    let session = Session::new(
        "c < a, b. X:a(f -> b(g -> X)) & b(f -> a(g -> a)).".into(),
        Default::default(),
    );
    let at = |step| {
        let focus = Focus {
            view: Some(View::Trace),
            step,
            ..Focus::default()
        };
        places(laid_out(
            session.explain(0, &focus).unwrap().figure().unwrap(),
        ))
    };
    assert_eq!((at(0).len(), at(99).len()), (5, 2));
    for step in 1..12 {
        assert!(
            at(step).iter().all(|node| at(0).contains(node)),
            "a node moved at step {step}"
        );
    }
}

#[test]
fn the_largest_pictures_are_clean() {
    let edges: String = (1..400)
        .map(|n| format!("s{n} < s{} (0.5), s{}.\n", n / 2, n / 3))
        .collect();
    let wide: Vec<String> = (0..200)
        .map(|n| format!("f{n} -> s{n}(back -> X)"))
        .collect();
    let text = format!("{edges}X:s0({0}) & X:s1({0}).", wide.join(", "));
    for drawing in drawings(&text).iter().take(4) {
        for form in [None, Some(Form::Graphs)] {
            assert_clean(&Layouts::default().scene(
                drawing,
                &Options {
                    form,
                    ..Options::default()
                },
            ));
        }
    }
}
