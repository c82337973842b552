//! Answers in the text, and the marks of hand-ins.

use fuzzy_osf_document::view::grading::{Marks, csv};
use fuzzy_osf_document::view::{Gesture, Operation, PracticeSheet, Session, Topic, practice};
use fuzzy_osf_document::{Edit, Options, format};

const SHEET: &str = "\
c < a, b (0.5).
{o} < c.
p(a).
%? term: Unify.
X:a(f -> X) & b.
%? degree: How far?
c <= b.
%? reach 0.8: Raise it.
?- p(c), X = b.
";

fn session(text: &str) -> Session {
    Session::new(text.into(), Options::default())
}

/// As the page writes it.
fn answered(text: &str, query: usize, answer: &str) -> String {
    let answer = answer.into();
    let gesture = Gesture {
        operation: Operation::Answer { query, answer },
        places: Vec::new(),
    };
    Edit::apply(&session(text).gesture(&gesture).unwrap().edits, text)
}

fn with_keys(text: &str) -> String {
    let own = session(text);
    let keys = own
        .exercises()
        .iter()
        .filter_map(|it| Some((it.query, own.key(it)?)));
    keys.fold(text.into(), |text, (query, key)| {
        answered(&text, query, &key)
    })
}

fn marks(sheet: &str, hand_in: &str) -> Marks {
    session(sheet).sheet().mark("file", Ok(hand_in))
}

/// The first letter of each mark, and the note.
fn summary(sheet: &str, hand_in: &str) -> (String, String) {
    let marks = marks(sheet, hand_in);
    let letters = marks
        .marks
        .iter()
        .map(|it| it.to_string().chars().next().unwrap_or('?'));
    (letters.collect(), marks.note())
}

#[test]
fn an_answer_goes_below_its_query_and_takes_the_place_of_the_last() {
    for (before, after) in [
        ("top.", "top.\n%: a"),
        ("top. % why\n\nbot.", "top. % why\n%: a\n\nbot."),
        ("top. bot.", "top.\n%: a\n bot."),
        ("top. /* one\ntwo */\n", "top. /* one\ntwo */\n%: a\n"),
        (
            "top.\n%: s(f -> b,\n%:   g -> c)\n%@ a 1 2",
            "top.\n%: a\n%@ a 1 2",
        ),
        (
            "top.\n%:\n%? degree: Next.\n%: b",
            "top.\n%: a\n%? degree: Next.\n%: b",
        ),
        ("top.\n%:- directive.", "top.\n%: a\n%:- directive."),
    ] {
        let text = answered(&format!("%? term: Go.\n{before}"), 0, " a\n");
        assert_eq!(text, format!("%? term: Go.\n{after}"));
        assert_eq!(session(&text).exercises()[0].answer.as_deref(), Some("a"));
    }
    let injected = answered(SHEET, 1, "1\nb < c.\r%? degree: x");
    assert_eq!(injected.lines().count(), SHEET.lines().count() + 1);
}

#[test]
fn an_answer_that_does_not_count_gets_a_warning() {
    for (text, lines) in [
        ("%? degree: Go.\ntop.\n%: 0.3\n%: 1", vec![3]),
        ("%? degree: Go.\ntop.\nbot.\n%: 1", vec![4]),
        ("%? term: Go.\ntop.\n%: top(f ->\n%: top)", vec![]),
        ("top.\n%: no exercise anywhere", vec![]),
    ] {
        let diagnostics = crate::run(text).diagnostics;
        assert_eq!(
            Vec::from_iter(diagnostics.iter().map(|it| it.line)),
            lines,
            "{text}"
        );
    }
}

#[test]
fn answers_are_judged_against_the_sheet_and_reach_against_the_hand_in() {
    let sheet = SHEET.replace("?- p(c), X = b.", "?- p(X:b).");
    let right = with_keys(&sheet);
    let raised = right.replace("(0.5)", "(0.8)");
    for (hand_in, letters, note) in [
        (sheet.clone(), "nnn", ""),
        (right.clone(), "rrn", ""),
        (
            format(&right)
                .replace("->", "→")
                .replace("c < a, b", "c<a,b"),
            "rrn",
            "",
        ),
        (raised.clone(), "rrr", "declarations changed"),
        (
            raised.replace("%: 0.5", "%: 0.8"),
            "rwr",
            "declarations changed",
        ),
        (
            right.replace("(0.5)", "(0.7)"),
            "rrw",
            "declarations changed",
        ),
        (
            right
                .replace("c <= b.", "c <= a.")
                .replace("%: 0.5", "%: 1"),
            "rwn",
            "query changed: 2",
        ),
        (
            right.replace("?- p(X:b).", "?- true with 0.8."),
            "rrn",
            "query changed: 3",
        ),
        (right.replace("%? degree: How far?\n", ""), "rrn", ""),
        (
            right.replace("%? degree: How far?\nc <= b.\n%: 0.5\n", ""),
            "rnn",
            "exercise missing: 2",
        ),
        (right.replace("c <= b.", "c <= b. a & b."), "rrn", ""),
        (
            right.replace("& b.", "& b").replace("c <= b.", "c <= b"),
            "rrn",
            "",
        ),
        (format!("broken ( ( .\n{right}"), "rrn", ""),
        (
            "\u{0}\u{1}PK".into(),
            "???",
            "unreadable: it has none of the sheet’s exercises",
        ),
        (
            String::new(),
            "???",
            "unreadable: it has none of the sheet’s exercises",
        ),
    ] {
        assert_eq!(
            summary(&sheet, &hand_in),
            (letters.into(), note.into()),
            "{hand_in}"
        );
    }
}

