//! What holds of every document.

use fuzzy_osf_document::view::{Focus, Session, highlight};
use fuzzy_osf_document::{Document, Edit, Options, QueryKind};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{explain_all, run, traced};

const SORTS: &str = "cat < pet, hunter (0.8).\ndog < pet (0.9), hunter (0.3).\n\"a\" < pet.\n";

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "pet", "hunter", "cat", "top", "'top'", "'Creative Work'", "'it''s'", "'it’s'", "''", "''''",
    "'a.b'", "'%'", "'/*'", "'X'", "'_'", "s'", "'s'''", "s₁", "'s₁'", "é", "e\u{301}", "映画", "'⊤'",
    "'->'", "solve", "find", "with", "1", "2", "'2'", "007", "-1", "3.5", "'3.5'", "3d", "\"a\"",
    "\"say \"\"hi\"\"\"", "\"\"", "'\"a\"'", "'<b>&'", "' a '", "ǅ", "'Ⅷ'", "½",
];

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "cat", "dog", "pet", "hunter", "f", "X", "Y'", "_", "top", "bot", "0.5", ".5", "0", "1.5", "-1",
    "(", ")", "(", ")", "{", "}", ",", ".", ".", ". ", ".\n", ":", "->", "=", "&", "<=", "<", "~",
    ":=", ":-", "?-", "/", "'", "\"", "’", "“", "%", "/*", "*/", "\n", "\n", " ", " ", "solve ",
    "find ", "approx ", " with ", "é", "₀", "→", "⊥", "😀", "\u{301}", "\r", "X.f = Y", "f -> ",
    "{a, 0.5/b} < cat.", "{a} < hunter, pet.", "a.f = b.", "b.f = b.", "approx a, b.",
    "describe b.", "find pet(f -> X:a, g -> X).", "cat ~ dog (0.5).",
    "pet & hunter.\n", "cat < pet.\n", "pet < cat.\n", "cat(f -> X) <= pet.", "X:cat(f -> X)",
    "[", "]", "|", "[|]", "[]", "[X | T]", ";", "\\+", "\\=", " is ", " mod ", "-", "+", "*", ">",
    "=<", "!", "abs(", "p(X) :- ", "?- X ", "use ", "steps ", "Ann", "(0.5)", ", 0.5", "1e3", "not ",
    "join ", "join cat, dog.", "join X:cat(f -> X), a(f -> b).", "find pet & not cat(f -> top).", "null",
    "use product.", "use lukasiewicz.", "use partial_features.", "use full_similarity.", "threshold ",
    "use threshold 0.5.", "feature ", "feature f : pet -> hunter.", "a.f = {a, b}.", "a.g = {",
    "?- a = top(f -> X).", "%^ in <x:>\n", "%^ sort ",
];

fn term() -> impl Strategy<Value = String> {
    let tag = || select(&["X", "Y'", "Z₀", "_"][..]);
    let sort = || prop_oneof![5 => select(NAMES), 1 => Just("{cat, dog}"), 1 => Just("{'a b', 1}")];
    let head = move || {
        prop_oneof![
            3 => sort().prop_map(String::from),
            1 => tag().prop_map(String::from),
            1 => (tag(), sort()).prop_map(|(tag, sort)| format!("{tag}:{sort}")),
        ]
    };
    head().prop_recursive(3, 10, 3, move |inner| {
        let argument = (prop::option::weighted(0.7, select(NAMES)), inner)
            .prop_map(|(name, value)| name.map_or(value.clone(), |f| format!("{f} -> {value}")));
        (head(), prop::collection::vec(argument, 1..4))
            .prop_map(|(head, arguments)| format!("{head}({})", arguments.join(", ")))
    })
}

pub(crate) fn soup(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(TOKENS), 0..most).prop_map(|tokens| tokens.concat())
}

/// A goal or a rule that can mostly be read, with any white space between its tokens.
pub(crate) fn program() -> impl Strategy<Value = String> {
    let join = |(a, sign, b): (String, &str, String)| format!("{a}·{sign}·{b}");
    let operand = select(&["X", "Mid", "Midd", "2", "-1", ".5", "mod"][..]).prop_map(String::from);
    let expression = operand.prop_recursive(3, 8, 2, move |inner| {
        let sign = select(&["+", "-", "*", "/", "//", " mod "][..]);
        prop_oneof![
            (inner.clone(), sign, inner.clone()).prop_map(join),
            (select(&["-", "+", "abs"][..]), inner.clone())
                .prop_map(|(f, a)| format!("{f}·(·{a}·)")),
            inner.prop_map(|a| format!("-·{a}")),
        ]
    });
    let list = select(&["[·]", "[·a·,·-1·|·T·]", "X·:·[·[·.5·]·]", "[|]·(·a·,·[]·)"][..]);
    let relation = select(&["<", "=<", ">=", "=:=", "=\\="][..]);
    let condition = prop_oneof![
        list.prop_map(|list| format!("p·(·{list}·)·,·X·=·{list}")),
        expression.clone().prop_map(|value| format!("Y is {value}")),
        (expression.clone(), relation, expression).prop_map(join),
    ];
    let body = condition.prop_recursive(3, 8, 2, move |inner| {
        prop_oneof![
            (inner.clone(), select(&[",", ";"][..]), inner.clone()).prop_map(join),
            (select(&["", "\\+"][..]), inner).prop_map(|(not, goal)| format!("{not}·(·{goal}·)")),
        ]
    });
    let gaps = prop::collection::vec(select(&["", "", " ", " ", "\n ", " % c\n "][..]), 1..9);
    (select(&["?-", "p(X)·:-"][..]), body, gaps).prop_map(|(start, body, gaps)| {
        let text = format!("{start}·{body}·.\n");
        let parts = text.split('·').zip(gaps.iter().cycle());
        parts.flat_map(|(part, gap)| [part, gap]).collect()
    })
}

