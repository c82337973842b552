//! The lattice editor without its canvas: what is drawn, and what gestures do to the text.

mod edits;
mod laws;
mod members;
mod pictures;
mod settings;
mod similarity;
#[path = "../../../core/tests/laws/skips.rs"]
mod skips;

use fuzzy_osf_document::view::{
    Diagram, Drawing, Gesture, LatticeFocus, LatticeView, Operation, Session,
};
use fuzzy_osf_document::{Edit, Options};

fn session(text: &str) -> Session {
    Session::new(text.into(), Options::default())
}

fn look(text: &str, lattice_focus: LatticeFocus) -> LatticeView {
    session(text).lattice(&lattice_focus, &[])
}

fn diagram(view: &LatticeView) -> &Diagram {
    let Drawing::Lattice { diagram, .. } = &view.drawing else {
        panic!("not a lattice")
    };
    diagram
}

fn places(text: &str) -> Vec<(String, (i32, i32))> {
    let Drawing::Lattice { diagram, places } = look(text, LatticeFocus::default()).drawing else {
        panic!("not a lattice")
    };
    diagram
        .nodes
        .into_iter()
        .zip(places)
        .filter_map(|(node, at)| Some((node.id, at?)))
        .collect()
}

/// The text after a gesture.
fn perform(
    text: &str,
    operation: Operation,
    places: &[(&str, (i32, i32))],
) -> Result<String, String> {
    let places = places.iter().map(|&(sort, at)| (sort.into(), at)).collect();
    let edits = session(text).gesture(&Gesture { operation, places })?.edits;
    assert!(
        edits
            .windows(2)
            .all(|pair| pair[0].span.end < pair[1].span.start),
        "{edits:?}"
    );
    Ok(Edit::apply(&edits, text))
}

/// Each case is a text, an operation, and the exact text that it leaves.
#[track_caller]
fn assert_rewrites<'a>(cases: impl IntoIterator<Item = (&'a str, Operation, &'a str)>) {
    for (before, operation, after) in cases {
        assert_eq!(
            perform(before, operation, &[]).as_deref(),
            Ok(after),
            "{before}"
        );
    }
}

fn pair(sub: &str, sup: &str) -> (String, String) {
    (sub.into(), sup.into())
}

fn add(name: &str, below: Option<&str>, above: Option<&str>) -> Operation {
    let (below, above) = (below.map(String::from), above.map(String::from));
    Operation::AddSort {
        name: name.into(),
        at: Some((1, -2)),
        below,
        above,
    }
}

fn join(sub: &str, sup: &str) -> Operation {
    Operation::AddEdge {
        sub: sub.into(),
        sup: sup.into(),
    }
}

fn weigh(sub: &str, sup: &str, degree: &str) -> Operation {
    Operation::Weigh {
        sub: sub.into(),
        sup: sup.into(),
        degree: degree.into(),
    }
}

fn rename(sort: &str, name: &str) -> Operation {
    Operation::Rename {
        sort: sort.into(),
        name: name.into(),
    }
}

fn cut(sub: &str, sup: &str) -> Operation {
    Operation::Delete {
        sorts: Vec::new(),
        edges: vec![pair(sub, sup)],
    }
}

fn delete(sort: &str) -> Operation {
    Operation::Delete {
        sorts: vec![sort.into()],
        edges: Vec::new(),
    }
}
