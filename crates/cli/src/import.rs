//! `fuzzy-osf import`: a taxonomy in another format, printed as a document.

use std::io::Write;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use fuzzy_osf_document::importer::{
    Caller, FileOptions, NO_SEPARATOR, Naming, Options, Outcome, Role, Source, import_files,
};
use fuzzy_osf_document::{Format, Severity};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::Failure;
use crate::{input, readable};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Tables, workbooks, outlines, JSON or ontologies, perhaps packed; or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<String>,
    /// Of RDF and OWL, import instances with their values too, and domains, ranges and IRIs
    #[arg(long)]
    data: bool,
    /// The format, where the content does not tell
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    from: Option<Format>,
    /// Name sorts and objects by their labels, or by the ends of their IRIs
    #[arg(long, default_value = "label", value_parser = ["label", "iri"])]
    names: String,
    /// The language of the labels, such as de or pt-BR [default: en]
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
    /// The encoding, such as utf-8, windows-1251, gbk or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// A workbook's sheet or an archive's file, by its name or its number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What parts the cells: a character, tab, or none
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<u8>,
    /// The line of the headings, or 0 if there is none
    #[arg(long, value_name = "LINE")]
    header: Option<usize>,
    /// A column by its heading or its number, and its role: sort, name, parent, parents,
    /// parent-name, children, degree, level, path, code, depth or ignored. May be repeated
    #[arg(long, value_name = "COLUMN=ROLE", value_parser = role)]
    role: Vec<(String, Role)>,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let value = |format: Format| {
        PossibleValue::new(format.word()).aliases(match format {
            Format::Table => &["csv", "tsv"][..],
            Format::Turtle => &["ttl", "nt", "trig", "nq"],
            Format::Outline => &["markdown"],
            _ => &[],
        })
    };
    PossibleValuesParser::new(Format::ALL.map(value)).map(move |word| {
        let named = Format::ALL
            .into_iter()
            .find(|&it| value(it).matches(&word, false));
        named.expect("the word is one of the values")
    })
}

fn separator(written: &str) -> Result<u8, &'static str> {
    match written.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"none" => Ok(NO_SEPARATOR),
        [character] if !b"\"\n\r".contains(character) => Ok(*character),
        _ => Err("give one ASCII character other than a quote, or tab, or none"),
    }
}

fn role(written: &str) -> Result<(String, Role), String> {
    let parts = written.rsplit_once('=');
    let choice = parts.and_then(|(column, role)| Some((column.into(), Role::of(role)?)));
    choice.ok_or_else(|| {
        let roles = Role::ALL.map(Role::word).join(", ");
        format!("write it as in 2=parent; the roles are {roles}")
    })
}

/// Tells whether part of a file was malformed.
pub(crate) fn execute(arguments: Arguments, out: &mut impl Write) -> Result<bool, Failure> {
    let file_options = FileOptions {
        format: arguments.from,
        encoding: arguments.encoding,
        sheet: arguments.sheet,
        separator: arguments.separator,
        header: arguments.header,
        roles: arguments.role,
    };
    let options = Options {
        language: arguments.language,
        naming: if arguments.names == "iri" {
            Naming::Iri
        } else {
            Naming::Label
        },
        has_data: arguments.data,
        caller: Caller::Command,
    };
    let sources = arguments.files.into_iter().map(|name| {
        let (bytes, options) = (input::bytes(&name)?, file_options.clone());
        Ok(Source {
            name,
            bytes,
            options,
        })
    });
    let sources = sources.collect::<Result<_, Failure>>()?;

    // It shows only on a terminal.
    let style = ProgressStyle::with_template("Importing {bar:40} {percent}%");
    let bar = ProgressBar::new(100).with_style(style.expect("a valid template"));
    let outcome = import_files(sources, &options, &mut |percent| {
        bar.set_position(percent.into())
    });
    bar.finish_and_clear();

    report(&outcome)?;
    out.write_all(outcome.import.document.as_bytes())?;
    Ok(outcome.import.has_errors())
}

fn report(outcome: &Outcome) -> Result<(), Failure> {
    for file in &outcome.files {
        let error = file
            .diagnostics
            .iter()
            .find(|it| it.severity == Severity::Error);
        if let Some(error) = error.filter(|_| file.refusal.is_some()) {
            let (name, message, hint) = (&file.name, &error.message, &error.hint);
            return Err(Failure::Input(format!(
                "cannot import {name}: {message}. {hint}"
            )));
        }
    }
    for file in &outcome.files {
        readable::complain(&format!("{}: {}", file.name, file.description));
    }
    outcome
        .notes
        .iter()
        .for_each(|note| readable::complain(note));
    for file in &outcome.files {
        for diagnostic in &file.diagnostics {
            let text = Some(&file.text[..]).filter(|_| diagnostic.span.end > 0);
            readable::diagnostic(&file.name, text, diagnostic);
        }
    }
    (outcome.import.summary.iter()).for_each(|line| readable::complain(line));
    Ok(())
}
