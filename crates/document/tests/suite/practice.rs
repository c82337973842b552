//! Practice sheets: sound, varied, and the same for ever.

use std::fs;
use std::path::Path;

use fuzzy_osf_document::view::{Exercise, PracticeSheet, Session, Task, Topic, practice};
use fuzzy_osf_document::{Document, Options, format};

fn sheet(topic: Topic, seed: u64, count: usize) -> String {
    practice::sheet(PracticeSheet::new(topic, seed, count).unwrap())
}

/// Sheets of each topic, from `SEED` on.
fn for_each_sheet(check: impl Fn(&str, &Session)) {
    let first: u64 = std::env::var("SEED").map_or(0, |it| it.parse().unwrap());
    for topic in Topic::ALL {
        let counts = [10; 25].into_iter().chain([1, 2, 3, 7, 25, 60, 130]);
        for (seed, count) in (first..).zip(counts).chain([(u64::MAX, 10)]) {
            let text = sheet(topic, seed, count);
            let session = Session::new(text.clone(), Options::default());
            assert_eq!(session.exercises().len(), count);
            check(&text, &session);
        }
    }
}

#[test]
fn a_sheet_is_a_formatted_lattice_without_a_diagnostic_that_names_itself() {
    for_each_sheet(|text, session| {
        let check = Document::new(text.into(), Options::default()).check();
        assert!(
            check.lattice && check.report.diagnostics.is_empty(),
            "{text}"
        );
        assert_eq!(check.report.results.len(), session.exercises().len());
        assert_eq!(format(text), text);
        assert_eq!(
            practice::sheet(PracticeSheet::named_in(text).unwrap()),
            text
        );
    });
}

/// Answers that differ from the key in one respect.
fn changed_keys(exercise: &Exercise, key: &str) -> Vec<String> {
    if exercise.task == Task::Degree {
        let others = (0..=10).map(|tenths| (f64::from(tenths) / 10.0).to_string());
        return others.filter(|it| it != key).collect();
    }
    let mut changed = vec!["top".to_string()];
    changed.extend((key != "bot").then(|| "bot".into()));
    let words = key.split(|it: char| !it.is_alphanumeric() && it != '_');
    for word in words.filter(|it| it.starts_with(char::is_lowercase)) {
        changed.push(key.replacen(word, "top", 1));
    }
    changed.extend(key.contains("X0:").then(|| key.replacen("X0:", "", 1)));
    changed
}

#[test]
fn a_key_is_judged_right_and_a_changed_key_wrong() {
    for_each_sheet(|text, session| {
        for exercise in session.exercises() {
            let key = session.key(exercise).unwrap();
            let judged = |answer: &str| session.judge(exercise, Some(answer)).unwrap();
            assert!(judged(&key).is_ok(), "{key}\n{text}");
            for changed in changed_keys(exercise, &key) {
                assert!(judged(&changed).is_err(), "{changed} for {key}\n{text}");
            }
        }
    });
}

#[test]
fn exercises_are_small_and_new_and_seldom_have_a_trivial_answer() {
    for_each_sheet(|text, session| {
        let exercises = session.exercises();
        let is_trivial = |it: &&Exercise| matches!(&*session.key(it).unwrap(), "bot" | "0" | "1");
        assert!(
            3 * exercises.iter().filter(is_trivial).count() <= exercises.len(),
            "{text}"
        );
        assert!(
            exercises
                .iter()
                .all(|it| it.question.matches("->").count() <= 5),
            "{text}"
        );
        let mut sources: Vec<&str> = exercises.iter().map(|it| &*it.source).collect();
        sources.sort_unstable();
        sources.dedup();
        assert!(
            exercises.len() > 60 || sources.len() == exercises.len(),
            "{text}"
        );
    });
}

#[test]
fn every_exercise_has_hints_in_stages_and_none_states_its_degree() {
    for_each_sheet(|text, session| {
        for exercise in session.exercises() {
            let hints = Vec::from_iter(session.hints(exercise).iter().map(|it| it.to_string()));
            assert!(hints.len() >= 2, "{}\n{text}", exercise.question);
            assert!(!hints.iter().any(|it| it.contains("0.")), "{hints:?}");
        }
    });
}

#[test]
fn seeds_give_different_sheets() {
    for topic in Topic::ALL {
        let body = |seed| {
            sheet(topic, seed, 10)
                .split_once('\n')
                .unwrap()
                .1
                .to_string()
        };
        let mut all: Vec<String> = (0..100).map(body).collect();
        all.sort();
        all.dedup();
        assert_eq!(all.len(), 100);
    }
}

#[test]
fn a_solved_exercise_of_one_seed_is_not_solved_on_another() {
    let sources = |text: String| {
        let session = Session::new(text, Options::default());
        Vec::from_iter(session.exercises().iter().map(|it| it.source.clone()))
    };
    let first = sheet(Topic::Degrees, 1, 10);
    let other = Session::new(first.replace("seed 1", "seed 2"), Options::default());
    assert!(
        !other
            .exercises()
            .iter()
            .any(|it| it.is_among(&sources(first.clone())))
    );
}

/// The browser tests hold the page to the same files.
#[test]
fn a_seed_gives_the_sheet_that_it_always_gave() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/practice");
    let files: Vec<_> = fs::read_dir(folder).unwrap().collect();
    assert!(files.len() >= Topic::ALL.len());
    for file in files {
        let text = fs::read_to_string(file.unwrap().path())
            .unwrap()
            .replace("\r\n", "\n");
        assert_eq!(
            practice::sheet(PracticeSheet::named_in(&text).unwrap()),
            text
        );
    }
}
