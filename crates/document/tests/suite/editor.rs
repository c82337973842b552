//! What the editor and the answer's line show of programs, lists and tags.

use fuzzy_osf_document::view::formula::{abridged, in_lines};
use fuzzy_osf_document::view::{Focus, Session, Text, highlight};
use fuzzy_osf_document::{Document, Options};

/// The text with the initial of each stretch's style after it.
fn coloured(text: &str) -> String {
    let mut marked = text.to_string();
    for found in highlight(text).iter().rev() {
        let initial = &found.style.name()[..1];
        marked.insert_str(found.span.end as usize, &format!("·{initial}"));
    }
    marked
}

#[test]
fn a_body_is_coloured_by_what_its_words_do() {
    for (text, expected) in [
        (
            r"?- (p(a) ; \+ q), true.",
            r"?- (p·p(a·s) ;·k \+·k q·p), true·k.",
        ),
        (
            "?- a = f(b), [c] = X.",
            "?- a·s =·k f·s(b·s), [c·s] =·k X·t.",
        ),
        (
            "p([a]) :- (1 / 2) < abs(3) with 0.5.",
            "p·p([a·s]) :- (1·s /·k 2·s) <·k abs·k(3·s) with·k 0.5·d.",
        ),
        (
            "?- X is min(1, max(2, 3)) mod 4, p.",
            "?- X·t is·k min·k(1·s, max·k(2·s, 3·s)) mod·k 4·s, p·p.",
        ),
        (
            "?- is(mod, true), abs(X), X = abs(1).",
            "?- is·p(mod·s, true·s), abs·p(X·t), X·t =·k abs·s(1·s).",
        ),
        ("use steps 10. use < a.", "use·k steps·k 10. use·s < a·s."),
        ("use threshold 0.5.", "use·k threshold·k 0.5·d."),
        ("join a, join.", "join·k a·s, join·s."),
        ("find not & not a.", "find·k not·s & not·k a·s."),
    ] {
        assert_eq!(coloured(text), expected);
    }
}

#[test]
fn keywords_are_offered_where_they_can_stand() {
    for (text, expected) in [
        ("?- X i", &["is"][..]),
        ("p(X) :- X is 7 m", &["mod"]),
        ("p(X) :- X is 1 + m", &["min", "max"]),
        ("?- p, (q ; tr", &["true"]),
        (r"?- \+ f", &["fail"]),
        ("use s", &["steps"]),
        ("use p", &["product", "partial_features"]),
        ("use l", &["lukasiewicz"]),
        ("jo", &["join"]),
        ("find top & no", &["not"]),
        ("top & no", &[]),
        ("?- p(tr", &[]),
        ("?- p. tr", &[]),
    ] {
        let session = Session::new(text.into(), Options::default());
        let offered = session.completions(text.len() as u32).names;
        assert_eq!(
            Vec::from_iter(offered.iter().map(|it| &it.0)),
            expected,
            "{text}"
        );
    }
}

fn headline(query: &str) -> Text {
    let session = Session::new(format!("a, b < top. {query}"), Options::default());
    session
        .explain(0, &Focus::default())
        .unwrap()
        .verdict
        .headline
}

#[test]
fn a_written_list_is_shown_as_a_list() {
    for list in [
        "[]",
        "[a, [b], [], a(f → [a])]",
        "[a, b | T]",
        "[a | b]",
        "X:[a | X]",
        "a([a | T:[b]], T)",
        "[a | [|](b, [], f → a)]",
        "[a | [](f → a)]",
    ] {
        assert_eq!(
            headline(&format!("a <= {list}.")).to_string(),
            format!("a ⋠ {list}")
        );
    }
}

#[test]
fn a_long_list_is_broken_and_abridged_by_its_brackets() {
    let formula = headline("a <= [a, [b, b, b, b, b, b], a | T].");
    assert_eq!(
        abridged(&formula, 22).unwrap().to_string(),
        "a ⋠ [a, […], a | T]"
    );
    assert_eq!(
        in_lines(&formula, 26).to_string(),
        "a\n⋠ [a, [b, b, b, b, b, b],\n  a | T]"
    );
}

#[test]
fn an_answer_spells_a_tag_as_the_user_did() {
    for (query, expected) in [
        ("Row1:a(f -> Row1).", "Row1:a(f → Row1)"),
        (
            "X₁:a(f -> X1, g -> Y', g -> Z, h -> Z).",
            "X₁:a(f → X₁, g → Y':⊤, h → Y')",
        ),
        (
            "X1:a(f -> X1) <= X1:a(f -> X1).",
            "X1:a(f → X1) ≼ X1:a(f → X1)",
        ),
        ("solve Row1.f = Row1.", "Row1.f ≐ Row1"),
        ("Row1:a(f -> Row1) & a.", "Z₀:a(f → Z₀)"),
    ] {
        assert_eq!(headline(query).to_string(), expected);
    }
    let clash = crate::run("a, b < top. solve Row1:a & Row1:b.")
        .results
        .remove(0);
    assert_eq!(clash.reason, "at Row1, a and b have no common subsort");
}

const SCHOOL: &str = "use partial_features. student, lecturer < person. course < top.
    feature teaches : lecturer -> course. feature chairs : lecturer -> top.
    {ada, bo} < student. ada.takes = {sets, logic}. bo.takes = logic. bo.age = 20.
    dee.teaches = logic. logic.room = hall.\n";

#[test]
fn a_find_is_offered_the_features_that_the_objects_of_a_sort_have() {
    for (query, expected) in [
        ("find student(", &["takes", "age"][..]),
        ("find student(takes -> course(room -> X), a", &["age"]),
        ("find lecturer(", &["teaches", "chairs"]),
        ("find top(teaches -> C(", &["room"]),
    ] {
        let text = format!("{SCHOOL}{query}");
        let session = Session::new(text.clone(), Options::default());
        let offered = session.completions(text.len() as u32).names;
        let names = Vec::from_iter(offered.iter().map(|it| &it.0));
        assert_eq!(names, expected, "{query}");
    }
}

#[test]
fn typing_a_query_keeps_the_data_loaded() {
    let mut text = format!("{SCHOOL}%^ in <http://example.org/>\n");
    let mut document = Document::new(text.clone(), Options::default());
    for key in "find student(takes -> C:course(room -> 'the hall'), age -> 20).".chars() {
        text.push(key);
        assert!(document.update(text.clone()), "{text}");
    }
    assert!(!document.update(text.replace("bo.age = 20", "bo.age = 21")));
}

#[test]
fn long_data_is_folded_and_queries_are_not() {
    let folds = |count: usize| {
        let data: String = (0..count)
            .map(|n| format!("o{n}.f = {{a, b}}.\n"))
            .collect();
        let data = format!("%^ in <x:{}>\n{data}", "/".repeat(count));
        let text = format!("s < top.\n{data}find s.\n{data}find s(\n{data}");
        let folds = Session::new(text.clone(), Options::default()).folds();
        assert!(folds.iter().all(|it| it.0.of(&text) == data.trim_end()));
        Vec::from_iter(folds.into_iter().map(|it| it.1))
    };
    assert_eq!(folds(20), [""; 0]);
    assert_eq!(folds(1_000), ["1,000 statements of data"; 3]);
}
