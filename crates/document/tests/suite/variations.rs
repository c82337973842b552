//! What the annotated documents cannot show of the variations: laws, views and fixes.

use fuzzy_osf_document::view::{Block, Drawing, Focus, Session, Tone, View};
use fuzzy_osf_document::{Edit, Member, Options, QueryResult};
use proptest::prelude::*;
use proptest::sample::select;

use crate::laws::seeded;
use crate::run;

fn blocks(text: &str, view: View) -> Vec<Block> {
    let focus = Focus {
        view: Some(view),
        ..Focus::default()
    };
    let session = Session::new(text.into(), Options::default());
    let shown = session.explain(0, &focus).unwrap();
    assert_eq!(shown.view, view);
    shown.blocks
}

/// Each table as its rows, with bars between the cells.
fn tables(blocks: &[Block]) -> Vec<Vec<String>> {
    let line = |row: &fuzzy_osf_figure::Row| {
        Vec::from_iter(row.cells.iter().map(ToString::to_string)).join(" | ")
    };
    let rows = |block: &Block| match block {
        Block::Table(table) => Some(table.rows.iter().map(line).collect()),
        _ => None,
    };
    blocks.iter().filter_map(rows).collect()
}

const PATHS: &str = "a < b (0.6), c (0.8), d (0.35). b < d (0.6). c < d (0.5).";

#[test]
fn the_comparison_is_the_same_whichever_t_norm_the_document_uses() {
    for statement in ["", "use product.", "use lukasiewicz."] {
        let shown = blocks(&format!("{statement} {PATHS} a <= d."), View::TNorms);
        let expected = [
            "Minimum | a ≼ b (0.6) ≼ d (0.6) | 0.6",
            "Product | a ≼ c (0.8) ≼ d (0.5) | 0.8 × 0.5 = 0.4",
            "Łukasiewicz | a ≼ d (0.35) | 0.35",
        ];
        assert_eq!(tables(&shown), [expected]);
        let Some(Drawing::Lattice { diagram, .. }) = Block::figure(&shown) else {
            panic!("the paths are drawn")
        };
        assert_eq!(
            Vec::from_iter(diagram.nodes.iter().map(|it| it.label.to_string())).join(" "),
            "a b d Minimum: 0.6 a c d Product: 0.4 a d Łukasiewicz: 0.35"
        );
    }
}

#[test]
fn the_comparison_of_a_ranking_has_each_answer_under_each_t_norm() {
    let text = format!("{PATHS} {{0.6/x}} < a. {{0.5/y}} < d. find d.");
    assert_eq!(
        tables(&blocks(&text, View::TNorms))[1],
        ["x | 0.6 | 0.24 | none", "y | 0.5 | 0.5 | 0.5"]
    );
}

#[test]
fn the_picture_of_a_join_fades_what_the_join_lacks() {
    let text = "a, b < top. join X:a(f -> b, g -> X, h -> a(f -> b)), a(f -> Y, k -> Y).";
    let shown = blocks(text, View::Homomorphism);
    let Some(Drawing::Mapping { panels, arrows }) = Block::figure(&shown) else {
        panic!("a join is drawn as two maps")
    };
    let faint = |panel: &fuzzy_osf_figure::Panel| {
        let arcs = panel.diagram.arcs.iter();
        let arcs = arcs.filter(|it| it.tone == Tone::Faint);
        String::from_iter(arcs.map(|it| it.label.to_string()))
    };
    assert_eq!(Vec::from_iter(panels.iter().map(faint)), ["", "ghf", "k"]);
    let own = panels[0].diagram.nodes.len();
    assert_eq!(arrows.len(), 2 * own);
    assert!(arrows.iter().all(|it| it.from < own && it.to >= own));
}

#[test]
fn the_fix_of_a_failed_answer_gives_it_one() {
    let text = "% Taxis\ntaxi ~ bus (0.4). tram < top.\ntaxi & bus. taxi & tram.";
    let results = run(text).results;
    assert_eq!(results[1].fixes, []);
    let fixed = Edit::apply(&results[0].fixes[0].edits, text);
    assert!(fixed.starts_with("% Taxis\nuse full_similarity.\n"));
    let result = &run(&fixed).results[0];
    assert_eq!(result.term.as_deref(), Some("'taxi~bus'"));
    assert_eq!(result.fixes, []);
}

