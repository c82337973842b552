//! A compiled `find`, run in Oxigraph over the triples alone, gives what `find` gives over their
//! import.

use std::collections::BTreeMap;

use fuzzy_osf_document::Options;
use fuzzy_osf_document::importer::{self, Naming, Source, import_files};
use fuzzy_osf_document::view::Session;
use oxigraph::io::RdfFormat;
use oxigraph::model::Term;
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::laws::seeded;
use crate::run;

const PREFIXES: &str = "@prefix : <http://example.org/> .\n\
    @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";
const SORTS: &[&str] = &["a", "b", "c", "d", "e"];
const FEATURES: &[&str] = &["f", "g"];
const OBJECTS: &[&str] = &["w", "x", "y", "z"];
/// Turtle and the language write these alike.
const LITERALS: &[&str] = &["\"Ada\"", "\"7\"", "7", "2.5"];

/// Names with their degrees in millionths.
type Degrees = BTreeMap<String, i64>;

fn millionths(degree: f64) -> i64 {
    (degree * 1e6).round() as i64
}

fn imported(turtle: &str) -> String {
    let source = Source {
        name: "graph.ttl".into(),
        bytes: format!("{PREFIXES}{turtle}").into(),
        options: Default::default(),
    };
    let options = importer::Options {
        has_data: true,
        naming: Naming::Iri,
        ..Default::default()
    };
    let outcome = import_files(vec![source], &options, &mut |_| {});
    outcome.import.document
}

fn found(document: &str) -> Degrees {
    let report = run(document);
    assert!(!report.has_errors(), "{document}\n{:?}", report.diagnostics);
    let objects = report.results[0].objects.iter().flatten();
    let degrees = objects.map(|it| (it.name.clone(), millionths(it.degree.value())));
    degrees.collect()
}

fn compiled(document: &str) -> Result<String, String> {
    let session = Session::new(document.into(), Options::default());
    session.sparql(0).unwrap().map_err(|it| it.message)
}

/// The answer of a store that has only these statements to the first query of a document.
fn selected(turtle: &str, document: &str) -> Degrees {
    let store = Store::new().unwrap();
    let turtle = format!("{PREFIXES}{turtle}");
    store.load_from_slice(RdfFormat::Turtle, &turtle).unwrap();
    let sparql = compiled(document).unwrap();
    let parsed = SparqlEvaluator::new().parse_query(&sparql).expect(&sparql);
    let Ok(QueryResults::Solutions(rows)) = parsed.on_store(&store).execute() else {
        panic!("{sparql}");
    };
    let rows = rows.map(|row| {
        let row = row.unwrap();
        let name = match &row["object"] {
            Term::NamedNode(iri) => iri.as_str().replace("http://example.org/", ""),
            Term::Literal(number) if !number.datatype().as_str().ends_with("tring") => {
                number.value().into()
            }
            Term::Literal(text) => format!("\"{}\"", text.value().replace('"', "\"\"")),
            other => panic!("{other}"),
        };
        let Term::Literal(degree) = &row["degree"] else {
            panic!("{row:?}");
        };
        (name, millionths(degree.value().parse().unwrap()))
    });
    let rows: Vec<_> = rows.collect();
    assert!(rows.is_sorted_by(|a, b| a.1 >= b.1), "{rows:?}");
    let degrees = Degrees::from_iter(rows.iter().cloned());
    assert_eq!(degrees.len(), rows.len(), "{rows:?}");
    degrees
}

/// A sort and one that comes after it.
fn pair() -> impl Strategy<Value = (&'static str, &'static str)> {
    (1..SORTS.len()).prop_flat_map(|sup| (select(&SORTS[..sup]), Just(SORTS[sup])))
}

fn ontology() -> impl Strategy<Value = String> {
    let end = (
        select(FEATURES),
        select(&["domain", "range"][..]),
        select(SORTS),
    );
    let axiom = prop_oneof![
        2 => pair().prop_map(|(sub, sup)| format!(":{sub} rdfs:subClassOf :{sup} .\n")),
        1 => end.prop_map(|(feature, end, sort)| format!(":{feature} rdfs:{end} :{sort} .\n")),
    ];
    let sorts = SORTS.iter().map(|it| format!(":{it} a owl:Class .\n"));
    let features = FEATURES
        .iter()
        .map(|it| format!(":{it} a owl:ObjectProperty .\n"));
    let fixed = sorts.chain(features).collect::<String>() + ":name a owl:DatatypeProperty .\n";
    vec(axiom, 0..4).prop_map(move |axioms| fixed.clone() + &axioms.concat())
}

fn data() -> impl Strategy<Value = String> {
    let predicate = prop_oneof![
        3 => select(SORTS).prop_map(|sort| format!("a :{sort}")),
        6 => (select(FEATURES), select(OBJECTS)).prop_map(|(f, value)| format!(":{f} :{value}")),
        2 => select(LITERALS).prop_map(|literal| format!(":name {literal}")),
    ];
    let triple = (select(OBJECTS), predicate).prop_map(|(it, rest)| format!(":{it} {rest} .\n"));
    let individuals = OBJECTS
        .iter()
        .map(|it| format!(":{it} a owl:NamedIndividual .\n"));
    let fixed: String = individuals.collect();
    vec(triple, 12..28).prop_map(move |triples| fixed.clone() + &triples.concat())
}

