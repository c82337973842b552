//! The picture of a search folds what it has no room for, and loses no step.

use std::collections::BTreeSet;

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::{Diagram, Drawing, Focus, Node, Pick, Session, View};

/// Each of 12 facts for `p` is tried with each of 12 for `q`: 1 + 12 + 144 steps.
fn wide_search() -> Session {
    let facts: String = (0..12)
        .map(|n| format!("a{n} < s. p(a{n}). q(a{}).\n", n + 10))
        .collect();
    let sorts: String = (12..22).map(|n| format!("a{n} < s.\n")).collect();
    let text = format!("{facts}{sorts}r(X) :- p(X), q(X) with 0.5.\n?- r(X).");
    Session::new(text, Options::default())
}

fn tree(session: &Session, branch: Option<usize>) -> Diagram {
    let focus = Focus {
        view: Some(View::Tree),
        branch,
        ..Focus::default()
    };
    match session.explain(0, &focus).unwrap().figure() {
        Some(Drawing::Tree(diagram)) => diagram.clone(),
        other => panic!("{other:?} is no tree"),
    }
}

/// The steps that a node stands for.
fn steps_in(node: &Node) -> usize {
    let count = node
        .label
        .to_string()
        .split(' ')
        .find_map(|word| word.parse().ok());
    if node.id.starts_with("fold") {
        count.unwrap()
    } else {
        usize::from(node.id != "goal")
    }
}

#[test]
fn every_step_is_drawn_or_counted_and_can_be_reached_by_clicks() {
    let session = wide_search();
    let (mut due, mut seen) = (vec![None], BTreeSet::new());
    while let Some(branch) = due.pop() {
        let nodes = tree(&session, branch).nodes;
        assert_eq!(
            nodes.iter().map(steps_in).sum::<usize>(),
            157,
            "at {branch:?}"
        );
        for node in &nodes[1..] {
            let Some(Pick::Branch(step)) = Pick::from_action(&node.link.action) else {
                panic!("{node:?} leads nowhere")
            };
            due.extend(seen.insert(step).then_some(Some(step)));
        }
    }
    assert_eq!(seen.len(), 157);
}

#[test]
fn it_opens_on_the_best_proof_with_the_failures_folded() {
    let shown = tree(&wide_search(), None);
    let labels: Vec<String> = shown
        .nodes
        .iter()
        .map(|node| node.label.to_string())
        .collect();
    assert!(
        labels.len() < 12 && labels.contains(&"✕ 130 failed steps ▸".into()),
        "{labels:?}"
    );

    let text = "a, b < s. p(a) with 0.3. p(b) with 0.9. ?- p(X).";
    let shown = tree(&Session::new(text.into(), Options::default()), None);
    assert!(
        shown.nodes[shown.focus[0]]
            .label
            .to_string()
            .starts_with("✓ X = b")
    );
}
