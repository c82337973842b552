//! `cargo xtask`: builds, serves and tests the playground, installing what each task needs.

mod apt;
mod arguments;
mod bench;
mod check;
mod dist;
mod fuzz;
mod python;
mod route;
mod serve;
mod shell;
mod tools;
mod wasm;

use std::process::ExitCode;

use anyhow::Result;

use arguments::{Task, USAGE};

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
    match Task::parse(std::env::args().skip(1))? {
        Task::Help => {
            println!("{USAGE}");
            Ok(())
        }
        Task::Bench(groups) => bench::run_groups(&groups),
        Task::Fuzz { target, minutes } => fuzz::run_target(&target, minutes),
        Task::Dist(profile) => dist::build(profile),
        Task::Serve(options) => serve::run(&options),
        Task::Test => check::everything(),
    }
}
