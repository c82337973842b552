//! Taxonomies in the shapes that their owners have them, from `tests/shapes/`.
//!
//! A case starts with `=== what it shows`, perhaps followed by ` | ` and flags. Then comes the
//! text, in which `⇥` is a tab; `+++` starts another file. No file has an ending.
//! After `==> ` stand the edges, if they are not the usual three. Each line with `!! ` is part of a
//! warning or an error, of which there are no others, and each with `?? ` part of the report.

mod shell;

use std::fs;
use std::path::Path;

use shell::{call, edges};

const USUAL: &str = "Green tea < Tea; Juice < Drinks; Tea < Drinks";

fn check(case: &str, folder: &Path) -> Result<(), String> {
    let (title, rest) = case.split_once('\n').unwrap();
    let marked = |mark| rest.lines().filter_map(move |line| line.strip_prefix(mark));
    let is_text = |line: &&str| !["==> ", "!! ", "?? "].iter().any(|it| line.starts_with(it));
    let text = rest.lines().filter(is_text).collect::<Vec<_>>().join("\n");
    let mut arguments = vec!["import".to_owned()];
    for (index, content) in text.replace('⇥', "\t").split("\n+++\n").enumerate() {
        let path = folder.join(format!("file{index}"));
        fs::write(&path, content).unwrap();
        arguments.push(path.to_str().unwrap().into());
    }
    let flags = title.split_once(" | ").map_or("", |(_, flags)| flags);
    arguments.extend(flags.split_whitespace().map(String::from));
    let (_, document, report) = call(&arguments.iter().map(|it| &it[..]).collect::<Vec<_>>(), "");

    let wanted = marked("==> ").next().unwrap_or(USUAL);
    let mut wanted: Vec<&str> = wanted.split("; ").filter(|&it| it != "nothing").collect();
    wanted.sort_unstable();
    let is_problem = |line: &&str| line.starts_with("warning:") || line.starts_with("error:");
    let is_right = edges(&document) == wanted
        && report.lines().filter(is_problem).count() == marked("!! ").count()
        && marked("!! ")
            .chain(marked("?? "))
            .all(|it| report.contains(it));
    let failure = || format!("=== {title}\n{:?}\n{report}", edges(&document));
    is_right.then_some(()).ok_or_else(failure)
}

fn check_all(name: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/shapes");
    let cases = fs::read_to_string(root.join(name))
        .unwrap()
        .replace("\r\n", "\n");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    let cases: Vec<&str> = cases
        .strip_prefix("=== ")
        .unwrap()
        .split("\n=== ")
        .collect();
    let failures: Vec<String> = cases
        .iter()
        .filter_map(|it| check(it, &folder).err())
        .collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn tables_of_parents() {
    check_all("parents.txt");
}

#[test]
fn tables_of_levels_and_paths() {
    check_all("levels.txt");
}

#[test]
fn tables_in_the_order_of_an_outline() {
    check_all("order.txt");
}

#[test]
fn tables_that_are_unclear() {
    check_all("unclear.txt");
}

#[test]
fn trees() {
    check_all("trees.txt");
}

#[test]
fn ontologies() {
    check_all("ontologies.txt");
}
