//! Programs from conda-forge, for those who have a conda.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell::{command, succeeds};

/// Makes a folder anew, with a `name=version` package in it.
pub(crate) fn install(package: &str, folder: &Path) -> Result<()> {
    let mut managers = ["micromamba", "mamba", "conda"].into_iter();
    let manager = managers.find_map(|name| which::which(name).ok());
    let mut create = command(manager.context("there is no conda")?, &["create", "--yes"]);
    create.args(["--override-channels", "--channel", "conda-forge"]);
    _ = fs::remove_dir_all(folder);
    let is_installed = succeeds(create.arg("--prefix").arg(folder).arg(package));
    ensure!(is_installed, "conda could not install {package}");
    Ok(())
}
