//! A worker that imports files. It is a program of its own, so that a visit that imports nothing
//! does not load the readers.
//!
//! Its request is the user's choices. It posts percentages before its reply.

mod choices;
mod form;

use fuzzy_osf_document::importer::{FileOptions, Source, import_files};
use fuzzy_osf_web::preview::Preview;
use fuzzy_osf_web::program::{self, File};

fn answer(chosen: Vec<[String; 2]>, files: Vec<File>) -> Preview {
    let source = |File { name, bytes }| Source {
        name,
        bytes: bytes.unwrap_or_default(),
        options: FileOptions::default(),
    };
    let mut sources: Vec<Source> = files.into_iter().map(source).collect();
    let options = choices::apply(&chosen, &mut sources);
    let headers: Vec<_> = sources.iter().map(|source| source.options.header).collect();
    let outcome = import_files(sources, &options, &mut |it| program::post(&it.into()));
    form::preview(outcome, &options, &headers)
}

fn main() {
    program::serve(answer);
}
