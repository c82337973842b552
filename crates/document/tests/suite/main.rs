//! The language's tests: annotated documents, seeded laws, and the limits.

mod cases;
mod course;
mod editor;
mod exercises;
mod format;
mod glossary;
mod grading;
mod imports;
mod laws;
mod limits;
mod permalinks;
mod practice;
mod prolog;
mod several_values;
mod sharing;
mod sld_tree;
mod slips;
mod sparql;
mod variations;

use fuzzy_osf_document::view::{Focus, Session, View};
use fuzzy_osf_document::{Options, Report, evaluate};

fn run(text: &str) -> Report {
    evaluate(text, Options::default())
}

fn traced() -> Options {
    let mut options = Options::default();
    options.trace = true;
    options
}

/// Explains every query in every view, and at every step up to `steps` and one past the last.
fn explain_all(session: &Session, steps: usize) {
    for query in 0.. {
        let Some(first) = session.explain(query, &Focus::default()) else {
            return;
        };
        for &view in &first.views {
            let focus = Focus {
                view: Some(view),
                ..Focus::default()
            };
            assert_eq!(session.explain(query, &focus).unwrap().view, view);
        }
        for branch in (0..steps.min(12)).filter(|_| first.views.contains(&View::Tree)) {
            let focus = Focus {
                view: Some(View::Tree),
                branch: Some(branch),
                ..Focus::default()
            };
            assert_eq!(session.explain(query, &focus).unwrap().view, View::Tree);
        }
        let at = |step| Focus {
            view: Some(View::Trace),
            step,
            ..Focus::default()
        };
        let Some(Ok((start, _))) = session.explain(query, &at(0)).unwrap().trace else {
            continue;
        };
        for step in (1..=start.last_step.min(steps)).chain([start.last_step + 1]) {
            let explanation = session.explain(query, &at(step)).unwrap();
            assert_eq!(
                explanation.trace.unwrap().unwrap().0.step,
                step.min(start.last_step)
            );
        }
    }
}
