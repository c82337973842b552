//! `cargo xtask`: builds, serves and tests the playground, installing what each task needs.

mod apt;
mod arguments;
mod bench;
mod check;
mod conda;
mod dist;
mod fuzz;
mod package;
mod python;
mod reload;
mod route;
mod serve;
mod shell;
mod tools;
mod trunk;
mod wasm;
mod watch;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use arguments::{Arguments, Task};
use dist::Profile;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let Some(task) = Arguments::parse().task else {
        return Ok(Arguments::command().print_help()?);
    };
    match task {
        Task::Serve {
            port,
            build,
            no_build,
            watch,
            under,
        } => {
            let profile = if watch {
                Profile::Quick
            } else {
                build.profile()
            };
            serve::run(port, &under, (!no_build).then_some(profile), watch)
        }
        Task::Dist(build) => dist::build(build.profile()),
        Task::Test => check::everything(),
        Task::Python => {
            let python = package::tools()?;
            package::lint(&python)?;
            package::test(&python)
        }
        Task::Bench { groups } => bench::run_groups(&groups),
        Task::Fuzz {
            target,
            reader,
            minutes,
        } => fuzz::run_target(&target, reader.as_deref(), minutes),
    }
}
