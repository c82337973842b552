//! The formatter changes white space, and nothing else.

use std::fs;

use fuzzy_osf_document::view::{LatticeFocus, Session};
use fuzzy_osf_document::{Options, format};
use proptest::prelude::*;
use serde_json::Value;

use crate::laws::{document, seeded, soup};
use crate::run;

/// The results and the kinds of the diagnostics, without what tells where or how they were written.
fn meaning(text: &str) -> (Vec<Value>, Vec<String>) {
    let report = run(text);
    let unplaced = |result| {
        let mut result = serde_json::to_value(result).unwrap();
        result
            .as_object_mut()
            .unwrap()
            .retain(|key, _| !["line", "span", "source", "query"].contains(&&**key));
        result
    };
    let codes = report
        .diagnostics
        .iter()
        .map(|it| format!("{:?}", it.severity));
    (
        report.results.iter().map(unplaced).collect(),
        codes.collect(),
    )
}

fn assert_harmless(text: &str) {
    let formatted = format(text);
    assert_eq!(
        format(&formatted),
        formatted,
        "{text:?} is formatted differently the second time"
    );
    let ink = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(ink(&formatted), ink(text));
    assert_eq!(
        meaning(&formatted),
        meaning(text),
        "{text:?} became {formatted:?}"
    );
    let [before, after] =
        [text, &formatted].map(|text| Session::new(text.into(), Options::default()));
    let lattice = |session: &Session| session.lattice(&LatticeFocus::default(), &[]).drawing;
    assert_eq!(
        lattice(&after),
        lattice(&before),
        "{text:?} became {formatted:?}"
    );
    let prompts = |session: &Session| {
        session
            .exercises()
            .iter()
            .map(|it| (it.query, it.prompt.clone()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        prompts(&after),
        prompts(&before),
        "{text:?} became {formatted:?}"
    );
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn formatting_is_idempotent_and_changes_no_answer(text in prop_oneof![soup(30), document()]) {
        assert_harmless(&text);
    }
}

#[test]
fn real_documents_keep_their_answers_exercises_and_positions() {
    let mut count = 0;
    for folder in [
        "tests/documents",
        "tests/prolog",
        "tests/version1",
        "www/examples",
        "www/lessons",
    ] {
        for entry in fs::read_dir(format!("{}/../../{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap()
        {
            let path = entry.unwrap().path();
            let content = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
            match path.extension().and_then(|it| it.to_str()) {
                Some("osf") => assert_harmless(&content),
                Some("md") => assert_harmless(
                    content
                        .split("```osf\n")
                        .nth(1)
                        .unwrap()
                        .trim_end_matches(['`', '\n']),
                ),
                _ => continue,
            }
            count += 1;
        }
    }
    assert!(count > 40);
}

#[test]
fn a_long_term_is_broken_between_its_features() {
    let long = "movie(title->string,directed_by->D:director(name->string,\
                spouse->actor(name->string,spouse->D)),year->number)&horror.";
    let expected = "\
movie(
  title -> string,
  directed_by -> D:director(
    name -> string,
    spouse -> actor(name -> string, spouse -> D)),
  year -> number)
& horror.
";
    assert_eq!(format(long), expected);
}

#[test]
fn programs_are_spaced_as_in_prolog() {
    for (text, expected) in [
        ("p([H|T],[ ],X:[ a,b ]).", "p([H | T], [], X:[a, b])."),
        (
            "?-X is N-1,Y is- X*-2/abs (3 mod(2)).",
            "?- X is N - 1, Y is -X * -2 / abs(3 mod (2)).",
        ),
        ("?-X is- 1- - -Y.", "?- X is - 1 - - -Y."),
        (
            r"p:-\+q(X),\+( a;b ),X<1 with(.5).",
            r"p :- \+ q(X), \+ (a ; b), X < 1 with (.5).",
        ),
        ("use  steps 10 .", "use steps 10."),
        ("a<=b  ( 0.5 ).", "a <= b (0.5)."),
        (
            "p(X):-q(X),(first_condition(X),X>0;second_condition(X),X<0;third(X)),r(X).",
            "p(X) :-\n  q(X),\n  (first_condition(X), X > 0\n  ; second_condition(X), X < 0 ; third(X)),\n  r(X).",
        ),
        (
            "days([monday,tuesday,wednesday,thursday,friday,saturday|Rest],Rest).",
            "days(\n  [monday, tuesday, wednesday, thursday, friday,\n    saturday | Rest],\n  Rest).",
        ),
    ] {
        assert_eq!(format(text).trim_end(), expected);
    }
}

#[test]
fn comments_and_what_cannot_be_read_stay_as_they_are() {
    for (text, expected) in [
        (
            "a<b.   % why  so\n\n\n\n%? degree: How  far?\na<=b.\n%@ a 1  2",
            "a < b. % why  so\n\n%? degree: How  far?\na <= b.\n%@ a 1  2\n",
        ),
        (
            "a(f->b, % first\ng->c).",
            "a(\n  f -> b, % first\n  g -> c).\n",
        ),
        ("a(f->  ,). b<c.", "a(f->  ,).\nb < c.\n"),
        ("'a  b'<c.\r\n", "'a  b' < c.\n"),
        ("", ""),
    ] {
        assert_eq!(format(text), expected);
    }
}
