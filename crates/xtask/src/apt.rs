//! Debian's packages.

use std::path::PathBuf;
use std::sync::Once;

use anyhow::{Context, Result, ensure};

use crate::shell::{command, output, run, say};

/// The path of `program`, after installing `package` if it is not on `PATH`.
pub(crate) fn provide(program: &str, package: &str) -> Result<PathBuf> {
    which::which(program).or_else(|_| {
        install(&[package]).with_context(|| format!("`{program}` is missing"))?;
        which::which(program).with_context(|| format!("{package} did not provide `{program}`"))
    })
}

/// Installs packages as root. For anyone else, the error holds the command to run.
pub(crate) fn install(packages: &[&str]) -> Result<()> {
    static UPDATE: Once = Once::new();

    let names = packages.join(" ");
    ensure!(
        which::which("apt-get").is_ok(),
        "install your system's equivalent of: {names}"
    );
    ensure!(
        output("id", &["-u"]).as_deref() == Some("0"),
        "run this, then try again:\n\n    \
         sudo apt-get update && sudo apt-get install --no-install-recommends {names}"
    );
    say(&format!("Installing with apt: {names}"));
    UPDATE.call_once(|| {
        // One unreachable source fails the update, though the others may have the packages.
        if let Err(error) = run(&mut command("apt-get", &["update", "-q"])) {
            eprintln!("warning: {error:#}");
        }
    });
    run(command(
        "apt-get",
        &["install", "-q", "-y", "--no-install-recommends"],
    )
    .args(["-o", "DPkg::Lock::Timeout=120"])
    .args(packages)
    .env("DEBIAN_FRONTEND", "noninteractive"))
}
