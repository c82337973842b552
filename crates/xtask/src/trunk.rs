//! Getting Trunk. Compiling it takes minutes, so a build that is ready comes first.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::shell::{command, output, run, say, succeeds};
use crate::{conda, tools};

const VERSION: &str = "0.21.14";
const RELEASES: &str = "https://github.com/trunk-rs/trunk/releases/download";

/// The path of Trunk: the one on `PATH` if it is this version, and else that in the tools' folder.
pub(crate) fn provide() -> Result<PathBuf> {
    let folder = tools::cache()?.join(format!("trunk-{VERSION}"));
    let own = program(&folder);
    let mut known = [Some(own.clone()), which::which("trunk").ok()].into_iter();
    if let Some(path) = known.find_map(|path| path.filter(|it| works(it))) {
        return Ok(path);
    }
    say(&format!("Installing Trunk into {}", folder.display()));
    if let Err(error) = from_conda(&folder).or_else(|_| from_release(RELEASES, &folder)) {
        say(&format!(
            "Compiling Trunk, since no build of it could be had: {error:#} (once; two minutes)"
        ));
        from_source(&folder)?;
    }
    Ok(own)
}

fn program(folder: &Path) -> PathBuf {
    folder.join("bin").join(format!("trunk{EXE_SUFFIX}"))
}

/// A build may need a newer system than this one.
fn works(trunk: &Path) -> bool {
    output(trunk, &["--version"]).is_some_and(|it| it == format!("trunk {VERSION}"))
}

fn from_conda(folder: &Path) -> Result<()> {
    conda::install(&format!("trunk={VERSION}"), folder)?;
    ensure!(works(&program(folder)), "conda's build does not run here");
    Ok(())
}

/// What Trunk's makers call their archive for this system.
fn archive_name() -> String {
    match OS {
        "windows" => format!("trunk-{ARCH}-pc-windows-msvc.zip"),
        "macos" => format!("trunk-{ARCH}-apple-darwin.tar.gz"),
        _ => format!("trunk-{ARCH}-unknown-{OS}-gnu.tar.gz"),
    }
}

/// Linux, macOS and Windows all come with `curl` and `tar`.
fn from_release(releases: &str, folder: &Path) -> Result<()> {
    let (name, programs) = (archive_name(), folder.join("bin"));
    fs::create_dir_all(&programs)?;
    let mut fetch = command("curl", &["--fail", "--location", "--max-time", "120"]);
    fetch.args(["--connect-timeout", "10", "--output", &name]);
    fetch.arg(format!("{releases}/v{VERSION}/{name}"));
    ensure!(
        succeeds(fetch.current_dir(&programs)),
        "the download failed"
    );
    let is_unpacked = succeeds(command("tar", &["-xf", &name]).current_dir(&programs));
    fs::remove_file(programs.join(name))?;
    ensure!(
        is_unpacked && works(&program(folder)),
        "the download does not run here"
    );
    Ok(())
}

/// Unoptimized and without TLS, since it only waits for other programs.
fn from_source(folder: &Path) -> Result<()> {
    let mut install = command("cargo", &["install", "trunk", "--version", VERSION]);
    install.args([
        "--quiet",
        "--force",
        "--locked",
        "--debug",
        "--no-default-features",
    ]);
    install.env("CARGO_PROFILE_DEV_DEBUG", "0");
    run(install.arg("--root").arg(folder))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn takes_a_release_only_if_it_is_this_version() {
        let place = std::env::temp_dir().join(format!("trunk-releases-{}", std::process::id()));
        let (release, folder) = (place.join(format!("v{VERSION}")), place.join("installed"));
        let install = || from_release(&format!("file://{}", place.display()), &folder);
        let publish = |version: &str| {
            let trunk = release.join("trunk");
            fs::create_dir_all(&release).unwrap();
            fs::write(&trunk, format!("#!/bin/sh\necho trunk {version}\n")).unwrap();
            fs::set_permissions(&trunk, fs::Permissions::from_mode(0o755)).unwrap();
            run(command("tar", &["-czf", &archive_name(), "trunk"]).current_dir(&release)).unwrap();
        };
        assert_eq!(install().unwrap_err().to_string(), "the download failed");
        publish("0.1.0");
        assert!(install().unwrap_err().to_string().contains("does not run"));
        publish(VERSION);
        install().unwrap();
        fs::remove_dir_all(place).unwrap();
    }
}
