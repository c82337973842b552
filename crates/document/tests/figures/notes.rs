//! What is written beside a node cannot be taken for its neighbour's.

use fuzzy_osf_document::view::{Focus, PracticeSheet, Session, Topic, View, practice};
use fuzzy_osf_figure::{Form, Layouts, Options, Point, Rect, Role, Room, Scene};

use crate::marks;

const PHONE: Point = Point { x: 380.0, y: 510.0 };
const UNDER_AN_EXERCISE: Point = Point { x: 880.0, y: 320.0 };
const LAPTOP: Point = Point { x: 900.0, y: 480.0 };

/// How far two boxes are apart, across and down.
fn gap(a: Rect, b: Rect) -> Point {
    Point {
        x: (a.min.x - b.max.x).max(b.min.x - a.max.x).max(0.0),
        y: (a.min.y - b.max.y).max(b.min.y - a.max.y).max(0.0),
    }
}

fn notes_at_other_nodes(scene: &Scene) -> Vec<String> {
    let mut found = Vec::new();
    for note in marks(scene, Role::Note) {
        let own = note.id.replacen("note", "node", 1);
        for other in marks(scene, Role::Node).filter(|node| node.id != own) {
            let gap = gap(note.extent, other.extent);
            if gap.x < 12.0 && gap.y < 3.0 {
                found.push(format!("{} is at {}", note.id, other.id));
            }
        }
    }
    found
}

#[test]
fn the_sorts_of_an_object_stand_clear_of_the_other_objects() {
    let mut faults = Vec::new();
    for seed in (0..60).chain([3112]) {
        let sheet = practice::sheet(PracticeSheet::new(Topic::Find, seed, 10).unwrap());
        let session = Session::new(sheet, Default::default());
        let focus = Focus {
            view: Some(View::Objects),
            ..Focus::default()
        };
        let shown = session.explain(0, &focus).unwrap();
        for size in [PHONE, UNDER_AN_EXERCISE, LAPTOP] {
            let options = Options {
                room: Room {
                    size,
                    ..Room::default()
                },
                form: Some(Form::Graphs),
                ..Options::default()
            };
            let scene = Layouts::default().scene(shown.figure().unwrap(), &options);
            assert!(marks(&scene, Role::Note).count() > 1);
            let found = notes_at_other_nodes(&scene);
            faults.extend(found.iter().map(|it| format!("{seed}, {size:?}: {it}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
