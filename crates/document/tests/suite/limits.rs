//! At a limit there is an answer, and past it a message.

use fuzzy_osf_document::view::Session;
use fuzzy_osf_document::{Degree, evaluate, limits};

use crate::{explain_all, run, traced};

fn nested(depth: usize) -> String {
    format!("{}s{}", "s(f -> ".repeat(depth), ")".repeat(depth))
}

#[test]
fn the_deepest_term_needs_only_a_small_stack() {
    let work = || {
        let term = nested(limits::NESTING);
        let text = format!(
            "s, t < top. {term}. {term} & X:s(f -> X). \
             {term} <= {term}. {term} <= X:s(f -> X). {term} & {}.",
            term.replace("s)", "t)")
        );
        let mut session = Session::new(text, traced());
        let report = session.document().report();
        assert!(!report.has_errors());
        let results = &report.results;
        assert!(results[0].term == Some(term));
        assert_eq!(results[1].term.as_deref(), Some("X0:s(f -> X0)"));
        assert_eq!(
            [results[2].degree, results[3].degree],
            [Degree::ONE, Degree::ZERO].map(Some)
        );
        assert_eq!(results[4].consistent, Some(false));
        assert_eq!(session.short_answers().len(), 5);
        explain_all(&session, 1);
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_deeper_term_gets_the_message_and_the_next_query_its_answer() {
    let report = run(&format!("s < top.\n{}.\ns.", nested(limits::NESTING + 1)));
    let [error] = &report.diagnostics[..] else {
        panic!("{:?}", report.diagnostics)
    };
    assert_eq!(
        error.message,
        "this term is nested deeper than the limit of 10,000 levels"
    );
    assert_eq!((error.line, error.column), (2, 7 * limits::NESTING + 2));
    assert_eq!(
        report
            .results
            .iter()
            .map(|result| result.line)
            .collect::<Vec<_>>(),
        [3]
    );
}

#[test]
fn a_long_clause_gets_its_result_without_a_trace() {
    for (count, is_traced) in [(2_000, true), (2_001, false)] {
        let clause: Vec<String> = (0..count).map(|n| format!("X{n}:top")).collect();
        let report = evaluate(&format!("solve {}.", clause.join(" & ")), traced());
        assert_eq!(report.results[0].consistent, Some(true));
        assert_eq!(report.results[0].trace.is_some(), is_traced);
        assert_eq!(
            report
                .diagnostics
                .iter()
                .any(|d| d.message.contains("2,000")),
            !is_traced
        );
    }
}

#[test]
fn diagnostics_past_the_limit_are_counted() {
    let report = run(&"a < b.\n".repeat(limits::DIAGNOSTICS + 8));
    assert_eq!(report.diagnostics.len(), limits::DIAGNOSTICS + 1);
    assert_eq!(
        report.diagnostics.last().unwrap().message,
        "7 more problems are not listed"
    );
}

#[test]
fn lists_that_multiply_past_the_limit_are_refused() {
    let list = |letter| {
        (0..5_000)
            .map(|n| format!("{letter}{n}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let report = run(&format!("{} < {}.", list('a'), list('b')));
    assert_eq!(
        report.diagnostics[0].message,
        "this goes past the limit of 20,000,000 edges"
    );
}

#[test]
fn a_text_past_the_limit_is_refused() {
    let report = run(&" ".repeat(limits::DOCUMENT_BYTES + 1));
    assert!(report.has_errors() && report.diagnostics[0].message.contains("256 MiB"));
}

/// Boxes that each hold the next and pass their label on. The last is red.
fn boxes(count: usize) -> String {
    let holds = |n| {
        format!(
            "b{n} := b{n}(label -> L, holds -> b{}(label -> L)).\n",
            n + 1
        )
    };
    let boxes: String = (0..count).map(holds).collect();
    format!("red, blue < top.\n{boxes}b{count} := b{count}(label -> red).\n")
}

#[test]
fn a_clash_is_found_however_deep_it_hides() {
    let queries =
        "b0(label -> blue). b0(label -> red). b0 <= top(label -> red). ?- _ = b0(label -> blue).";
    let results = run(&(boxes(3_000) + queries)).results;
    assert!(results.iter().all(|it| it.complete == Some(true)));
    assert_eq!(
        (results[0].consistent, results[1].consistent),
        (Some(false), Some(true))
    );
    assert_eq!(results[2].degree, Some(Degree::ONE));
    assert_eq!(results[3].answers, Some(Vec::new()));
}

#[test]
fn a_search_that_the_limit_stops_says_so() {
    let results = run(&(boxes(300) + "use steps 100. b0(label -> blue).")).results;
    assert_eq!(
        (results[0].consistent, results[0].complete),
        (Some(true), Some(false))
    );
}

#[test]
fn an_unfolding_that_repeats_itself_ends() {
    // Only under the missing `f` does it show that `g` leads to an `s`, and there it goes on for
    // ever.
    let report = run("s := s(g -> T, f -> s(f -> T)). s(g -> top) <= s(g -> s).");
    assert_eq!(
        (report.results[0].degree, report.results[0].complete),
        (Some(Degree::ONE), Some(true))
    );
}

#[test]
fn a_join_of_ten_thousand_facts_each_ends_within_the_limit() {
    // By constants, by sorts that have subsorts, by objects, and inside an argument.
    type Text = fn(usize) -> String;
    let keys: [[Text; 3]; 4] = [
        [|_| String::new(), |n| format!("k{n}"), |n| format!("k{n}")],
        [
            |n| format!("c{n} < a{n}, b{n}."),
            |n| format!("a{n}"),
            |n| format!("b{n}"),
        ],
        [
            |n| format!("{{o{n}}} < s{n}."),
            |n| format!("s{n}"),
            |n| format!("o{n}"),
        ],
        [
            |_| String::new(),
            |n| format!("row(id -> {n})"),
            |n| format!("top(id -> {n})"),
        ],
    ];
    for [declared, left, right] in keys {
        let facts = |n| {
            format!(
                "{} p({n}, {}). q({n}, {}).\n",
                declared(n),
                left(n),
                right(n)
            )
        };
        let facts: String = (0..10_000).map(facts).collect();
        let result = run(&(facts + "?- p(X, K), q(Y, K).")).results.remove(0);
        let answers = result.answers.unwrap();
        assert_eq!((result.complete, answers.len()), (Some(true), 10_000));
        assert!(
            answers
                .iter()
                .all(|it| it.bindings["X"] == it.bindings["Y"])
        );
    }
}

#[test]
fn shared_places_past_the_limit_are_left_out() {
    let shared = |length: usize| {
        let list = vec!["a"; length].join(", ");
        let program = "copy([], []). copy([H | T], [H | R]) :- copy(T, R).";
        let mut report = run(&format!("{program} ?- L = [{list}], copy(L, M)."));
        let answer = report.results.remove(0).answers.unwrap().remove(0);
        answer.shared.map(|groups| groups.len())
    };
    assert_eq!((shared(1_000), shared(2_000)), (Some(1_000), None));
}
