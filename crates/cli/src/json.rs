//! Results for programs.

use std::io::{self, Write};

pub(crate) fn print(value: &impl serde::Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
