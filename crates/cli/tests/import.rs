//! `fuzzy-osf import`.

mod shell;

use shell::call;

const PETS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/imports/pets.csv");

#[test]
fn the_output_is_a_document_that_runs() {
    let (status, document, remarks) = call(&["import", PETS], "");
    assert_eq!(
        (status, &remarks[..]),
        (0, "Imported from a table: 7 sorts and 6 edges.\n")
    );
    let (status, answer, _) = call(&["run", "-"], document + "'café cat' <= animal.");
    assert!(status == 0 && answer.contains("degree 0.5"), "{answer}");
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
    let (status, _, remarks) = call(&["run", PETS], "");
    assert!(status == 2 && remarks.contains("fuzzy-osf import"));
}
