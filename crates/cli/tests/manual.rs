//! Runs the commands, tables and links that the manual shows. `fuzzy-osf-document` runs its
//! documents and its Rust.

mod shell;

use std::fs;
use std::path::Path;

use shell::call;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn manual() -> String {
    let pages = fs::read_dir(format!("{ROOT}/docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    pages
        .chain([format!("{ROOT}/README.md").into()])
        .map(|page| fs::read_to_string(page).unwrap().replace("\r\n", "\n"))
        .collect()
}

fn blocks(language: &str) -> Vec<String> {
    let manual = manual();
    let starts = manual
        .split(&format!("```{language}\n"))
        .skip(1)
        .collect::<Vec<_>>();
    assert!(!starts.is_empty(), "{language}");
    starts
        .iter()
        .map(|rest| rest.split("```").next().unwrap().into())
        .collect()
}

/// What a line prints, in a folder that has `films.osf` and `school.ttl`.
fn sh(line: &str) -> String {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(std::thread::current().name().unwrap());
    fs::create_dir_all(folder.join("www/examples")).unwrap();
    for copy in ["films.osf", "www/examples/films.osf"] {
        fs::copy(format!("{ROOT}/www/examples/films.osf"), folder.join(copy)).unwrap();
    }
    fs::copy(
        format!("{ROOT}/tests/imports/school.ttl"),
        folder.join("school.ttl"),
    )
    .unwrap();
    shell::lines::run(line, &folder)
}

#[test]
fn sessions_print_what_they_show() {
    for block in blocks("console") {
        let (line, shown) = block.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
        assert_eq!(sh(line), shown);
    }
}

#[test]
fn commands_succeed() {
    let commands = blocks("sh").concat();
    assert!(
        commands
            .lines()
            .filter(|line| line.starts_with("fuzzy-osf") || line.starts_with("echo"))
            .map(sh)
            .count()
            > 2
    );
}

#[test]
fn tables_are_imported_whole() {
    for table in blocks("csv") {
        let (status, document, remarks) = call(&["import", "-"], &table);
        assert!(
            status == 0 && document.contains(" < ") && !remarks.contains("warning"),
            "{remarks}"
        );
    }
}

#[test]
fn links_open_and_lead_somewhere() {
    let manual = manual();
    let permalinks = manual
        .split_whitespace()
        .filter(|word| word.contains("/#v1."));
    assert!(
        permalinks
            .map(|link| assert_eq!(call(&["run", link], "").0, 0, "{link}"))
            .count()
            > 0
    );
    for target in manual
        .split("](")
        .skip(1)
        .filter_map(|rest| rest.split([')', '#']).next())
    {
        let exists = |folder| Path::new(ROOT).join(folder).join(target).exists();
        assert!(
            target.contains(':') || exists("") || exists("docs"),
            "{target}"
        );
    }
}
