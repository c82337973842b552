//! What holds of any bytes that are imported.

use std::io::{Cursor, Write};

use fuzzy_osf_document::importer::{self, FileOptions, Naming, Role, Source, import_files};
use fuzzy_osf_document::{Document, Format, Options};
use zip::write::{SimpleFileOptions, ZipWriter};

/// With `FUZZ_READER` set, only that reader gets the bytes. It is a format's word, or `workbook`
/// for parts that are packed first, or `any` for the bytes as they are.
pub(crate) fn check(bytes: &[u8]) {
    let chosen = std::env::var("FUZZ_READER").ok();
    let is_chosen = |word| chosen.as_ref().is_none_or(|chosen| chosen == word);
    for format in Format::ALL.into_iter().filter(|it| is_chosen(it.word())) {
        check_reading(bytes.into(), Some(format));
    }
    if is_chosen("workbook") {
        check_reading(packed(&String::from_utf8_lossy(bytes)), None);
    }
    if is_chosen("any") {
        check_reading(bytes.into(), None);
    }
}

/// A zip of the parts that each start with a line `=== name`. A fuzzer cannot find checksums.
pub(crate) fn packed(parts: &str) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts.split("=== ").filter_map(|part| part.split_once('\n')) {
        if zip.start_file(name, options).is_ok() {
            zip.write_all(content.as_bytes()).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

fn check_reading(bytes: Vec<u8>, format: Option<Format>) {
    if check_import(bytes.clone(), format, false) {
        check_import(bytes, format, true);
    }
}

/// The last byte, if it is a control character, makes the choices that a user could. Tells whether
/// the file can have data.
fn check_import(bytes: Vec<u8>, format: Option<Format>, has_data: bool) -> bool {
    let choice = bytes
        .last()
        .map(|&byte| usize::from(byte))
        .filter(|byte| (11..32).contains(byte));
    let role = |choice: usize| {
        (
            (1 + choice / 11).to_string(),
            Role::ALL[choice % Role::ALL.len()],
        )
    };
    let options = importer::Options {
        naming: [Naming::Label, Naming::Iri][choice.unwrap_or(0) % 2],
        has_data,
        ..Default::default()
    };
    let source = Source {
        name: "-".into(),
        bytes,
        options: FileOptions {
            format,
            roles: choice.map(role).into_iter().collect(),
            ..FileOptions::default()
        },
    };
    let mut reached = 0;
    let outcome = import_files(vec![source], &options, &mut |percent| {
        assert!(reached < percent && percent <= 100);
        reached = percent;
    });
    let (imported, text) = (outcome.import, &outcome.files[0].text);
    assert!((imported.diagnostics.iter()).all(|it| text.get(it.span.range()).is_some()));
    assert!(!imported.document.is_empty() || imported.has_errors());
    let read = Document::new(imported.document.clone(), Options::default()).check();
    assert!(read.report.results.is_empty());
    if has_data {
        // Data may break condition 4.
        assert!(!read.report.has_errors(), "{}", imported.document);
    } else {
        assert_eq!(read.report.diagnostics, [], "{}", imported.document);
        let counts = (imported.sorts, imported.edges);
        assert_eq!((read.sorts, read.edges), counts, "{}", imported.document);
    }
    outcome.can_have_data
}