#[test]
fn exercises_are_found_in_any_order_and_each_once() {
    let [term, degree] = ["%? term: A.\na & b.\n", "%? degree: B.\na & b.\n"];
    let sheet = format!("c < a, b (0.5).\n{term}{degree}{degree}");
    let hand_in = format!("c < a, b (0.5).\n{degree}%: 0.5\n{term}%: c\n");
    assert_eq!(
        summary(&sheet, &hand_in),
        ("rrn".into(), "exercise missing: 3".into())
    );
}

#[test]
fn a_student_s_program_runs_within_the_sheet_s_step_limit() {
    let sheet = "use steps 300.\nq(a).\n%? reach 0.5: Go.\n?- q(b).\n";
    // The only proof needs more steps than the sheet allows.
    let slow =
        "n(0) with 0.5. n(N) :- N > 0, M is N - 1, n(M). q(b) :- n(2000). use steps 10000000.";
    assert_eq!(summary(sheet, &format!("{sheet}{slow}")).0, "w");
    assert_eq!(
        summary(&sheet.replace("300", "30000"), &format!("{sheet}{slow}")).0,
        "r"
    );
    let endless = "loop(X) :- loop(f(X)). q(b) with 0.5. ?- loop(a). use steps 10000000.";
    assert_eq!(summary(sheet, &format!("{sheet}{endless}")).0, "r");
    let huge = "q(b) with 0.5.\n".repeat(10_000);
    assert!(
        marks(sheet, &huge).marks[0]
            .to_string()
            .contains("too large")
    );
}

#[test]
fn a_practice_hand_in_is_judged_against_the_sheet_that_it_names() {
    let sheet =
        |topic, seed, count| practice::sheet(PracticeSheet::new(topic, seed, count).unwrap());
    let given = sheet(Topic::Unify, 1, 4);
    let other = with_keys(&sheet(Topic::Unify, 2, 4));
    for (hand_in, letters, note) in [
        (with_keys(&given), "rrrr", "seed 1"),
        (other.clone(), "rrrr", "seed 2"),
        (format!("% Ada Lovelace\n{other}"), "rrrr", "seed 2"),
        (
            with_keys(&sheet(Topic::Meets, 3, 2)),
            "rr",
            "seed 3; another topic: meets; another count: 2",
        ),
        (
            with_keys(&given).replacen('%', "#", 1),
            "rrrr",
            "it names no seed, so it is marked as seed 1",
        ),
    ] {
        assert_eq!(summary(&given, &hand_in), (letters.into(), note.into()));
    }
    assert!(marks(&given, &other.replace("seed 2", "seed 3")).score() < 2);
}

#[test]
fn the_table_keeps_names_and_answers_as_text() {
    let session = session("%? degree: Go.\ntop.\n%? term: Go.\ntop.");
    let sheet = session.sheet();
    let rows = [
        sheet.mark(
            "=cmd|'x'.osf",
            Ok("%? degree: Go.\ntop.\n%: =1+1, \"a\"\n%? term: Go.\ntop.\n%: top"),
        ),
        sheet.mark("two\nlines", Err("it is a folder")),
    ];
    assert_eq!(
        csv(&rows),
        "file,score,of,note,1,2\r\n\
         '=cmd|'x'.osf,1,2,,\"wrong (=1+1, \"\"a\"\"): A degree is a number from 0 to 1, such as 0.5.\",right\r\n\
         \"two\nlines\",0,2,unreadable: it is a folder,,\r\n"
    );
}

/// Each query of the annotated documents becomes an exercise.
#[test]
fn every_kind_of_query_is_an_exercise_whose_key_is_right() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/documents");
    let mut kinds = Vec::new();
    for file in std::fs::read_dir(folder).unwrap() {
        let whole = std::fs::read_to_string(file.unwrap().path())
            .unwrap()
            .replace("\r\n", "\n");
        for case in whole.split("\n%---") {
            let report = crate::run(case);
            if report.has_errors() || case.contains("%?") {
                continue;
            }
            let posed = |it: &fuzzy_osf_document::QueryResult| {
                Edit::new(it.span.before(), "\n%? answer: Go.\n")
            };
            let text = Edit::apply(&Vec::from_iter(report.results.iter().map(posed)), case);
            let own = session(&text);
            for (exercise, result) in own.exercises().iter().zip(&report.results) {
                let key = own.key(exercise).unwrap();
                let judged = own
                    .judge(exercise, Some(&key))
                    .unwrap()
                    .map_err(|it| it.to_string());
                assert!(
                    judged.is_ok() || key.ends_with("…}"),
                    "{}: {key}: {judged:?}",
                    exercise.question
                );
                assert!(!own.hints(exercise).is_empty());
                kinds.extend((!kinds.contains(&result.kind)).then_some(result.kind));
            }
        }
    }
    assert_eq!(kinds.len(), 10, "{kinds:?}");
}
