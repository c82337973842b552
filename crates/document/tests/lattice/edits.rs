//! The exact text that gestures leave, and their refusals.

use crate::*;

#[test]
fn gestures_change_as_little_as_they_can() {
    let reconnect = |old, new| Operation::Reconnect { old, new };
    #[rustfmt::skip]
    let cases = [
        ("", add("Film noir", None, None), "'Film noir' < top.\n\n%@ 'Film noir' 1 -2\n"),
        ("a < top.\n\n%@ a 0 0\n", add("b", Some("a"), None), "b < a.\n\n%@ a 0 0\n%@ b 1 -2\n"),
        ("% Title", add("a", Some("top"), Some("bot")), "% Title\na < top.\n\n%@ a 1 -2\n"),
        ("% Title\n\n% Ask\nx & y.\n", add("a", None, None),
         "% Title\n\na < top.\n\n% Ask\nx & y.\n\n%@ a 1 -2\n"),
        ("a < b", add("c", None, Some("b")), "a < b.\nb < c.\n\n%@ c 1 -2\n"),
        ("a < top.\nb < top.\nc < top.\n", join("a", "b"), "c < top.\na < b.\n"),
        ("a < b, c. % why\n\nb & c(f ->", join("b", "c"), "a < b, c. % why\nb < c.\n\nb & c(f ->"),
        ("a < b, c. b & c.", join("b", "c"), "a < b, c. b < c. b & c."),
        ("a  <  b ( 0,5 ) .", weigh("a", "b", ".25"), "a  <  b ( 0.25 ) ."),
        ("a < b (0.5), c.", weigh("a", "b", "1,0"), "a < b, c."),
        ("a, b < c, d (0.5). % why\n", weigh("b", "c", "0.3"),
         "a < c, d (0.5). % why\nb < c (0.3), d (0.5).\n"),
        ("a < b (0.9).\na < b.", weigh("a", "b", "0.2"), "a < b (0.2).\na < b (0.2)."),
        ("a < b, % one\n  c. % two\n", cut("a", "c"), "a < b % one\n  . % two\nc < top.\n"),
        ("a < b.\n  a < c.\nb < c.\n", cut("a", "c"), "a < b.\nb < c.\n"),
        ("a, b < c.\n\n%@ c 1 1\n", delete("c"), "a < top.\nb < top.\n"),
        ("a, b, c < d.", delete("b"), "a, c < d."),
        ("a < b (0.5). % why\nc < b.", reconnect(pair("a", "b"), pair("a", "c")),
         "a < c (0.5). % why\nc < b."),
        ("a < b.", reconnect(pair("a", "b"), pair("b", "a")), "b < a."),
        ("cat, dog < pet (0.5), hunter.", Operation::Complete,
         "cat, dog < pet (0.5), hunter.\ncat, dog < pet_and_hunter.\n\
          pet_and_hunter < pet (0.5), hunter."),
        ("a < b.\n%@ a 1 1\na & b.\n\n%@ b 2 2\n", Operation::Tidy, "a < b.\na & b.\n"),
    ];
    assert_rewrites(cases);
}

#[test]
fn renaming_spares_features_objects_predicates_and_comments() {
    let template = "§ < b. % a\n§ ~ b. {a} < §. a.a = a. § := b(a -> §). a(§) :- a(X:§).\n\
                    ?- a(§). find §. describe a. approx a, a. solve X:{§, b} & X.a = Y.\n\
                    §(a -> §) <= §.\n%@ § 1 2\n";
    let renamed = perform(&template.replace('§', "a"), rename("a", " It's "), &[]);
    assert_eq!(renamed, Ok(template.replace('§', "'It''s'")));
}

#[test]
fn a_renamed_sort_keeps_its_iri_and_its_features() {
    let before = "use partial_features. a < b. feature a : a -> b.\n%^ sort a, b in <x:/>\n";
    let after = "use partial_features. n < b. feature a : n -> b.\n\
                 %^ sort b in <x:/>\n%^ sort n = <x:/a>\n";
    assert_eq!(perform(before, rename("a", "n"), &[]), Ok(after.into()));
}

#[test]
fn refusals_say_why() {
    let cases = [
        (add(" ", None, None), "needs a name"),
        (add("⊤", None, None), "belong to"),
        (add("'bot'", None, None), "belong to"),
        (add("'a'", None, None), "a sort a already"),
        (add("n", Some("a"), Some("c")), "cycle"),
        (add("n", Some("bot"), None), "below ⊥"),
        (rename("a", "b"), "a sort b already"),
        (rename("top", "n"), "cannot be changed"),
        (join("c", "a"), "This would close a cycle: c < a < b < c."),
        (join("a", "a"), "its own subsort"),
        (join("a", "b"), "from a to b already"),
        (join("a", "top"), "below ⊤ already"),
        (join("a", "z"), "no sort z"),
        (weigh("a", "b", "0"), "cannot be 0"),
        (weigh("a", "b", "1.1"), "at most 1"),
        (weigh("a", "b", "1e-1"), "decimal"),
        (weigh("a", "c", "1"), "no edge from a to c"),
        (cut("42", "number"), "constant"),
    ];
    for (operation, why) in cases {
        let refusal = perform("a < b. b < c. 42, number < c.", operation, &[]).unwrap_err();
        assert!(refusal.contains(why), "{refusal}");
    }
}

#[test]
fn completion_stops_at_two_hundred_sorts() {
    let gaps = |count| -> String {
        (0..count)
            .map(|n| format!("a{n}, b{n} < c{n}, d{n}.\n"))
            .collect()
    };
    assert!(
        session(&perform(&gaps(200), Operation::Complete, &[]).unwrap())
            .document()
            .check()
            .lattice
    );
    assert!(
        perform(&gaps(201), Operation::Complete, &[])
            .unwrap_err()
            .contains("200")
    );
}

#[test]
fn places_gather_at_the_end_and_leave_the_taxonomy_loaded() {
    let stray = "%@ a 1 1\na < 'B c'.\n%@ a 1\n%@ 'B c' 9999999999 -3\n";
    assert_eq!(
        places(stray),
        [("a".into(), (1, 1)), ("'B c'".into(), (100_000, -3))]
    );
    let moved = perform(
        stray,
        Operation::Move,
        &[("'B c'", (5, 6)), ("top", (0, 0))],
    )
    .unwrap();
    assert_eq!(moved, "a < 'B c'.\n%@ a 1\n%@ 'B c' 5 6\n%@ a 1 1\n");
    for text in ["a < b.", "a < b", "a < b.\na & b.\n\n%@ a 1 1\n%@ b 2 2"] {
        let mut document = fuzzy_osf_document::Document::new(text.into(), Options::default());
        assert!(
            document.update(perform(text, Operation::Move, &[("a", (7, 7))]).unwrap()),
            "{text}"
        );
    }
}
