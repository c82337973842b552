//! From the bytes of a file to the text that a reader gets.

mod cells;
mod encoding;
mod ods;
mod packing;
mod pasted;
mod xlsx;

use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::{Diagnostic, Span};

use self::cells::Sheet;
pub use self::encoding::ENCODINGS;
use self::packing::{Archive, gunzip};
use crate::findings::Findings;
use crate::options::{Setting, position_of};
use crate::{FileOptions, Format, Reading, limits, table};

/// Fills in a reading's text, encoding and sheets. What the file unpacks to is taken from `room`.
pub(crate) fn open(
    mut bytes: Vec<u8>,
    options: &FileOptions,
    room: &mut usize,
    reading: &mut Reading,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let limit = Format::limit_of(&bytes);
    if bytes.len() > limit {
        return Err(limits::too_large("the file", limit));
    }
    // A server may pack a packed file again.
    for _ in 0..2 {
        if bytes.starts_with(b"\x1F\x8B") {
            bytes = gunzip(&bytes, findings)?;
        }
    }
    if bytes.starts_with(b"PK\x03\x04") {
        let mut archive = Archive::open(&bytes)?;
        let names = archive.names();
        let has = |name: &str| names.iter().any(|member| member.eq_ignore_ascii_case(name));
        let sheets = if has("[Content_Types].xml") || has("xl/workbook.xml") {
            archive.check_size()?;
            Some(xlsx::sheets(&bytes, findings)?)
        } else if has("content.xml") {
            Some(ods::sheets(&archive.unpack("content.xml")?, findings)?)
        } else {
            None
        };
        if let Some(sheets) = sheets {
            take_sheet(sheets, options, reading, findings)?;
            return take_room(reading.text.len(), room);
        }
        let likeliest = archive.likeliest(&names);
        reading.sheets = names;
        choose(likeliest, ["archive", "file"], options, reading, findings)?;
        bytes = archive.unpack(&reading.sheets[reading.sheet])?;
    }
    refuse_other_packings(&bytes)?;
    take_room(bytes.len(), room)?;
    let (text, encoding) = encoding::decode(bytes, options.encoding.as_deref(), findings)?;
    (reading.text, reading.encoding) = (text, Some(encoding));
    if reading.text.trim().is_empty() {
        return Err(Diagnostic::error(
            Span::default(),
            "the file is empty",
            "Choose another.",
        ));
    }
    Ok(())
}

fn take_room(bytes: usize, room: &mut usize) -> Result<(), Diagnostic> {
    let left = room.checked_sub(bytes);
    let what = "the import, with the files before this one,";
    *room = left.ok_or_else(|| limits::too_large(what, limits::RDF_BYTES))?;
    Ok(())
}

fn refuse_other_packings(bytes: &[u8]) -> Result<(), Diagnostic> {
    let (what, hint) = match bytes {
        [0xD0, 0xCF, 0x11, 0xE0, ..] => (
            "an old Excel workbook (.xls), or one with a password,",
            "Save it as .xlsx, .ods or CSV, without a password.",
        ),
        [b'B', b'Z', b'h', _, b'1', b'A', ..] | [0xFD, b'7', b'z', ..] | [0x28, 0xB5, 0x2F, ..] => {
            (
                "a file that is packed by bzip2, xz or zstd",
                "Unpack it first. Files that are packed by gzip or zip are read as they are.",
            )
        }
        _ if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) => {
            ("a tar archive", "Unpack it first.")
        }
        _ => return Ok(()),
    };
    let message = format!("{what} cannot be imported");
    Err(Diagnostic::error(Span::default(), message, hint))
}

/// The likeliest sheet is the first whose headings tell of a taxonomy, or else the longest.
fn take_sheet(
    mut sheets: Vec<Sheet>,
    options: &FileOptions,
    reading: &mut Reading,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    sheets.retain(|sheet| !sheet.text.is_empty());
    let rank = |&index: &usize| {
        let Sheet {
            text, is_hidden, ..
        } = &sheets[index];
        let has_header = table::has_header(text);
        let length = if has_header { 0 } else { text.lines().count() };
        (!is_hidden, has_header, length)
    };
    let likeliest = (0..sheets.len()).rev().max_by_key(rank).unwrap_or(0);
    reading.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    choose(likeliest, ["workbook", "sheet"], options, reading, findings)?;
    let sheet = sheets.swap_remove(reading.sheet);
    if sheet.uncalculated > 0 {
        let formulas = counted(sheet.uncalculated, "formula");
        let message = format!("no result is saved for {formulas}, so such cells count as empty");
        let hint = "Open the workbook in a spreadsheet program, and save it again.";
        findings.warn(Span::default(), message, hint);
    }
    reading.text = sheet.text;
    Ok(())
}

/// Sets the sheet that is read: the one asked for, or else the likeliest, with a warning.
fn choose(
    likeliest: usize,
    [whole, part]: [&str; 2],
    options: &FileOptions,
    reading: &mut Reading,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let (nowhere, names) = (Span::default(), &reading.sheets);
    if names.is_empty() {
        let message = format!("the {whole} is empty");
        return Err(Diagnostic::error(nowhere, message, "Choose another file."));
    }
    let listed: Vec<_> = (names.iter().take(20))
        .map(|name| format!("`{}`", shortened(name)))
        .collect();
    let control = findings.options.control(Setting::Sheet);
    let hint = format!("Choose {control} among {}.", listed.join(", "));
    reading.sheet = likeliest;
    match &options.sheet {
        Some(wanted) => {
            let message = format!(
                "the {whole} has no {part} `{}` with content",
                shortened(wanted)
            );
            reading.sheet = position_of(wanted, names)
                .ok_or_else(|| Diagnostic::error(nowhere, message, hint))?;
        }
        None if names.len() > 1 => {
            let (count, name) = (names.len(), shortened(&names[likeliest]));
            let message = format!("of the {whole}'s {count} {part}s, only `{name}` is read");
            findings.warn(nowhere, message, hint);
        }
        None => {}
    }
    Ok(())
}
