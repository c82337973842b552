//! Classic programs give the answers that SWI-Prolog gave, in its order. `tests/prolog/record.pl`
//! records them.

use std::fs;

use crate::run;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/prolog");

/// A term as Prolog prints it: each shared part spelt out wherever it stands.
fn spelt_out(term: &str) -> String {
    let mut term = term.replace(' ', "");
    while let Some(colon) = term.rfind(':') {
        let tag = term[term[..colon].rfind('X').unwrap()..colon].to_string();
        let mut depth = 0;
        let length = term[colon..].find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth < 0 || depth == 0 && c == ','
        });
        let value = term[colon + 1..colon + length.unwrap()].to_string();
        term.replace_range(colon - tag.len()..=colon, "");
        for end in [',', ')'] {
            term = term.replace(&format!("{tag}{end}"), &format!("{value}{end}"));
        }
    }
    term
}

fn without_repeats(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    lines.filter(|line| seen.insert(line.clone())).collect()
}

#[test]
fn crisp_programs_answer_as_in_prolog() {
    let recorded = fs::read_to_string(format!("{FOLDER}/answers.txt")).unwrap();
    let files = without_repeats(
        recorded
            .lines()
            .map(|line| line.split(' ').next().unwrap().into()),
    );
    assert!(files.len() >= 12);
    let mut ours = Vec::new();
    for file in files {
        let report = run(&fs::read_to_string(format!("{FOLDER}/{file}")).unwrap());
        assert!(!report.has_errors(), "{file}");
        for (number, result) in report.results.iter().enumerate() {
            assert_eq!(result.complete, Some(true), "{file}");
            for answer in result.answers.iter().flatten() {
                assert_eq!(answer.degree.value(), 1.0);
                let bindings = answer
                    .bindings
                    .iter()
                    .map(|(tag, term)| format!(" {tag}={}", spelt_out(term)));
                ours.push(format!("{file} {number}{}", bindings.collect::<String>()));
            }
        }
    }
    assert_eq!(ours, without_repeats(recorded.lines().map(String::from)));
}
