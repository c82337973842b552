//! Other formats, and the documents that they come to.

use fuzzy_osf_document::{Format, Import, decode, import};

const PETS: &str = include_str!("../../../../tests/imports/pets.csv");
const BANKS: &str = include_str!("../../../../tests/imports/banks.ttl");
const TRIPLES: &str = include_str!("../../../../tests/imports/banks.nt");
const CELLS: &str = include_str!("../../../../tests/imports/cells.obo");

fn statements(imported: &Import) -> String {
    imported
        .document
        .lines()
        .filter(|line| line.contains(" < "))
        .collect::<Vec<_>>()
        .join(" ")
}

fn problems(imported: &Import) -> Vec<String> {
    imported
        .diagnostics
        .iter()
        .map(|it| format!("{}: {}", it.line, it.message))
        .collect()
}

fn table(text: &str) -> String {
    let imported = import(text, Format::Table);
    assert!(!imported.has_errors(), "{text}: {:?}", imported.diagnostics);
    statements(&imported)
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    for saved in [
        "a,b,0.5\nb,c\n",
        "a\tb\t0,5\nb\tc\t\n",
        "a;b;0,5\nb;c;1,0\n",
        "a|b|.5\nb|c|1",
        "a,b,０．５\nb,c,１",
        "a,b,0,5\nb,c,1\n",
        "sep=;\na;b;50%\nb;c;100 %\n",
        "\"a\",\"b\",\"0,5\"\n\"b\",\"c\",\"\"\n",
        " a , \"b\", 5E-01\n\n,,\nb,\u{A0}c\n",
        "Sorts, by hand\n\nChild;Parent;Degree\na;b;0,5\n;;\nb;c;\n",
        "Sorts, by hand\nchild,parent,degree\na,b,0.5\nchild,parent,degree\nb,c,1\n",
        "Sorts;;\na;b;0,5\nb;c;1\n",
        "# made by a script\nweight,note,Parent name,Child name\n0.5,,b,a\n1,x,c,b\n",
        ",subsort,supersort,μ\n0,a,b,0.5\n1,b,c,1\n",
        ",,\n,a,b,0.5\n,b,c,1\n",
        "source,target,weight\na,b,0.5\nb,c,1\n",
        "Unterbegriff;Oberbegriff;Grad\na;b;0,5\nb;c;1\n",
        "id,name,parent_id,degree\n1,a,2,0.5\n2,b,3,\n3,c,,\n",
        "```csv\na,b,0.5\nb,c\n```\n",
        "a,b,0.3\na,b,0.5\nb,c\n",
    ] {
        assert_eq!(table(saved), "a < b (0.5). b < c.", "{saved}");
    }
}

#[test]
fn a_first_row_that_only_resembles_a_header_is_an_edge() {
    assert_eq!(
        table("child,person\nmother,parent\n"),
        "child < person. mother < parent."
    );
    assert_eq!(
        table("mother,parent\nname,parent\n"),
        "mother < parent. name < parent."
    );
}

#[test]
fn names_stay_names() {
    assert_eq!(
        table("\"Smith, J.\",\"it's\"\n42,\"a \"\"b\"\"\"\n\"two\nlines\",%\n"),
        "'Smith, J.' < 'it''s'. '42' < 'a \"b\"'. 'two lines' < '%'."
    );
    assert_eq!(table("a, b\tc, d\n"), "'a, b' < 'c, d'.");
}

#[test]
fn top_and_bot_are_bounds_only_where_they_are_used_so() {
    assert_eq!(table("bot,a\nbot,b\na,top\nb,top\n"), "a < top. b < top.");
    assert_eq!(
        table("top,clothing\nbot,program\n"),
        "'top (imported)' < clothing. 'bot (imported)' < program."
    );
}

