//! Building the static site.

use std::path::PathBuf;
use std::{env, thread};

use anyhow::Result;

use crate::shell::{command, root, run, say};
use crate::wasm::{Compiler, TARGET};
use crate::{tools, trunk};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Profile {
    /// As small as it gets: link-time optimization and wasm-opt.
    Site,
    /// Quick to rebuild.
    Quick,
}

/// Where the site is built.
pub(crate) fn folder() -> PathBuf {
    root().join("dist")
}

/// Where the script, the prose and the style sheet are made, before they go into the site.
pub(crate) fn assets() -> PathBuf {
    root().join("www/generated")
}

/// Makes those alone.
pub(crate) fn build_assets() -> Result<()> {
    run(&mut command(
        "node",
        &["--import", "tsx", "www/build.ts", "bundles"],
    ))
}

/// Installs what the build needs and builds the site.
pub(crate) fn build(profile: Profile) -> Result<()> {
    tools::expect_node()?;
    let (name, release) = match profile {
        Profile::Site => ("site", "--release=true"),
        Profile::Quick => ("site-dev", "--release=false"),
    };
    // The first time, one part waits for the network while another has the processor.
    let (compiler, trunk, wasm_bindgen) = thread::scope(|scope| {
        let bundler = scope.spawn(|| tools::npm_packages().and_then(|()| trunk::provide()));
        let wasm_bindgen = scope.spawn(tools::wasm_bindgen);
        let compiler = compile(name);
        let [trunk, wasm_bindgen] =
            [bundler, wasm_bindgen].map(|it| it.join().expect("an installer does not panic"));
        anyhow::Ok((compiler?, trunk?, wasm_bindgen?))
    })?;

    say("Bundling the site into dist/");
    let mut path = vec![wasm_bindgen.with_file_name(""), tools::npm_programs()];
    path.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    let mut trunk = command(
        trunk,
        &["build", "--offline=true", release, "--cargo-profile", name],
    );
    trunk
        .arg("--skip-version-check")
        .env("PATH", env::join_paths(path)?);
    // A backtrace of Trunk's own code would bury the message about ours.
    trunk.env("RUST_LIB_BACKTRACE", "0");
    if env::var_os("NO_COLOR").is_some() {
        // Trunk refuses the customary NO_COLOR=1.
        trunk.env("NO_COLOR", "true");
    }
    run(compiler.configure(&mut trunk))
}

/// Trunk runs offline, so that it takes wasm-bindgen and wasm-opt from PATH. That keeps its Cargo
/// offline too, so this build comes first and downloads the crates, std's included.
fn compile(profile: &str) -> Result<Compiler> {
    let compiler = Compiler::provide()?;
    // Trunk reads the metadata of every crate in the lock file, for every platform.
    run(&mut command("cargo", &["fetch"]))?;
    say(&format!(
        "Compiling the page to WebAssembly (profile {profile})"
    ));
    let mut cargo = command("cargo", &["build", "--package", "fuzzy-osf-web"]);
    run(compiler.configure(cargo.args(["--target", TARGET, "--profile", profile])))?;
    Ok(compiler)
}
