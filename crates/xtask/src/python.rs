//! Python packages, for the benchmark's NLTK peer and its lints.

use std::path::PathBuf;

use anyhow::Result;

use crate::shell::{command, output, run, say};
use crate::{apt, tools};

/// The Python of a virtual environment in the tools' folder that has these `name==version`
/// packages.
pub(crate) fn with(packages: &[&str]) -> Result<PathBuf> {
    let folder = tools::cache()?.join(packages.join("+").replace("==", "-"));
    let python = folder.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    let stamp = folder.join("installed");
    if stamp.exists() && python.exists() {
        return Ok(python);
    }
    say(&format!(
        "Installing {} into {}",
        packages.join(" and "),
        folder.display()
    ));
    if output("python3", &["-c", "import ensurepip"]).is_none() {
        apt::install(&["python3-venv"])?;
    }
    run(command("python3", &["-m", "venv", "--clear"]).arg(&folder))?;
    run(command(
        &python,
        &[
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
        ],
    )
    .args(packages))?;
    std::fs::write(stamp, "")?;
    Ok(python)
}
