//! Slips of each kind get a warning that every fix mends, and correct documents get none.
//! `tests/documents/slips.osf` has the wording.

use fuzzy_osf_document::{Document, Edit, Options, Severity};

use crate::run;

const DEFINED: &str = "red, green, blue < colour.
    flower := flower(hue -> red). weed := weed(hue -> blue). herb := herb(hue -> green).
    poppy := poppy(hue -> red). tall := tall(height -> colour).";

/// The slip is on the last line.
fn assert_mended(text: &str) {
    let diagnostics = run(text).diagnostics;
    let [warning] = &diagnostics[..] else {
        panic!("{text}\n{diagnostics:#?}");
    };
    assert_eq!(
        (warning.severity, warning.line),
        (Severity::Warning, text.lines().count()),
        "{text}"
    );
    assert!(!warning.fixes.is_empty(), "{text}");
    for fix in &warning.fixes {
        assert_silent(&Edit::apply(&fix.edits, text));
    }
}

fn assert_silent(text: &str) {
    let diagnostics = run(text).diagnostics;
    assert!(diagnostics.is_empty(), "{text}\n{diagnostics:#?}");
}

fn check(before: &str, slips: &[&str], correct: &[&str]) {
    for slip in slips {
        assert_mended(&format!("{before}\n{slip}"));
    }
    for text in correct {
        assert_silent(&format!("{before}\n{text}"));
    }
}

#[test]
fn a_degree_after_a_comma() {
    let slips = [
        "a < b, 0.5.",
        "a, c < b,.5, d.",
        "a < b, 0,5.",
        "a < b, 1.",
        "a < b (0.3), 0.5.",
        "a < top, 0.5.",
        "{0.7, x} < s.",
        "{x, 0.7} < s.",
        "{x, 0.7, y} < s.",
        "{x, 1, y, 0.5} < s.",
        "{0.5/y, 0,7, x} < s.",
        "{0,1/x} < s.",
        "{x} < s, 0.7.",
        "s < t (0.1). t < u. {x, y} < s, 0,7, t, 0.2, u.",
    ];
    let correct = [
        "0.5, 0.7 < ratio.",
        "0.5 < ratio. half < fraction, 0.5.",
        "{1948, 1} < year.",
        "{0.5, 0.7} < ratio.",
        "{1, ace} < card.",
        "{0, 1} < bit.",
        "{0.25, 0.5, unknown} < level.",
        "{0.5, pi, 2.5} < real.",
        "{0.5, half} < number.",
        "{0.5, unknown} < ratio. coin.odds = 0.5.",
        "{0.3/0.5, x} < s.",
    ];
    check("", &slips, &correct);
}

#[test]
fn a_degree_in_a_query() {
    let slips = [
        "a <= b (0.5).",
        "a <= b(0.5).",
        "a <= b (0,5).",
        "a (0.5) <= b.",
        "a(f -> c) <= b (1).",
        "b < a. a <= b (.5).",
        "a & b (0.5).",
        "a & b (0.5) & c.",
        "find a (0.5).",
        "a < b. a := b (0.5).",
    ];
    let correct = [
        "a(0.5) <= b(0.5).",
        "a (0.5) <= a (0.5).",
        "a(X) & b (0.5).",
        "a & a(0.5).",
        "a(0.5) <= b.",
        "a <= b(1).",
        "a <= b (2).",
        "a <= b (f -> 0.5).",
        "a := a(0.5). a <= b(0.5).",
    ];
    check("a, b, c < top.", &slips, &correct);
}

#[test]
fn a_name_with_a_capital() {
    let known = "ann < person. horror < movie. {psycho} < horror.
        lives(bob, new_york). likes(ann, horror). likes(bob, psycho). at(start).";
    let slips = [
        "likes(Ann, tea).",
        "likes(ann, Psycho).",
        "likes(ann, [tea, Horror]).",
        "likes(Carl, tea) with 0.5.",
        "likes(ann, EarlGrey).",
        "fan(P) :- likes(P, Horror).",
        "local(P) :- lives(P, NewYork).",
        "fan(P) :- P = Bob.",
        "?- likes(Ann, X).",
        "?- lives(Bob, X).",
        "?- likes(X, Psycho).",
    ];
    let correct = [
        "likes(X, tea). likes(Anyone, water). likes(_Ann, air). likes(Ann:person, tea).",
        "goes(Person, Movie) :- likes(Person, Movie).",
        "head([Head | Tail], Head). push(Top, [Top]).",
        "power(Radix, 0, 1). power(X, s(N), Y) :- power(X, N, Y).",
        "keep(Stuff, Junk, Stuff).",
        "fan(P) :- likes(P, Movie).",
        "?- at(Start).",
        "owner(Zebra) :- likes(Zebra, zebra). ?- owner(Zebra).",
        "?- likes(Person, Movie).",
        "?- likes(ann, Horror).",
        "?- likes(Who, What), Bob = Who.",
    ];
    check(known, &slips, &correct);
}

