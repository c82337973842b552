//! Lists of edges as spreadsheets save them.

mod columns;
mod rows;

use fuzzy_osf_syntax::Degree;
use rustc_hash::FxHashMap;

use self::columns::Columns;
use self::rows::{Row, SAMPLED_ROWS, number, rows, separator};
use crate::findings::{Findings, Omission, TOP};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};

pub(crate) fn read(text: &str, findings: &mut Findings) {
    let separator = separator(text);
    let sample: Vec<Row> = rows(text, separator).take(SAMPLED_ROWS).collect();
    let Some(columns) = Columns::of(&sample, &mut findings.diagnostics) else {
        if let Some(row) = sample.iter().find(|row| row.has_open_quote) {
            take(row, &Columns::default(), findings);
        }
        return;
    };
    // The row in which each term first stands.
    let mut places = vec![Span::default()];
    for row in rows(text, separator).skip(columns.first_row) {
        if columns.header.as_ref() != Some(&row.cells) {
            take(&row, &columns, findings);
            places.resize(findings.terms.len(), row.place);
        }
    }
    warn_of_slips(&places, findings);
    recognise_bounds(findings);
}

fn take(row: &Row, columns: &Columns, findings: &mut Findings) {
    if row.has_open_quote {
        let hint = "The rows that it swallows are left out. Write a quote inside a \
                    name twice, and put the name in quotes.";
        return findings.reject(row.place, "a quote in this row is not closed", hint);
    }
    let ends = [columns.sub, columns.sup].map(|column| row.cell(column));
    let [sub, _] = ends.map(|end| findings.sort(end));
    if let Some(column) = columns.label {
        findings.label(sub, 0, row.cell(column));
    }
    let written = columns.degree_in(row);
    if ends[0].is_empty() && !written.is_empty() {
        return findings.reject(
            row.place,
            "this row has a degree but no subsort",
            "Fill the cell, or delete the row.",
        );
    }
    let degree = if written.is_empty() {
        Some(Degree::ONE)
    } else {
        number(&written).and_then(Degree::new)
    };
    match degree {
        _ if ends.contains(&"") => {}
        Some(Degree::ZERO) => {
            findings.omit(Omission::ZeroDegree);
            let message = "this edge has degree 0, and is left out";
            let hint = "Degree 0 says that the sort is not below the other.";
            findings
                .diagnostics
                .push(Diagnostic::warning(row.place, message, hint));
        }
        Some(degree) => findings.edge(ends[0], ends[1], degree, row.place),
        None => findings.reject(
            row.place,
            format!(
                "`{}` is not a degree, so this edge is left out",
                shortened(&written)
            ),
            "A degree is above 0 and at most 1, such as 0.5 or 50%. An empty cell means 1.",
        ),
    }
}

/// Tables are typed by hand: a name is spelt in two ways, or a total stands under the edges.
fn warn_of_slips(places: &[Span], findings: &mut Findings) {
    let mut has_edge = vec![false; places.len()];
    let mut known = FxHashMap::default();
    findings
        .edges
        .iter()
        .flat_map(|edge| [edge.sub, edge.sup])
        .for_each(|end| has_edge[end] = true);
    for (index, name) in findings.ids.iter().enumerate().skip(1) {
        let first = *known
            .entry(name.trim_end_matches('.').to_lowercase())
            .or_insert(name);
        let (message, hint) = if first != name {
            (
                format!(
                    "`{}` and `{}` are two sorts",
                    shortened(first),
                    shortened(name)
                ),
                "If they are meant as one, spell them alike.",
            )
        } else if !has_edge[index] && index + 1 == places.len() {
            (
                format!("`{}` is in no edge", shortened(name)),
                "It becomes a sort directly below `top`. If the row is \
                 a total or a note, delete it.",
            )
        } else {
            continue;
        };
        findings
            .diagnostics
            .push(Diagnostic::warning(places[index], message, hint));
    }
}

/// `top` and `bot` are the bounds where the table uses them so. Elsewhere they are a garment and a
/// program, and get other names.
fn recognise_bounds(findings: &mut Findings) {
    let [top, bot] = ["top", "bot"].map(|name| findings.ids.find(name));
    let edges = || findings.edges.iter();
    let top = top
        .filter(|&top| edges().all(|e| e.sub != top && (e.sup != top || e.degree == Degree::ONE)));
    let bot = bot.filter(|&bot| {
        edges().all(|e| e.sup != bot && (e.sub != bot || e.degree == Degree::ONE))
            && (top.is_some() || edges().filter(|e| e.sub == bot).count() > 1)
    });
    for bound in top.into_iter().chain(bot) {
        findings.terms[bound].is_sort = false;
        let implicit = findings
            .edges
            .iter_mut()
            .filter(|e| e.sub == bound || e.sup == bound);
        implicit.for_each(|edge| edge.sup = TOP);
    }
}
