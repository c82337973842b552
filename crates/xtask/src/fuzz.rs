//! `cargo xtask fuzz`: cargo-fuzz on one of the readers.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::shell::{command, root, run};
use crate::tools;

pub(crate) const TARGETS: [&str; 3] = ["document", "import", "permalink"];

/// The importer's readers, as `crates/document/tests/fuzzed/import.rs` knows them.
pub(crate) const READERS: [&str; 12] = [
    "table",
    "outline",
    "json",
    "turtle",
    "rdf-xml",
    "json-ld",
    "owl-functional",
    "owl-xml",
    "obo",
    "wordnet",
    "workbook",
    "any",
];

/// Without a sanitizer: it needs a nightly compiler, and this project has no unsafe code.
pub(crate) fn run_target(target: &str, reader: Option<&str>, minutes: u32) -> Result<()> {
    let corpus = root().join("fuzz/corpus").join(reader.unwrap_or(target));
    fs::create_dir_all(&corpus)?;
    if target == "import" {
        seed_with_shapes(&corpus)?;
    }
    let seeds: &[&str] = match target {
        "document" => &["tests/documents", "tests/practice", "www/examples"],
        "import" => &["tests/imports"],
        _ => &[],
    };
    let mut fuzz = command(
        tools::cargo_fuzz()?,
        &["run", "--sanitizer", "none", "--debug-assertions", target],
    );
    fuzz.envs(reader.map(|reader| ("FUZZ_READER", reader)))
        .arg(corpus)
        .arg(format!("fuzz/inputs/{target}"))
        .args(seeds);
    run(fuzz
        .args(["--", "-max_len=2500", "-timeout=10"])
        .arg(format!("-max_total_time={}", 60 * minutes)))
}

/// Writes the text of each case in `tests/shapes/` as a file.
fn seed_with_shapes(corpus: &Path) -> Result<()> {
    let mut cases = String::new();
    for file in fs::read_dir(root().join("tests/shapes"))? {
        cases += &fs::read_to_string(file?.path())?.replace("\r\n", "\n");
    }
    for (number, case) in cases.split("\n=== ").enumerate() {
        let is_text = |line: &&str| !line.starts_with(['=', '!', '?']);
        let text: Vec<&str> = case.lines().skip(1).filter(is_text).collect();
        fs::write(
            corpus.join(format!("shape{number}")),
            text.join("\n").replace('⇥', "\t"),
        )?;
    }
    Ok(())
}
