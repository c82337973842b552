//! A picture that does not fit changes its form, and loses nothing by that.

use std::collections::BTreeSet;

use fuzzy_osf_document::view::{Focus, Session, View};
use fuzzy_osf_figure::{
    Drawing, Form, Layouts, Mark, Options, Point, Role, Room, Scene, Shape, Style,
};
use proptest::prelude::*;

use crate::clean::assert_clean;
use crate::documents::{document, drawings};
use crate::{laid_out, marks, seeded};

const FILM: &str = include_str!("../../../../tests/legibility/film.osf");
/// The stage in a window of 360 pixels.
const PHONE: Point = Point { x: 348.0, y: 400.0 };

fn in_room(drawing: &Drawing, x: f32, y: f32) -> Scene {
    let room = Room {
        size: Point { x, y },
        ..Room::default()
    };
    Layouts::default().scene(
        drawing,
        &Options {
            room,
            ..Options::default()
        },
    )
}

fn is_whole(scene: &Scene) -> bool {
    scene.room.fit(scene.bounds.size()) >= 1.0
}

/// The nodes and the labels. Rows may write a feature once for all graphs, or again for each node
/// that is mapped to its own, so features count by their names alone.
fn said(scene: &Scene) -> BTreeSet<(Vec<String>, String)> {
    let is_feature = |mark: &Mark| match &mark.shapes[1] {
        Shape::Text(_, text) => text.pieces[0].style == Style::Feature,
        _ => false,
    };
    let ends = |mark: &Mark| {
        if is_feature(mark) {
            Vec::new()
        } else {
            mark.nodes.clone()
        }
    };
    let all = marks(scene, Role::Node).chain(marks(scene, Role::Label));
    all.map(|mark| (ends(mark), mark.name.clone())).collect()
}

/// The words of a mark, without the breaks and spaces between its lines.
fn written(mark: &Mark) -> String {
    let texts = mark.shapes.iter().filter_map(|shape| match shape {
        Shape::Text(_, text) => Some(text.to_string()),
        _ => None,
    });
    texts.collect::<String>().split_whitespace().collect()
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn both_forms_have_the_same_nodes_and_labels(text in document()) {
        for drawing in drawings(&text)
            .iter()
            .filter(|it| !matches!(it, Drawing::Lattice { .. }))
        {
            let [graphs, rows] = [Form::Graphs, Form::Rows].map(|form| {
                Layouts::default().scene(
                    drawing,
                    &Options {
                        form: Some(form),
                        ..Options::default()
                    },
                )
            });
            prop_assert_eq!(said(&graphs), said(&rows));
        }
    }

    #[test]
    fn on_a_phone_a_homomorphism_loses_nothing_and_stays_clean(text in document()) {
        for drawing in drawings(&text).iter().filter(|it| matches!(it, Drawing::Mapping { .. })) {
            let narrow = in_room(drawing, PHONE.x, PHONE.y);
            prop_assert_eq!(said(&narrow), said(&laid_out(drawing)));
            assert_clean(&narrow);
        }
    }

    #[test]
    fn each_reference_leads_to_a_name_that_is_on_show(
        text in document(),
        height in 130.0..400.0f32,
    ) {
        let room = Room {
            size: Point {
                x: 1500.0,
                y: height,
            },
            ..Room::default()
        };
        let options = Options {
            room,
            form: Some(Form::Rows),
            ..Options::default()
        };
        for drawing in drawings(&text) {
            let scene = Layouts::default().scene(&drawing, &options);
            let names: Vec<String> = marks(&scene, Role::Node)
                .chain(marks(&scene, Role::Note))
                .map(written)
                .collect();
            for reference in marks(&scene, Role::Reference).map(written) {
                let name = reference.trim_start_matches('↩');
                prop_assert!(
                    names.iter().any(|it| it == name),
                    "{reference} leads nowhere"
                );
            }
        }
    }
}

#[test]
fn a_homomorphism_is_drawn_as_graphs_where_they_fit_and_else_as_rows() {
    let small = laid_out(&drawings("c < a (0.5), b. a(f -> a) & b(f -> b).")[1]);
    let film = laid_out(&drawings(FILM)[1]);
    assert_eq!(
        (small.form, film.form),
        (Some(Form::Graphs), Some(Form::Rows))
    );
    assert!(small.is_mapping && film.is_mapping && is_whole(&small) && is_whole(&film));
}

#[test]
fn maps_that_do_not_fit_side_by_side_stand_one_under_the_other() {
    let scene = in_room(&drawings(FILM)[1], PHONE.x, PHONE.y);
    assert!(scene.bounds.size().x <= PHONE.x);
    let heading = |id: &str| {
        scene
            .marks
            .iter()
            .find(|mark| mark.id == id)
            .unwrap()
            .extent
    };
    let [first, second] = ["paths 0", "paths 1"].map(heading);
    assert!(first.min.x == second.min.x && first.max.y < second.min.y);
}

