//! `fuzzy-osf grade` and `fuzzy-osf worksheet`, which take a document with exercises.

use std::io::Write;

use fuzzy_osf_document::view::{Session, grading};
use fuzzy_osf_document::{Options, Severity};

use crate::failure::Failure;
use crate::{input, readable};

/// Prints the sheet's diagnostics, and tells whether it has errors.
fn open(file: &str) -> Result<(Session, bool), Failure> {
    let session = Session::new(input::read(file)?, Options::default());
    let (name, diagnostics) = (input::name(file), session.document().diagnostics());
    readable::diagnostics(name, session.document().text(), &diagnostics);
    if session.exercises().is_empty() {
        return Err(Failure::Input(format!(
            "{name} has no exercise; put a line such as `%? degree: How far?` above a query"
        )));
    }
    let has_errors = diagnostics.iter().any(|it| it.severity == Severity::Error);
    Ok((session, has_errors))
}

/// Tells whether the sheet has errors. Whatever is wrong with a hand-in stands in its row.
pub(crate) fn grade(
    sheet: &str,
    hand_ins: &[String],
    out: &mut impl Write,
) -> Result<bool, Failure> {
    let (session, has_errors) = open(sheet)?;
    let sheet = session.sheet();
    let mut rows = Vec::new();
    for file in hand_ins {
        rows.push(match input::read(file) {
            Ok(text) => sheet.mark(file, Ok(&text)),
            Err(Failure::Input(reason)) => sheet.mark(file, Err(&reason)),
            Err(other) => return Err(other),
        });
    }
    out.write_all(grading::csv(&rows).as_bytes())?;
    Ok(has_errors)
}

pub(crate) fn worksheet(file: &str, has_key: bool, out: &mut impl Write) -> Result<bool, Failure> {
    let (session, has_errors) = open(file)?;
    out.write_all(session.worksheet(has_key).latex().as_bytes())?;
    Ok(has_errors)
}
