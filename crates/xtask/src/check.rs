//! `cargo xtask test`: every check, the quick ones first, stopping at the first that fails.

use std::path::Path;

use anyhow::Result;

use crate::dist::{self, Profile};
use crate::package;
use crate::shell::{command, run, say};
use crate::tools::{self, npm_command};

pub(crate) fn everything() -> Result<()> {
    // Asked first: on Linux the answer is no longer a path once Cargo has rebuilt this program.
    let xtask = std::env::current_exe()?;
    tools::component("fmt", "rustfmt")?;
    tools::component("clippy", "clippy")?;
    tools::npm_packages()?;
    let chromium = tools::chromium()?;

    say("Checking the formatting");
    run(&mut command("cargo", &["fmt", "--all", "--check"]))?;
    run(&mut command(
        "cargo",
        &["fmt", "--manifest-path", "fuzz/Cargo.toml", "--check"],
    ))?;
    say("Linting the Rust");
    run(
        command("cargo", &["clippy", "--workspace", "--all-targets"])
            .args(["--", "-D", "warnings"]),
    )?;
    let fuzz = [
        "clippy",
        "--manifest-path",
        "fuzz/Cargo.toml",
        "--no-default-features",
    ];
    run(command("cargo", &fuzz).args(["--target-dir", "target", "--", "-D", "warnings"]))?;
    let python = package::tools()?;
    package::lint(&python)?;
    lint_workflow(&python)?;
    say("Linting the TypeScript");
    run(&mut npm_command("eslint", &["--max-warnings", "0", "."]))?;
    say("Checking the TypeScript's types");
    run(&mut npm_command("tsc", &[]))?;
    run(&mut npm_command(
        "tsc",
        &["--project", "tsconfig.worker.json"],
    ))?;
    say("Running the native tests");
    run(&mut command("cargo", &["test", "--workspace"]))?;
    package::test(&python)?;

    dist::build(Profile::Site)?;
    say("Running the browser tests");
    let mut playwright = npm_command("playwright", &["test"]);
    run(playwright
        .env("XTASK", xtask)
        .envs(chromium.map(|path| ("CHROMIUM", path))))?;
    say("All checks passed");
    Ok(())
}

fn lint_workflow(python: &Path) -> Result<()> {
    const WORKFLOW: &str = ".github/workflows/pages.yml";
    say("Linting the workflow");
    let schema = "--builtin-schema=vendor.github-workflows";
    run(&mut command(
        python,
        &["-m", "check_jsonschema", schema, WORKFLOW],
    ))?;
    match tools::actionlint() {
        Ok(actionlint) => run(&mut command(actionlint, &[WORKFLOW]))?,
        Err(why) => say(&format!(
            "Only its schema was checked, for want of actionlint: {why}"
        )),
    }
    Ok(())
}
