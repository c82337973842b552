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
fn a_sort_that_the_sheet_leaves_undeclared_hides_no_fault() {
    let query = "concert(f -> s) & concert(g -> r)";
    assert!(judged("term", query, "concert(f -> s, g -> r)").is_ok());
    hints(
        "term",
        query,
        &[
            ("concert(f -> s)", "too general: g is missing"),
            ("'concert'(f -> s)", "too general: g is missing"),
            ("concert(f -> othr)", "Did you mean `other`?"),
            ("consert(f -> s)", "`consert` is not declared"),
        ],
    );
    hints(
        "answer",
        "solve X:concert & X.f = Y",
        &[("X:concert", "X.f is missing")],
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
fn a_join_is_judged_as_a_term_and_as_a_degree() {
    let join = "join s(f -> X:r, g -> X), r(f -> Y:t, g -> Y, h -> q)";
    assert!(judged("term", join, "u(g -> Z, f -> Z:u)").is_ok());
    assert!(judged("degree", join, "0.5").is_ok());
    hints(
        "term",
        join,
        &[
            ("u(f -> u, g -> u)", "they have more in common"),
            ("u(f -> Z:r, g -> Z)", "Too specific for one of the terms"),
            ("bot", "A join lies above both terms"),
        ],
    );
    hints("degree", join, &[("0.7", "ψ₁ alone"), ("0.4", "Too low")]);
}

#[test]
fn a_degree_is_judged_under_the_document_s_variations() {
    let product = "q <= u. use product";
    assert!(judged("degree", product, "0.63").is_ok());
    hints(
        "degree",
        product,
        &[
            (
                "0.7",
                "under the minimum, and this document uses the product",
            ),
            ("0.6", "under Łukasiewicz’s t-norm"),
            ("0.65", "give a × b: follow the best one from q up to u"),
        ],
    );
    let quotient = "approx x, y. {0.6/x, 0.2/y} < other. use product";
    assert!(judged("degree", quotient, "0.333").is_ok());
    assert!(judged("degree", quotient, "0.33").is_err());
    let negation = "find s & not u. {x} < s";
    assert!(judged("degree", negation, "0.3").is_ok());
    hints("degree", negation, &[("0.7", "1 minus its degree there")]);
    let cut = "find v. {x} < s. use threshold 0.5";
    hints("degree", cut, &[("0.4", "against the threshold")]);
    let partial = "r <= u(f -> top). use partial_features";
    hints("degree", partial, &[("1", "demands a value")]);
}

#[test]
fn a_term_is_judged_under_the_document_s_variations() {
    let partial = "r(f -> top) & u. use partial_features";
    assert!(judged("term", partial, "r(f -> top)").is_ok());
    hints("term", partial, &[("r", "f is missing")]);
    // The result is below v to degree 0, and is the right answer all the same.
    let lost = "x & v. x < s (0.2). use lukasiewicz";
    assert!(judged("term", lost, "x").is_ok());
    hints("term", lost, &[("v", "too general")]);
    let similar = "r & other. r ~ other (0.4). use full_similarity";
    assert!(judged("term", similar, "'r~other'").is_ok());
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

#[test]
fn a_clause_is_right_after_any_order_of_the_rules() {
    let query = "solve M.f = A & M.f = B & A:s & B:t & A.g = C";
    for attempt in [
        "M.f = A & A:q & A.g = C & A = B",
        "B = A & B.g = C & B:q & M.f = B & M:top.",
    ] {
        assert_eq!(judged("answer", query, attempt), Ok("Right.".into()));
    }
    hints(
        "term",
        query,
        &[
            ("M.f = A & A:q & A.g = C", "A and B must be one"),
            ("M.f = A & A:s & A.g = C & A = B", "the sort of A is not s"),
            ("M.f = A & A:q & A = B", "A.g is missing"),
            (
                "M.f = A & A:q & A.g = A & A = B & A = C",
                "nothing makes A and C one",
            ),
            (
                "M.f = A & A:q & A.g = C & A = B & C.h = M",
                "nothing asks for C.h",
            ),
            (
                "M.f = A & A:q & A.g = C & A = B & Z:r",
                "a tag that the query lacks",
            ),
            ("M.f = A & B:q & A.g = C & A = B", "not in normal form"),
            ("bot", "There is a consistent result"),
            ("q(f -> q)", "Give one clause"),
        ],
    );
    for attempt in ["bot", "X:⊥", "Y:bot"] {
        assert!(judged("answer", "solve X:r & X:other", attempt).is_ok());
    }
    hints("answer", "solve X:r & X:other", &[("X:r", "sorts clash")]);
}

#[test]
fn a_find_is_judged_as_a_fuzzy_set() {
    let query = "find u. {x, 0.3/'A b'} < s. {y} < other";
    for attempt in ["{0.7/x, 0.3/'A b'}", ".3/'A b', 0.70 / x, 0/y."] {
        assert_eq!(judged("answer", query, attempt), Ok("Right.".into()));
    }
    hints(
        "answer",
        query,
        &[
            ("{0.7/x}", "An object is missing"),
            ("{}", "An object is missing"),
            ("{x, 0.3/'A b'}", "`x` is too high"),
            ("{0.7/x, 0.3/'A b', 0.1/y}", "`y` is not in the set"),
            ("{0.7/x, 0.7/x}", "twice"),
            ("{0.7/z}", "no object `z`"),
            ("{7/x}", "from 0 to 1"),
            ("{0.7/x y}", "Give a fuzzy set"),
        ],
    );
    assert!(judged("answer", "find r. {y} < other", "{}").is_ok());
}

#[test]
fn a_goal_is_judged_by_the_whole_graphs_of_its_answers() {
    let query = "?- p(X, Y). p(A:s, A). p(r, [t]) with 0.3";
    for attempt in [
        "{1/(X = s, Y = X), 0.3/(X = r, Y = [t])}",
        "{0.3/(r, [t | []]), (Y = s, X = Y)}",
    ] {
        assert_eq!(judged("answer", query, attempt), Ok("Right.".into()));
    }
    hints(
        "answer",
        query,
        &[
            ("{(s, s), 0.3/(r, [t])}", "`(s, s)` is not in the set"),
            ("{(s, X)}", "An answer is missing"),
            ("{(s, X), 0.2/(r, [t])}", "too low"),
            ("{s}", "a value for each tag"),
            ("{(s(, X)}", "a value for each tag"),
        ],
    );
    assert!(judged("answer", "?- p(q). p(s)", "0.9").is_ok());
}

#[test]
fn hints_go_from_the_method_to_the_place_and_then_most_of_the_way() {
    for (task, query, parts) in [
        (
            "degree",
            "q <= u",
            ["every path", "weakest arrow", "is q ≼ s ≼ u."],
        ),
        (
            "degree",
            "r(f -> q) <= u(f -> v)",
            [
                "Lay the right",
                "Look at f: how far is q below v",
                "q ≼ t ≼ v",
            ],
        ),
        (
            "degree",
            "r(f -> q, g -> q) <= u(f -> X, g -> X)",
            ["Lay the right", "f and g are one node", "cannot be met"],
        ),
        (
            "term",
            "s & t",
            ["Go down", "Any arrow", "1 common subsort"],
        ),
        (
            "term",
            "u(f -> X:s, g -> X:t)",
            [
                "one node",
                "s and t",
                "2 nodes and 2 arrows, so it needs a tag",
            ],
        ),
        (
            "term",
            "u(f -> r, f -> other)",
            ["one node", "r and other", "any sort but ⊥"],
        ),
        (
            "degree",
            "find v. {x} < q",
            ["each object", "best object is x", "x ≼ q ≼ t ≼ v"],
        ),
    ] {
        let text = format!("{SORTS}\n%? {task}: Go on.\n{query}.");
        let session = Session::new(text, Options::default());
        let hints = session.hints(&session.exercises()[0]);
        assert_eq!(hints.len(), parts.len(), "{query}");
        for (hint, part) in hints.iter().map(|it| it.to_string()).zip(parts) {
            assert!(hint.contains(part), "{query}: {hint}");
        }
    }
}
