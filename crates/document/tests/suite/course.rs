//! Holds the lessons and the gallery under `www/` to the engine.
//!
//! A lesson states an answer as the text of a link, `[0.5](is:2)`. An example states one under its
//! query, after `% Answer:` or `% Degree:`. An answer is a degree, any equivalent term, a clause
//! as the command line prints it, or a whole denotation or list of answers such as `{1/psycho,
//! 0.5/halloween}`.

use std::fs;
use std::path::{Path, PathBuf};

use fuzzy_osf_document::view::{Focus, Session, View};
use fuzzy_osf_document::{Answer, Options, QueryResult};

use crate::{explain_all, run};

fn www(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../www")
        .join(path)
}

fn read(path: &str) -> String {
    fs::read_to_string(www(path)).unwrap().replace("\r\n", "\n")
}

/// The names of a directory's files with an ending, in order.
fn names(directory: &str, ending: &str) -> Vec<String> {
    let entries = fs::read_dir(www(directory)).unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.retain(|name| name.ends_with(ending));
    names.sort();
    assert!(!names.is_empty());
    names
}

fn ensure(holds: bool, fault: String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault) }
}

/// The answers of a document that has queries and no diagnostic, and whose views all work.
fn answers(text: &str) -> Result<Vec<QueryResult>, String> {
    let report = run(text);
    if let Some(first) = report.diagnostics.first() {
        return Err(format!("line {}: {}", first.line, first.message));
    }
    ensure(!report.results.is_empty(), "there is no query".into())?;
    explain_all(&Session::new(text.into(), Options::default()), usize::MAX);
    Ok(report.results)
}

/// Whether a stated term is equivalent to a result, and no less normal: `s(f -> a, f -> b)` is not.
fn is_same_term(text: &str, stated: &str, term: &str) -> bool {
    let report = run(&format!("{text}\n{stated} <= {term}.\n{stated}."));
    let [.., comparison, normalized] = &report.results[..] else {
        return false;
    };
    let arrows = |term: &str| term.matches("->").count();
    report.diagnostics.is_empty()
        && comparison.equivalent == Some(true)
        && normalized.term.as_deref().map(arrows) == Some(arrows(stated))
}

fn check_answer(text: &str, result: &QueryResult, stated: &str) -> Result<(), String> {
    let actual = if let Some(answers) = &result.answers {
        let values = |answer: &Answer| {
            answer
                .bindings
                .values()
                .cloned()
                .collect::<Vec<_>>()
                .join(" ")
        };
        let all: Vec<_> = answers
            .iter()
            .map(|it| format!("{}/{}", it.degree, values(it)))
            .collect();
        let best = answers
            .first()
            .map_or("0".into(), |best| best.degree.to_string());
        Some(if stated.starts_with('{') {
            format!("{{{}}}", all.join(", "))
        } else {
            best
        })
    } else if stated.parse::<f64>().is_ok() {
        result.degree.map(|degree| degree.to_string())
    } else if let Some(objects) = &result.objects {
        let members: Vec<_> = objects
            .iter()
            .map(|it| format!("{}/{}", it.degree, it.name))
            .collect();
        Some(format!("{{{}}}", members.join(", ")))
    } else {
        result
            .term
            .clone()
            .or(result.clause.as_ref().map(|clause| clause.join(" & ")))
    };
    let actual = actual.unwrap_or("of another kind".into());
    let holds = stated == actual
        || result.term.as_ref() == Some(&actual) && is_same_term(text, stated, &actual);
    ensure(
        holds,
        format!("line {}: the answer is {actual}, not {stated}", result.line),
    )
}

/// The text and the target of each link.
fn links(prose: &str) -> impl Iterator<Item = (&str, &str)> {
    prose.match_indices("](").filter_map(|(at, _)| {
        let (label, target) = (
            prose[..at].rsplit_once('[')?.1,
            prose[at + 2..].split_once(')')?.0,
        );
        Some((label.trim_matches('`'), target))
    })
}

