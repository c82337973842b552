//! `import --data`, the rows of a `find`, and `sparql`.

mod shell;

use serde_json::{Value, json};
use shell::call;

const SCHOOL: &str = include_str!("../../../tests/imports/school.ttl");
const PREFIXES: &str = "@prefix : <http://example.org/> .\n\
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

fn imported(turtle: &str) -> String {
    let (status, document, remarks) = call(&["import", "-", "--data"], turtle);
    assert_eq!(status, 0, "{remarks}");
    document
}

fn result(document: &str, query: &str) -> Value {
    let (_, json, _) = call(&["run", "-", "--json"], format!("{document}{query}"));
    let mut report: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(report["diagnostics"], json!([]), "{document}{query}");
    report["results"][0].take()
}

/// The rows without their header.
fn rows(document: &str, query: &str) -> Vec<String> {
    let arguments = ["figure", "-", "--view", "table", "--format", "csv"];
    let (status, csv, remarks) = call(&arguments, format!("{document}{query}"));
    assert_eq!((status, &*remarks), (0, ""), "{document}{query}");
    let mut rows = Vec::from_iter(csv.lines().skip(1).map(String::from));
    rows.sort();
    rows
}

#[test]
fn data_comes_with_what_its_properties_imply() {
    let school = imported(SCHOOL);
    for (query, wanted) in [
        ("find 'Lecturer'.", &["dee,1", "eve,1"][..]),
        ("find top(teaches -> C).", &["dee,logic,1", "eve,algebra,1"]),
        (
            "find top(taughtBy -> L).",
            &["algebra,eve,1", "logic,dee,1"],
        ),
        ("find top(leads -> C).", &["dee,logic,1"]),
        ("find top(knows -> P).", &["ada,bo,1", "bo,ada,1"]),
        ("find top(age -> 20, age -> number).", &["ada,1"]),
        ("find top(home -> top(city -> C:string)).", &["ada,Bath,1"]),
        ("find 'Person'(takes -> 'Seminar').", &["ada,1", "bo,1"]),
    ] {
        assert_eq!(rows(&school, query), wanted, "{query}");
    }
    assert!(!school.contains("A small course"));
}

#[test]
fn owls_own_syntaxes_have_data_too() {
    let functional = r#"Prefix(:=<http://example.org/>) Ontology(
        ObjectPropertyDomain(:teaches :lecturer) SubObjectPropertyOf(:leads :teaches)
        ClassAssertion(:course :logic) ObjectPropertyAssertion(:leads :dee :logic)
        DataPropertyAssertion(:age :dee "040"^^xsd:integer))"#;
    let xml = r##"<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/o">
        <ObjectPropertyDomain><ObjectProperty IRI="#teaches"/><Class IRI="#lecturer"/></ObjectPropertyDomain>
        <SubObjectPropertyOf><ObjectProperty IRI="#leads"/><ObjectProperty IRI="#teaches"/></SubObjectPropertyOf>
        <ClassAssertion><Class IRI="#course"/><NamedIndividual IRI="#logic"/></ClassAssertion>
        <ObjectPropertyAssertion><ObjectProperty IRI="#leads"/>
          <NamedIndividual IRI="#dee"/><NamedIndividual IRI="#logic"/></ObjectPropertyAssertion>
        <DataPropertyAssertion><DataProperty IRI="#age"/><NamedIndividual IRI="#dee"/>
          <Literal datatypeIRI="http://www.w3.org/2001/XMLSchema#integer">040</Literal>
        </DataPropertyAssertion></Ontology>"##;
    for text in [functional, xml] {
        let query = "find lecturer(age -> A:number, teaches -> C:course).";
        assert_eq!(rows(&imported(text), query), ["dee,40,logic,1"]);
    }
}

#[test]
fn without_the_flag_an_import_has_the_sorts_alone() {
    let (_, document, _) = call(&["import", "-"], SCHOOL);
    assert!(document.contains("'Student' < 'Person'."));
    assert!(!document.contains("ada") && !document.contains("use "));
}