#[test]
fn what_a_table_loses_is_counted_and_placed() {
    let imported = import(
        "a,b,1\nb,a,1\n\nc,b,0\nd,b,high\ne,b,1.5\nf,\"b,1\ng,b,1\n",
        Format::Table,
    );
    assert_eq!(statements(&imported), "a < b. c < top. d < top. e < top.");
    assert_eq!(
        problems(&imported),
        [
            "2: the edge b < a would close a cycle, and is left out",
            "4: this edge has degree 0, and is left out",
            "5: `high` is not a degree, so this edge is left out",
            "6: `1.5` is not a degree, so this edge is left out",
            "6: `e` is in no edge",
            "7: a quote in this row is not closed",
        ]
    );
    assert_eq!(
        imported.summary[1..],
        [
            "Left out: 1 edge that would close a cycle.",
            "Left out: 1 edge of degree 0.",
            "Left out: 3 parts that could not be read.",
        ]
    );
}

#[test]
fn slips_of_the_hand_are_pointed_out() {
    let imported = import("cat,café,n/a\nCat,cafe\u{301},1\nTotal,,\n", Format::Table);
    assert_eq!(
        statements(&imported),
        "cat < top. 'Cat' < café. 'Total' < top."
    );
    assert_eq!(
        problems(&imported),
        [
            "1: `n/a` is not a degree, so this edge is left out",
            "2: `cat` and `Cat` are two sorts",
            "3: `Total` is in no edge"
        ]
    );
}

#[test]
fn turtle_keeps_every_named_edge_and_tells_namesakes_apart() {
    let imported = import(BANKS, Format::Turtle);
    assert_eq!(
        imported.document,
        "% Imported from RDF: 8 sorts and 6 edges.
% Left out: 1 edge that would close a cycle.
% Left out: 1 edge with a blank node.

'bank (b1)' < 'Slope', 'Place'.
'Slope' < 'Place'.
'bank (b2)' < 'Café chain'.
'top (t)' < 'Place'.
'Café' < 'Place'.
'Lone' < top.
"
    );
    assert_eq!(imported.diagnostics[0].line, 11);
    assert_eq!(
        statements(&import(TRIPLES, Format::Turtle)),
        "'café <b>' < 'b (http://example.org/b)'. \
         'b (http://other.example/b)' < 'b (http://example.org/b)'."
    );
}

#[test]
fn a_broken_triple_does_not_hide_the_others() {
    let edge = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
    let imported = import(
        &format!("<a> {edge} <b> .\n  x:c {edge} <b> .\n<d> {edge} <b> ."),
        Format::Turtle,
    );
    assert_eq!(statements(&imported), "a < b. d < b.");
    assert_eq!(
        imported
            .diagnostics
            .iter()
            .map(|it| (it.line, it.column))
            .collect::<Vec<_>>(),
        [(2, 3)]
    );
}

#[test]
fn obo_is_read_without_its_qualifiers_and_comments() {
    let imported = import(CELLS, Format::Obo);
    assert_eq!(
        statements(&imported),
        "'Müller cell' < cell, 'BFO:40'. \
         'N-{2-oxo}amide! 5'' end' < cell, 'Müller cell'. 'C:4' < cell."
    );
    assert_eq!(
        imported.summary[1..],
        ["Left out: 1 obsolete term without edges."]
    );
}

