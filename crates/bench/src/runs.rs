//! Measurements, each taken in a process of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) seconds: f64,
    pub(crate) bytes: f64,
    pub(crate) digest: u64,
}

impl Run {
    pub(crate) fn time(self) -> String {
        match self.seconds {
            ..0.1 => format!("{:.1} ms", self.seconds * 1e3),
            ..1.0 => format!("{:.0} ms", self.seconds * 1e3),
            _ => format!("{:.1} s", self.seconds),
        }
    }

    pub(crate) fn memory(self) -> String {
        format!("{:.1} MB", self.bytes / 1e6)
    }

    pub(crate) fn agreeing(self, other: Run) -> Result<Run> {
        ensure!(
            self.digest == other.digest,
            "the answers differ: digests {} and {}",
            self.digest,
            other.digest
        );
        Ok(self)
    }
}

/// Where `cargo xtask bench` has put a program or a file.
pub(crate) fn provided(name: &str) -> Result<PathBuf> {
    env::var_os(name)
        .map(PathBuf::from)
        .with_context(|| format!("{name} is not set; run `cargo xtask bench`"))
}

/// Writes an input where the peers can read it.
pub(crate) fn file(name: &str, text: &str) -> Result<PathBuf> {
    let path = provided("BENCH_FOLDER")?.join(name);
    fs::write(&path, text)?;
    Ok(path)
}

fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stdin(Stdio::null())
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

fn measured(command: &mut Command) -> Result<Run> {
    parsed(&output(command)?)
}

fn parsed(line: &str) -> Result<Run> {
    let mut fields = line.split_whitespace();
    let mut field = || {
        fields
            .next()
            .with_context(|| format!("{line:?} is no measurement"))
    };
    Ok(Run {
        seconds: field()?.parse()?,
        bytes: field()?.parse()?,
        digest: field()?.parse()?,
    })
}

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

pub(crate) fn native(work: &str, input: &Path) -> Result<Run> {
    measured(
        Command::new(env::current_exe()?)
            .args(["work", work])
            .arg(input),
    )
}

pub(crate) fn nltk() -> Result<Run> {
    measured(Command::new(provided("BENCH_PYTHON")?).arg(source("peers/trees.py")))
}

pub(crate) fn prolog(program: &str, goal: &str, facts: &Path) -> Result<Run> {
    let mut swipl = Command::new("swipl");
    swipl.args(["-O", "-g", goal, "-t", "halt", "--table-space=4g"]);
    measured(swipl.arg(source("peers").join(program)).arg(facts))
}

/// A work in wasm, or `keys` or `pictures` for the page itself.
pub(crate) fn browser(work: &str, input: &Path) -> Result<Run> {
    measured(script("browser.ts").arg(work).arg(input))
}

/// Loading a file of triples, and then each query, in Chromium. The side is `page` or `oxigraph`.
pub(crate) fn university(side: &str, triples: &Path) -> Result<Vec<Run>> {
    let lines = output(script("university.ts").arg(side).arg(triples))?;
    lines.lines().map(parsed).collect()
}

fn script(name: &str) -> Command {
    let mut node = Command::new("node");
    node.args(["--import", "tsx"]).arg(source(name));
    node
}