#[test]
fn a_misspelt_tag() {
    let rule = |pair: &&str| {
        let (first, second) = pair.split_once(' ').unwrap();
        format!("g(X, Z) :- p(X, {first}), p({second}, Z).")
    };
    let slips = [
        "Mid Midd",
        "Middle Midle",
        "Mid Mdi",
        "Mid MID",
        "Child Chikd",
        "New_List NewList",
        "N1 Nl",
        "Friend Friends",
        "Address Adresss",
    ];
    let correct = [
        "X1 X2",
        "Xs Ys",
        "Y Ys",
        "Min Max",
        "Min Mid",
        "ListA ListB",
        "Acc Acc'",
        "Employer Employee",
        "Father Mother",
        "Merge Merged",
        "_Mid _Midd",
        "Cat:a Car:b",
    ];
    for slip in &slips {
        assert_mended(&format!("p(a, b).\n{}", rule(slip)));
    }
    for pair in &correct {
        assert_silent(&format!("p(a, b).\n{}", rule(pair)));
    }
    let correct = [
        "member(X, [X | T]). app([], L, L).",
        "first(Item, [Item | Items]).",
        "any([Item | Items]).",
        "g(X:a) :- p(Y, Y).",
        "pair(X, Y) :- p(X, A), p(Y, B).",
        "?- p(a, Mid), p(Midd, Z).",
    ];
    let slips = [
        "app([], List, Lsit).",
        "g(Person) :- p(Person, a), p(Persn, b).",
    ];
    check("p(a, b).", &slips, &correct);
}

#[test]
fn bot_and_top_as_constants() {
    let slips = [
        "on(bot, floor).",
        "on(box, f(['bot'])).",
        "low(X) :- X = bot.",
        "on('Bot', floor).\n?- on(bot, X).",
        "on(bottom, floor).\non(top, box).",
    ];
    let correct = [
        "on(top, floor).",
        "on(⊥, floor). on({}, robot).",
        "X:bot.",
        "on(bottom, top).",
    ];
    check("", &slips, &correct);
}

#[test]
fn inherited_definitions_that_clash() {
    let slips = [
        "rose < flower.\nflower ~ weed (0.3).",
        "rose, tulip < flower. tea_rose < rose.\nweed ~ flower (0.3).",
        "rose < flower. tall ~ flower (0.5).\nflower ~ weed (0.3).",
        "rose < flower, wild. wild < plant.\nplant ~ weed (0.3).",
        "rose < flower.\nrose < weed.",
        "rose < weed, flower, poppy, tall.",
        "shrub < flower. tea_rose < rose.\nrose, bush < shrub. rose < weed (0.5).",
        "bed := bed(plant -> flower). yard := yard(plant -> weed).\nplot < bed, yard.",
    ];
    let correct = [
        "rose < flower, poppy, tall.",
        "flower ~ weed (0.3).",
        "rose < flower. flower ~ poppy (0.3).",
        "purple < red, blue. rose < flower, weed.",
    ];
    check(DEFINED, &slips, &correct);
}

#[test]
fn a_slip_changes_no_answer() {
    let report = run("ann < person. likes(Ann, tea). a < b, 0.5. ?- likes(person, tea). a <= b.");
    assert_eq!(report.diagnostics.len(), 2);
    assert_eq!(report.results[0].answers.as_ref().map(Vec::len), Some(1));
    assert_eq!(report.results[1].degree.map(|it| it.value()), Some(1.0));
}

#[test]
fn the_classic_programs_have_no_slips() {
    let folder = format!("{}/../../tests/prolog", env!("CARGO_MANIFEST_DIR"));
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().path());
    let programs: Vec<_> = paths
        .filter(|it| it.extension().is_some_and(|it| it == "osf"))
        .collect();
    assert!(programs.len() > 5);
    for path in programs {
        let text = std::fs::read_to_string(&path).unwrap();
        for warning in Document::new(text, Options::default()).diagnostics() {
            assert!(
                warning.message.ends_with("is not declared"),
                "{path:?}: {warning:?}"
            );
        }
    }
}