pub(crate) fn document() -> impl Strategy<Value = String> {
    let statement = prop_oneof![
        soup(8),
        program(),
        Just(SORTS.to_string()),
        (term(), select(&["&", "<="][..]), term())
            .prop_map(|(a, by, b)| format!("{a} {by} {b}.\n")),
    ];
    prop::collection::vec(statement, 0..6).prop_map(|statements| statements.concat())
}

/// At least a thousand cases, from a seed.
pub(crate) fn seeded(seed: u64) -> ProptestConfig {
    ProptestConfig {
        cases: 1_000.max(ProptestConfig::default().cases),
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn boundaries(text: &str) -> Vec<usize> {
    (0..=text.len())
        .filter(|&at| text.is_char_boundary(at))
        .collect()
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn printing_then_parsing_is_the_identity(term in term()) {
        let ask = |term: &str| format!("{SORTS}{term} & top.");
        let session = Session::new(ask(&term), Options::default());
        let first = session.document().report().results.remove(0);
        let headline = session.explain(0, &Focus::default()).unwrap().verdict.headline;
        for printed in [first.term.clone().unwrap(), headline.to_string()] {
            let report = run(&ask(&printed));
            prop_assert!(!report.has_errors(), "{printed}: {:?}", report.diagnostics);
            let again = &report.results[0];
            prop_assert_eq!(again.kind, QueryKind::Unify);
            prop_assert_eq!((&again.term, &again.graph), (&first.term, &first.graph));
        }
    }

    #[test]
    fn a_printed_clause_solves_to_the_degree_of_its_terms(left in term(), right in term()) {
        let text = format!("{SORTS}{left} & {right}.");
        let unified = Document::new(text, traced()).report().results.remove(0);
        let clause = unified.trace.unwrap().start.join(" & ");
        let report = run(&format!("{SORTS}solve {clause}."));
        prop_assert!(!report.has_errors(), "{clause}: {:?}", report.diagnostics);
        let solved = &report.results[0];
        prop_assert_eq!((solved.consistent, solved.degree), (unified.consistent, unified.degree));
    }

    #[test]
    fn an_update_equals_a_fresh_read(
        mut text in document(),
        edits in prop::collection::vec((any::<Index>(), 0..6usize, soup(3)), 1..6),
    ) {
        let mut edited = Session::new(text.clone(), traced());
        for (at, removed, inserted) in edits {
            edited.short_answers();
            let places = boundaries(&text);
            let at = at.index(places.len());
            text.replace_range(places[at]..places[(at + removed).min(places.len() - 1)], &inserted);
            edited.update(text.clone());
            let mut fresh = Session::new(text.clone(), traced());
            prop_assert_eq!(edited.document().report(), fresh.document().report(), "{:?}", text);
            prop_assert_eq!(edited.short_answers(), fresh.short_answers(), "{:?}", text);
        }
    }

    #[test]
    fn any_text_is_answered_with_places_inside_it(text in prop_oneof![soup(30), document()]) {
        let session = Session::new(text.clone(), traced());
        for diagnostic in session.document().report().diagnostics {
            prop_assert!(text.get(diagnostic.span.range()).is_some());
            prop_assert!(!diagnostic.message.is_empty() && !diagnostic.hint.is_empty());
            diagnostic.fixes.iter().for_each(|fix| drop(run(&Edit::apply(&fix.edits, &text))));
        }
        let colours = highlight(&text);
        prop_assert!(colours.iter().all(|colour| text.get(colour.span.range()).is_some()));
        prop_assert!(colours.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
        explain_all(&session, usize::MAX);
        session.lattice(&Default::default(), &[]);
        // Offsets inside a character and past the end too: the editor may be a keystroke ahead.
        for offset in 0..text.len() as u32 + 2 {
            prop_assert!(text.get(session.completions(offset).word.range()).is_some());
            session.query_at(offset);
            session.is_half_typed(offset);
        }
    }
}
