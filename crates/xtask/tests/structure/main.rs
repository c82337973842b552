//! The shape of the workspace: which crate uses which, how large each is, and that the files of a
//! crate can be read in an order in which each needs only earlier ones.

mod imports;
mod modules;
mod paper;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::imports::Imports;
use crate::modules::Sources;

const LIBRARIES: &[&str] = &[
    "core", "syntax", "import", "model", "edit", "figure", "explain", "course", "document",
];

/// The crates of ours that a crate may depend on. Crates go by their folders.
fn allowed(folder: &str) -> &'static [&'static str] {
    match folder {
        "core" | "xtask" | "bindgen" => &[],
        "syntax" | "figure" => &["core"],
        "import" => &["syntax"],
        "model" => &["core", "syntax"],
        "edit" => &["core", "syntax", "model"],
        "explain" => &["core", "syntax", "model", "figure"],
        "course" => &[
            "core", "syntax", "import", "model", "edit", "figure", "explain",
        ],
        "document" | "web" | "cli" | "python" | "bench" => LIBRARIES,
        _ => panic!("crates/{folder} has no row in this table"),
    }
}

fn name(path: &Path) -> String {
    path.file_name().unwrap().to_string_lossy().into()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

/// The Rust files of each crate's `src`.
fn crates() -> BTreeMap<String, Sources> {
    let folders = entries(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap());
    let folders = folders.filter(|folder| folder.join("Cargo.toml").exists());
    folders
        .map(|folder| (name(&folder), sources(&folder.join("src"))))
        .collect()
}

fn sources(src: &Path) -> Sources {
    let mut sources = Sources::new();
    let mut pending = vec![src.to_owned()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(entries(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let file = path
                .strip_prefix(src)
                .unwrap()
                .to_string_lossy()
                .replace('\\', "/");
            sources.insert(file, fs::read_to_string(&path).unwrap());
        }
    }
    sources
}

#[test]
fn each_crate_uses_only_earlier_stages() {
    let output = Command::new(env!("CARGO"))
        .args([
            "metadata",
            "--no-deps",
            "--offline",
            "--format-version",
            "1",
        ])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();

    let mut forbidden = Vec::new();
    for package in metadata["packages"].as_array().unwrap() {
        let user = name(
            Path::new(package["manifest_path"].as_str().unwrap())
                .parent()
                .unwrap(),
        );
        let allowed = allowed(&user);
        for dependency in package["dependencies"].as_array().unwrap() {
            // Only our crates have a path, and only normal dependencies have no kind.
            let Some(path) = dependency["path"].as_str() else {
                continue;
            };
            let used = name(Path::new(path));
            if dependency["kind"].is_null() && !allowed.contains(&used.as_str()) {
                forbidden.push(format!("{user} may not use {used}"));
            }
        }
    }
    assert!(forbidden.is_empty(), "\n{}", forbidden.join("\n"));
}

#[test]
fn no_crate_holds_more_than_30_percent_of_the_source() {
    let count = |sources: Sources| sources.values().map(|text| text.lines().count()).sum();
    let lines: BTreeMap<String, usize> = crates()
        .into_iter()
        .map(|(folder, sources)| (folder, count(sources)))
        .collect();
    let total: usize = lines.values().sum();
    for (folder, &own) in &lines {
        assert!(
            100 * own <= 30 * total,
            "{folder} has {own} of {total} lines: {lines:#?}"
        );
    }
}

#[test]
fn no_files_import_each_other() {
    let mut report = String::new();
    for (folder, sources) in crates() {
        for circle in Imports::of(&sources).circles() {
            report += &format!("\nA circle in crates/{folder}/src:\n");
            report.extend(circle.iter().map(|import| format!("  {import}\n")));
        }
    }
    assert!(report.is_empty(), "{report}");
}

fn circles(files: &[(&str, &str)]) -> Vec<Vec<String>> {
    let sources = files
        .iter()
        .map(|&(file, text)| (file.into(), text.into()))
        .collect();
    Imports::of(&sources).circles()
}

#[test]
fn a_circle_is_found_through_reexports_globs_and_macros() {
    let found = circles(&[
        (
            "lib.rs",
            "mod a; mod b; mod c; mod d; pub use a::A as First; pub use c::*;",
        ),
        (
            "a.rs",
            "use crate::{b, d::D}; pub struct A(D); fn f() { html! { <b::B /> } }",
        ),
        ("b.rs", "pub struct B(super::C);"),
        ("c.rs", "use crate::First; pub struct C(First);"),
        ("d.rs", "pub struct D;"),
    ]);
    assert_eq!(
        found,
        [["a.rs -> b.rs: B", "b.rs -> c.rs: C", "c.rs -> a.rs: A"]]
    );
}

#[test]
fn a_parent_and_its_child_can_form_a_circle() {
    for parent in [
        "fn f() { child::run() }",
        "pub use child::run; fn f() { run() }",
    ] {
        let found = circles(&[
            ("main.rs", "mod a;"),
            ("a/mod.rs", &format!("mod child; struct Thing; {parent}")),
            ("a/child.rs", "use super::Thing; pub fn run() {}"),
        ]);
        assert_eq!(
            found,
            [[
                "a/child.rs -> a/mod.rs: Thing",
                "a/mod.rs -> a/child.rs: run"
            ]]
        );
    }
}

#[test]
fn declarations_reexports_and_tests_are_no_imports() {
    let found = circles(&[
        (
            "lib.rs",
            "mod a; pub use a::A; struct Root; #[cfg(test)] mod tests { use crate::A; }",
        ),
        ("a.rs", "pub struct A(crate::Root);"),
    ]);
    assert!(found.is_empty(), "{found:?}");
}
