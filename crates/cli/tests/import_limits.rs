//! Small files that would take much memory, with the command's address space capped.
#![cfg(target_os = "linux")]

mod shell;

use fuzzy_osf_document::limits::DOCUMENT_BYTES;
use shell::{call_capped, gzipped, zipped};

const RDF: &str = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
                   xmlns='http://www.w3.org/2000/01/rdf-schema#'>";

#[track_caller]
fn is_refused(input: impl AsRef<[u8]>, limit: &str) {
    let (status, document, remarks) = call_capped(400, &["import", "-"], input);
    let is_refusal = matches!(status, 1 | 2) && document.is_empty();
    assert!(is_refusal && remarks.contains(limit), "{status} {remarks}");
}

#[track_caller]
fn is_read(input: impl AsRef<[u8]>) {
    let (status, document, remarks) = call_capped(400, &["import", "-"], input);
    assert!(
        status == 0 && document.contains(" < "),
        "{status} {remarks}"
    );
}

#[test]
fn packed_files_that_inflate() {
    let mebibyte = gzipped(&[b'\n'; 1 << 20]);
    let with_edge = |mebibytes| [gzipped(b"[Term]\nid: a\n"), mebibyte.repeat(mebibytes)].concat();
    is_read(with_edge(63));
    is_refused(with_edge(64), "64 MiB");
    is_refused(with_edge(4_000), "64 MiB");
    let large = vec![b' '; DOCUMENT_BYTES + 1];
    for name in ["a.csv", "content.xml", "xl/workbook.xml"] {
        is_refused(zipped(&[(name, &large)]), "64 MiB");
    }
}

#[test]
fn cells_that_repeat() {
    let sheet = |text: &str, columns: u32, rows: u32| {
        let content = format!(
            "<table><table-row><table-cell><p>a</p></table-cell><table-cell><p>b</p></table-cell></table-row>\
             <table-row number-rows-repeated='{rows}'>\
             <table-cell number-columns-repeated='{columns}'><p>{text}</p></table-cell></table-row></table>"
        );
        zipped(&[("content.xml", content.as_bytes())])
    };
    // Every sheet ends so.
    is_read(sheet("", 16_384, 1_048_575));
    is_refused(sheet("c", 16_384, 1_048_575), "3,000,000 cells");
    is_refused(sheet(&"c".repeat(1_000), 1, 1_048_575), "64 MiB");
}

#[test]
fn entities_that_multiply() {
    let file = |entities: &str, label: &str| {
        format!(
            "<!DOCTYPE r [{entities}]>{RDF}<Class rdf:about='a'><comment>{label}</comment>\
             <subClassOf rdf:resource='b'/></Class></rdf:RDF>"
        )
    };
    let tenfold = |n: usize| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let tower: String = (0..12)
        .map(tenfold)
        .chain(["<!ENTITY e0 'ha'>".into()])
        .collect();
    is_read(file(&tower, "&e4;"));
    is_refused(file(&tower, "&e12;"), "entities multiply");
    is_refused(file(&tower, &"&e4;".repeat(100_000)), "entities multiply");
    is_refused(
        file("<!ENTITY a '&b;'><!ENTITY b '&a;'>", "&a;"),
        "entities multiply",
    );
    is_refused(
        format!("{RDF}<!DOCTYPE r [<!ENTITY a 'b'>]></rdf:RDF>"),
        "out of place",
    );
}

#[test]
fn names_that_multiply() {
    let long = "a".repeat(1 << 20);
    is_refused(RDF.replace("schema#", &long) + "</rdf:RDF>", "2,000 bytes");
    is_refused(
        format!(r#"{{"@context": {{"a": "x:{long}"}}}}"#),
        "2,000 bytes",
    );
    is_refused(
        format!("Level 1,Level 2\n{long},b\n{}", ",b\n".repeat(100_000)),
        "512 MiB",
    );
    let children = r#"{"name": "b"},"#.repeat(100_000);
    is_refused(
        format!(r#"{{"name": "{long}", "children": [{children}{{}}]}}"#),
        "512 MiB",
    );
    let chain: String = (0..100_000)
        .map(|n| format!(r#""t{n}": "t{}:a", "#, n + 1))
        .collect();
    is_refused(
        format!(r#"{{"@context": {{{chain}"z": "x:z"}}}}"#),
        "16 others",
    );
}

#[test]
fn nesting() {
    let subclass = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
    let (json_ld, turtle) = (
        format!(r#"{{"@id": "x:a", "{subclass}": "#),
        format!("<x:a> <{subclass}> <x:b>, "),
    );
    let rdf = format!("{RDF}<Class rdf:about='a'><subClassOf rdf:resource='b'/>");
    // The deepest number of repeats, and the parts from the start to the end.
    for (most, [start, open, middle, close, end]) in [
        (
            249,
            [
                "",
                r#"{"name": "a", "children": ["#,
                r#"{"name": "b"}"#,
                "]}",
                "",
            ],
        ),
        (499, ["", &json_ld, r#"{"@id": "x:b"}"#, "}", ""]),
        (10_000, [&turtle, "[ <x:p> ", "1", "]", "."]),
        (
            249,
            [
                &rdf,
                "<seeAlso><Class>",
                "",
                "</Class></seeAlso>",
                "</Class></rdf:RDF>",
            ],
        ),
        (
            499,
            [
                "Ontology(SubClassOf(<a> ",
                "ObjectIntersectionOf(",
                "<b>",
                ")",
                "))",
            ],
        ),
        (
            498,
            [
                "<Ontology><SubClassOf><Class IRI='a'/>",
                "<ObjectIntersectionOf>",
                "<Class IRI='b'/>",
                "</ObjectIntersectionOf>",
                "</SubClassOf></Ontology>",
            ],
        ),
    ] {
        let nested = |depth| {
            format!(
                "{start}{}{middle}{}{end}",
                open.repeat(depth),
                close.repeat(depth)
            )
        };
        is_read(nested(most));
        is_refused(nested(most + 1), "the nesting goes past");
        is_refused(nested(200_000), "the nesting goes past");
    }
}

#[test]
fn values_of_json() {
    is_refused(
        format!("[{}{{}}]", "{},".repeat(20_000_000)),
        "3,000,000 values",
    );
}