fn check_lesson(lesson: &str) -> Result<(), String> {
    let (prose, block) = lesson
        .split_once("```osf\n")
        .ok_or("there is no document")?;
    let text = block
        .trim_end()
        .strip_suffix("```")
        .ok_or("the document must come last")?;
    let first_line = prose
        .lines()
        .next()
        .unwrap_or_default()
        .replacen("# ", "% Lesson: ", 1);
    ensure(
        text.lines().next() == Some(&first_line),
        format!("start with `{first_line}`"),
    )?;
    let (results, session) = (
        answers(text)?,
        Session::new(text.into(), Options::default()),
    );
    let is_exercise = |result: &QueryResult| {
        text[..result.span.range().start]
            .lines()
            .last()
            .is_some_and(|line| line.starts_with("%?"))
    };
    let exercises = results.iter().filter(|result| is_exercise(result)).count();
    ensure(
        exercises == text.matches("%?").count(),
        "an exercise has no query".into(),
    )?;
    for (label, target) in links(prose) {
        let unknown = || format!("`{target}` leads nowhere");
        let (kind, place) = target.split_once(':').ok_or_else(unknown)?;
        let (number, view) = place
            .split_once('/')
            .map_or((place, None), |(n, v)| (n, Some(v)));
        let index = number
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        let index = index
            .filter(|&index| index < results.len())
            .ok_or_else(unknown)?;
        let views = session
            .explain(index, &Focus::default())
            .ok_or_else(unknown)?
            .views;
        let is_offered =
            |name| View::named(name).is_some_and(|it| it == View::Sorts || views.contains(&it));
        ensure(
            matches!(kind, "ask" | "is") && view.is_none_or(is_offered),
            unknown(),
        )?;
        if kind == "is" {
            ensure(
                !is_exercise(&results[index]),
                format!("`{target}` gives an exercise away"),
            )?;
            check_answer(text, &results[index], label)?;
        }
    }
    Ok(())
}

fn check_example(text: &str) -> Result<(), String> {
    let results = answers(text)?;
    for (index, line) in text.lines().enumerate() {
        if let Some(stated) = line
            .strip_prefix("% Answer: ")
            .or(line.strip_prefix("% Degree: "))
        {
            let above = results.iter().rfind(|result| result.line <= index);
            check_answer(
                text,
                above.ok_or("an answer stands before every query")?,
                stated,
            )?;
        }
    }
    Ok(())
}

fn check_all(directory: &str, ending: &str, check: fn(&str) -> Result<(), String>) {
    let fault = |name: &String| {
        check(&read(&format!("{directory}/{name}")))
            .err()
            .map(|fault| format!("{name}: {fault}"))
    };
    let faults: Vec<_> = names(directory, ending).iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn lessons_state_what_the_engine_answers() {
    check_all("lessons", ".md", check_lesson);
}

#[test]
fn examples_state_what_the_engine_answers() {
    check_all("examples", ".osf", check_example);
}

#[test]
fn the_gallery_lists_every_example_once() {
    let gallery: Vec<serde_json::Value> =
        serde_json::from_str(&read("examples/gallery.json")).unwrap();
    let mut listed: Vec<_> = gallery
        .iter()
        .map(|entry| format!("{}.osf", entry["name"].as_str().unwrap()))
        .collect();
    listed.sort();
    assert_eq!(listed, names("examples", ".osf"));
}

#[test]
fn false_statements_are_caught() {
    let lesson = "# T\n[0.5](is:1/degrees) [`Y:c(f -> Y)`](is:1) [`{0.5/o}`](is:2) [`X:c`](is:3) \
        [try](ask:4)\n```osf\n% Lesson: T\nc < a, b (0.5). {o} < c.\nX:a(f -> X) & b.\nfind b.\n\
        solve X:a & X:b.\n%? degree: How far?\nc <= a.\n```\n";
    assert_eq!(check_lesson(lesson), Ok(()));
    for (right, wrong, fault) in [
        ("[0.5]", "[0.4]", "is 0.5, not 0.4"),
        ("Y:c(f -> Y)", "c(f -> c)", "not c(f -> c)"),
        ("Y:c(f -> Y)", "Y:a(f -> Y, f -> b)", "not Y:a"),
        ("0.5/o", "1/o", "not {1/o}"),
        ("`X:c`", "`X:a`", "not X:a"),
        ("ask:4", "ask:5", "leads nowhere"),
        ("/degrees", "/ranking", "leads nowhere"),
        ("[try](ask:4)", "[1](is:4)", "gives an exercise away"),
        ("far?\n", "far?\n\n", "has no query"),
        ("find b", "find d", "not declared"),
        ("Lesson: T", "Lesson: U", "start with"),
    ] {
        let found = check_lesson(&lesson.replace(right, wrong)).unwrap_err();
        assert!(found.contains(fault), "{wrong}: {found}");
    }
    let example = "a < b (0.5).\na <= b.\n% Degree: 0.5\nb <= a.\n";
    assert_eq!(check_example(example), Ok(()));
    assert!(check_example(&format!("{example}% Degree: 0.5\n")).is_err());
}
