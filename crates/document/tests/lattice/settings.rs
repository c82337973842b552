//! What the page's controls write as `use` statements, and the sorts that full similarity adds.

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Setting, TNorm};

use crate::*;

const PRODUCT: Operation = Operation::Use(Setting::TNorm(TNorm::Product));
const TAXIS: &str = "use full_similarity.\ntaxi, bus < vehicle.\ntaxi ~ bus (0.4).";

fn threshold(least: f64) -> Setting {
    Setting::Threshold(Degree::new(least).unwrap())
}

#[test]
fn a_first_statement_follows_the_heading_and_keeps_clear_of_other_comments() {
    #[rustfmt::skip]
    let cases = [
        ("", "use product.\n"),
        ("a < b.", "use product.\na < b."),
        ("% Lesson: T\n% More\na < b.", "% Lesson: T\n% More\nuse product.\na < b."),
        ("% Title\n\n% The sorts\na < b.", "% Title\nuse product.\n\n% The sorts\na < b."),
        ("% Title", "% Title\nuse product."),
        ("% Title\n%? degree: How far?\ntop.", "% Title\nuse product.\n%? degree: How far?\ntop."),
        ("/* why */ a < b.", "use product.\n/* why */ a < b."),
    ];
    assert_rewrites(cases.map(|(before, after)| (before, PRODUCT, after)));
}

#[test]
fn a_statement_takes_the_place_of_its_rivals_and_joins_the_others() {
    let (slide, partial) = (Operation::Use(threshold(0.25)), Setting::PartialFeatures);
    #[rustfmt::skip]
    let cases = [
        ("a < b.\nuse minimum. % why\n", PRODUCT, "a < b.\nuse product. % why\n"),
        ("use minimum.\na < b.\nuse lukasiewicz.\n", PRODUCT, "a < b.\nuse product.\n"),
        ("a < b.\nuse steps 9.\na.", PRODUCT, "a < b.\nuse steps 9.\nuse product.\na."),
        ("use threshold 0.5.\nuse product.", slide, "use threshold 0.25.\nuse product."),
        ("use threshold 0.5.\nuse product.", Operation::StopUsing(threshold(0.0)), "use product."),
        ("use partial_features.\na < b.\n", Operation::StopUsing(partial), "a < b.\n"),
        ("use < b. % use partial_features.", Operation::StopUsing(partial), "use < b. % use partial_features."),
    ];
    assert_rewrites(cases);
}

#[test]
fn a_sort_that_full_similarity_adds_is_moved_but_not_changed() {
    let added = "'taxi~bus'";
    for operation in [
        delete(added),
        rename(added, "shuttle"),
        weigh(added, "bus", "0.9"),
        cut(added, "taxi"),
    ] {
        assert_eq!(
            perform(TAXIS, operation, &[]).unwrap_err(),
            "Full similarity adds this for taxi ~ bus (0.4), which have no other common subsort. \
             Change the similarity instead."
        );
    }
    let moved = perform(TAXIS, Operation::Move, &[(added, (3, 4))]).unwrap();
    assert_eq!(places(&moved)[0].1, (3, 4));
    assert_eq!(session(&moved).document().report().diagnostics, []);
}

#[test]
fn completing_keeps_the_degrees_of_the_t_norm_or_is_refused() {
    let order = "a < c (0.4), d (0.9). b < c (0.8), d (0.3). c < e (0.5).";
    let asked = "a <= c. a <= d. b <= c. b <= d. a <= e. b <= e.";
    let degrees = |text: &str| {
        let results = session(text).document().report().results;
        Vec::from_iter(results.iter().map(|it| it.degree))
    };
    let text = format!("use product. {order} {asked}");
    let completed = perform(&text, Operation::Complete, &[]).unwrap();
    assert_ne!(completed, text);
    assert_eq!(degrees(&completed), degrees(&text));

    let lost = "use lukasiewicz. a < x (0.4). x < c (0.4). a < d. b < c, d.";
    let refusal = perform(lost, Operation::Complete, &[]).unwrap_err();
    assert!(refusal.contains("an edge of degree 0"), "{refusal}");
}
