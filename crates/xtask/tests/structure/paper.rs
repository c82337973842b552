//! The manual's table from the paper to the code names only what is there.

use std::fs;
use std::path::Path;

use crate::sources;

#[test]
fn each_function_and_test_of_the_papers_table_exists() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folders = [
        "core/src",
        "core/tests/laws",
        "model/tests",
        "document/tests/lattice",
        "document/tests/suite",
    ];
    let files = folders
        .iter()
        .flat_map(|folder| sources(&root.join("crates").join(folder)));
    let files: Vec<String> = files.map(|(_, source)| source).collect();

    let manual = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let mut sections = manual.split("\n## ");
    let section = sections
        .find(|section| section.starts_with("From the paper"))
        .unwrap();
    let rows = section.lines().filter(|line| line.starts_with('|'));
    let names: Vec<&str> = rows
        .flat_map(|row| row.split('`').skip(1).step_by(2))
        .collect();
    assert!(names.len() > 50);
    for name in names {
        let (owner, function) = name.rsplit_once("::").unwrap_or(("", name));
        let has_it = |source: &String| {
            let mut heads = ['(', '<'].iter().map(|next| format!("fn {function}{next}"));
            source.contains(owner) && heads.any(|head| source.contains(&head))
        };
        assert!(files.iter().any(has_it), "there is no {name}");
    }
}
