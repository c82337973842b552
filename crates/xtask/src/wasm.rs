//! A compiler for WebAssembly: rustup's target where it can be had, else Debian's `rustc-web`,
//! which builds the standard library from source.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::apt;
use crate::shell::{command, output, root, run, say};

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES: [&str; 3] = ["rustc-web", "rust-web-src", "lld-22"];
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LINKER: &str = "/usr/bin/wasm-ld-22";

#[derive(Clone, Copy)]
pub(crate) enum Compiler {
    Default,
    Debian,
}

impl Compiler {
    /// Finds a compiler, or installs one. Uses the network only if there is none.
    pub(crate) fn provide() -> Result<Self> {
        if default_has_target() {
            return Ok(Self::Default);
        }
        if debian_is_installed() {
            return Ok(Self::Debian);
        }
        say(&format!("Adding the {TARGET} target with rustup"));
        if run(&mut command("rustup", &["target", "add", TARGET])).is_ok() && default_has_target() {
            return Ok(Self::Default);
        }
        say("rustup could not add the target; using Debian's compiler for the wasm instead");
        apt::install(&DEBIAN_PACKAGES).context("there is no compiler for WebAssembly")?;
        ensure!(
            debian_is_installed(),
            "Debian's packages did not provide {DEBIAN_RUSTC}, its sources and {DEBIAN_LINKER}"
        );
        Ok(Self::Debian)
    }

    /// Makes Cargo use this compiler, when run by `command` or by one of its children.
    pub(crate) fn configure(self, command: &mut Command) -> &mut Command {
        // Two compilers in one folder would rebuild each other's work.
        command.env("CARGO_TARGET_DIR", root().join("target/wasm"));
        // The places that panics name would otherwise publish the builder's home folder.
        let home = std::env::var_os("CARGO_HOME")
            .map(PathBuf::from)
            .or_else(|| Some(std::env::home_dir()?.join(".cargo")));
        let registries = home.and_then(|home| home.join("registry/src").read_dir().ok());
        let flags = registries
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| format!("--remap-path-prefix={}=", it.path().display()));
        command.env(
            "CARGO_ENCODED_RUSTFLAGS",
            flags.collect::<Vec<_>>().join("\x1f"),
        );
        match self {
            Self::Default => command,
            Self::Debian => command.envs([
                ("RUSTC", DEBIAN_RUSTC),
                ("RUSTC_BOOTSTRAP", "1"),
                ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort"),
                ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER),
            ]),
        }
    }
}

fn default_has_target() -> bool {
    output("rustc", &["--print", "target-libdir", "--target", TARGET])
        .is_some_and(|libraries| Path::new(&libraries).is_dir())
}

fn debian_is_installed() -> bool {
    Path::new(DEBIAN_LINKER).exists()
        && output(DEBIAN_RUSTC, &["--print", "sysroot"]).is_some_and(|sysroot| {
            Path::new(&sysroot)
                .join("lib/rustlib/src/rust/library")
                .is_dir()
        })
}
