//! A cell of the membership table changes one declaration and no other.

use fuzzy_osf_document::view::{Gesture, Operation, Session};
use fuzzy_osf_document::{Edit, Options};

#[test]
fn a_membership_is_set_by_the_smallest_edit() {
    for (before, degree, after) in [
        ("{b, 0.7/a} < s. % kept", "0,4", "{b, 0.4/a} < s. % kept"),
        ("{b, 0.7/a} < s.", "1", "{b, a} < s."),
        ("{a} < s.", ".5", "{0.5/a} < s."),
        (
            "{a} < t.\nt <= s.",
            "0.5",
            "{a} < t.\n{0.5/a} < s.\nt <= s.",
        ),
        ("{a} < t, s.", "0.5", "{a} < t.\n{0.5/a} < s."),
        (
            "{0.2/a, b} < s, t.",
            "0.5",
            "{b} < s, t.\n{0.2/a} < t.\n{0.5/a} < s.",
        ),
        ("{a, b} < s, t.", "1", "{a, b} < s, t."),
        ("{a} < s, t.", "", "{a} < t."),
        ("{a, b} < s.", "0", "{b} < s.\n{a} < top."),
        ("{a} < s.\n{a} < t.", "0", "{a} < t."),
        ("a.f = b.", "1", "a.f = b.\n{a} < s."),
    ] {
        let text = format!("s, t < top.\n{before}\n");
        let operation = Operation::Belong {
            object: "a".into(),
            sort: "s".into(),
            degree: degree.into(),
        };
        let outcome = Session::new(text.clone(), Options::default())
            .gesture(&Gesture {
                operation,
                places: Vec::new(),
            })
            .unwrap();
        assert_eq!(
            Edit::apply(&outcome.edits, &text),
            format!("s, t < top.\n{after}\n")
        );
    }
}
