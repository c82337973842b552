//! `cargo xtask bench`: installs the peers, builds what is measured, and runs `crates/bench`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::dist::{self, Profile};
use crate::shell::{command, root, run, say};
use crate::wasm::{Compiler, TARGET};
use crate::{apt, python, tools};

const RELEASE_1: &str = "1f68d83";
const WORDNET: &str = "/usr/share/wordnet/data.noun";

pub(crate) fn run_groups(groups: &[String]) -> Result<()> {
    let wants = |group: &str| groups.is_empty() || groups.iter().any(|name| name == group);
    let folder = root().join("target/bench");
    std::fs::create_dir_all(&folder)?;
    let mut bench = command(root().join("target/release/fuzzy-osf-bench"), &[]);
    bench
        .args(groups)
        .env("BENCH_FOLDER", &folder)
        .env("BENCH_WORDNET", WORDNET);
    bench.env("BENCH_PYTHON", python::with("peers", &["nltk==3.9.2"])?);
    apt::provide("swipl", "swi-prolog-core")?;
    if !Path::new(WORDNET).exists() {
        apt::install(&["wordnet-base"])?;
    }
    let wants_page = wants("keys") || wants("university-page");
    if wants("wasm") || wants_page {
        tools::npm_packages()?;
        bench.envs(tools::chromium()?.map(|path| ("CHROMIUM", path)));
    }
    if wants_page {
        dist::build(Profile::Site)?;
    }
    if wants("university-page") && !folder.join("node_modules/oxigraph").exists() {
        say("Installing Oxigraph's build for the browser");
        let mut install = command("npm", &["install", "--no-save", "oxigraph@0.5.11"]);
        run(install.arg("--prefix").arg(&folder))?;
    }
    if wants("release-1") {
        bench.env("BENCH_COMMAND", build_command(&root())?);
        bench.env("BENCH_RELEASE_1", build_command(&release_1()?)?);
    }
    if wants("wasm") {
        build_for_browser(&folder)?;
    }
    say("Building the benchmarks");
    run(&mut command(
        "cargo",
        &["build", "--release", "-p", "fuzzy-osf-bench"],
    ))?;
    say("Measuring; leave the machine alone for a few minutes");
    run(&mut bench)
}

/// The source of release 1, from the repository's history.
fn release_1() -> Result<PathBuf> {
    let folder = tools::cache()?.join("release-1");
    if !folder.join("Cargo.toml").exists() {
        std::fs::create_dir_all(&folder)?;
        let mut archive = command("git", &["archive", RELEASE_1, "--output"]);
        run(archive.arg(folder.join("source.tar")))?;
        run(command("tar", &["-xf", "source.tar"]).current_dir(&folder))?;
    }
    Ok(folder)
}

fn build_command(source: &Path) -> Result<PathBuf> {
    say(&format!("Building the command in {}", source.display()));
    let mut cargo = command("cargo", &["build", "--release", "--target-dir", "target"]);
    run(cargo.args(["--package", "fuzzy-osf"]).current_dir(source))?;
    Ok(source.join("target/release/fuzzy-osf"))
}

/// With the site's compiler, profile and optimizer.
fn build_for_browser(folder: &Path) -> Result<()> {
    say("Compiling the benchmarks to WebAssembly");
    let mut cargo = command(
        "cargo",
        &[
            "build",
            "-p",
            "fuzzy-osf-bench",
            "--profile",
            "site",
            "--target",
            TARGET,
        ],
    );
    run(Compiler::provide()?.configure(&mut cargo))?;
    let built = root()
        .join("target/wasm")
        .join(TARGET)
        .join("site/fuzzy-osf-bench.wasm");
    let mut bindgen = command(
        tools::wasm_bindgen()?,
        &["--target=no-modules", "--out-name=bench"],
    );
    run(bindgen
        .arg(format!("--out-dir={}", folder.display()))
        .arg(built))?;
    let wasm = folder.join("bench_bg.wasm");
    let flags = [
        "-Oz",
        "--enable-bulk-memory",
        "--enable-nontrapping-float-to-int",
        "--one-caller-inline-max-function-size=8",
        "--low-memory-unused",
        "--skip-pass=local-cse",
        "--skip-pass=merge-similar-functions",
        "-o",
    ];
    run(tools::npm_command("wasm-opt", &flags).arg(&wasm).arg(&wasm))
}
