//! One tree in the formats that can be imported.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

/// The children of each sort.
const WIDTH: usize = 8;

/// A format's name, and a file of so many edges in it.
pub(crate) type Shape = (&'static str, fn(usize) -> String);

pub(crate) const SHAPES: [Shape; 13] = [
    ("a table of ids", ids),
    ("a table of levels", levels),
    ("a table of codes", |edges| {
        format!("code,name\n{}", codes(0, "1", edges))
    }),
    ("paths", paths),
    ("XLSX", xlsx),
    ("ODS", ods),
    ("an outline", |edges| outline(0, 0, edges)),
    ("nested JSON", |edges| json(0, edges)),
    ("N-Quads", quads),
    ("RDF/XML", rdf_xml),
    ("JSON-LD", json_ld),
    ("OWL's functional syntax", functional),
    ("OWL/XML", owl_xml),
];

fn parent(sort: usize) -> usize {
    (sort - 1) / WIDTH
}

fn children(sort: usize, edges: usize) -> impl Iterator<Item = usize> {
    WIDTH * sort + 1..=edges.min(WIDTH * sort + WIDTH)
}

fn lines(edges: usize, line: impl Fn(usize, usize) -> String) -> String {
    (1..=edges)
        .map(|sort| line(sort, parent(sort)) + "\n")
        .collect()
}

fn ids(edges: usize) -> String {
    let rows = lines(edges, |sub, sup| {
        format!("{},kind {sub},{}.0", sub + 1, sup + 1)
    });
    format!("id,name,parent\n1,kind 0,\n{rows}")
}

/// Three steps whatever the size, so that ten times the rows are ten times the text.
fn chains(edges: usize, separator: &str) -> String {
    let rows = (0..edges).filter(|row| row % 100 > 0);
    rows.map(|row| format!("all{separator}group {}{separator}kind {row}\n", row / 100))
        .collect()
}

fn levels(edges: usize) -> String {
    format!("Level 1,Level 2,Level 3\n{}", chains(edges, ","))
}

fn codes(sort: usize, code: &str, edges: usize) -> String {
    let below = children(sort, edges).map(|it| codes(it, &format!("{code}{}", it % WIDTH), edges));
    format!("{code},kind {sort}\n{}", below.collect::<String>())
}

fn paths(edges: usize) -> String {
    chains(edges, " > ")
}

fn xlsx(edges: usize) -> String {
    let cell = |sort| format!("<c t='inlineStr'><is><t>kind {sort}</t></is></c>");
    let rows = lines(edges, |sub, sup| {
        format!("<row>{}{}</row>", cell(sub), cell(sup))
    });
    let relation = |kind, target| {
        format!(
            "<Relationships><Relationship Id='a' Target='{target}' \
             Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}'/>\
             </Relationships>"
        )
    };
    format!(
        "=== _rels/.rels\n{}=== xl/_rels/workbook.xml.rels\n{}\
         === xl/workbook.xml\n<workbook><sheets><sheet name='a' r:id='a'/></sheets></workbook>\
         === xl/worksheets/1.xml\n<worksheet><sheetData>{rows}</sheetData></worksheet>",
        relation("officeDocument", "xl/workbook.xml"),
        relation("worksheet", "worksheets/1.xml"),
    )
}

fn ods(edges: usize) -> String {
    let cell = |sort| format!("<table-cell><p>kind {sort}</p></table-cell>");
    let rows = lines(edges, |sub, sup| {
        format!("<table-row>{}{}</table-row>", cell(sub), cell(sup))
    });
    format!("=== content.xml\n<table>{rows}</table>")
}

fn outline(sort: usize, depth: usize, edges: usize) -> String {
    let below = children(sort, edges).map(|child| outline(child, depth + 1, edges));
    format!(
        "{}- kind {sort}\n{}",
        "  ".repeat(depth),
        below.collect::<String>()
    )
}

fn json(sort: usize, edges: usize) -> String {
    let below: Vec<String> = children(sort, edges)
        .map(|child| json(child, edges))
        .collect();
    format!(
        r#"{{"name": "kind {sort}", "children": [{}]}}"#,
        below.join(",\n")
    )
}

fn quads(edges: usize) -> String {
    lines(edges, |sub, sup| {
        format!("<x:k{sub}> <{RDFS}subClassOf> <x:k{sup}> <x:g> .")
    })
}

fn rdf_xml(edges: usize) -> String {
    let classes = lines(edges, |sub, sup| {
        format!("<Class r:about='&x;{sub}'><subClassOf r:resource='&x;{sup}'/></Class>")
    });
    format!(
        "<!DOCTYPE r [<!ENTITY x 'http://x.example/k'>]>\
         <r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='{RDFS}'>{classes}</r:RDF>"
    )
}

fn json_ld(edges: usize) -> String {
    let nodes = lines(edges, |sub, sup| {
        format!(r#"{{"@id": "x:k{sub}", "r:subClassOf": {{"@id": "x:k{sup}"}}}},"#)
    });
    format!(r#"{{"@context": {{"r": "{RDFS}"}}, "@graph": [{nodes}{{}}]}}"#)
}

fn functional(edges: usize) -> String {
    let axioms = lines(edges, |sub, sup| format!("SubClassOf(:k{sub} :k{sup})"));
    format!("Prefix(:=<http://x.example/>)\nOntology({axioms})")
}

fn owl_xml(edges: usize) -> String {
    let axioms = lines(edges, |sub, sup| {
        format!("<SubClassOf><Class IRI='#k{sub}'/><Class IRI='#k{sup}'/></SubClassOf>")
    });
    format!("<Ontology>{axioms}</Ontology>")
}

/// The bytes of a file. A workbook is given as its parts, each after `=== ` and its name.
pub(crate) fn bytes(text: &str) -> Vec<u8> {
    let Some(parts) = text.strip_prefix("=== ") else {
        return text.into();
    };
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts.split("=== ").filter_map(|part| part.split_once('\n')) {
        zip.start_file(name, SimpleFileOptions::default())
            .expect("a new name");
        zip.write_all(content.as_bytes()).expect("room in memory");
    }
    zip.finish().expect("room in memory").into_inner()
}
