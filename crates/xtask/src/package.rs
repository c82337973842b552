//! The checks of the Python package, and of the benchmark's Python.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::python;
use crate::shell::{command, root, run, say};

const PACKAGE: &str = "crates/python";
const PEERS: &str = "crates/bench/peers";

/// A Python with all that the checks need.
pub(crate) fn tools() -> Result<PathBuf> {
    let packages = [
        "check-jsonschema==0.34.1",
        "ipykernel==6.30.1",
        "maturin==1.17.3",
        "mypy==1.18.2",
        "nbclient==0.10.2",
        "pandas==2.3.3",
        "pytest==8.4.2",
        "ruff==0.14.0",
    ];
    python::with("checks", &packages)
}

pub(crate) fn lint(python: &Path) -> Result<()> {
    say("Linting the Python and checking its types");
    let ruff = || command(python, &["-m", "ruff"]);
    run(ruff().args(["format", "--check", "--no-cache", PACKAGE]))?;
    run(ruff().args(["check", "--no-cache", PACKAGE, PEERS]))?;
    let mypy = || {
        command(
            python,
            &["-m", "mypy", "--strict", "--cache-dir=target/mypy"],
        )
    };
    run(mypy().arg("crates/python/fuzzy_osf"))?;
    run(mypy().args(["--ignore-missing-imports", PEERS]))
}

/// Tests the wheel as a user would install it.
pub(crate) fn test(python: &Path) -> Result<()> {
    let folder = root().join("target/python");
    let (wheels, installed) = (folder.join("wheels"), folder.join("installed"));
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    say("Building and installing the Python wheel");
    let mut maturin = command(python, &["-m", "maturin", "build", "--profile", "dev"]);
    maturin.arg("--interpreter").arg(python);
    run((maturin.arg("--out").arg(&wheels)).current_dir(root().join(PACKAGE)))?;
    let wheel = fs::read_dir(&wheels)?
        .next()
        .context("there is no wheel")??;
    let mut install = python::pip(python, "install");
    run(install.arg("--target").arg(&installed).arg(wheel.path()))?;

    say("Running the Python tests");
    let module = |name| {
        let mut module = command(python, &["-m", name]);
        module.env("PYTHONPATH", &installed).current_dir(&folder);
        module
    };
    run(module("mypy.stubtest").arg("fuzzy_osf._native"))?;
    let tests = root().join(PACKAGE).join("tests");
    run(module("pytest")
        .args(["-q", "-p", "no:cacheprovider"])
        .arg(tests))
}
