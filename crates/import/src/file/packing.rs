//! Gzip and zip. The sizes that a file claims are not trusted: unpacking stops at the limit.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use zip::ZipArchive;

use crate::findings::Findings;
use crate::{Format, limits};

/// The bytes that are unpacked between two reports of progress.
const PORTION: u64 = 1 << 20;

pub(super) fn damaged(what: &str, cause: impl Display) -> Diagnostic {
    let cause = cause.to_string();
    let message = format!("the {what} cannot be read: {}", shortened(&cause));
    let hint = "It may be damaged or cut short. Download it or save it again.";
    Diagnostic::error(Span::default(), message, hint)
}

fn too_large(limit: usize) -> Diagnostic {
    limits::too_large("the file, unpacked,", limit)
}

/// Reads to the end, or to the limit of the format that the start shows. `report` is called between
/// portions.
fn unpack<R: Read>(
    mut reader: R,
    what: &str,
    mut report: impl FnMut(&R),
) -> Result<Vec<u8>, Diagnostic> {
    let (mut bytes, mut limit) = (Vec::new(), limits::BYTES);
    while bytes.len() <= limit {
        let read = reader.by_ref().take(PORTION).read_to_end(&mut bytes);
        if read.map_err(|error| damaged(what, error))? == 0 {
            return Ok(bytes);
        }
        report(&reader);
        if bytes.len() > limit {
            limit = Format::limit_of(&bytes);
        }
    }
    Err(too_large(limit))
}

pub(super) fn gunzip(packed: &[u8], findings: &mut Findings) -> Result<Vec<u8>, Diagnostic> {
    findings.progress.step(0.1);
    unpack(MultiGzDecoder::new(packed), "packed file", |decoder| {
        let done = packed.len() - decoder.get_ref().len();
        findings.progress.reach(done, packed.len());
    })
}

pub(super) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let archive = ZipArchive::new(Cursor::new(bytes));
        Ok(Archive(archive.map_err(|error| damaged("archive", error))?))
    }

    /// Its files, without those that macOS adds.
    pub(super) fn names(&self) -> Vec<String> {
        let names = self.0.file_names().flatten();
        let is_file = |name: &String| {
            !name.ends_with('/') && !name.starts_with("__MACOSX") && !name.ends_with(".DS_Store")
        };
        names.map(String::from).filter(is_file).collect()
    }

    /// The table of a Darwin Core archive's taxa, or else the largest file.
    pub(super) fn likeliest(&mut self, names: &[String]) -> usize {
        let rank = |&index: &usize| {
            let name = names[index].to_lowercase();
            let stem = name.rsplit('/').next().and_then(|it| it.split('.').next());
            let size = self.0.by_name(&names[index]).map_or(0, |file| file.size());
            (matches!(stem, Some("taxon" | "taxa" | "nameusage")), size)
        };
        (0..names.len()).max_by_key(rank).unwrap_or(0)
    }

    pub(super) fn unpack(&mut self, name: &str) -> Result<Vec<u8>, Diagnostic> {
        let file = self.0.by_name(name);
        let file = file.map_err(|error| damaged("archive", error))?;
        unpack(file, "archive", |_| {})
    }

    /// Unpacks everything without keeping it, before a library that knows no limit does.
    pub(super) fn check_size(&mut self) -> Result<(), Diagnostic> {
        let mut room = limits::BYTES as u64;
        for index in 0..self.0.len() {
            let file = self.0.by_index(index);
            let file = file.map_err(|error| damaged("workbook", error))?;
            let size = io::copy(&mut file.take(room + 1), &mut io::sink());
            let size = size.map_err(|error| damaged("workbook", error))?;
            room = room
                .checked_sub(size)
                .ok_or_else(|| too_large(limits::BYTES))?;
        }
        Ok(())
    }
}
