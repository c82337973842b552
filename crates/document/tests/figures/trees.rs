//! The picture of an SLD tree shows its steps and no others.

use fuzzy_osf_document::view::{Focus, Session, View};
use fuzzy_osf_figure::{Drawing, Form, Layouts, Options, Point, Role, Room, Scene};
use proptest::prelude::*;

use crate::clean::{assert_clean, points_of};
use crate::{marks, seeded};

/// The search for a way along some roads, open at some step.
fn search() -> impl Strategy<Value = Drawing> {
    let roads = prop::collection::vec((0..6usize, 1..3usize, 1..10u8), 3..10);
    (roads, prop::option::of(0..60usize)).prop_map(|(roads, branch)| {
        let road = |&(from, far, tenths): &(usize, usize, u8)| {
            format!("road(c{from}, c{}) with 0.{tenths}.\n", from + far)
        };
        let text = format!(
            "c0, c1, c2, c3, c4, c5, c6, c7 < city.\n{}
            path(X, Y) :- road(X, Y). path(X, Y) :- road(X, Z), path(Z, Y). ?- path(c0, Where).",
            roads.iter().map(road).collect::<String>()
        );
        tree_of(text, branch)
    })
}

fn tree_of(text: String, branch: Option<usize>) -> Drawing {
    let focus = Focus {
        view: Some(View::Tree),
        branch,
        ..Focus::default()
    };
    let shown = Session::new(text, Default::default())
        .explain(0, &focus)
        .unwrap();
    shown.figure().unwrap().clone()
}

fn laid_out(tree: &Drawing, form: Form, height: f32) -> Scene {
    let room = Room {
        size: Point {
            x: 880.0,
            y: height,
        },
        ..Room::default()
    };
    Layouts::default().scene(
        tree,
        &Options {
            form: Some(form),
            room,
            ..Options::default()
        },
    )
}

#[test]
fn the_outline_of_a_deep_proof_fits_with_each_goal_on_one_line() {
    let text = "countdown(0, []).
        countdown(N, [N | Rest]) :- N > 0, Next is N - 1, countdown(Next, Rest).
        ?- countdown(5, Numbers).";
    let scene = laid_out(&tree_of(text.into(), None), Form::Rows, 460.0);
    assert_clean(&scene);
    assert!(marks(&scene, Role::Node).count() > 16);
    assert!(scene.bounds.size().x <= 880.0 && scene.bounds.size().y <= 460.0);
    assert!(marks(&scene, Role::Node).all(|node| node.extent.size().y < 23.0));
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn each_step_runs_down_and_touches_no_other_goal(tree in search()) {
        let scene = laid_out(&tree, Form::Graphs, 460.0);
        assert_clean(&scene);
        for arc in marks(&scene, Role::Arc) {
            let points = points_of(arc);
            prop_assert!(
                points.windows(2).all(|pair| pair[1].y > pair[0].y - 0.01),
                "{} rises",
                arc.id
            );
            for node in marks(&scene, Role::Node).filter(|node| !arc.nodes.contains(&node.nodes[0]))
            {
                let is_touched = points.iter().any(|&at| node.extent.grown(2.0).contains(at));
                prop_assert!(!is_touched, "{} touches {}", arc.id, node.id);
            }
        }
    }

    #[test]
    fn an_outline_is_in_one_piece_with_a_step_to_a_line(
        tree in search(),
        height in 150.0..600.0f32,
    ) {
        let scene = laid_out(&tree, Form::Rows, height);
        prop_assert_eq!(marks(&scene, Role::Reference).count(), 0);
        let levels: Vec<f32> = marks(&scene, Role::Node)
            .map(|node| node.origin.y)
            .collect();
        prop_assert!(levels.is_sorted_by(|above, below| above < below));
    }
}
