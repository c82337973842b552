//! `fuzzy-osf figure`, called as a shell would call it.

mod shell;

use fuzzy_osf_document::Permalink;
use shell::call;

const TEXT: &str = "c < a (0.5), b.\nX:a(f -> X) & b.\nc <= b.\n";

fn figure(arguments: &str, input: &str) -> (i32, String, String) {
    call(
        &["figure"]
            .into_iter()
            .chain(arguments.split(' '))
            .collect::<Vec<_>>(),
        input,
    )
}

#[test]
fn each_view_comes_in_its_formats() {
    for (arguments, expected) in [
        ("sorts", "<title>Sorts</title>"),
        ("graph", "f leads from c (Z₀) to c (Z₀)"),
        ("homomorphism --query 2", "c ≼ b  1"),
        ("homomorphism --form rows", "↩"),
        ("avm", "<title>Matrix (AVM)</title>"),
        ("trace", "<title>The clause at step 0 of 2</title>"),
        ("trace --step 2", "<title>The clause at step 2 of 2</title>"),
        ("readings --query 2", "<svg"),
        ("sorts --format tex", r"\begin{tikzpicture}"),
        ("avm --format tex", r"\left["),
        ("matrix --format tikz", r"\begin{tikzpicture}"),
        (
            "trace --format tex",
            r"\item[2.] \textbf{Sort Intersection}",
        ),
        ("trace --format tex --step 1", r"\begin{tikzpicture}"),
        ("term --format tex", "Solved clause"),
        ("algebra --format tables", r"\begin{tabular}"),
        ("answer --format tex", "degree 0.5"),
    ] {
        let (status, out, err) = figure(&format!("- --view {arguments}"), TEXT);
        assert_eq!((status, &err[..]), (0, ""), "{arguments}");
        assert!(out.contains(expected), "{arguments}: {out}");
    }
}

#[test]
fn a_wrong_call_exits_with_2_and_says_what_there_is() {
    for (arguments, expected) in [
        (
            "avm --query 2",
            "it has homomorphism, degrees, readings, algebra, tnorms, crisp, answer",
        ),
        ("graph --query 3", "there is no query 3: the document has 2"),
        ("sorts --query 3", "there is no query 3"),
        ("graph --query 0", "--query"),
        ("trace --step 3", "its last is 2"),
        ("graph --step 1", "--view trace"),
        ("term", "use --format tex"),
        ("graph --format tables", "no formula or table"),
        ("lattice", "the views are sorts, homomorphism, graph, avm"),
    ] {
        let link = Permalink::new(TEXT).encode().unwrap();
        let (status, out, err) = figure(&format!("#{link} --view {arguments}"), "");
        assert_eq!((status, &out[..]), (2, ""), "{arguments}");
        assert!(err.contains(expected), "{arguments}: {err}");
    }
}

#[test]
fn errors_exit_with_1_and_hide_no_other_figure() {
    let (status, out, err) = figure("- --view graph", &format!("{TEXT}a & (."));
    assert_eq!((status, out), (1, figure("- --view graph", TEXT).1));
    assert!(err.contains("-:4:"), "{err}");
    assert_eq!(figure("- --view graph", "a & (.").0, 1);
    assert_eq!(figure("- --view sorts", "").0, 0);
}

#[test]
fn a_permalink_supplies_its_query_step_and_switch() {
    let mut link = Permalink::new(format!("{TEXT}a & b. d < b. a ~ b (0.3)."));
    (link.query, link.step) = (2, 1);
    let of =
        |link: &Permalink, view| figure(&format!("#{} --view {view}", link.encode().unwrap()), "");
    assert_eq!(
        of(&link, "trace"),
        figure("- --view trace --query 3 --step 1", &link.text)
    );
    assert!(of(&link, "sorts").1.contains(", added"));
    link.without_similarity = true;
    assert!(!of(&link, "sorts").1.contains(", added"));
}
