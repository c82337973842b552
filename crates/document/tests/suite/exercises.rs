//! Exercises are judged by meaning, and each kind of mistake gets its own hint.

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::Session;

const SORTS: &str =
    "q < s (0.9), t (0.6). s < u (0.7), v (0.4). t < u (0.5), v (0.8). r < u. other < top.";
const CYCLE: &str = "X:u(f -> v(g -> X)) & v(f -> u(h -> r))";

fn judged(task: &str, query: &str, attempt: &str) -> Result<String, String> {
    let session = Session::new(
        format!("{SORTS}\n%? {task}: Go on.\n{query}."),
        Options::default(),
    );
    let judged = session
        .judge(&session.exercises()[0], Some(attempt))
        .unwrap();
    judged
        .map(|praise| praise.to_string())
        .map_err(|hint| hint.to_string())
}

#[track_caller]
fn hints(task: &str, query: &str, cases: &[(&str, &str)]) {
    for (attempt, part) in cases {
        let hint = judged(task, query, attempt).expect_err(attempt);
        assert!(hint.contains(part), "{attempt}: {hint}");
    }
}

#[test]
fn any_equivalent_term_is_right() {
    for attempt in [
        "X:{s, t}(f -> {s, t}(g -> X, h -> r))",
        " Root:{t, s, q}(f => {s, t}(h → r, g → Root, k → ⊤)). ",
        "X:u(f -> u(g -> X:v), f -> v(h -> r))",
    ] {
        assert_eq!(
            judged("term", CYCLE, attempt),
            Ok("Right.".into()),
            "{attempt}"
        );
    }
    assert!(judged("term", "r & other", "⊥").is_ok());
    assert!(judged("term", "u(s) & u(t)", "u(q)").is_ok());
}

#[test]
fn a_wrong_term_gets_a_hint_of_its_own() {
    hints(
        "term",
        CYCLE,
        &[
            (
                "{s, t}(f -> {s, t}(g -> {s, t}, h -> r))",
                "too general: f.g must lead back to the root",
            ),
            (
                "X:{s, t}(f -> {s, t}(g -> X))",
                "too general: f.h is missing",
            ),
            (
                "X:u(f -> {s, t}(g -> X, h -> r))",
                "at the root, the sort must be more specific than u",
            ),
            (
                "X:q(f -> {s, t}(g -> X, h -> r))",
                "Too specific: at the root, a more general sort than q",
            ),
            (
                "X:{s, t}(f -> {s, t}(g -> X, h -> r), k -> r)",
                "nothing asks for k",
            ),
            ("X:{s, t}(f -> X(g -> X, h -> r))", "Too specific: nothing"),
            (
                "X:r(f -> {s, t}(g -> X, h -> r))",
                "Not quite: at the root, the sort is not r",
            ),
            ("bot", "There is a consistent result"),
            ("u(f -> r, f -> other)", "its own sorts clash at f"),
            ("othr", "Did you mean `other`?"),
            ("u(f -> ", "At character"),
            (CYCLE, "Give one term"),
            ("", "Give one term"),
        ],
    );
    hints("term", "r & other", &[("r", "the result is not")]);
    hints(
        "term",
        "u(f -> s, f -> t)",
        &[("u(f -> s, f -> t)", "not in normal form yet")],
    );
    hints(
        "term",
        "u(f -> r, f -> other)",
        &[("u(f -> r, f -> other)", "not in normal form")],
    );
}

#[test]
fn a_wrong_degree_gets_a_hint_of_its_own() {
    for attempt in ["0.7", ".70", "0,7"] {
        assert!(judged("degree", "q <= u", attempt).is_ok());
    }
    hints(
        "degree",
        "q <= u",
        &[
            ("0.63", "never multiplied"),
            ("0.5", "the strongest counts"),
            ("0.9", "from q up to u"),
            ("0", "here it is yes"),
            ("1.5", "from 0 to 1"),
            ("NaN", "from 0 to 1"),
        ],
    );
    hints("degree", "s & t", &[("0.9", "against ψ₁ alone")]);
    hints("degree", "r & other", &[("0", "How far is ⊥")]);
    hints("degree", "u <= q", &[("0.7", "is one missing")]);
}

#[test]
fn a_degree_is_reached_by_a_consistent_result_alone() {
    assert!(judged("reach 0.7", "q <= u", "").is_ok());
    hints(
        "reach 0.8",
        "q <= u",
        &[(
            "",
            "is 0.7 and must rise to 0.8. \
             As it stands, the weakest link is q ≼ u (0.7), at the root, by the path q ≼ s",
        )],
    );
    hints("reach 1", "r & other", &[("", "no consistent result yet")]);
}

#[test]
fn a_malformed_exercise_gets_a_warning() {
    for (text, message) in [
        ("%? guess: What?\ntop.", "does not say what to give"),
        ("%? reach 2: Go.\ntop.", "does not say what to give"),
        ("%? term: What?\na < b.\na.", "no query directly below"),
        ("%? term: What?\ntop <= top.", "is no term"),
    ] {
        let diagnostics = crate::run(text).diagnostics;
        assert!(
            matches!(&diagnostics[..], [only] if only.line == 1 && only.message.contains(message)),
            "{text}"
        );
    }
    assert!(
        crate::run("top. %? not at the start\n  %? degree: What?\r\n\r\n top.")
            .diagnostics
            .is_empty()
    );
}
