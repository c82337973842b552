//! Installers. Each does nothing, and says nothing, when its tool is already there.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::shell::{command, output, root, run, say};
use crate::{apt, conda};

const FUZZ_VERSION: &str = "0.13.1";

/// The path of wasm-bindgen, whose version must be that of the library in `Cargo.lock`.
pub(crate) fn wasm_bindgen() -> Result<PathBuf> {
    let lock = fs::read_to_string(root().join("Cargo.lock")).context("cannot read Cargo.lock")?;
    let version =
        locked_version(&lock, "wasm-bindgen").context("Cargo.lock has no wasm-bindgen")?;
    let built = cached("fuzzy-osf-bindgen", version, |install| {
        install.args(["--path", "crates/bindgen", "--locked", "--profile", "tool"]);
        // It is built beside other work, and must not wait for the lock on that folder.
        install.args(["--quiet", "--target-dir", "target/bindgen"]);
    })?;
    // Trunk looks for this name, which rustc refuses to a crate of ours.
    let named = built.with_file_name(format!("wasm-bindgen{}", env::consts::EXE_SUFFIX));
    if !named.exists() {
        fs::copy(built, &named)?;
    }
    Ok(named)
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let name = format!("name = \"{package}\"");
    let line = lock.lines().skip_while(|line| *line != name).nth(1)?;
    line.strip_prefix("version = \"")?.strip_suffix('"')
}

pub(crate) fn cargo_fuzz() -> Result<PathBuf> {
    cached("cargo-fuzz", FUZZ_VERSION, |install| {
        install
            .args(["cargo-fuzz", "--version", FUZZ_VERSION, "--debug"])
            .env("CARGO_PROFILE_DEV_DEBUG", "0");
    })
}

/// The one on `PATH`, or else that of conda-forge.
pub(crate) fn actionlint() -> Result<PathBuf> {
    let folder = cache()?.join("actionlint");
    let find =
        || which::which("actionlint").or_else(|_| which::which(folder.join("bin/actionlint")));
    if find().is_err() {
        conda::install("actionlint=1.7", &folder)?;
    }
    Ok(find()?)
}

/// The tools' folder. It lies outside the checkout, so that a fresh clone reuses it.
pub(crate) fn cache() -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .filter(|path| path.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("there is no home folder; set XDG_CACHE_HOME to a folder for the tools")?;
    Ok(cache.join("fuzzy-osf"))
}

/// A program that `cargo install` builds.
fn cached(program: &str, version: &str, choose: impl FnOnce(&mut Command)) -> Result<PathBuf> {
    let folder = cache()?.join(format!("{program}-{version}"));
    let path = folder
        .join("bin")
        .join(format!("{program}{}", env::consts::EXE_SUFFIX));
    if !path.exists() {
        say(&format!(
            "Building {program} into {} (once)",
            folder.display()
        ));
        let mut install = command("cargo", &["install", "--force"]);
        choose(install.arg("--root").arg(&folder));
        run(&mut install)?;
    }
    Ok(path)
}

pub(crate) fn expect_node() -> Result<()> {
    ensure!(
        which::which("node").is_ok(),
        "Node.js is missing; install version 20 or later"
    );
    Ok(())
}

/// Installs the npm packages if the lock file has changed since they were last installed.
/// A `node_modules` that is a symbolic link belongs to another checkout and is left alone.
pub(crate) fn npm_packages() -> Result<()> {
    expect_node()?;
    let modules = root().join("node_modules");
    let stamp = modules.join(".installed-package-lock.json");
    let lock =
        fs::read(root().join("package-lock.json")).context("cannot read package-lock.json")?;
    if modules.is_symlink() || fs::read(&stamp).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    say("Installing the npm packages");
    run(&mut command(
        "npm",
        &["ci", "--include=dev", "--no-audit", "--no-fund"],
    ))?;
    fs::write(&stamp, lock).with_context(|| format!("cannot write {}", stamp.display()))
}

/// Where the npm packages' programs are.
pub(crate) fn npm_programs() -> PathBuf {
    root().join("node_modules").join(".bin")
}

/// A command that runs an npm package's program.
pub(crate) fn npm_command(program: &str, arguments: &[&str]) -> Command {
    command(npm_programs().join(program), arguments)
}

/// Adds the rustup component behind `cargo <subcommand>`.
pub(crate) fn component(subcommand: &str, name: &str) -> Result<()> {
    if output("cargo", &[subcommand, "--version"]).is_some() {
        return Ok(());
    }
    say(&format!("Adding {name} with rustup"));
    run(&mut command("rustup", &["component", "add", name]))
}

/// The path of the tests' browser, or `None` for the one that Playwright downloads.
pub(crate) fn chromium() -> Result<Option<PathBuf>> {
    if let Some(setting) = env::var_os("CHROMIUM").filter(|setting| !setting.is_empty()) {
        let shown = Path::new(&setting).display();
        return which::which(&setting)
            .map(Some)
            .with_context(|| format!("CHROMIUM is set to {shown}, which is not a program"));
    }
    let names = ["chromium", "chromium-browser", "google-chrome"];
    if let Some(path) = names.iter().find_map(|name| which::which(name).ok()) {
        return Ok(Some(path));
    }
    if let Ok(path) = apt::provide("chromium", "chromium") {
        return Ok(Some(path));
    }
    say("No Chromium on PATH; using Playwright's, which is downloaded once");
    run(&mut npm_command(
        "playwright",
        &["install", "--only-shell", "chromium"],
    ))
    .context("there is no browser for the tests; install Chromium, or set CHROMIUM to one")?;
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::locked_version;

    #[test]
    fn finds_the_version_of_exactly_that_package() {
        let lock = "[[package]]\nname = \"a-b\"\nversion = \"1.0.0\"\n\
                    dependencies = [\n \"a\",\n]\n\
                    [[package]]\r\nname = \"a\"\r\nversion = \"0.2.3\"\r\n";
        assert_eq!(locked_version(lock, "a"), Some("0.2.3"));
        assert_eq!(locked_version(lock, "b"), None);
    }
}
