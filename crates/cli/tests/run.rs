//! `fuzzy-osf run`, called as a shell would call it.

mod shell;

use std::path::Path;

use serde_json::{Value, json};
use shell::call;

const FILMS: &str = "slasher < horror, thriller (0.5).\nhorror & thriller.\n";

fn report(arguments: &[&str], input: &str) -> Value {
    let (_, out, err) = call(&[&["run", "-", "--json"], arguments].concat(), input);
    assert_eq!(err, "");
    serde_json::from_str(&out).unwrap()
}

#[test]
fn a_file_and_standard_input_give_the_same_answer() {
    let expected = "line 2: horror & thriller.\n  slasher\n  degree 0.5: min(β₁ 1, β₂ 0.5); \
                    the weakest link is slasher ≼ thriller (0.5)\n";
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("two films.osf");
    std::fs::write(&path, FILMS).unwrap();
    assert_eq!(
        call(&["run", "-"], FILMS),
        (0, expected.into(), String::new())
    );
    assert_eq!(
        call(&["run", path.to_str().unwrap()], ""),
        (0, expected.into(), String::new())
    );
}

#[test]
fn files_saved_on_windows_give_the_same_answer() {
    let text = "café < place (0.5).\ncafé <= place.\n";
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{windows}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = windows.chars().map(|c| c as u8).collect();
    let unmarked = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let mixed = [&b"caf\xE9"[..], &text.as_bytes()[5..]].concat();
    for bytes in [marked.into_bytes(), utf16, unmarked, latin, mixed] {
        assert_eq!(call(&["run", "-"], bytes), call(&["run", "-"], text));
    }
}

#[test]
fn warnings_inconsistency_and_an_empty_file_exit_with_0() {
    let (status, out, err) = call(&["run", "-"], "cat < pet.\ncat & dog.");
    assert_eq!(status, 0);
    assert!(out.contains("no unifier"), "{out}");
    assert!(
        err.starts_with("warning: the sort `dog` is not declared"),
        "{err}"
    );
    assert_eq!(call(&["run", "-"], ""), (0, String::new(), String::new()));
}

#[test]
fn an_error_exits_with_1_and_keeps_the_other_results() {
    let text = format!("{FILMS}é < b (1.5).");
    let (status, out, err) = call(&["run", "-"], &text);
    assert_eq!(status, 1);
    assert!(out.contains("degree 0.5"), "{out}");
    assert!(
        err.contains(":3:8") && err.contains("^^^") && err.contains("help: "),
        "{err}"
    );
    assert_eq!(call(&["run", "-", "--json"], &text).0, 1);
    let error = &report(&[], &text)["diagnostics"][0];
    assert_eq!(
        json!([error["severity"], error["line"], error["column"]]),
        json!(["error", 3, 8])
    );
    assert_eq!(
        error["fixes"][0]["edits"],
        json!([{"span": error["span"], "text": "1"}])
    );
}

#[test]
fn a_wrong_call_or_an_unreadable_file_exits_with_2() {
    let calls: [(&[&str], &[u8], &str); 7] = [
        (&[], b"", "Usage"),
        (&["run"], b"", "<FILE>"),
        (&["run", "-", "--jsn"], b"", "--json"),
        (&["run", "missing.osf"], b"", "cannot read missing.osf"),
        (
            &["run", "-"],
            b"slasher < horror, thriller.\0",
            "zero bytes",
        ),
        (&["run", "."], b"", "cannot read ."),
        (&["run", "-"], b"\x89PNG\0\0\0\0", "not text"),
    ];
    for (arguments, input, message) in calls {
        let (status, out, err) = call(arguments, input);
        assert_eq!((status, out.as_str()), (2, ""), "{arguments:?}");
        assert!(err.contains(message), "{err}");
    }
}

