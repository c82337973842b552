//! From what a reader has found to a document.

use std::fmt::Write;

use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::{Degree, Diagnostic, Severity, Span, limits};

use crate::findings::{Edge, Findings, Omission, TOP};
use crate::{Format, naming};

/// A taxonomy as a document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// The document. It starts with `summary` as a comment, and is empty if nothing could be read.
    pub document: String,
    /// The number of its sorts, without top and bottom.
    pub sorts: usize,
    /// The number of edges between those.
    pub edges: usize,
    /// What was kept and what was left out, a sentence each. The wording may change.
    pub summary: Vec<String>,
    /// The problems, with their places in the imported text.
    pub diagnostics: Vec<Diagnostic>,
}

impl Import {
    /// Whether part of the text was malformed.
    pub fn has_errors(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Edges as a taxonomy keeps them.
#[derive(Debug, Default)]
pub struct Order {
    /// Ascending by subsort and then by supersort, one for each pair, and none to top.
    pub edges: Vec<Edge>,
    /// The position of each edge that would close a cycle, with the way up from its supersort to
    /// its subsort where that is known.
    pub cycles: Vec<(usize, Vec<usize>)>,
}

/// Puts the edges between so many sorts in order. That is logic, so the caller supplies it.
pub type MakeOrder = fn(usize, &[Edge]) -> Order;

pub(crate) fn finish(
    mut findings: Findings,
    text: &str,
    format: Format,
    make_order: MakeOrder,
) -> Import {
    let mut import = Import::default();
    if !findings.has_failed {
        match write(&mut findings, format, make_order) {
            Ok(written) => import = written,
            Err((message, hint)) => {
                findings.fail(Diagnostic::error(Span::default(), message, hint))
            }
        }
    }
    import.diagnostics = findings.diagnostics.finish(text);
    import
}

/// The error is a message and its hint.
fn write(
    findings: &mut Findings,
    format: Format,
    make_order: MakeOrder,
) -> Result<Import, (String, &'static str)> {
    let sorts = findings.terms.iter().filter(|term| term.is_sort).count();
    if sorts == 0 {
        let message = format!(
            "no sorts were found when this was read as {}",
            format.title()
        );
        return Err((message, format.hint()));
    }
    let names = naming::spellings(findings);
    let Order { edges, cycles } = make_order(findings.terms.len(), &findings.edges);
    for (position, path) in cycles {
        report_cycle(findings, position, &path, &names);
    }
    let mut summary = vec![format!(
        "Imported from {}: {} and {}.",
        format.title(),
        counted(sorts, "sort"),
        counted(edges.len(), "edge")
    )];
    summary.extend(findings.omissions());

    let mut has_child = vec![false; names.len()];
    edges.iter().for_each(|edge| has_child[edge.sup] = true);
    let mut document = format!("% {}\n\n", summary.join("\n% "));
    let mut groups = edges
        .chunk_by(|left, right| left.sub == right.sub)
        .peekable();
    for (sub, term) in findings.terms.iter().enumerate() {
        let alone = [Edge {
            sub,
            sup: TOP,
            degree: Degree::ONE,
        }];
        let own = match groups.next_if(|group| group[0].sub == sub) {
            Some(own) => own,
            None if term.is_sort && !has_child[sub] => &alone,
            None => continue,
        };
        if declare(&mut document, own, &names).is_none() {
            let message = "the document would be larger than the limit of 64 MiB";
            return Err((message.into(), "Split the file, or shorten its labels."));
        }
    }
    Ok(Import {
        document,
        sorts,
        edges: edges.len(),
        summary,
        diagnostics: Vec::new(),
    })
}

fn report_cycle(findings: &mut Findings, position: usize, path: &[usize], names: &[String]) {
    let name = |sort: usize| shortened(&names[sort]);
    let Edge { sub, sup, .. } = findings.edges[position];
    let message = format!(
        "the edge {} < {} would close a cycle, and is left out",
        name(sub),
        name(sup)
    );
    let mut hint = String::from("No sort can be below itself.");
    if path.len() > 1 {
        let path: Vec<_> = path.iter().map(|&sort| name(sort)).collect();
        hint += &format!(" Earlier edges give {}.", path.join(" < "));
    }
    findings.diagnostics.push(Diagnostic::warning(
        findings.places[position],
        message,
        hint,
    ));
    findings.omit(Omission::Cycle);
}

/// Appends the statement for the edges of one subsort. None past the limit.
fn declare(document: &mut String, edges: &[Edge], names: &[String]) -> Option<()> {
    document.push_str(&names[edges[0].sub]);
    for (index, edge) in edges.iter().enumerate() {
        document.extend([if index == 0 { " < " } else { ", " }, &names[edge.sup]]);
        if edge.degree < Degree::ONE {
            write!(document, " ({})", edge.degree).ok()?;
        }
        if document.len() + ".\n".len() > limits::DOCUMENT_BYTES {
            return None;
        }
    }
    document.push_str(".\n");
    Some(())
}