#[test]
fn wordnet_gives_hypernyms_and_instances() {
    let text = "  1 licence\n00000001 03 n 01 city 0 001 ~i 00000002 n 0000 | a\n\
                00000002 15 n 02 Rome 0 Roma 0 002 #p 00000003 n 0000 @i 00000001 n 0000 | b\n\
                00000003 14 n 01 city 1 001 @ 00000001 n 0000 | c\n";
    assert_eq!(Format::of("data.noun", text), Some(Format::WordNet));
    assert_eq!(
        statements(&import(text, Format::WordNet)),
        "'Rome' < 'city (00000001)'. 'city (00000003)' < 'city (00000001)'."
    );
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for (text, format) in [
        (PETS, Format::Table),
        (BANKS, Format::Turtle),
        (CELLS, Format::Obo),
    ] {
        let text = &text.replace("\r\n", "\n");
        for text_as_saved in [
            text.into(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
        ] {
            let marked = format!("\u{FEFF}{text_as_saved}");
            let encodings: [Vec<u8>; 4] = [
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text_as_saved
                    .encode_utf16()
                    .flat_map(u16::to_be_bytes)
                    .collect(),
                text_as_saved.chars().map(|latin| latin as u8).collect(),
                marked.into(),
            ];
            for bytes in encodings {
                assert_eq!(
                    import(&decode(bytes).unwrap(), format),
                    import(text, format)
                );
            }
        }
    }
}

#[test]
fn a_format_is_told_by_the_name_or_else_by_the_text() {
    let guesses = [
        PETS,
        BANKS,
        TRIPLES,
        CELLS,
        "a, b < c.\nc & a.",
        "prefix < affix.",
        "",
    ]
    .map(|text| Format::of("-", text));
    let [table, turtle, obo] = [Format::Table, Format::Turtle, Format::Obo].map(Some);
    assert_eq!(guesses, [table, turtle, turtle, obo, None, None, None]);
    assert_eq!(
        [Format::of("A.CSV", ""), Format::of("a.osf", PETS)],
        [table, None]
    );
}

#[test]
fn the_text_outweighs_the_ending() {
    let owl = "<Ontology xmlns=\"http://www.w3.org/2002/07/owl#\"/>";
    for (name, text, format) in [
        ("a.csv", BANKS, Format::Turtle),
        ("a.ttl", PETS, Format::Table),
        ("a.owl", CELLS, Format::Obo),
        ("a.rdf", owl, Format::OwlXml),
        ("a.json", "{\"@graph\": []}", Format::JsonLd),
        ("a.tsv", "Drinks\n\tTea\n", Format::Outline),
        ("a.csv", "animal\n cat,animal\n", Format::Table),
    ] {
        assert_eq!(Format::of(name, text), Some(format), "{name}");
    }
    for document in [
        "https://x.example/osf/#v1.abcZ",
        "{\"a\"; \"b\"} & c.",
        "a(f -> b,\n  g -> c)\n  & a.",
    ] {
        assert_eq!(Format::of("notes.txt", document), None, "{document}");
    }
}

#[test]
fn a_file_without_a_taxonomy_says_so() {
    for (text, format, start) in [
        ("<?xml version=\"1.0\"?>", Format::Turtle, "this is XML"),
        ("[{\"a\": 1, \"b\": 2}]", Format::Table, "this is JSON"),
        ("one\ncolumn\n", Format::Table, "no sorts were found"),
        ("", Format::Obo, "no sorts were found"),
    ] {
        let imported = import(text, format);
        assert!(
            imported.document.is_empty() && imported.diagnostics[0].message.starts_with(start),
            "{text}"
        );
    }
}

#[test]
fn names_that_multiply_are_stopped() {
    let prefixes = format!(
        "@prefix r: <http://www.w3.org/2000/01/rdf-schema#> . @prefix : <x:{}> .\n",
        "a".repeat(1 << 20)
    );
    let expanding = import(
        &format!("{prefixes}{}", ":a :b :c .\n".repeat(200)),
        Format::Turtle,
    );
    assert!(expanding.diagnostics[0].message.contains("512 MiB"));
    let children: String = (0..260)
        .map(|n| format!("<c{n}> r:subClassOf : .\n"))
        .collect();
    let repeating = import(&format!("{prefixes}{children}"), Format::Turtle);
    assert!(repeating.document.is_empty() && repeating.diagnostics[0].message.contains("256 MiB"));
}

#[test]
fn plain_lines_and_other_turtle_mix() {
    let below = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
    let text = format!(
        "<file:///a> {below} <x:b> .\n# c\n<c> {below} <a> ; {below} <x:d> .\n\
         <x:e> oops .\n<x:f> {below} <c> .\n"
    );
    let found = import(&text, Format::Turtle);
    assert_eq!((found.sorts, found.edges), (5, 4), "{}", found.document);
    let places = Vec::from_iter(found.diagnostics.iter().map(|it| (it.line, it.column)));
    assert_eq!(places, [(4, 7)]);
}
