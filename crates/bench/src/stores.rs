//! Loading the university and asking it, with the playground and with Oxigraph.

use fuzzy_osf_document::importer::{self, Source, import_files};
use fuzzy_osf_model::{Reasoner, Retrieved};
use oxigraph::io::RdfFormat;
use oxigraph::model::Term;
use oxigraph::sparql::{QueryResults, QuerySolution, SparqlEvaluator};
use oxigraph::store::Store;

use crate::timing::best;
use crate::university::{QUERIES, Query};

/// A work is `load` or a query's shape. The digest is that of a query's rows, or the number of
/// the rows of all queries.
pub(crate) fn ours(work: &str, triples: &str) -> (f64, u64, u64) {
    let Some(query) = QUERIES.iter().find(|it| it.shape == work) else {
        // The queries count as loading, so that no work can be put off until the first of them.
        let rows = |(): &()| {
            let reasoner = load(triples);
            let counts = QUERIES.iter().map(|it| ask(&reasoner, it).rows.len());
            counts.sum::<usize>() as u64
        };
        return best(|| (), rows);
    };
    let reasoner = load(triples);
    let (seconds, bytes, found) = best(|| (), |()| ask(&reasoner, query));
    let rows = found.rows.iter();
    let rows = rows.map(|row| code(row.bindings.values().chain([&row.object])));
    (seconds, bytes, rows.sum())
}

pub(crate) fn oxigraph(work: &str, triples: &str) -> (f64, u64, u64) {
    let Some(query) = QUERIES.iter().find(|it| it.shape == work) else {
        let (seconds, bytes, store) = best(|| (), |()| fill(triples));
        let counts = QUERIES.iter().map(|it| select(&store, it).len());
        return (seconds, bytes, counts.sum::<usize>() as u64);
    };
    let store = fill(triples);
    let (seconds, bytes, rows) = best(|| (), |()| select(&store, query));
    let name = |term: &Term| match term {
        Term::NamedNode(iri) => iri.as_str().rsplit('/').take(1).collect(),
        literal => literal.to_string(),
    };
    let rows = rows.iter().map(|row| code(row.iter().map(|it| name(it.1))));
    (seconds, bytes, rows.sum())
}

/// Of the names in a row, in any order.
fn code(names: impl Iterator<Item = impl AsRef<str>>) -> u64 {
    const PRIME: u64 = 1_000_000_007;
    let of_name = |name: &str| (name.bytes()).fold(1, |code, it| (code * 257 + it as u64) % PRIME);
    names.fold(1, |code, name| code * of_name(name.as_ref()) % PRIME)
}

fn load(triples: &str) -> Reasoner {
    let source = Source {
        name: "university.nt".into(),
        bytes: triples.into(),
        options: Default::default(),
    };
    let options = importer::Options {
        has_data: true,
        ..Default::default()
    };
    let document = import_files(vec![source], &options, &mut |_| {})
        .import
        .document;
    Reasoner::load(&document).expect("an import is a document")
}

fn ask(reasoner: &Reasoner, query: &Query) -> Retrieved {
    let term = query.term.parse().expect("a term");
    let found = reasoner.retrieve(&term, &[]).expect("rows");
    assert!(found.is_complete && !found.rows.is_empty());
    found
}

/// With the bulk loader, which is its fastest way.
fn fill(triples: &str) -> Store {
    let store = Store::new().expect("a store");
    let mut loader = store.bulk_loader();
    let loaded = loader.load_from_slice(RdfFormat::NTriples, triples);
    loaded.and_then(|()| Ok(loader.commit()?)).expect("triples");
    store
}

fn select(store: &Store, query: &Query) -> Vec<QuerySolution> {
    let parsed = SparqlEvaluator::new().parse_query(&query.sparql());
    match parsed.expect("a query").on_store(store).execute() {
        Ok(QueryResults::Solutions(rows)) => rows.map(|row| row.expect("a row")).collect(),
        _ => unreachable!("a SELECT has solutions"),
    }
}
