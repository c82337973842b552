//! What the first release wrote, in `tests/version1/`. Those files never change.

mod shell;

use fuzzy_osf_document::{Permalink, View};
use serde_json::Value;
use shell::call;

const DOCUMENT: &str = include_str!("../../../tests/version1/everything.osf");
const LINK: &str = include_str!("../../../tests/version1/link.txt");
const RUN: &str = include_str!("../../../tests/version1/run.json");
const CHECK: &str = include_str!("../../../tests/version1/check.json");

/// Keys may be added, and sentences reworded.
fn assert_keeps(old: &Value, new: &Value, place: &str) {
    match old {
        Value::Object(keys) => {
            for (key, value) in keys {
                let (place, new) = (format!("{place}.{key}"), new.get(key));
                let new = new.unwrap_or_else(|| panic!("{place} is gone"));
                if ["message", "hint", "title", "outcome", "reason"].contains(&&key[..])
                    && value.is_string()
                {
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

fn assert_prints(old: &str, arguments: &[&str]) {
    let (status, new, _) = call(arguments, DOCUMENT);
    assert_eq!(status, 0);
    assert_keeps(
        &serde_json::from_str(old).unwrap(),
        &serde_json::from_str(&new).unwrap(),
        "",
    );
}

#[test]
fn the_document_gives_its_json() {
    assert_prints(RUN, &["run", "-", "--json", "--trace"]);
    assert_prints(CHECK, &["check", "-", "--json"]);
}

#[test]
fn the_link_restores_every_key() {
    let link = Permalink::decode(LINK).unwrap();
    assert_eq!(link.text, DOCUMENT);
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
    let names = "homomorphism graph matrix term degrees ranking morphism algebra readings objects memberships definitions answers tree";
    assert!(names.split(' ').all(|name| View::named(name).is_some()));
}
