//! The command beside that of release 1, as whole processes.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::inputs::{Order, chained_definitions, grid, shuffled_features, trees};
use crate::runs::{Run, file, provided};
use crate::table::Table;

/// The turns that each side takes, unless they have taken so many seconds.
const TURNS: usize = 10;
const SECONDS: f64 = 15.0;

pub(crate) fn compare(table: &mut Table) -> Result<()> {
    let million = Order::bushy(1_000_000).document() + "s999999 <= s1.";
    for (work, verb, document, least) in [
        (
            "The command on two trees of 131,071 nodes",
            "run",
            trees(),
            2.0,
        ),
        (
            "The command on terms of 100,000 features in any order",
            "run",
            shuffled_features(100_000),
            2.0,
        ),
        ("The command on a million sorts", "run", million, 1.5),
        (
            "The command under 5,000 chained definitions",
            "run",
            chained_definitions(5_000),
            10.0,
        ),
        (
            "`check` on a grid of 200 × 200 sorts",
            "check",
            grid(200),
            10.0,
        ),
    ] {
        let document = file("command.osf", &document)?;
        let [ours, theirs] = in_turns(verb, &document)?;
        table.faster(work, ours, ("Release 1", theirs), least);
    }
    Ok(())
}

/// The best time of each side. Their JSON must agree.
fn in_turns(verb: &str, document: &Path) -> Result<[Run; 2]> {
    let programs = [provided("BENCH_COMMAND")?, provided("BENCH_RELEASE_1")?];
    let (mut best, mut printed) = ([f64::INFINITY; 2], [Vec::new(), Vec::new()]);
    let begun = Instant::now();
    for _ in (0..TURNS).take_while(|_| begun.elapsed().as_secs_f64() < SECONDS) {
        for (side, program) in programs.iter().enumerate() {
            let mut command = Command::new(program);
            command.args([verb, "--json"]).arg(document);
            let start = Instant::now();
            let output = command.stderr(Stdio::inherit()).output()?;
            best[side] = best[side].min(start.elapsed().as_secs_f64());
            ensure!(output.status.success(), "{command:?} failed");
            printed[side] = output.stdout;
        }
    }
    let [new, old] = printed.map(|json| serde_json::from_slice::<Value>(&json));
    ensure!(agrees(&old?, &new?), "the answers differ from release 1");
    Ok(best.map(|seconds| Run {
        seconds,
        bytes: 0.0,
        digest: 0,
    }))
}

/// Keys may have been added, and sentences reworded.
fn agrees(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), _) => (old.iter()).all(|(key, value)| {
            ["outcome", "reason"].contains(&&key[..]) || agrees(value, &new[key])
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| agrees(old, new))
        }
        _ => old == new,
    }
}
