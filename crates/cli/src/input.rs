//! Reads what a FILE argument names.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use fuzzy_osf_document::{Format, Permalink, PermalinkError, decode, limits};

use crate::failure::Failure;

/// Whether an argument is a permalink. A file of that name comes first.
fn is_link(file: &str) -> bool {
    let is_bare_fragment = file
        .strip_prefix("v1.")
        .is_some_and(|rest| rest.len() > 3 && !rest.contains(['.', '/']));
    (Permalink::is_link(file) || is_bare_fragment || Permalink::decode(file).is_ok())
        && !Path::new(file).exists()
}

/// What messages call the input.
pub(crate) fn name(file: &str) -> &str {
    if is_link(file) { "link" } else { file }
}

/// The text of a file, of standard input or of a permalink, which either of those may hold.
pub(crate) fn read(file: &str) -> Result<String, Failure> {
    Ok(read_link(file)?.text)
}

/// The same, with what a permalink has on show.
pub(crate) fn read_link(file: &str) -> Result<Permalink, Failure> {
    let text = if is_link(file) {
        file.into()
    } else {
        contents(file)?
    };
    if !is_link(file) && Format::of(file, "").is_some() {
        return Err(Failure::Input(format!(
            "{file} is not a document; make one with `fuzzy-osf import {file}`"
        )));
    }
    if !is_link(file) && !Permalink::is_link(&text) {
        return Ok(Permalink::new(text));
    }
    Ok(Permalink::decode(&text)?)
}

impl From<PermalinkError> for Failure {
    fn from(error: PermalinkError) -> Failure {
        Failure::Input(error.to_string())
    }
}

fn unreadable(file: &str, error: impl Display) -> Failure {
    Failure::Input(format!("cannot read {file}: {error}"))
}

/// The text of a file or of standard input.
pub(crate) fn contents(file: &str) -> Result<String, Failure> {
    decode(bytes(file)?).map_err(|error| unreadable(file, error))
}

/// Its bytes, up to one more than the limit.
pub(crate) fn bytes(file: &str) -> Result<Vec<u8>, Failure> {
    let mut source: Box<dyn Read> = match file {
        "-" => Box::new(io::stdin()),
        path => Box::new(File::open(path).map_err(|error| unreadable(file, error))?),
    };
    let most = limits::DOCUMENT_BYTES + 1;
    let size = Path::new(file).metadata().map_or(0, |it| it.len());
    let mut room = (size.min(most as u64) as usize + 1).max(1 << 16);
    let mut bytes = Vec::new();
    // Left to itself, the buffer would double past the limit.
    loop {
        room = room.min(most - bytes.len());
        bytes.reserve_exact(room);
        let read = source.by_ref().take(room as u64).read_to_end(&mut bytes);
        if read.map_err(|error| unreadable(file, error))? < room || bytes.len() == most {
            return Ok(bytes);
        }
        room = bytes.len();
    }
}
