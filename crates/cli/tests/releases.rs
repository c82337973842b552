//! What the releases wrote, in `tests/version1/` and `tests/release2/`. Those files never change.

mod shell;

use fuzzy_osf_document::{Form, Permalink, View};
use serde_json::Value;
use shell::call;

/// A checkout on Windows may have changed its line ends.
fn frozen(path: &str) -> String {
    let path = format!("{}/../../tests/{path}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// Keys may be added, and sentences reworded.
fn assert_keeps(old: &Value, new: &Value, place: &str) {
    match old {
        Value::Object(keys) => {
            for (key, value) in keys {
                let (place, new) = (format!("{place}.{key}"), new.get(key));
                let new = new.unwrap_or_else(|| panic!("{place} is gone"));
                let is_sentence = ["message", "hint", "title", "outcome", "reason"]
                    .contains(&&key[..])
                    || key == "text" && keys.contains_key("bindings");
                if is_sentence && value.is_string() {
                    assert!(new.is_string(), "{place}");
                } else {
                    assert_keeps(value, new, &place);
                }
            }
        }
        Value::Array(items) => {
            assert_eq!(Some(items.len()), new.as_array().map(Vec::len), "{place}");
            items
                .iter()
                .enumerate()
                .for_each(|(at, item)| assert_keeps(item, &new[at], &format!("{place}[{at}]")));
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

fn assert_prints(old: &str, arguments: &[&str], document: &str) {
    let (status, new, _) = call(arguments, frozen(document));
    assert_eq!(status, 0);
    assert_keeps(
        &serde_json::from_str(&frozen(old)).unwrap(),
        &serde_json::from_str(&new).unwrap(),
        "",
    );
}

#[test]
fn the_document_gives_its_json() {
    let document = "version1/everything.osf";
    assert_prints(
        "version1/run.json",
        &["run", "-", "--json", "--trace"],
        document,
    );
    assert_prints("version1/check.json", &["check", "-", "--json"], document);
}

#[test]
fn the_documents_of_release_2_give_their_json_and_their_marks() {
    for name in ["everything", "implication"] {
        let [json, document] = ["json", "osf"].map(|it| format!("release2/{name}.{it}"));
        assert_prints(&json, &["run", "-", "--json"], &document);
    }
    let links = frozen("release2/links.txt");
    let link = links.lines().next().unwrap();
    let (_, marks, _) = call(&["grade", link, link], "");
    assert!(marks.trim_end().ends_with(",1,1,,right"), "{marks}");
    let (_, sparql, _) = call(&["sparql", link, "--query", "3"], "");
    assert!(sparql.contains("<http://example.org/school#takesCourse>"));
}

#[test]
fn the_links_of_release_2_restore_their_form_and_view() {
    let restored = |link| {
        let link = Permalink::decode(link).unwrap();
        assert_eq!(link.text, frozen("release2/everything.osf"));
        (link.query, link.view, link.form)
    };
    let links = frozen("release2/links.txt");
    assert_eq!(
        links.lines().map(restored).collect::<Vec<_>>(),
        [
            (1, Some(View::Homomorphism), Some(Form::Rows)),
            (2, Some(View::Narrowing), None)
        ]
    );
}

#[test]
fn the_link_restores_every_key() {
    let link = Permalink::decode(&frozen("version1/link.txt")).unwrap();
    assert_eq!(link.text, frozen("version1/everything.osf"));
    assert_eq!(
        (
            link.query,
            link.view,
            link.step,
            link.branch,
            link.without_similarity
        ),
        (11, Some(View::Tree), 2, Some(2), true)
    );
}

#[test]
fn every_view_keeps_its_name() {
    let names = "homomorphism graph matrix term degrees ranking morphism algebra readings objects memberships definitions answers tree \
                 trace sorts program tnorms table match narrowing subalgebra canonical composition order solutions crisp cost";
    assert!(names.split(' ').all(|name| View::named(name).is_some()));
}
