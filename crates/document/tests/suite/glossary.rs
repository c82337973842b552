//! Holds the lessons to the glossary: no word comes before its meaning.
//!
//! An entry starts with `## Word <!-- other forms; another word, its forms -->`. The first use of each
//! word must be bold, in a lesson that the entry names. Code, headings and the lines in italics about
//! the literature do not count.

use crate::course::{names, parts, read};

struct Word {
    forms: Vec<String>,
    lessons: Vec<usize>,
}

fn words(glossary: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for entry in glossary.split("\n## ").skip(1) {
        let (heading, text) = entry.split_once('\n').unwrap();
        let heading = heading
            .to_lowercase()
            .replace(" <!--", ",")
            .replace(" -->", "");
        let named = text.rsplit_once("Lesson").map_or("", |it| it.1);
        let numbers = named.split(|it: char| !it.is_ascii_digit());
        let lessons: Vec<usize> = numbers.filter_map(|it| it.parse().ok()).collect();
        words.extend(heading.split("; ").map(|forms| Word {
            forms: forms.split(", ").map(String::from).collect(),
            lessons: lessons.clone(),
        }));
    }
    words
}

/// The prose and then the prompts, in lower case and without code or the targets of links.
fn sentences(lesson: &str) -> String {
    let (prose, text) = parts(lesson).unwrap();
    let is_citation =
        |line: &str| line.starts_with('*') && !line.starts_with("**") && line.ends_with('*');
    let prompts = text.lines().filter(|it| it.starts_with("%?"));
    let lines = prose
        .lines()
        .filter(|it| !it.starts_with('#') && !is_citation(it));
    let lines = lines.chain(prompts.filter_map(|it| Some(it.split_once(':')?.1)));
    let whole = Vec::from_iter(lines).join("\n").replace("```", "`");
    let outside_code = Vec::from_iter(whole.split('`').step_by(2)).join(" ");
    let mut parts = outside_code.split("](");
    let start = parts.next().unwrap_or_default().to_string();
    let rest = parts.map(|it| it.split_once(')').map_or(it, |it| it.1));
    rest.fold(start, |all, part| all + " " + part)
        .to_lowercase()
}

fn faults(glossary: &str, lessons: &[String]) -> Vec<String> {
    let words = words(glossary);
    let mut is_known = vec![false; words.len()];
    let mut faults = Vec::new();
    for (number, text) in (1..).zip(lessons.iter().map(|it| sentences(it))) {
        let mut next = 0;
        for (at, _) in text.char_indices() {
            let stands_here = |form: &&String| {
                text[at..].starts_with(*form)
                    && !text[at + form.len()..].starts_with(char::is_alphabetic)
            };
            let found = (words.iter().enumerate())
                .flat_map(|(word, it)| {
                    it.forms
                        .iter()
                        .filter(stands_here)
                        .map(move |it| (word, it))
                })
                .max_by_key(|it| it.1.len());
            let is_start = at >= next && !text[..at].ends_with(char::is_alphabetic);
            let Some((word, form)) = found.filter(|_| is_start) else {
                continue;
            };
            next = at + form.len();
            let is_bold = text[..at].ends_with("**") && text[next..].starts_with("**");
            let is_first = !std::mem::replace(&mut is_known[word], true);
            if is_first && !(is_bold && words[word].lessons.contains(&number)) {
                faults.push(format!("lesson {number} uses “{form}” before its meaning"));
            }
        }
    }
    let unused = words
        .iter()
        .zip(is_known)
        .filter(|(it, is_known)| !is_known && !it.lessons.is_empty());
    faults.extend(unused.map(|it| format!("no lesson has “{}”", it.0.forms[0])));
    faults
}

#[test]
fn no_word_comes_before_its_meaning() {
    let lessons = names("lessons", ".md").into_iter();
    let lessons: Vec<String> = lessons.map(|it| read(&format!("lessons/{it}"))).collect();
    let faults = faults(&read("help/glossary.md"), &lessons);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_early_word_is_caught() {
    let glossary = "# G\n## Sort <!-- sorts; subsort -->\nLesson 1.\n## Meet\nLesson 2.";
    let check = |first: &str, second: &str| {
        faults(
            glossary,
            &[first, second].map(|it| format!("# Sorts\n{it}\n```osf\n```")),
        )
    };
    assert!(
        check(
            "**Sorts**, a **subsort**, `meet`.",
            "The **meet** of sorts."
        )
        .is_empty()
    );
    for (first, second, fault) in [
        (
            "**Sorts** meet, a **subsort**.",
            "**meet**",
            "lesson 1 uses “meet”",
        ),
        (
            "A subsort of **sorts**.",
            "**meet**",
            "lesson 1 uses “subsort”",
        ),
        (
            "**Sorts**, **subsort**, **meet**.",
            "",
            "lesson 1 uses “meet”",
        ),
        ("**Sorts**, **subsort**.", "", "no lesson has “meet”"),
    ] {
        assert!(
            matches!(&check(first, second)[..], [only] if only.starts_with(fault)),
            "{first}"
        );
    }
}
