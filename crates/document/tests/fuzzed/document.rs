//! What holds of any bytes read as a document.

use fuzzy_osf_document::view::{Focus, LatticeFocus, Session, highlight};
use fuzzy_osf_document::{Edit, Options, decode, evaluate, format};

pub(crate) fn check(bytes: &[u8]) {
    let Ok(text) = decode(bytes.to_vec()) else {
        return;
    };
    assert!(
        highlight(&text)
            .iter()
            .all(|stretch| text.get(stretch.span.range()).is_some())
    );
    let mut options = Options::default();
    options.trace = text.len() < 300;
    let report = evaluate(&text, options);
    for diagnostic in &report.diagnostics {
        assert!(text.get(diagnostic.span.range()).is_some() && !diagnostic.hint.is_empty());
        diagnostic
            .fixes
            .iter()
            .for_each(|fix| drop(Edit::apply(&fix.edits, &text)));
    }
    let formatted = format(&text);
    assert_eq!(format(&formatted), formatted);
    assert!(
        formatted
            .split_whitespace()
            .flat_map(str::chars)
            .eq(text.split_whitespace().flat_map(str::chars))
    );
    // The same text, reached by an edit.
    let middle = text.floor_char_boundary(text.len() / 2);
    let shorter = text[..middle]
        .chars()
        .chain(text[middle..].chars().skip(1))
        .collect();
    let mut session = Session::new(shorter, options);
    session.update(text.clone());
    assert_eq!(session.document().report(), report);
    session.lattice(&LatticeFocus::default(), &[]);
    session.check_lattice(10_000);
    session.completions(middle as u32);
    check_as_sheet(&session, &text, middle);
    let Some(first) = session.explain(0, &Focus::default()) else {
        return;
    };
    let view = Some(first.views[text.len() % first.views.len()]);
    assert_eq!(
        session
            .explain(
                0,
                &Focus {
                    view,
                    step: text.len() % 7,
                    ..Focus::default()
                }
            )
            .map(|it| it.view),
        view
    );
}

fn check_as_sheet(session: &Session, text: &str, middle: usize) {
    let exercises = session.exercises();
    if exercises.is_empty() {
        return;
    }
    for exercise in exercises {
        session.judge(exercise, text.lines().next());
        session.judge(exercise, session.key(exercise).as_deref());
        assert!(!session.hints(exercise).is_empty());
    }
    assert_eq!(session.worksheet(true).problems.len(), exercises.len());
    let sheet = session.sheet();
    for hand_in in [text, &text[middle..]] {
        sheet.mark("", Ok(hand_in));
    }
}
