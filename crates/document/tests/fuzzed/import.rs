//! What holds of any bytes that are imported.

use fuzzy_osf_document::{Document, Format, Options, decode, import};

pub(crate) fn check(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec()) else {
        return;
    };
    Format::of("-", &text);
    for format in [Format::Table, Format::Turtle, Format::Obo, Format::WordNet] {
        let imported = import(&text, format);
        assert!(
            imported
                .diagnostics
                .iter()
                .all(|it| text.get(it.span.range()).is_some())
        );
        assert!(!imported.document.is_empty() || imported.has_errors());
        let read = Document::new(imported.document.clone(), Options::default()).check();
        assert_eq!(read.report.diagnostics, [], "{}", imported.document);
        assert_eq!(
            (read.sorts, read.edges),
            (imported.sorts, imported.edges),
            "{}",
            imported.document
        );
        assert!(read.report.results.is_empty());
    }
}
