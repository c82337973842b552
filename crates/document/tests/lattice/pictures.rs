//! What the lattice shows for each focus.

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{DraggedEdge, Lattice, Text, Tone};

use crate::*;

const SORTS: &str = "a < b (0.7), c (0.3).\nb < c.\nd < c (0.4).";

fn selecting(sorts: &[&str]) -> LatticeFocus {
    LatticeFocus {
        selected: sorts.iter().map(|&sort| sort.into()).collect(),
        ..LatticeFocus::default()
    }
}

/// The arcs of a tone between proper sorts.
fn arcs(view: &LatticeView, tone: Tone) -> Vec<String> {
    let Diagram { nodes, arcs, .. } = diagram(view);
    let arcs = arcs
        .iter()
        .filter(|arc| arc.tone == tone && !arc.link.key.is_empty());
    arcs.map(|arc| format!("{}<{} {}", nodes[arc.from].id, nodes[arc.to].id, arc.label))
        .collect()
}

fn lines(texts: &[Text]) -> Vec<String> {
    texts.iter().map(Text::to_string).collect()
}

#[test]
fn a_cut_goes_by_effective_degrees() {
    let view = look(
        SORTS,
        LatticeFocus {
            cut: Degree::new(0.7),
            matrix: true,
            ..LatticeFocus::default()
        },
    );
    assert_eq!(arcs(&view, Tone::Faint), ["a<c 0.3 → 0.7"]);
    assert!(diagram(&view).arcs[1].link.lights.contains("edge:b<c"));
    assert_eq!(arcs(&view, Tone::Hidden), ["d<c 0.4"]);
    assert_eq!(view.edges.len(), 3);
    let rows = view.matrix.unwrap().rows;
    let rows: Vec<String> = rows.iter().map(|row| lines(&row.cells).join(" ")).collect();
    assert_eq!(
        rows,
        ["a 1 0.7 0.7 ·", "b · 1 1 ·", "c · · 1 ·", "d · · · 1"]
    );
}

#[test]
fn a_dragged_edge_shows_its_cycle_unless_it_replaces_an_edge_of_it() {
    let dragging = |instead_of| {
        let dragged_edge = Some(DraggedEdge {
            sub: "b".into(),
            sup: "a".into(),
            instead_of,
            is_similarity: false,
        });
        look(
            SORTS,
            LatticeFocus {
                dragged_edge,
                ..LatticeFocus::default()
            },
        )
    };
    assert_eq!(arcs(&dragging(None), Tone::Bad), ["a<b 0.7"]);
    assert_eq!(
        dragging(None).refusal.unwrap().to_string(),
        "This would close a cycle: b < a < b."
    );
    assert_eq!(dragging(Some(pair("a", "b"))).refusal, None);
}

#[test]
fn selected_sorts_are_described() {
    let about = |sorts| lines(&look(SORTS, selecting(sorts)).about);
    assert_eq!(about(&["a"]), ["a is below b (0.7), c (0.7)"]);
    let related = [
        "a ≼ c to degree 0.7: a ≼ b (0.7) ≼ c (1)",
        "Lower bounds: a, ⊥",
        "Meet: a. Join: c",
    ];
    assert_eq!(about(&["c", "a"]), related);
    assert_eq!(
        about(&["b", "d"])[0],
        "b ≼ d to degree 0, and d ≼ b to degree 0"
    );
    assert_eq!(
        about(&["top", "bot"])[2],
        "Meet: ⊥, since they have no common subsort. Join: ⊤"
    );
}

#[test]
fn search_ranks_exact_then_prefix_then_substring() {
    let lattice_focus = LatticeFocus {
        search: "CAT".into(),
        ..LatticeFocus::default()
    };
    assert_eq!(
        look(
            "bobcat, cattle, dog, 'Cat', 'cat (2)' < top.",
            lattice_focus
        )
        .matches,
        ["'Cat'", "'cat (2)'", "cattle", "bobcat"]
    );
}

#[test]
fn a_large_taxonomy_is_drawn_around_what_is_asked_for() {
    let tree: String = (1..5000)
        .map(|n| format!("s{n} < s{}.\n", (n - 1) / 4))
        .collect();
    let session = session(&tree);
    let note = |lattice_focus, sort: &str| {
        let view = session.lattice(&lattice_focus, &["s4999".into()]);
        let Diagram { nodes, omitted, .. } = diagram(&view);
        assert!(nodes.len() <= 60 && nodes.iter().all(|node| node.id != "bot"));
        assert_eq!(
            omitted.replace(',', ""),
            format!("and {} more sorts", 5001 - nodes.len())
        );
        nodes
            .iter()
            .find(|node| node.id == sort)
            .map(|node| node.note.to_string())
    };
    assert_eq!(note(LatticeFocus::default(), "s312").as_deref(), Some("+4"));
    assert_eq!(note(selecting(&["s0"]), "s0").as_deref(), Some(""));
    assert_eq!(note(LatticeFocus::default(), "s3000"), None);
    assert!(
        note(
            LatticeFocus {
                search: "s3000".into(),
                ..LatticeFocus::default()
            },
            "s3000"
        )
        .is_some()
    );
}

#[test]
fn the_check_resumes_and_is_forgotten_when_a_declaration_changes() {
    let ladder = |n| format!("l{n}, r{n} < m{n}.\nm{} < l{n}, r{n}.\n", n + 1);
    let text: String = (0..2000).map(ladder).collect();
    let mut session = session(&text);
    let calls = (1..)
        .find(|_| session.check_lattice(1000).is_some())
        .unwrap();
    assert!((2..40).contains(&calls), "{calls}");
    session.update(format!("{text}l0 & r0."));
    assert_eq!(session.check_lattice(0), Some(Lattice::Yes));
    session.update(format!("{text}x < l7, r7."));
    let Some(Lattice::No { pair: found, .. }) = session.check_lattice(usize::MAX) else {
        panic!()
    };
    assert_eq!(found, pair("l7", "r7"));
}

#[test]
fn the_check_handles_more_parents_than_a_word_has_bits() {
    for count in [63, 64, 65, 200] {
        let wide: String = (0..count).map(|n| format!("x, own{n} < p{n}.\n")).collect();
        assert!(session(&wide).document().check().lattice);
        assert!(
            !session(&format!("{wide}y < p0, p{}.", count - 1))
                .document()
                .check()
                .lattice
        );
    }
}
