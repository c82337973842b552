//! Holds the lessons, the gallery and the map of the paper under `www/` to the engine.
//!
//! A lesson states an answer as the text of a link, `[0.5](is:2)`. An example states one under its
//! query, after `% Answer:` or `% Degree:`. Either is judged as a student's answer would be.

use std::fs;
use std::path::{Path, PathBuf};

use fuzzy_osf_document::view::Session;
use fuzzy_osf_document::view::lesson::Lesson;
use fuzzy_osf_document::{Options, QueryResult};

use crate::{explain_all, run};

fn www(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../www")
        .join(path)
}

pub(crate) fn read(path: &str) -> String {
    fs::read_to_string(www(path)).unwrap().replace("\r\n", "\n")
}

/// The names of a directory's files with an ending, in order.
pub(crate) fn names(directory: &str, ending: &str) -> Vec<String> {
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

fn session(text: &str) -> Session {
    Session::new(text.into(), Options::default())
}

/// The answers of a document that has queries and no diagnostic, and whose views all work.
fn answers(text: &str) -> Result<Vec<QueryResult>, String> {
    let report = run(text);
    if let Some(first) = report.diagnostics.first() {
        return Err(format!("line {}: {}", first.line, first.message));
    }
    ensure(!report.results.is_empty(), "there is no query".into())?;
    explain_all(&session(text), usize::MAX);
    Ok(report.results)
}

fn check_links(text: &str, prose: &str) -> Result<(), String> {
    let faults = session(text).faulty_links(prose);
    ensure(faults.is_empty(), faults.join(" "))
}

/// The prose and the document.
pub(crate) fn parts(lesson: &str) -> Result<(&str, &str), String> {
    let (prose, block) = lesson
        .split_once("```osf\n")
        .ok_or("there is no document")?;
    let text = block.trim_end().strip_suffix("```");
    Ok((prose, text.ok_or("the document must come last")?))
}

fn check_lesson(lesson: &str) -> Result<(), String> {
    let (prose, text) = parts(lesson)?;
    let title = prose.lines().next().unwrap_or_default();
    let first_line = title.replacen("# ", "% Lesson: ", 1);
    ensure(
        text.lines().next() == Some(&first_line),
        format!("start with `{first_line}`"),
    )?;
    answers(text)?;
    check_links(text, prose)?;
    let known = ["](ask:", "](is:", "](try:"].map(|kind| prose.matches(kind).count());
    let all = prose.matches("](").count();
    ensure(
        known.iter().sum::<usize>() == all,
        "a link leads nowhere".into(),
    )?;
    for exercise in session(text).exercises() {
        let link = format!("](try:{})", exercise.query + 1);
        ensure(
            prose.matches(&link).count() == 1,
            format!("one step must have `{link}`"),
        )?;
    }
    for (number, step) in (1..).zip(prose.split("\n## ")) {
        let tasks = step.matches("](try:").count() + step.matches("> **Try it.**").count();
        ensure(
            tasks == 1,
            format!("step {number} must have one thing to do"),
        )?;
        let words = step
            .split_whitespace()
            .filter(|it| it.contains(char::is_alphanumeric));
        ensure(words.count() <= 140, format!("step {number} is too long"))?;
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
            let above = results.iter().rposition(|result| result.line <= index);
            let number = 1 + above.ok_or("an answer stands before every query")?;
            check_links(text, &format!("[`{stated}`](is:{number})"))?;
        }
    }
    check_links(text, &Lesson::of(text).unwrap_or_default().prose)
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
fn lessons_state_what_the_engine_answers_in_short_steps_with_something_to_do() {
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

/// The document of `lesson.NAME` or `example.NAME`.
fn document(fragment: &str) -> String {
    match fragment.split_once('.').unwrap() {
        ("example", name) => read(&format!("examples/{name}.osf")),
        (_, name) => {
            let is_it = |file: &String| file[3..] == format!("{name}.md");
            let file = names("lessons", ".md").into_iter().find(is_it).unwrap();
            parts(&read(&format!("lessons/{file}"))).unwrap().1.into()
        }
    }
}

#[test]
fn what_a_reader_is_told_to_try_comes_out_as_promised() {
    let adding = |lines: &'static str| ("% More for the text", lines);
    for (fragment, (old, new), query, answer) in [
        (
            "lesson.meets",
            adding("zombie < horror, thriller."),
            1,
            "{slasher, zombie}",
        ),
        (
            "lesson.unification",
            ("thriller (0.5)", "thriller (0.1)"),
            1,
            "slasher(star -> actor)",
        ),
        (
            "lesson.subsumption",
            (
                "<= slasher(title -> top)",
                "<= slasher(title -> X, name -> X)",
            ),
            5,
            "0",
        ),
        ("lesson.subsumption", ("U:thriller", "B:thriller"), 12, "0"),
        (
            "lesson.morphisms",
            (
                "describe psycho.",
                "describe psycho. halloween.sequel = scream.",
            ),
            1,
            "0",
        ),
        (
            "lesson.similarity",
            adding("taxi ~ bus (0.4). taxi & bus."),
            9,
            "bot",
        ),
        (
            "lesson.similarity",
            ("horror ~ thriller (0.5).", ""),
            2,
            "bot",
        ),
        (
            "lesson.programs",
            adding("?- runs(M, N), N < 100."),
            9,
            "{(halloween, 91)}",
        ),
        ("lesson.join", adding("join director, heist."), 10, "top"),
        ("lesson.variations", ("use partial_features.", ""), 3, "1"),
        ("lesson.graphs", ("jazz ~ blues (0.7).", ""), 5, "{}"),
        (
            "example.subalgebra",
            ("halloween.made_by = carpenter.", ""),
            3,
            "{0.5/psycho}",
        ),
    ] {
        let text = document(fragment);
        assert!(text.contains(old), "{fragment}: {old}");
        let link = format!("[`{answer}`](is:{query})");
        assert_eq!(
            check_links(&text.replacen(old, new, 1), &link),
            Ok(()),
            "{fragment}"
        );
    }
    let changed = document("lesson.interpretations").replace(", 0.7/psycho", "");
    assert!(run(&changed).diagnostics[0].message.contains("psycho"));
}

#[test]
fn the_map_leads_from_each_result_of_the_paper_to_a_view_of_a_query() {
    let map = read("help/paper.md");
    for link in map.split("](#").skip(1) {
        let (fragment, place) = link.split_once(')').unwrap().0.split_once('/').unwrap();
        let checked = check_links(&document(fragment), &format!("[it](ask:{place})"));
        assert_eq!(checked, Ok(()), "{fragment}");
    }
    // Each section's last number, and those of its examples.
    let sections: [(u8, u8, &[u8]); 5] = [
        (2, 11, &[2, 4, 7]),
        (3, 21, &[2, 8, 15, 17]),
        (4, 9, &[2]),
        (5, 17, &[2, 5]),
        (6, 3, &[]),
    ];
    let listed: Vec<&str> = map.split([' ', ',']).collect();
    for (section, last, examples) in sections {
        for number in (1..=last).filter(|it| !examples.contains(it)) {
            assert!(
                listed.contains(&&*format!("{section}.{number}")),
                "{section}.{number}"
            );
        }
    }
}

#[test]
fn false_statements_are_caught() {
    let lesson = "# T\n[0.5](is:1/degrees) [`Y:c(f -> Y)`](is:1) [`{0.5/o}`](is:2) [`X:c`](is:3) \
        [see](ask:4) [go](try:4)\n```osf\n% Lesson: T\nc < a, b (0.5). {o} < c.\nX:a(f -> X) & b.\n\
        find b.\nsolve X:a & X:b.\n%? degree: How far?\nc <= a.\n```\n";
    assert_eq!(check_lesson(lesson), Ok(()));
    for (right, wrong, fault) in [
        ("[0.5]", "[0.4]", "the answer is `0.5`"),
        ("Y:c(f -> Y)", "c(f -> c)", "the answer is `X0:c(f -> X0)`"),
        ("Y:c(f -> Y)", "Y:a(f -> Y, f -> b)", "not in normal form"),
        ("0.5/o", "1/o", "the answer is `{0.5/o}`"),
        ("`X:c`", "`X:a`", "the answer is `X:c`"),
        ("ask:4", "ask:5", "leads nowhere"),
        ("ask:4", "show:4", "leads nowhere"),
        ("/degrees", "/ranking", "leads nowhere"),
        ("[see](ask:4)", "[1](is:4)", "gives an exercise away"),
        ("try:4", "try:3", "no exercise"),
        ("[go](try:4)", "", "one step must have"),
        ("[see]", "\n## Two\n[see]", "step 1 must have one thing"),
        ("far?\n", "far?\nd < a.\n", "has no query"),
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
