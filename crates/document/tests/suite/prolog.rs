//! Classic programs give the answers that SWI-Prolog gave, in its order. `tests/prolog/record.pl`
//! records them.

use std::collections::{HashMap, HashSet};
use std::fs;

use crate::run;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/prolog");

/// Takes a term off the start of a text, and gives it with each list as its cells and each shared
/// part spelt out wherever it stands.
fn read(text: &mut &str, shared: &mut HashMap<String, String>) -> String {
    let eat = |text: &mut &str, sign: char| text.strip_prefix(sign).map(|it| *text = it).is_some();
    let all = |text: &mut &str, shared: &mut HashMap<String, String>| {
        let mut terms = vec![read(text, shared)];
        while eat(text, ',') {
            terms.push(read(text, shared));
        }
        terms
    };
    if eat(text, '[') {
        if eat(text, ']') {
            return "[]".into();
        }
        let elements = all(text, shared);
        let end = if eat(text, '|') {
            read(text, shared)
        } else {
            "[]".into()
        };
        assert!(eat(text, ']'));
        return elements
            .iter()
            .rev()
            .fold(end, |rest, it| format!("[{it}|{rest}]"));
    }
    let (word, rest) = text.split_at(text.find(|c| ":(),|]".contains(c)).unwrap_or(text.len()));
    *text = rest;
    if eat(text, ':') {
        let value = read(text, shared);
        shared.insert(word.into(), value.clone());
        value
    } else if eat(text, '(') {
        let arguments = all(text, shared).join(",");
        assert!(eat(text, ')'));
        format!("{word}({arguments})")
    } else {
        shared.get(word).map_or(word, String::as_str).into()
    }
}

fn binding(tag: &str, term: &str) -> String {
    let term = term.replace(' ', "");
    let mut rest = &term[..];
    let value = read(&mut rest, &mut HashMap::new());
    assert_eq!(rest, "");
    format!(" {tag}={value}")
}

/// A recorded line, with its terms as [`read`] gives them.
fn recorded_line(line: &str) -> String {
    let word = |word: &str| match word.split_once('=') {
        Some((tag, term)) => binding(tag, term),
        None => format!(" {word}"),
    };
    line.split(' ').map(word).collect::<String>().trim().into()
}

fn without_repeats(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    lines.filter(|line| seen.insert(line.clone())).collect()
}

#[test]
fn crisp_programs_answer_as_in_prolog() {
    let recorded = fs::read_to_string(format!("{FOLDER}/answers.txt"))
        .unwrap()
        .replace("\r\n", "\n");
    let files = without_repeats(
        recorded
            .lines()
            .map(|line| line.split(' ').next().unwrap().into()),
    );
    assert!(files.len() >= 25);
    let mut ours = Vec::new();
    for file in files {
        let report = run(&fs::read_to_string(format!("{FOLDER}/{file}")).unwrap());
        assert_eq!(report.diagnostics, [], "{file}");
        for (number, result) in report.results.iter().enumerate() {
            assert_eq!(result.complete, Some(true), "{file}");
            for answer in result.answers.iter().flatten() {
                assert_eq!(answer.degree.value(), 1.0);
                let bindings = answer.bindings.iter().map(|(tag, term)| binding(tag, term));
                ours.push(format!("{file} {number}{}", bindings.collect::<String>()));
            }
        }
    }
    // Prolog gives an answer once for each proof.
    assert_eq!(ours, without_repeats(recorded.lines().map(recorded_line)));
}
