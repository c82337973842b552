//! The fuzz targets' checks, on the inputs that once failed them and on the seeds.

mod document;
mod import;
mod permalink;

use std::fs;

fn replay(folder: &str, check: fn(&[u8])) {
    let files = fs::read_dir(format!("{}/../../{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        println!("{}", path.display());
        check(&fs::read(path).unwrap());
    }
}

#[test]
fn documents() {
    replay("tests/documents", document::check);
    replay("fuzz/inputs/document", document::check);
}

#[test]
fn imports() {
    replay("tests/imports", import::check);
    replay("fuzz/inputs/import", import::check);
}

#[test]
fn permalinks() {
    replay("fuzz/inputs/permalink", permalink::check);
}