#[test]
fn things_with_one_name_stay_apart() {
    let turtle = "<http://a.example/x> a :x ; :p <http://b.example/x>, :null, \"x\", 1, \"1\" ;
        <http://b.example/p> :bot .";
    let document = imported(&format!("{PREFIXES}{turtle}"));
    assert_eq!(rows(&document, "find top.").len(), 7, "{document}");
    assert_eq!(rows(&document, "find x.").len(), 1, "{document}");
    let features = document.lines().filter(|line| line.starts_with("feature "));
    assert_eq!(features.count(), 2);
}

#[test]
fn data_that_breaks_condition_4_everywhere_gets_one_warning() {
    let people = (0..3_000).map(|n| format!(":p{n} a :Student ; :teaches :c .\n"));
    let people: String = people.collect();
    let document = imported(&format!(
        "{PREFIXES}:teaches rdfs:domain :Lecturer .{people}"
    ));
    let (status, answer, remarks) = call(&["run", "-"], document + "find 'Student'(teaches -> c).");
    assert!(status == 0 && answer.contains("3,000 objects"), "{answer}");
    assert_eq!(remarks.matches("warning").count(), 1, "{remarks}");
    assert!(remarks.contains("3,000 objects"), "{remarks}");
}

#[test]
fn json_has_the_rows_and_the_narrowed_query() {
    let document = imported(SCHOOL) + "'Seminar' < fun (0.5).\n";
    let found = result(&document, "find 'Person'(teaches -> C:fun).");
    let row = json!({"object": "dee", "bindings": {"C": "logic"}, "degree": 0.5});
    assert_eq!(found["rows"], json!([row]));
    assert_eq!(found["narrowed"], "'Lecturer'(teaches -> C:'Seminar')");
    assert_eq!(found["complete"], true);
    let refuted = result(&document, "find 'Course'(teaches -> top).");
    assert_eq!(refuted["consistent"], false);
    assert_eq!(refuted["rows"], json!([]));
}

#[test]
fn text_stays_text_in_csv() {
    let wanted = [r#"ada,"Ada ""A."" Lane",1"#, "bo,'=1+1,1"];
    assert_eq!(rows(&imported(SCHOOL), "find top(name -> N)."), wanted);
    let document = "use partial_features. '@a'.f = {-3, \"-3\", 'x,y'}.";
    let wanted = ["'@a,\"x,y\",1", "'@a,'-3,1", "'@a,-3,1"];
    assert_eq!(rows(document, "\nfind top(f -> X)."), wanted);
}

#[test]
fn sparql_takes_the_first_find_or_the_query_asked_for() {
    let document = imported(SCHOOL) + "'Student' <= top. find 'Seminar'. find top(knows -> ada).";
    let (status, first, _) = call(&["sparql", "-"], &document);
    assert!(status == 0 && first.contains("<http://example.org/school#Seminar>"));
    let (_, third, _) = call(&["sparql", "-", "--query", "3"], &document);
    assert!(third.contains("<http://example.org/people/ada>"), "{third}");
    for (query, wanted, message) in [("1", 1, "only a `find`"), ("4", 2, "no query 4")] {
        let (status, out, remarks) = call(&["sparql", "-", "--query", query], &document);
        assert!(
            status == wanted && out.is_empty() && remarks.contains(message),
            "{remarks}"
        );
    }
}

#[test]
fn rows_stop_at_their_limit_and_say_so() {
    let verdict = |more: &str| {
        let values = Vec::from_iter((0..1_000).map(|n| format!("v{n}"))).join(", ");
        let text = format!("a.f = {{{values}}}. a.g = {{{values}{more}}}. find a(f -> X, g -> Y).");
        let (_, answer, _) = call(
            &["figure", "-", "--view", "answer", "--format", "tex"],
            text,
        );
        answer
    };
    let [within, beyond] = ["", ", w"].map(verdict);
    assert!(within.contains("1,000,000 rows") && !within.contains("incomplete"));
    assert!(beyond.contains("incomplete") && beyond.contains("limit of 1,000,000"));
}
