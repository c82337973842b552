//! From what the readers have found to a document.

use std::fmt::Write;

use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::{Degree, Diagnostic, Span, limits};

use crate::data::{Data, DataWriter};
use crate::findings::{Edge, Findings, Omission, TOP};
use crate::naming::Spellings;
use crate::options::Setting;
use crate::{Format, Import, Outcome};

/// The edges that a preview shows.
const FIRST_EDGES: usize = 50;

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

/// The document and its first edges. There is at least one format.
pub(crate) fn write(
    findings: &mut Findings,
    data: Option<Data>,
    formats: &[Format],
    make_order: MakeOrder,
) -> Result<Outcome, Diagnostic> {
    let refusal = |message: &str, hint: &str| Diagnostic::error(Span::default(), message, hint);
    let mut titles: Vec<&str> = Vec::new();
    for format in formats {
        if !titles.contains(&format.title()) {
            titles.push(format.title());
        }
    }
    let origin = titles.join(" and ");
    let sorts = findings.terms.iter().filter(|term| term.is_sort).count();
    let mut hint = String::from(formats[0].hint());
    if data.is_none() && formats[0].has_data() {
        hint += &format!(
            " Import instances {}.",
            findings.options.control(Setting::Data)
        );
    }
    if sorts == 0 && data.as_ref().is_none_or(Data::is_empty) {
        return Err(refusal(
            &format!("no sorts were found when this was read as {origin}"),
            &hint,
        ));
    }
    findings.progress.step(0.4);
    let mut names = Spellings::of(findings);
    let data = data.map(|data| DataWriter::new(data, findings, &mut names));
    findings.progress.step(0.5);
    let Order { edges, cycles } = make_order(findings.terms.len(), &findings.edges);
    findings.progress.step(1.0);
    for (position, path) in cycles {
        report_cycle(findings, position, &path, &names);
    }
    if sorts > 1 && findings.edges.is_empty() && data.is_none() {
        findings.warn(Span::default(), "no edges were found", hint);
    }
    let mut summary = vec![format!(
        "Imported from {origin}: {} and {}.",
        counted(sorts, "sort"),
        counted(edges.len(), "edge")
    )];
    summary.extend(data.as_ref().map(DataWriter::summary));
    summary.extend(findings.omissions());

    let mut has_child = vec![false; findings.terms.len()];
    edges.iter().for_each(|edge| has_child[edge.sup] = true);
    let mut document = format!("% {}\n\n", summary.join("\n% "));
    document.extend(data.as_ref().map(|_| "use partial_features.\n\n"));
    let too_large = || {
        let message = "the document would be larger than the limit of 256 MiB";
        refusal(message, "Split the file, or shorten its labels.")
    };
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
        declare(&mut document, own, &names).ok_or_else(too_large)?;
        if data.is_none() {
            findings.progress.reach(sub + 1, findings.terms.len());
        }
    }
    if let Some(data) = data {
        data.write(&mut document, findings, &names)
            .ok_or_else(too_large)?;
    }
    findings.progress.reach(1, 1);
    let name = |sort: usize| shortened(names.get(sort)).into_owned();
    let first_edges = edges.iter().take(FIRST_EDGES);
    Ok(Outcome {
        first_edges: first_edges
            .map(|edge| (name(edge.sub), name(edge.sup), edge.degree.value()))
            .collect(),
        import: Import {
            document,
            sorts,
            edges: edges.len(),
            summary,
            diagnostics: Vec::new(),
        },
        ..Outcome::default()
    })
}

fn report_cycle(findings: &mut Findings, position: usize, path: &[usize], names: &Spellings) {
    let name = |sort: usize| shortened(names.get(sort));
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
    let place = findings.places[position];
    findings.diagnostics[place.file as usize].push(Diagnostic::warning(place.span, message, hint));
    findings.omit(Omission::Cycle);
}

/// Appends the statement for the edges of one subsort. None past the limit.
fn declare(document: &mut String, edges: &[Edge], names: &Spellings) -> Option<()> {
    document.push_str(names.get(edges[0].sub));
    for (index, edge) in edges.iter().enumerate() {
        document.extend([if index == 0 { " < " } else { ", " }, names.get(edge.sup)]);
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
