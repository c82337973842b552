//! The `fuzzy-osf` command.

mod check;
mod failure;
mod figure;
mod format;
mod import;
mod input;
mod json;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod memory;
mod practice;
mod readable;
mod sheet;
mod sparql;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use fuzzy_osf_document::{Document, Options, Permalink, limits};

use crate::failure::Failure;

/// Fuzzy order-sorted feature logic: unification, subsumption and their degrees.
///
/// Exit status: 0 with or without warnings, 1 for errors in the document, 2 for a wrong call or
/// an unreadable file.
#[derive(Parser)]
#[command(name = "fuzzy-osf", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Answer a document's queries
    Run {
        /// A file, a permalink, or - for standard input
        file: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Show each application of a rule
        #[arg(long)]
        trace: bool,
    },
    /// Answer the queries, count the sorts and edges, and tell whether they form a lattice
    Check {
        /// A file, or - for standard input
        file: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a picture as SVG or TikZ, or a term, a matrix or a trace as LaTeX
    Figure(figure::Arguments),
    /// Print a document formatted, with its comments, positions and meaning
    Fmt {
        /// A file, a permalink, or - for standard input
        file: String,
        /// Print nothing, and exit with 1 if formatting would change the document
        #[arg(long)]
        check: bool,
    },
    /// Print a taxonomy or a knowledge graph in another format as a document
    Import(import::Arguments),
    /// Print a permalink that opens a document in the playground
    Link {
        /// A file, a permalink, or - for standard input
        file: String,
        /// The playground's address; without it, only the part from # on is printed
        #[arg(long, value_name = "URL")]
        base: Option<String>,
    },
    /// Print a find as SPARQL 1.1 that selects ?object and ?degree
    Sparql(sparql::Arguments),
    /// Print a document of exercises on a topic
    Practice(practice::Arguments),
    /// Print the marks of hand-ins as CSV
    Grade {
        /// The document with the exercises: a file, a permalink, or - for standard input
        sheet: String,
        /// Files or permalinks with the answers
        #[arg(required = true, value_name = "HANDIN")]
        hand_ins: Vec<String>,
    },
    /// Print a document's exercises with their pictures as LaTeX
    Worksheet {
        /// A file, a permalink, or - for standard input
        file: String,
        /// Give each exercise its answer
        #[arg(long)]
        key: bool,
    },
}

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    memory::prepare();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = execute(Arguments::parse().command, &mut out);
    let message = match outcome.and_then(|has_errors| Ok(out.flush().map(|()| has_errors)?)) {
        Ok(has_errors) => return u8::from(has_errors).into(),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Input(message)) => message,
    };
    readable::complain(&format!("error: {message}"));
    2.into()
}

/// Tells whether the document has errors.
fn execute(command: Command, out: &mut impl Write) -> Result<bool, Failure> {
    match command {
        Command::Check { file, json } => check::execute(&file, json, out),
        Command::Figure(arguments) => figure::execute(&arguments, out),
        Command::Fmt { file, check } => format::execute(&file, check, out),
        Command::Import(arguments) => import::execute(arguments, out),
        Command::Sparql(arguments) => sparql::execute(&arguments, out),
        Command::Practice(arguments) => practice::execute(&arguments, out),
        Command::Grade { sheet, hand_ins } => sheet::grade(&sheet, &hand_ins, out),
        Command::Worksheet { file, key } => sheet::worksheet(&file, key, out),
        Command::Run { file, json, trace } => {
            let mut options = Options::default();
            options.trace = trace;
            let document = Document::new(input::read(&file)?, options);
            let report = match json {
                true => document.report(),
                false => document.report_without_graphs(),
            };
            if json {
                json::print(&report, out)?;
            } else {
                readable::diagnostics(input::name(&file), document.text(), &report.diagnostics);
                readable::results(document.text(), &report.results, out)?;
            }
            let has_errors = report.has_errors();
            // The process is about to end, which frees them faster.
            std::mem::forget((document, report));
            Ok(has_errors)
        }
        Command::Link { file, base } => {
            let fragment = Permalink::new(input::read(&file)?).encode()?;
            let page = base
                .as_deref()
                .and_then(|base| base.split('#').next())
                .unwrap_or_default();
            let link = format!("{page}#{fragment}");
            if link.len() > limits::SAFE_LINK_CHARACTERS {
                readable::complain(&format!(
                    "warning: the link has {} characters, and mail or chat \
                     may cut it; send the file instead",
                    link.len()
                ));
            }
            writeln!(out, "{link}")?;
            Ok(false)
        }
    }
}
