//! The API by names.

use fuzzy_osf_model::{Degree, Error, Goal, Reasoner, Term, Unified};

const FILMS: &str = "
    horror, thriller < movie. slasher < horror, thriller (0.5).
    giallo < horror (0.8), thriller (0.7).
    director < person. 'Creative Work' < top. movie < 'Creative Work' (0.9). number < top.
    horror ~ western (0.3).
    thriller := thriller(by -> director).
    {psycho} < slasher. {0.6/suspiria} < giallo. {hitchcock, argento} < director.
    psycho.by = hitchcock. suspiria.by = argento.
    likes(ann, thriller). showing(slasher) with 0.9. showing(giallo).
    goes(P, M) :- likes(P, M), showing(M).
    forever(X) :- forever(X).";

fn films() -> Reasoner {
    Reasoner::load(FILMS).unwrap()
}

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn degree(value: f64) -> Degree {
    Degree::new(value).unwrap()
}

/// The line, the column and the message of the first error.
fn fault<T: std::fmt::Debug>(result: Result<T, Error>) -> (usize, usize, String) {
    let Err(Error::Malformed(errors)) = result else {
        panic!("{result:?} is not malformed")
    };
    assert!(!errors[0].hint.is_empty());
    (errors[0].line, errors[0].column, errors[0].message.clone())
}

#[test]
fn names_are_plain_and_the_bounds_and_constants_need_no_declaration() {
    let films = films();
    for (sub, sup, expected) in [
        ("slasher", "Creative Work", 0.9),
        ("giallo", "western", 0.3),
        ("movie", "horror", 0.0),
        ("bot", "giallo", 1.0),
        ("giallo", "top", 1.0),
        ("1960", "number", 1.0),
        ("1960", "1977", 0.0),
    ] {
        assert_eq!(
            films.degree(sub, sup),
            Ok(degree(expected)),
            "{sub} ≼ {sup}"
        );
    }
    assert_eq!(
        films.meet("thriller", "horror").unwrap(),
        ["giallo", "slasher"]
    );
    assert_eq!(
        films.meet("Creative Work", "top").unwrap(),
        ["Creative Work"]
    );
    assert!(films.meet("movie", "person").unwrap().is_empty());
}

#[test]
fn unification_obeys_the_definitions_and_keeps_the_tags_of_terms_apart() {
    let films = films();
    let (left, right) = (term("slasher(by -> X)"), term("thriller(after -> X:movie)"));
    let both = films.unify(&[&left, &right]).unwrap().unifier().unwrap();
    assert_eq!(both.term, "slasher(after -> movie, by -> director)");
    assert_eq!(both.degrees, [degree(1.0), degree(0.5)]);
    assert_eq!(both.graph[both.graph[0].features["by"]].sort, ["director"]);
    assert!(both.is_complete);

    let Ok(Unified::Inconsistent(mut clash)) = films.unify(&[&term("giallo(by -> movie)")]) else {
        panic!("a thriller is by a director");
    };
    clash.sorts.sort();
    assert_eq!(clash.path, ["by"]);
    assert_eq!(clash.sorts, [["director"], ["movie"]]);
    assert_eq!(films.unify(&[]).unwrap().unifier().unwrap().term, "top");
}

#[test]
fn subsumption_counts_what_a_definition_implies() {
    let subsume = |sub, sup| films().subsume(&term(sub), &term(sup)).unwrap();
    assert_eq!(
        subsume("giallo", "thriller(by -> person)").degree,
        degree(0.7)
    );
    assert_eq!(
        subsume("horror", "horror(by -> person)").degree,
        Degree::ZERO
    );
    assert!(subsume("thriller", "thriller(by -> director)").is_equivalence);
    assert!(!subsume("slasher", "horror").is_equivalence);
}

#[test]
fn a_search_ranks_objects_and_takes_their_names() {
    let find = |text| -> Vec<_> {
        let found = films().find(&term(text)).unwrap();
        found
            .into_iter()
            .map(|member| (member.name, member.degree.value()))
            .collect()
    };
    assert_eq!(
        find("thriller"),
        [("suspiria".into(), 0.6), ("psycho".into(), 0.5)]
    );
    assert_eq!(find("movie(by -> hitchcock)"), [("psycho".into(), 1.0)]);
}

#[test]
fn a_goal_has_ranked_answers_and_says_when_it_was_stopped() {
    let prove = |text: &str| films().prove(&text.parse().unwrap()).unwrap();
    let found = prove("?- goes(ann, M).");
    let answers = found
        .answers
        .iter()
        .map(|answer| (&*answer.bindings["M"], answer.degree.value()));
    assert_eq!(
        answers.collect::<Vec<_>>(),
        [("giallo", 0.7), ("slasher", 0.5)]
    );
    assert!(found.is_complete);
    assert!(!prove("?- forever(ann)").is_complete);
}

