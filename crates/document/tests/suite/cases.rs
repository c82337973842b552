//! Runs `tests/documents/*.osf` and the `osf` blocks of the manual.
//!
//! `%---` starts a case, which is a document of its own. What a statement gives stands under it
//! in comments: `%>` for a result, `%!` for a diagnostic. A case that mentions `--trace` shows its
//! traces. `UPDATE=1 cargo test -p fuzzy-osf-document` writes these lines; review the diff.

use std::fs;
use std::path::{Path, PathBuf};

use fuzzy_osf_document::view::Session;
use fuzzy_osf_document::{Diagnostic, Edit, Options, QueryResult, Severity, evaluate};

use crate::{explain_all, run, traced};

fn result_lines(result: &QueryResult) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(trace) = &result.trace {
        lines.push(format!("start: {}", trace.start.join(" & ")));
        lines.extend(
            trace
                .steps
                .iter()
                .map(|s| format!("{}: {}", s.rule, s.clause.join(" & "))),
        );
    }
    lines.extend(result.term.clone());
    lines.extend(
        result
            .objects
            .iter()
            .flatten()
            .map(|it| format!("{}/{}", it.degree, it.name)),
    );
    let answers = result.answers.iter().flatten().take(8);
    lines.extend(answers.map(|answer| format!("{} {}", answer.degree, answer.text)));
    lines.extend(result.clause.as_ref().map(|clause| clause.join(" & ")));
    lines.push(format!("{}: {}", result.outcome, result.reason));
    lines.iter().map(|line| format!("%> {line}")).collect()
}

/// Each fix is shown as the lines that it changes, and must remove its diagnostic and add no error.
fn diagnostic_lines(text: &str, diagnostic: &Diagnostic) -> Vec<String> {
    let Diagnostic {
        severity,
        column,
        message,
        hint,
        span,
        fixes,
        ..
    } = diagnostic;
    let (severity, place) = (format!("{severity:?}").to_lowercase(), &text[span.range()]);
    let place = place.lines().next().unwrap_or_default();
    let mut lines = vec![
        format!("%! {severity} at {column} `{place}`: {message}"),
        format!("%!   {hint}"),
    ];
    let counts = |text: &str| {
        let all = run(text).diagnostics;
        let errors = all.iter().filter(|d| d.severity == Severity::Error).count();
        (all.iter().filter(|d| d.message == *message).count(), errors)
    };
    for fix in fixes {
        let fixed = Edit::apply(&fix.edits, text);
        let (before, after) = (counts(text), counts(&fixed));
        assert!(
            after.0 < before.0 && after.1 <= before.1,
            "{} fails:\n{fixed}",
            fix.title
        );
        let changed = fixed
            .lines()
            .filter(|line| !text.lines().any(|old| old == *line));
        lines.push(format!(
            "%!   [{}] {}",
            fix.title,
            changed.collect::<Vec<_>>().join(" ")
        ));
    }
    lines
}

/// The case with its annotations written afresh.
fn annotated(case: &str) -> String {
    let written = case
        .lines()
        .filter(|line| !line.starts_with("%>") && !line.starts_with("%!"));
    let text: String = written.flat_map(|line| [line, "\n"]).collect();
    let report = evaluate(
        &text,
        if text.contains("--trace") {
            traced()
        } else {
            Options::default()
        },
    );
    explain_all(&Session::new(text.clone(), Options::default()), usize::MAX);
    let mut lines: Vec<Vec<String>> = text.lines().map(|line| vec![line.into()]).collect();
    for diagnostic in &report.diagnostics {
        lines[diagnostic.line - 1].extend(diagnostic_lines(&text, diagnostic));
    }
    for result in &report.results {
        let last = result.line + text[result.span.range()].matches('\n').count();
        lines[last - 1].extend(result_lines(result));
    }
    lines
        .iter()
        .flatten()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn files(directory: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(root().join(directory))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect()
}

fn check(paths: Vec<PathBuf>, rewrite: impl Fn(&str) -> String) {
    assert!(!paths.is_empty());
    let mut failures = Vec::new();
    for path in paths {
        let expected = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let actual = rewrite(&expected);
        if actual != expected && std::env::var_os("UPDATE").is_some() {
            fs::write(&path, actual).unwrap();
        } else if actual != expected {
            let same = expected
                .lines()
                .zip(actual.lines())
                .take_while(|(a, b)| a == b)
                .count();
            let [expected, actual] =
                [&expected, &actual].map(|t| t.lines().nth(same).unwrap_or(""));
            let place = format!("{}:{}", path.display(), same + 1);
            failures.push(format!(
                "{place}\n  expected: {expected}\n  actual:   {actual}"
            ));
        }
    }
    assert!(
        failures.is_empty(),
        "{}\nUPDATE=1 rewrites the annotations.",
        failures.join("\n")
    );
}

#[test]
fn documents_give_what_their_annotations_say() {
    check(files("tests/documents", "osf"), |file| {
        let later = file.match_indices("\n%---").map(|(at, _)| at + 1);
        let cuts: Vec<usize> = [0].into_iter().chain(later).chain([file.len()]).collect();
        cuts.windows(2)
            .map(|cut| annotated(&file[cut[0]..cut[1]]))
            .collect()
    });
}

#[test]
fn the_manual_gives_what_its_annotations_say() {
    check([files(".", "md"), files("docs", "md")].concat(), |page| {
        let mut parts = page.split("```osf\n");
        let start = parts.next().unwrap_or_default().to_string();
        parts.fold(start, |done, part| {
            let (block, rest) = part.split_once("```").expect("a block is closed");
            format!("{done}```osf\n{}```{rest}", annotated(block))
        })
    });
}