#[test]
fn json_has_the_keys_of_each_kind() {
    let text = "a < b (0.5). c < top.\nX:a(f -> X) & b.\na & c.\na <= b.\nX:a & X = Y.\na.";
    let report = report(&[], text);
    assert_eq!(
        json!([report["format"], report["diagnostics"]]),
        json!([1, []])
    );
    let expected = [
        json!({"kind": "unify", "line": 2, "consistent": true, "term": "X0:a(f -> X0)",
               "degree": 0.5, "degrees": [1, 0.5],
               "graph": [{"sort": ["a"], "features": {"f": 0}}]}),
        json!({"kind": "unify", "line": 3, "consistent": false, "term": "bot",
               "degree": 1, "degrees": [1, 1], "graph": null}),
        json!({"kind": "subsume", "line": 4, "degree": 0.5, "equivalent": false}),
        json!({"kind": "solve", "line": 5, "consistent": true,
               "degree": 1, "clause": ["X:a", "X = Y"]}),
        json!({"kind": "normalize", "line": 6, "consistent": true, "term": "a",
               "degree": 1, "degrees": [1], "graph": [{"sort": ["a"], "features": {}}]}),
    ];
    let mut results = report["results"].as_array().unwrap().clone();
    for result in &mut results {
        for key in ["span", "outcome", "reason"] {
            result.as_object_mut().unwrap().remove(key).unwrap();
        }
    }
    assert_eq!(results, expected);
}

#[test]
fn a_trace_names_each_rule() {
    let trace = &report(&["--trace"], FILMS)["results"][0]["trace"];
    let rules: Vec<_> = trace["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|s| &s["rule"])
        .collect();
    assert_eq!(rules, ["tag-elimination", "sort-intersection"]);
    let solved = json!(format!("{}:slasher", trace["root"].as_str().unwrap()));
    assert!(
        trace["steps"][1]["clause"]
            .as_array()
            .unwrap()
            .contains(&solved)
    );
    let out = call(&["run", "-", "--trace"], FILMS).1;
    assert!(
        out.contains("  start: ") && out.contains("  2. sort-intersection: "),
        "{out}"
    );
}

#[test]
fn check_adds_the_counts_and_the_lattice_verdict_to_the_report() {
    let mut expected = report(&[], FILMS);
    for (key, value) in [
        ("sorts", json!(3)),
        ("edges", json!(2)),
        ("lattice", json!(true)),
    ] {
        expected[key] = value;
    }
    let (status, out, _) = call(&["check", "-", "--json"], FILMS);
    assert_eq!(
        (status, serde_json::from_str::<Value>(&out).unwrap()),
        (0, expected)
    );

    let pets = "cat, dog < pet, hunter. pet < top. bot < cat.";
    let expected = "sorts: 4\nedges: 4\nlattice: no\n  pet and hunter have no unique meet: \
                    their maximal common subsorts are cat, dog\n";
    assert_eq!(
        call(&["check", "-"], pets),
        (0, expected.into(), String::new())
    );
    let json: Value = serde_json::from_str(&call(&["check", "-", "--json"], pets).1).unwrap();
    assert_eq!(
        (&json["lattice"], &json["pair"]),
        (&json!(false), &json!(["pet", "hunter"]))
    );
    assert_eq!(call(&["check", "-"], "a < b. b < a.").0, 1);
}

#[test]
fn a_link_runs_as_an_argument_and_from_standard_input() {
    let (status, link, err) = call(
        &["link", "-", "--base", "https://example.org/osf/#old"],
        FILMS,
    );
    assert_eq!((status, &err[..]), (0, ""));
    assert!(link.starts_with("https://example.org/osf/#v1."), "{link}");
    let (expected, fragment) = (call(&["run", "-"], FILMS), call(&["link", "-"], FILMS).1);
    for argument in [link.trim(), fragment.trim(), &fragment.trim()[1..]] {
        assert_eq!(call(&["run", argument], ""), expected);
    }
    assert_eq!(call(&["run", "-"], &link), expected);
}

#[test]
fn a_bad_link_is_refused_and_a_long_one_gets_a_warning() {
    for (link, reason) in [
        ("https://example.org/#v1.eJzj", "cut short"),
        ("v1.eJzj", "cut short"),
        ("#v2.a", "newer"),
    ] {
        let (status, out, err) = call(&["run", link], "");
        assert!(
            status == 2 && out.is_empty() && err.contains(reason),
            "{err}"
        );
    }
    let (status, _, err) = call(&["link", "-"], "a.\n".repeat(400_000));
    assert!(status == 2 && err.contains("1 MiB"), "{err}");
    let long: String = (0..2_000).map(|n| format!("s{} < top.\n", n * n)).collect();
    let (status, out, err) = call(&["link", "-"], long);
    assert!(status == 0 && out.starts_with("#v1.") && err.starts_with("warning: the link has"));
}
