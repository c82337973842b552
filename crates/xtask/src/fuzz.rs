//! `cargo xtask fuzz`: cargo-fuzz on one of the readers.

use anyhow::Result;

use crate::shell::{command, root, run};
use crate::tools;

pub(crate) const TARGETS: [&str; 3] = ["document", "import", "permalink"];

/// Without a sanitizer: it needs a nightly compiler, and this project has no unsafe code.
pub(crate) fn run_target(target: &str, minutes: u32) -> Result<()> {
    let corpus = root().join("fuzz/corpus").join(target);
    std::fs::create_dir_all(&corpus)?;
    let seeds: &[&str] = match target {
        "document" => &["tests/documents", "www/examples"],
        "import" => &["tests/imports"],
        _ => &[],
    };
    let mut fuzz = command(
        tools::cargo_fuzz()?,
        &["run", "--sanitizer", "none", "--debug-assertions", target],
    );
    fuzz.arg(corpus)
        .arg(format!("fuzz/inputs/{target}"))
        .args(seeds);
    run(fuzz
        .args(["--", "-max_len=1500", "-timeout=10"])
        .arg(format!("-max_total_time={}", 60 * minutes)))
}
