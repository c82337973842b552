//! Reads what a FILE argument names.

use std::fs::File;
use std::io::{self, Read};

use fuzzy_osf_document::{decode, limits};

use crate::Failure;

pub(crate) fn read(file: &str) -> Result<String, Failure> {
    let failure =
        |error: &dyn std::fmt::Display| Failure::Input(format!("cannot read {file}: {error}"));
    let source: Box<dyn Read> = match file {
        "-" => Box::new(io::stdin()),
        path => Box::new(File::open(path).map_err(|error| failure(&error))?),
    };
    let mut bytes = Vec::new();
    source
        .take(limits::DOCUMENT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| failure(&error))?;
    decode(bytes).map_err(|error| failure(&error))
}
