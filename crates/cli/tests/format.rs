//! `fuzzy-osf fmt`, and long terms in the command's text.

mod shell;

use shell::call;

const FILM: &str = include_str!("../../../tests/legibility/film.osf");

#[test]
fn it_prints_the_document_formatted() {
    assert_eq!(
        call(&["fmt", "-"], "a<b(0.5). % why\na&b."),
        (0, "a < b (0.5). % why\na & b.\n".into(), String::new())
    );
}

#[test]
fn a_check_names_the_first_line_that_would_change() {
    let (status, out, err) = call(&["fmt", "--check", "-"], FILM);
    assert_eq!((status, &out[..]), (1, ""));
    assert!(err.contains(":11: not formatted"), "{err}");
    let formatted = call(&["fmt", "-"], FILM).1;
    assert_eq!(
        call(&["fmt", "--check", "-"], formatted),
        (0, String::new(), String::new())
    );
}

#[test]
fn an_error_is_reported_and_its_statement_is_kept() {
    let (status, out, err) = call(&["fmt", "-"], "a<b.\na( f->  ,).\n");
    assert_eq!((status, &out[..]), (1, "a < b.\na( f->  ,).\n"));
    assert!(err.contains(":2:"), "{err}");
}

#[test]
fn a_long_answer_is_broken_in_text_and_whole_in_json() {
    let text = call(&["run", "-"], FILM).1;
    assert!(
        text.lines()
            .all(|line| line.chars().count() <= 80 && !line.ends_with("->")),
        "{text}"
    );
    let json: serde_json::Value =
        serde_json::from_str(&call(&["run", "--json", "-"], FILM).1).unwrap();
    let term = json["results"][0]["term"].as_str().unwrap();
    assert!(term.len() > 200 && !term.contains('\n'));
}