#[test]
fn the_nodes_of_an_ordinary_trace_keep_their_places_beside_the_rule() {
    let session = Session::new(FILM.into(), Default::default());
    let corners = |step| {
        let focus = Focus {
            view: Some(View::Trace),
            step,
            ..Focus::default()
        };
        let scene = in_room(
            session.explain(0, &focus).unwrap().figure().unwrap(),
            636.0,
            467.0,
        );
        assert!(is_whole(&scene));
        let corner = |node: &Mark| (node.id.clone(), node.extent.min.x.round(), node.origin.y);
        marks(&scene, Role::Node).map(corner).collect::<Vec<_>>()
    };
    let start = corners(0);
    for step in 1..=11 {
        assert!(
            corners(step).iter().all(|node| start.contains(node)),
            "a node moved at step {step}"
        );
    }
}

#[test]
fn a_deep_taxonomy_is_cut_into_parts_that_fit() {
    let text: String = (0..24)
        .map(|n| format!("kind_{} < kind_{n} (0.5).", n + 1))
        .collect();
    let deep = in_room(&drawings(&text)[0], 440.0, 300.0);
    assert_eq!(
        (
            marks(&deep, Role::Node).count(),
            marks(&deep, Role::Label).count()
        ),
        (25, 24)
    );
    assert!(is_whole(&deep));
}

#[test]
fn a_chain_runs_along_the_longer_side_of_its_room() {
    let chain = &drawings("a(f -> a(f -> a(f -> a(f -> a(f -> a))))).")[1];
    let (wide, tall) = (in_room(chain, 900.0, 200.0), in_room(chain, 200.0, 900.0));
    assert!(is_whole(&wide) && wide.bounds.size().y < 60.0);
    assert!(is_whole(&tall) && tall.form == Some(Form::Graphs));
}

#[test]
fn an_outline_goes_on_in_the_next_column_between_branches() {
    let branches: Vec<String> = (0..6)
        .map(|n| format!("f{n} -> a(g -> a, h -> a, i -> a)"))
        .collect();
    let room = Room {
        size: Point { x: 900.0, y: 260.0 },
        ..Room::default()
    };
    let options = Options {
        room,
        form: Some(Form::Rows),
        ..Options::default()
    };
    let drawing = &drawings(&format!("a({}).", branches.join(", ")))[1];
    let scene = Layouts::default().scene(drawing, &options);
    let heads: BTreeSet<String> = marks(&scene, Role::Reference).map(written).collect();
    assert_eq!(heads, BTreeSet::from(["↩Z₀".into()]));
    assert!(is_whole(&scene));
}

#[test]
fn an_outline_in_several_columns_starts_at_its_root() {
    let text = include_str!("../../../../tests/legibility/grammar.osf");
    let graph = drawings(text)
        .into_iter()
        .find(|it| matches!(it, Drawing::Graph(_)))
        .unwrap();
    let options = Options {
        form: Some(Form::Rows),
        ..Options::default()
    };
    let scene = Layouts::default().scene(&graph, &options);
    let entries = marks(&scene, Role::Node).chain(marks(&scene, Role::Reference));
    let first = entries
        .min_by(|a, b| a.extent.min.x.total_cmp(&b.extent.min.x))
        .unwrap();
    assert_eq!(written(first), "head_subject_phrase");
}

#[test]
fn a_lattice_packs_its_parts_and_drops_its_bounds_when_they_cost_room() {
    let small = in_room(&drawings("c < a, b.")[0], 440.0, 300.0);
    assert!(small.node("top").is_some() && small.node("bot").is_some());
    let film = in_room(&drawings(FILM)[0], 440.0, 300.0);
    assert!(is_whole(&film) && film.node("top").is_none());
    assert_eq!(
        (film.form, marks(&film, Role::Node).count()),
        (Some(Form::Graphs), 19)
    );
}

#[test]
fn a_wide_taxonomy_becomes_an_outline() {
    let text: String = (0..24)
        .map(|n| format!("kind_number_{n} < thing (0.5)."))
        .collect();
    let wide = in_room(&drawings(&text)[0], 440.0, 330.0);
    assert_eq!(
        (wide.form, marks(&wide, Role::Node).count()),
        (Some(Form::Rows), 25)
    );
    assert!(is_whole(&wide));
}

#[test]
fn features_that_are_written_once_are_a_column_of_their_own() {
    let scene = in_room(&drawings(FILM)[1], 480.0, 460.0);
    let caption = |id: &str| scene.marks.iter().find(|mark| mark.id == id).map(written);
    assert_eq!(caption("paths 0").as_deref(), Some("Path"));
    assert_eq!(caption("root 0 0").as_deref(), Some("root"));
    let first_column = marks(&scene, Role::Node)
        .map(|it| it.extent.min.x)
        .fold(f32::MAX, f32::min);
    let paths: Vec<&Mark> = marks(&scene, Role::Arc)
        .filter(|arc| arc.extent.min.x < first_column)
        .collect();
    assert!(paths.len() > 8);
    for path in paths {
        assert!(
            path.shapes.len() == 1 && path.extent.max.x < first_column,
            "{} points",
            path.id
        );
    }
}