#[test]
fn an_unknown_name_is_an_error_in_every_call() {
    let films = films();
    let unknown = Error::UnknownSort {
        name: "horor".into(),
        suggestion: Some("horror".into()),
    };
    let (slip, top) = (term("movie(sequel -> {giallo, horor})"), term("top"));
    let errors = [
        films.degree("horor", "movie").err(),
        films.meet("movie", "horor").err(),
        films.unify(&[&top, &slip]).err(),
        films.subsume(&top, &slip).err(),
        films.find(&slip).err(),
        films.prove(&"?- showing(horor)".parse().unwrap()).err(),
    ];
    assert_eq!(errors, [(); 6].map(|()| Some(unknown.clone())));
    assert_eq!(
        unknown.to_string(),
        "there is no sort `horor`; did you mean `horror`?"
    );
    let call = films.prove(&"?- likes(ann)".parse().unwrap());
    assert_eq!(
        call,
        Err(Error::UnknownPredicate {
            name: "likes".into(),
            arity: 1
        })
    );
}

#[test]
fn a_malformed_text_is_an_error_with_its_place() {
    let (line, column, message) = fault(Reasoner::load("a < b.\nb < a."));
    assert_eq!((line, column), (2, 5));
    assert!(message.contains("cycle"), "{message}");
    assert_eq!(fault(Reasoner::load("a < b.\n\nc < (")).0, 3);
    for text in ["", "a & b", "a. b.", "a < b"] {
        assert_eq!(
            fault(text.parse::<Term>()).2,
            "this is not one term",
            "{text:?}"
        );
    }
    assert_eq!(
        fault("likes(ann, M)".parse::<Goal>()).2,
        "this is not one goal"
    );
    assert!(
        fault("f(".repeat(20_000).parse::<Term>())
            .2
            .contains("10,000")
    );
}

/// Each thread brings constants, features and disjunctions of its own, so all the tables are
/// written at once.
#[test]
fn threads_that_share_a_reasoner_get_the_answers_of_one_thread() {
    let ask = |films: &Reasoner, thread: usize| -> Vec<String> {
        let round = |round: usize| {
            let number = 1000 * thread + round;
            let own = term(&format!(
                "thriller(f{number} -> {{{number}, movie}}, by -> X)"
            ));
            let other = term(&format!("horror(f{number} -> number)"));
            let unifier = films.unify(&[&own, &other]).unwrap().unifier().unwrap();
            assert!(
                unifier.term.ends_with(&format!("f{number} -> {number})")),
                "{}",
                unifier.term
            );
            format!(
                "{unifier:?} {:?} {:?}",
                films.subsume(&own, &other),
                films.find(&other)
            )
        };
        (0..200).map(round).collect()
    };
    let shared = std::sync::Arc::new(films());
    let spawn = |thread| {
        let shared = shared.clone();
        std::thread::spawn(move || ask(&shared, thread))
    };
    for (thread, handle) in [0, 1, 2, 3].map(spawn).into_iter().enumerate() {
        assert_eq!(handle.join().unwrap(), ask(&films(), thread));
    }
}

#[test]
fn an_error_of_arithmetic_has_its_place_in_the_rule_or_the_goal() {
    let reasoner = Reasoner::load("one(1).\nhalf(N, H) :- H is 10 / N.").unwrap();
    let place = |goal: &str| match reasoner.prove(&goal.parse().unwrap()) {
        Err(Error::Arithmetic(found)) => (found.line, found.column),
        other => panic!("{other:?}"),
    };
    assert_eq!(place("?- half(0, H)"), (2, 20));
    assert_eq!(place("?- one(N), N < M"), (1, 16));
}

#[test]
fn a_join_past_the_limit_is_an_error() {
    let cycle = |length: usize| {
        let inner = "(f -> top".repeat(length - 1);
        term(&format!("X:top{inner}(f -> X{}", ")".repeat(length)))
    };
    let join = |left, right| films().join(&cycle(left), &cycle(right));
    assert_eq!(join(2, 3).unwrap().graph.len(), 6);
    assert_eq!(join(997, 991), Err(Error::LargeJoin));
    let nothing = films().join(&term("bot"), &term("bot")).unwrap();
    assert_eq!((&*nothing.term, nothing.graph.len()), ("bot", 0));
}
