//! `fuzzy-osf import`.

mod shell;

use std::fs;

use encoding_rs::Encoding;
use shell::{call, edges, gzipped, zipped};

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/imports");
const PETS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/imports/pets.csv");

fn file(name: &str) -> Vec<u8> {
    fs::read(format!("{FILES}/{name}")).unwrap()
}

#[test]
fn the_output_is_a_document_that_runs() {
    let (status, document, remarks) = call(&["import", PETS], "");
    assert!(status == 0 && remarks.ends_with("Imported from a table: 7 sorts and 6 edges.\n"));
    let (status, answer, _) = call(&["run", "-"], document + "'café cat' <= animal.");
    assert!(status == 0 && answer.contains("degree 0.5"), "{answer}");
}

#[test]
fn what_release_1_imported_rightly_gives_the_same_document_also_packed() {
    for name in ["pets.csv", "pets.tsv", "banks.ttl", "banks.nt", "cells.obo"] {
        let (bytes, wanted) = (file(name), file(&format!("{name}.osf")));
        let wanted = String::from_utf8(wanted).unwrap().replace("\r\n", "\n");
        for bytes in [gzipped(&bytes), zipped(&[(name, &bytes)]), bytes] {
            assert_eq!(call(&["import", "-"], bytes).1, wanted, "{name}");
        }
    }
}

#[test]
fn a_workbook_gives_the_sheet_with_a_taxonomy_or_the_one_asked_for() {
    for name in ["shop.xlsx", "shop.ods"] {
        let (status, document, remarks) = call(&["import", "-"], file(name));
        let drinks = [
            "\"Juice\" & co < Drinks (0.5)",
            "Green tea < Tea (0.3)",
            "Tea < Drinks",
        ];
        assert_eq!(edges(&document), drinks, "{name}");
        assert!(
            status == 0 && remarks.contains("only `Drinks` is read") && remarks.contains("--sheet")
        );
        // The parent's cell is merged over two rows.
        for sheet in ["tools", "3"] {
            let (_, document, remarks) = call(&["import", "-", "--sheet", sheet], file(name));
            assert_eq!(
                edges(&document),
                ["Drills < Tools", "Jigsaws < Saws", "Saws < Tools"]
            );
            assert!(!remarks.contains("warning"), "{remarks}");
        }
        let (status, _, remarks) = call(&["import", "-", "--sheet", "Toys"], file(name));
        assert!(
            status == 2 && remarks.contains("`Read me`, `Drinks`, `Tools`"),
            "{remarks}"
        );
        let (_, _, remarks) = call(&["import", "-", "--role", "ID=degree"], file(name));
        assert!(
            remarks.contains("`2` is not a degree") && remarks.contains("-:5:1"),
            "{remarks}"
        );
    }
    let (_, _, remarks) = call(&["import", "-"], file("uncalculated.xlsx"));
    assert!(
        remarks.contains("no result is saved for 1 formula"),
        "{remarks}"
    );
}

#[test]
fn a_darwin_core_archive_gives_its_taxa() {
    let taxa = b"taxonID\tparentNameUsageID\tscientificName\n1\t\tFelidae\n2\t1\tFelis\n";
    let archive = zipped(&[("eml.xml", &[b' '; 999]), ("Taxon.txt", taxa)]);
    assert_eq!(
        edges(&call(&["import", "-"], archive).1),
        ["Felis < Felidae"]
    );
}

#[test]
fn a_file_that_cannot_be_read_says_why() {
    let packed = gzipped(&file("cells.obo"));
    for (bytes, cause) in [
        (&packed[..packed.len() / 2], "cut short"),
        (&file("shop.xlsx")[..999], "cut short"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", "Save it as .xlsx"),
        (b"\xFD7zXZ\0", "Unpack it first"),
        (b"\n", "the file is empty"),
    ] {
        let (status, _, remarks) = call(&["import", "-"], bytes);
        assert!(status == 2 && remarks.contains(cause), "{remarks}");
    }
}

fn encoded(label: &str, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = Encoding::for_label(label.as_bytes()).unwrap().encode(text);
    assert!(!is_lossy);
    bytes.into()
}

#[test]
fn the_encoding_is_detected_and_named() {
    for (encoding, [sub, middle, sup]) in [
        ("windows-1251", ["Зелёный чай", "Чай", "Горячие напитки"]),
        ("KOI8-U", ["Зелёный чай", "Чай", "Горячие напитки"]),
        ("IBM866", ["Зелёный чай", "Чай", "Горячие напитки"]),
        ("GBK", ["绿茶", "茶叶", "热的饮料"]),
        ("Big5", ["綠茶", "茶葉", "熱的飲料"]),
        ("Shift_JIS", ["緑茶", "お茶", "温かい飲み物"]),
        ("EUC-JP", ["緑茶", "お茶", "温かい飲み物"]),
        ("ISO-2022-JP", ["緑茶", "お茶", "温かい飲み物"]),
        ("EUC-KR", ["녹차", "차 종류", "따뜻한 음료"]),
        (
            "windows-1250",
            ["Żółta herbata", "Herbata liściasta", "Gorące napoje"],
        ),
        ("windows-1252", ["Crème", "Piña", "Größe"]),
    ] {
        let bytes = encoded(
            encoding,
            &format!("child;parent\n{sub};{middle}\n{middle};{sup}\n"),
        );
        let (_, document, remarks) = call(&["import", "-"], bytes);
        let mut wanted = [format!("{sub} < {middle}"), format!("{middle} < {sup}")];
        wanted.sort();
        assert_eq!(edges(&document), wanted, "{encoding}");
        assert!(
            remarks.contains(&format!("Table in {encoding},")),
            "{remarks}"
        );
    }
}

#[test]
fn an_encoding_that_is_named_or_declared_wins() {
    let bytes = encoded("macintosh", "thé,café\n");
    let (_, document, _) = call(&["import", "-", "--encoding", "macintosh"], &bytes);
    assert_eq!(edges(&document), ["thé < café"]);
    let (status, _, remarks) = call(&["import", "-", "--encoding", "utf-8"], &bytes);
    assert!(
        status == 1 && remarks.contains("some bytes are not UTF-8"),
        "{remarks}"
    );
    assert_eq!(call(&["import", "-", "--encoding", "runic"], &bytes).0, 2);
    let owl = "<?xml version='1.0' encoding='ISO-8859-2'?>\
               <Ontology><SubClassOf><Class IRI='čaj'/><Class IRI='pití'/></SubClassOf></Ontology>";
    assert_eq!(
        edges(&call(&["import", "-"], encoded("ISO-8859-2", owl)).1),
        ["čaj < pití"]
    );
}

#[test]
fn the_status_tells_a_bad_row_from_a_bad_call() {
    let (status, document, remarks) = call(&["import", "-"], "a,b,1\nc,b,7\n");
    assert!(
        status == 1 && document.contains("a < b.") && remarks.contains("-:2:1"),
        "{remarks}"
    );
    assert_eq!(call(&["import", "-"], "a,b\nb,a\n").0, 0);
    let (status, _, remarks) = call(&["import", "-"], "a < b.");
    assert!(status == 2 && remarks.contains("--from"));
    assert_eq!(call(&["import", "-", "--from", "csv"], "a.,b.").0, 0);
    let notes = concat!(env!("CARGO_TARGET_TMPDIR"), "/notes.md");
    fs::write(notes, "a < b.").unwrap();
    assert_eq!(call(&["run", notes], "").0, 0);
    let (status, _, remarks) = call(&["run", PETS], "");
    assert!(status == 2 && remarks.contains("fuzzy-osf import"));
}
