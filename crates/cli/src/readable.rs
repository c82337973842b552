//! Results and diagnostics for people.

use std::io::{self, IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use fuzzy_osf_document::view::source_in_lines;
use fuzzy_osf_document::{Diagnostic, QueryResult, Severity};

/// Characters of context on each side of a diagnostic, so that a huge line stays cheap.
const CONTEXT: usize = 2_000;

/// The characters of a query that are repeated above its answer.
const ECHOED: usize = 600;

/// The width of the results.
const COLUMNS: usize = 80;

/// Writes a line to standard error, which may be closed.
pub(crate) fn complain(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(crate) fn diagnostics(file: &str, text: &str, diagnostics: &[Diagnostic]) {
    for each in diagnostics {
        diagnostic(file, Some(text), each);
    }
}

/// Without a text, it is about the whole file.
pub(crate) fn diagnostic(file: &str, text: Option<&str>, diagnostic: &Diagnostic) {
    let Diagnostic {
        line, column, span, ..
    } = diagnostic;
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let title = level.primary_title(&diagnostic.message);
    let group = match text {
        None => title.element(Level::NOTE.message(format!("in {file}"))),
        Some(_) if *column > CONTEXT => {
            title.element(Level::NOTE.message(format!("at {file}:{line}:{column}")))
        }
        Some(text) => {
            let at = span.range().start;
            let start = text[..at].rfind('\n').map_or(0, |found| found + 1);
            let rest = text[at..].chars().take(CONTEXT).take_while(|&c| c != '\n');
            let end = at + rest.map(char::len_utf8).sum::<usize>();
            let place = AnnotationKind::Primary.span(at - start..span.range().end.min(end) - start);
            let snippet = Snippet::source(&text[start..end]).line_start(*line);
            title.element(snippet.path(file).annotation(place))
        }
    };
    let is_coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let group = group.element(Level::HELP.message(&diagnostic.hint));
    complain(&format!("{}\n", renderer.render(&[group])));
}

fn conjunction(constraints: &[String]) -> String {
    if constraints.is_empty() {
        "true: no constraint is left".into()
    } else {
        constraints.join(" & ")
    }
}

/// Writes a term or a clause after a lead, with its further lines set in as far.
fn formula(out: &mut impl Write, lead: &str, source: &str) -> io::Result<()> {
    let indent = lead.chars().count().min(COLUMNS / 2);
    let lines = source_in_lines(source, COLUMNS - indent);
    writeln!(
        out,
        "{lead}{}",
        lines.replace('\n', &format!("\n{}", " ".repeat(indent)))
    )
}

pub(crate) fn results(text: &str, results: &[QueryResult], out: &mut impl Write) -> io::Result<()> {
    for (index, result) in results.iter().enumerate() {
        let mut query = text[result.span.range()]
            .split_whitespace()
            .take(ECHOED)
            .collect::<Vec<_>>()
            .join(" ");
        if let Some((end, _)) = query.char_indices().nth(ECHOED) {
            query.replace_range(end.., "…");
        }
        if index > 0 {
            writeln!(out)?;
        }
        formula(out, &format!("line {}: ", result.line), &query)?;
        if let Some(trace) = &result.trace {
            formula(out, "  start: ", &conjunction(&trace.start))?;
            for (done, step) in trace.steps.iter().enumerate() {
                writeln!(out, "  {}. {}: {}", done + 1, step.rule, step.reason)?;
                formula(out, "     ", &conjunction(&step.clause))?;
            }
        }
        if let Some(narrowed) = &result.narrowed {
            formula(out, "  narrowed: ", narrowed)?;
        }
        for row in result.rows.iter().flatten() {
            write!(out, "  {}  {}", row.degree, row.object)?;
            for (index, (tag, object)) in row.bindings.iter().enumerate() {
                write!(
                    out,
                    "{}{tag} = {object}",
                    if index == 0 { ": " } else { ", " }
                )?;
            }
            writeln!(out)?;
        }
        for answer in result.answers.iter().flatten() {
            formula(out, &format!("  {}  ", answer.degree), &answer.text)?;
        }
        if let Some(term) = &result.term {
            formula(out, "  ", term)?;
        }
        if let Some(clause) = &result.clause {
            formula(out, "  ", &conjunction(clause))?;
        }
        writeln!(out, "  {}: {}", result.outcome, result.reason)?;
    }
    Ok(())
}
