//! `fuzzy-osf fmt`: a document with even spacing, and its long terms broken by their structure.

use std::io::Write;

use fuzzy_osf_document::{Document, Options, Severity, format};

use crate::failure::Failure;
use crate::{input, readable};

/// Tells whether the document has errors or, for a check, is not formatted.
pub(crate) fn execute(file: &str, is_check: bool, out: &mut impl Write) -> Result<bool, Failure> {
    let document = Document::new(input::read(file)?, Options::default());
    let (name, text) = (input::name(file), document.text());
    let mut errors = document.diagnostics();
    errors.retain(|found| found.severity == Severity::Error);
    readable::diagnostics(name, text, &errors);
    let formatted = format(text);
    if !is_check {
        out.write_all(formatted.as_bytes())?;
    } else if formatted != text {
        let same = text
            .bytes()
            .zip(formatted.bytes())
            .take_while(|(old, new)| old == new);
        let line = 1 + same.filter(|(byte, _)| *byte == b'\n').count();
        readable::complain(&format!(
            "{name}:{line}: not formatted; `fuzzy-osf fmt` prints it formatted"
        ));
        return Ok(true);
    }
    Ok(!errors.is_empty())
}
