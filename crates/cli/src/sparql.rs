//! `fuzzy-osf sparql`: a `find` as a query for a store.

use std::io::Write;
use std::num::NonZero;

use clap::Args;
use fuzzy_osf_document::view::Session;
use fuzzy_osf_document::{Options, Severity};

use crate::failure::Failure;
use crate::{input, readable};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A file, a permalink, or - for standard input
    file: String,
    /// The query, counted from 1 among all [default: that of a permalink, or the first find]
    #[arg(long, value_name = "N")]
    query: Option<NonZero<usize>>,
}

/// Tells whether the document has errors, or the query cannot be compiled.
pub(crate) fn execute(arguments: &Arguments, out: &mut impl Write) -> Result<bool, Failure> {
    let link = input::read_link(&arguments.file)?;
    let mut options = Options::default();
    options.similarity = !link.without_similarity;
    let session = Session::new(link.text, options);
    let retrievals = session.retrievals();
    let by_default = retrievals
        .iter()
        .find(|&&it| it >= link.query)
        .or(retrievals.first());
    let query = (arguments.query.map(|it| it.get() - 1)).or(by_default.copied());

    let mut diagnostics = session.document().diagnostics();
    let compiled = session.sparql(query.unwrap_or(0));
    diagnostics.extend(compiled.clone().and_then(Result::err));
    readable::diagnostics(
        input::name(&arguments.file),
        session.document().text(),
        &diagnostics,
    );
    let has_errors = diagnostics.iter().any(|it| it.severity == Severity::Error);
    match (compiled, query) {
        (Some(Ok(sparql)), _) => out.write_all(sparql.as_bytes())?,
        _ if has_errors => {}
        (_, Some(query)) => return Err(Failure::Input(format!("there is no query {}", query + 1))),
        (_, None) => {
            let message = "the document has no query; add one such as `find student.`";
            return Err(Failure::Input(message.into()));
        }
    }
    Ok(has_errors)
}