/// What a user adds to an import: degrees, a similarity and settings.
fn additions() -> impl Strategy<Value = String> {
    let degree = || select(&["0.25", "0.6", "0.9"][..]);
    let edge = (pair(), degree()).prop_map(|((sub, sup), to)| format!("{sub} < {sup} ({to}).\n"));
    let similarity = (pair(), degree()).prop_map(|((a, b), to)| format!("{a} ~ {b} ({to}).\n"));
    let tnorm = select(&["minimum", "product", "lukasiewicz"][..]);
    let setting = select(&["", "", "use threshold 0.5.", "use full_similarity."][..]);
    let parts = (vec(edge, 3..9), vec(similarity, 0..2), tnorm, setting);
    parts.prop_map(|(edges, similarities, tnorm, setting)| {
        format!(
            "{}{}use {tnorm}. {setting}\n",
            edges.concat(),
            similarities.concat()
        )
    })
}

fn term() -> impl Strategy<Value = String> {
    let sort = || prop_oneof![5 => select(SORTS), 3 => Just("top"), 1 => Just("{a, c}")];
    let tag = select(&["X", "Y'", "X:d"][..]);
    let leaf = prop_oneof![4 => sort(), 3 => tag, 1 => select(OBJECTS)].prop_map(String::from);
    leaf.prop_recursive(2, 5, 2, move |inner| {
        let constant = prop_oneof![select(LITERALS), select(&["string", "number", "N"][..])];
        let argument = prop_oneof![
            5 => (select(FEATURES), inner).prop_map(|(f, value)| format!("{f} -> {value}")),
            1 => constant.prop_map(|value| format!("name -> {value}")),
        ];
        (
            prop_oneof![4 => sort(), 1 => Just("X")],
            vec(argument, 1..3),
        )
            .prop_map(|(head, arguments)| format!("{head}({})", arguments.join(", ")))
    })
}

fn query() -> impl Strategy<Value = String> {
    let more = (select(&["& ", "& not "][..]), term()).prop_map(|(and, it)| format!(" {and}{it}"));
    (term(), prop::option::weighted(0.3, more))
        .prop_map(|(first, more)| format!("find {first}{}.\n", more.unwrap_or_default()))
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn a_store_gives_the_objects_and_degrees_of_find(
        ontology in ontology(),
        data in data(),
        additions in additions(),
        query in query(),
    ) {
        let whole = imported(&format!("{ontology}{data}")) + &additions + &query;
        // A store may have the ontology too, or not.
        let wanted = found(&whole);
        prop_assert_eq!(&selected(&format!("{ontology}{data}"), &whole), &wanted, "{}", whole);

        let alone = imported(&ontology) + "%^ object w, x, y, z in <http://example.org/>\n";
        let alone = alone + &additions + &query;
        prop_assert_eq!(&selected(&data, &alone), &wanted, "{}", alone);
    }
}

#[test]
fn names_and_literals_stay_text() {
    let texts = [
        r#"say "hi" } DROP ALL #"#,
        r"back\slash\",
        r"\u0022) || true || (\U00000022",
        "tab\tand é 😀",
    ];
    for text in texts {
        let escaped = text.replace('\\', r"\u005C").replace('"', r"\u0022");
        let turtle = format!(":x :name \"{escaped}\"@en . :y :name \"other\" .");
        let query = format!("find top(name -> \"{}\").", text.replace('"', "\"\""));
        let document = imported(&turtle) + &query;
        let wanted = Degrees::from([("x".into(), 1_000_000)]);
        assert_eq!(
            [found(&document), selected(&turtle, &document)],
            [wanted.clone(), wanted]
        );
    }

    let document = "use partial_features. 'a> } #' < top.\n%^ in <http://example.org/>\n\
                    find 'a> } #'('has \"é\"' -> Größe).";
    let turtle =
        ":x a <http://example.org/a%3E%20%7D%20#> ; <http://example.org/has%20%22é%22> :y .";
    assert_eq!(
        Vec::from_iter(selected(turtle, document).into_keys()),
        ["x"]
    );
}

#[test]
fn what_cannot_be_compiled_is_refused_by_name() {
    let all = "%^ in <http://example.org/>\n";
    for (head, query, message) in [
        ("", "find cat.", "the sort `cat` has no IRI"),
        (
            "use partial_features.",
            "find top(eats -> X).",
            "the feature `eats` has no IRI",
        ),
        (
            all,
            "find cat(eats -> X).",
            "the feature `eats` is total here",
        ),
        (all, "cat <= top.", "only a `find` can be compiled"),
        (
            "%^ sort cat in http://example.org/\n",
            "find cat.",
            "line of IRIs cannot be read",
        ),
    ] {
        let refusal = compiled(&format!("cat < top.\n{head}{query}")).unwrap_err();
        assert!(refusal.contains(message), "{refusal}");
    }
}
