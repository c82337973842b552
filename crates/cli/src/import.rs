//! `fuzzy-osf import`: a taxonomy in another format, printed as a document.

use std::io::Write;

use clap::{Args, ValueEnum};
use fuzzy_osf_document::{Format, import};

use crate::failure::Failure;
use crate::{input, readable};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A CSV, TSV, Turtle, N-Triples, OBO or WordNet file, or - for standard input
    file: String,
    /// The format, where neither the file's name nor its text tells
    #[arg(long)]
    from: Option<Named>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Named {
    #[value(aliases = ["csv", "tsv"])]
    Table,
    #[value(aliases = ["ttl", "nt"])]
    Turtle,
    Obo,
    Wordnet,
}

/// Tells whether part of the file was malformed.
pub(crate) fn execute(
    Arguments { file, from }: &Arguments,
    out: &mut impl Write,
) -> Result<bool, Failure> {
    let text = input::contents(file)?;
    let format = match from {
        Some(Named::Table) => Format::Table,
        Some(Named::Turtle) => Format::Turtle,
        Some(Named::Obo) => Format::Obo,
        Some(Named::Wordnet) => Format::WordNet,
        None => Format::of(file, &text).ok_or_else(|| {
            Failure::Input(format!(
                "{file} does not look like CSV, TSV, Turtle, N-Triples, OBO or WordNet; \
                 name its format with --from, or use `fuzzy-osf run` if it is a document"
            ))
        })?,
    };
    let imported = import(&text, format);
    readable::diagnostics(file, &text, &imported.diagnostics);
    imported
        .summary
        .iter()
        .for_each(|line| readable::complain(line));
    out.write_all(imported.document.as_bytes())?;
    Ok(imported.has_errors())
}