/// Four sorts with edges, and four objects with memberships and values.
fn world() -> impl Strategy<Value = String> {
    let degree = || select(&["0.2", "0.5", "0.7", "0.9", "1"][..]);
    let object = (0..4usize, degree(), 0..4usize);
    let edges = prop::collection::vec((0..3usize, 1..4usize, degree()), 1..6);
    (edges, prop::collection::vec(object, 4)).prop_map(|(edges, objects)| {
        let mut text = String::from("s0, s1, s2, s3 < top.\n");
        for (sub, up, degree) in edges {
            text += &format!("s{sub} < s{} ({degree}).\n", (sub + up).min(3));
        }
        for (at, (sort, degree, value)) in objects.into_iter().enumerate() {
            text += &format!("{{{degree}/o{at}}} < s{sort}. o{at}.f = o{value}.\n");
        }
        text
    })
}

fn wanted() -> impl Strategy<Value = &'static str> {
    select(
        &[
            "s1",
            "s2",
            "s3",
            "s3(f -> s2)",
            "top(f -> s3)",
            "X:s3(f -> X)",
        ][..],
    )
}

fn tnorm() -> impl Strategy<Value = &'static str> {
    select(&["use minimum.", "use product.", "use lukasiewicz."][..])
}

fn found(text: String) -> Vec<(String, f64)> {
    let members = run(&text).results.remove(0).objects.unwrap();
    let plain = |it: Member| (it.name, it.degree.value());
    members.into_iter().map(plain).collect()
}

proptest! {
    #![proptest_config(seeded(15))]

    #[test]
    fn a_threshold_only_filters_a_ranking(
        world in world(), tnorm in tnorm(), terms in [wanted(), wanted()], is_negated in any::<bool>(),
        least in select(&[0.1, 0.2, 0.3, 0.35, 0.5, 1.0][..]),
    ) {
        let not = if is_negated { "not" } else { "" };
        let text = format!("{tnorm} {world} find {} & {not} {}.", terms[0], terms[1]);
        let mut expected = found(text.clone());
        expected.retain(|it| it.1 >= least);
        prop_assert_eq!(found(format!("use threshold {least}. {text}")), expected);
    }

    #[test]
    fn full_similarity_is_offered_exactly_where_it_gives_a_first_answer(
        world in world(), pair in [0..6usize, 0..6usize], sorts in [0..6usize, 0..6usize, 0..6usize],
        query in select(&["A & B", "A & B & C", "o1 & A", "A <= B", "o2 <= top(f -> A)", "find A & B",
            "solve X:A & X.f = X & X:B", "approx o0, o1", "p(A). ?- p(B)"][..]),
    ) {
        let [a, b, c] = sorts.map(|it| format!("s{it}"));
        let query = query.replace('A', &a).replace('B', &b).replace('C', &c);
        let (left, right) = (pair[0], (pair[0] + 1 + pair[1] % 5) % 6);
        let text = format!("{world} s4 < s2. s5 < s1. s{left} ~ s{right} (0.5). {query}.");
        let has_answer = |it: &QueryResult| match (&it.objects, &it.answers, it.consistent) {
            (Some(objects), ..) => !objects.is_empty(),
            (_, Some(answers), _) => !answers.is_empty(),
            (.., Some(is_consistent)) => is_consistent,
            _ => it.degree.unwrap().is_positive(),
        };
        let [plain, full] = ["", "use full_similarity."].map(|it| run(&format!("{it} {text}")).results.remove(0));
        prop_assert_eq!(plain.fixes.len() == 1, !has_answer(&plain) && has_answer(&full), "{}", text);
    }

    #[test]
    fn a_negated_term_caps_each_degree_by_its_complement(
        world in world(), tnorm in tnorm(), terms in [wanted(), wanted()],
    ) {
        let ask = |query: &str| found(format!("{tnorm} {world} find {query}."));
        let (kept, unwanted) = (ask(terms[0]), ask(terms[1]));
        let both = ask(&format!("{} & not {}", terms[0], terms[1]));
        for name in ["o0", "o1", "o2", "o3"] {
            let of = |all: &[(String, f64)]| all.iter().find(|it| it.0 == name).map_or(0.0, |it| it.1);
            prop_assert!((of(&both) - of(&kept).min(1.0 - of(&unwanted))).abs() < 1e-12);
        }
    }
}
