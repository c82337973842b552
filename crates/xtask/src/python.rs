//! Python, and virtual environments with its packages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{command, run, say, succeeds};
use crate::{apt, tools};

/// What Python goes by. On Windows, `python3` may be a stub that only offers to install it.
const NAMES: [&[&str]; 3] = [&["python3"], &["python"], &["py", "-3"]];

/// The Python of a virtual environment in the tools' folder that has these `name==version`
/// packages.
pub(crate) fn with(purpose: &str, packages: &[&str]) -> Result<PathBuf> {
    let folder = tools::cache()?.join(format!("python-{purpose}"));
    let python = folder.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    let (stamp, wanted) = (folder.join("installed"), packages.join(" "));
    if python.exists() && fs::read_to_string(&stamp).is_ok_and(|installed| installed == wanted) {
        return Ok(python);
    }
    say(&format!("Installing {wanted} into {}", folder.display()));
    if interpreter(&NAMES).is_none() {
        apt::install(&["python3-venv"]).context("Python 3.10 or later is missing")?;
    }
    let mut system = interpreter(&NAMES).context("Python 3.10 or later is missing")?;
    run(system.args(["-m", "venv", "--clear"]).arg(&folder))?;
    run(pip(&python, "install").args(packages))?;
    fs::write(stamp, wanted)?;
    Ok(python)
}

pub(crate) fn pip(python: &Path, verb: &str) -> Command {
    let quietly = ["--quiet", "--disable-pip-version-check"];
    let mut pip = command(python, &["-m", "pip", verb]);
    pip.args(quietly);
    pip
}

/// The first that is new enough and can make a virtual environment.
fn interpreter(names: &[&[&str]]) -> Option<Command> {
    const TRIAL: &str = "import ensurepip, sys; sys.exit(sys.version_info < (3, 10))";
    let start = |words: &[&str]| command(words[0], &words[1..]);
    let works = |words: &&&[&str]| succeeds(start(words).args(["-c", TRIAL]));
    names.iter().find(works).map(|words| start(words))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passes_over_a_name_that_is_missing_or_no_python() {
        let others: [&[&str]; 2] = [&["no-such-python"], &[env!("CARGO")]];
        assert!(interpreter(&others).is_none());
        let found = interpreter(&[&others[..], &NAMES].concat()).map(|it| format!("{it:?}"));
        assert_eq!(found, interpreter(&NAMES).map(|it| format!("{it:?}")));
    }
}
