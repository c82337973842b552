//! Each limit from both sides, with the command's address space capped.
#![cfg(target_os = "linux")]

mod shell;

use fuzzy_osf_document::{Permalink, limits};
use shell::{call, call_capped};

const MEGABYTES: usize = 400;

/// Everything that the command prints, after its exit status.
fn said(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let (status, out, err) = call_capped(MEGABYTES, arguments, input);
    format!("{status} {err}{out}")
}

fn padded(text: &str, bytes: usize) -> String {
    format!("{text}{}", " ".repeat(bytes - text.len()))
}

#[test]
fn the_cap_is_real() {
    let text = padded("a < b.", limits::DOCUMENT_BYTES);
    assert_ne!(call_capped(40, &["run", "-"], text).0, 0);
}

#[test]
fn a_document_or_an_imported_file() {
    let triple = "<x:a> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <x:b> .\n";
    for (command, text, answer, mebibytes) in [
        ("run", "a < b (0.5). a <= b.", "degree 0.5", 256),
        ("import", triple, "a < b.", 256),
        ("import", "[Term]\nid: a\n", "a < top.", 64),
    ] {
        let within = said(&[command, "-"], padded(text, mebibytes << 20));
        assert!(
            within.starts_with('0') && within.contains(answer),
            "{within}"
        );
        let beyond = said(&[command, "-"], padded(text, (mebibytes << 20) + 1));
        assert!(
            beyond.starts_with('2') && beyond.contains(&format!("{mebibytes} MiB")),
            "{beyond}"
        );
    }
}

#[test]
fn nesting() {
    let query = |depth| {
        format!(
            "s < top. {}s{} & X:s(f -> X).",
            "s(f -> ".repeat(depth),
            ")".repeat(depth)
        )
    };
    assert!(said(&["run", "-"], query(limits::NESTING)).contains("X0:s(f -> X0)"));
    assert!(said(&["run", "-"], query(limits::NESTING + 1)).contains("limit of 10,000"));
}

#[test]
fn a_permalink() {
    // The content starts with the end of its empty header.
    let text = padded("a < b (0.5). a <= b.", limits::PERMALINK_BYTES - 1);
    let link = Permalink::new(&*text).encode().unwrap();
    assert!(said(&["run", "-"], format!("#{link}")).contains("degree 0.5"));
    let (status, _, refusal) = call(&["link", "-"], text + " ");
    assert!(status == 2 && refusal.contains("1 MiB"));
}

#[test]
fn a_trace() {
    let clause = |count: usize| format!("solve X:top{}.", " & X:top".repeat(count - 1));
    let within = said(
        &["run", "-", "--trace", "--json"],
        clause(limits::TRACED_CONSTRAINTS),
    );
    assert_eq!(
        within.matches("sort-intersection").count(),
        limits::TRACED_CONSTRAINTS - 1
    );
    let beyond = said(
        &["run", "-", "--trace"],
        clause(limits::TRACED_CONSTRAINTS + 1),
    );
    assert!(beyond.starts_with('0') && beyond.contains("2,000") && beyond.contains("degree 1"));
}

#[test]
fn a_picture() {
    let graph = |nodes: usize| {
        said(
            &["figure", "-", "--view", "graph"],
            format!("X(top{}).", ", top".repeat(nodes - 2)),
        )
    };
    assert!(!graph(limits::PICTURE_NODES).contains("more node"));
    assert!(graph(limits::PICTURE_NODES + 1).contains("and 1 more node"));
}

#[test]
fn steps() {
    // Each `a` takes a step for itself and nine for its `b`s.
    let goal = |more: &str| {
        format!(
            "b with 1. a :- b, b, b, b, b, b, b, b, b. ?- a{}{more}.",
            ", a".repeat(limits::STEPS / 10 - 1)
        )
    };
    assert!(said(&["run", "-"], goal("")).contains("degree 1: every"));
    assert!(
        said(&["run", "-"], goal(", b"))
            .contains("incomplete: stopped at the limit of 100,000 steps")
    );
    // The definition is applied once to each node.
    let term = |nodes: usize| format!("a := a(f -> a). X:a(a{}).", ", a".repeat(nodes - 2));
    assert!(said(&["run", "-", "--json"], term(limits::STEPS)).contains(r#""complete":true"#));
    assert!(said(&["run", "-", "--json"], term(limits::STEPS + 1)).contains(r#""complete":false"#));
}

#[test]
fn a_join() {
    let cycle = |length| {
        format!(
            "X:s{}(f -> X{}",
            "(f -> s".repeat(length - 1),
            ")".repeat(length)
        )
    };
    let query =
        |[left, right]: [usize; 2]| format!("s < top. join {}, {}. s.", cycle(left), cycle(right));
    // Each node of a cycle has one feature, so the limit lies between 499 × 501 and 500 × 501 nodes.
    let within = said(&["run", "-"], query([499, 501]));
    assert!(within.starts_with('0') && within.contains("both terms are fully below it"));
    for lengths in [[500, 501], [9_973, 9_967]] {
        let beyond = said(&["run", "-", "--json"], query(lengths));
        assert!(beyond.starts_with('1') && beyond.contains("limit of 500,000 nodes and features"));
        assert!(beyond.contains(r#""complete":false"#) && beyond.contains(r#""term":"s""#));
    }
}
