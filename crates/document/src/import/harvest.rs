//! What a reader has found, and the document that comes of it.

use std::fmt::Write;

use fuzzy_osf_core::{Degree, Edge, SortId, Taxonomy};

use super::{Format, Import, naming};
use crate::diagnostic::Diagnostics;
use crate::knowledge::Names;
use crate::text::{counted, shortened};
use crate::{Diagnostic, Span, limits};

/// Why something is left out.
#[derive(Clone, Copy)]
pub(super) enum Omission {
    Cycle,
    BlankNode,
    Literal,
    ZeroDegree,
    Obsolete,
    Malformed,
}

/// For each omission, what is counted and what follows the count.
const OMISSIONS: [(&str, &str); 6] = [
    ("edge", " that would close a cycle"),
    ("edge", " with a blank node"),
    ("edge", " to a literal"),
    ("edge", " of degree 0"),
    ("obsolete term", " without edges"),
    ("part", " that could not be read"),
];

/// Something that the file has an identifier for.
#[derive(Clone, Default)]
pub(super) struct Term {
    /// The best label so far, with its rank. The lowest is the best.
    pub(super) label: Option<(u8, String)>,
    pub(super) is_sort: bool,
}

pub(super) struct Harvest {
    /// No identifier is empty, so the first stands for top.
    pub(super) ids: Names,
    pub(super) terms: Vec<Term>,
    pub(super) edges: Vec<Edge>,
    places: Vec<Span>,
    omitted: [usize; OMISSIONS.len()],
    pub(super) diagnostics: Diagnostics,
    has_failed: bool,
}

impl Default for Harvest {
    fn default() -> Harvest {
        let (edges, places, omitted, diagnostics, has_failed) = Default::default();
        let (ids, terms) = (Names::starting_with(""), vec![Term::default()]);
        Harvest { ids, terms, edges, places, omitted, diagnostics, has_failed }
    }
}

impl Harvest {
    pub(super) fn term(&mut self, id: &str) -> SortId {
        let index = self.ids.add(id);
        self.terms.resize(self.ids.len(), Term::default());
        SortId::new(index)
    }

    pub(super) fn sort(&mut self, id: &str) -> SortId {
        let sort = self.term(id);
        self.terms[sort.index()].is_sort = sort != SortId::TOP;
        sort
    }

    pub(super) fn label(&mut self, term: SortId, rank: u8, label: &str) {
        let (known, label) = (&mut self.terms[term.index()].label, naming::tidy(label));
        if !label.is_empty() && known.as_ref().is_none_or(|known| rank < known.0) {
            *known = Some((rank, label));
        }
    }

    pub(super) fn edge(&mut self, sub: &str, sup: &str, degree: Degree, place: Span) {
        let (sub, sup) = (self.sort(sub), self.sort(sup));
        self.edges.push(Edge { sub, sup, degree });
        self.places.push(place);
    }

    pub(super) fn omit(&mut self, why: Omission) {
        self.omitted[why as usize] += 1;
    }

    /// Leaves out a part that is malformed.
    pub(super) fn reject(&mut self, place: Span, message: impl Into<String>, hint: &str) {
        self.omit(Omission::Malformed);
        self.diagnostics.push(Diagnostic::error(place, message, hint));
    }

    /// Gives up the whole file.
    pub(super) fn fail(&mut self, error: Diagnostic) {
        self.has_failed = true;
        self.diagnostics.push(error);
    }

    pub(super) fn finish(mut self, text: &str, format: Format) -> Import {
        let mut import =
            if self.has_failed { None } else { self.write(format) }.unwrap_or_default();
        import.diagnostics = self.diagnostics.finish(text);
        import
    }

    fn write(&mut self, format: Format) -> Option<Import> {
        let sorts = self.terms.iter().filter(|term| term.is_sort).count();
        if sorts == 0 {
            let message = format!("no sorts were found when this was read as {}", format.title());
            self.fail(Diagnostic::error(Span::default(), message, format.hint()));
            return None;
        }
        let names = naming::spellings(self);
        let taxonomy = self.taxonomy(&names);
        let (sorts, edges) = (counted(sorts, "sort"), taxonomy.edge_count());
        let mut summary = vec![format!(
            "Imported from {}: {sorts} and {}.",
            format.title(),
            counted(edges, "edge")
        )];
        let omitted = OMISSIONS.iter().zip(self.omitted).filter(|(_, count)| *count > 0);
        summary.extend(
            omitted
                .map(|((noun, rest), count)| format!("Left out: {}{rest}.", counted(count, noun))),
        );
        let mut document = format!("% {}\n\n", summary.join("\n% "));
        let mut sorts = 0;
        for sort in taxonomy.sorts().filter(|sort| self.terms[sort.index()].is_sort) {
            sorts += 1;
            if declare(&mut document, &taxonomy, &names, sort).is_none() {
                let message = "the document would be larger than the limit of 64 MiB";
                self.fail(Diagnostic::error(
                    Span::default(),
                    message,
                    "Split the file, or shorten its labels.",
                ));
                return None;
            }
        }
        Some(Import { document, sorts, edges, summary, diagnostics: Vec::new() })
    }

    /// The edges in the order of the file, without those that close a cycle.
    fn taxonomy(&mut self, names: &[String]) -> Taxonomy {
        let (taxonomy, cycles) = Taxonomy::new(self.terms.len(), &self.edges);
        let name = |sort: SortId| shortened(&names[sort.index()]);
        for cycle in cycles {
            let Edge { sub, sup, .. } = self.edges[cycle.edge];
            let (edge, path) = (format!("{} < {}", name(sub), name(sup)), cycle.path.iter());
            let mut hint = String::from("No sort can be below itself.");
            if cycle.path.len() > 1 {
                let path: Vec<_> = path.map(|&sort| name(sort)).collect();
                hint += &format!(" Earlier edges give {}.", path.join(" < "));
            }
            let message = format!("the edge {edge} would close a cycle, and is left out");
            self.diagnostics.push(Diagnostic::warning(self.places[cycle.edge], message, hint));
            self.omit(Omission::Cycle);
        }
        taxonomy
    }
}

/// Appends a sort's statement, unless its children declare it. None past the limit.
fn declare(
    document: &mut String,
    taxonomy: &Taxonomy,
    names: &[String],
    sort: SortId,
) -> Option<()> {
    let parents = match taxonomy.parents(sort) {
        [] if taxonomy.children(sort).is_empty() => &[(SortId::TOP, Degree::ONE)],
        [] => return Some(()),
        parents => parents,
    };
    document.push_str(&names[sort.index()]);
    for (index, &(parent, degree)) in parents.iter().enumerate() {
        document.extend([if index == 0 { " < " } else { ", " }, &names[parent.index()]]);
        if degree < Degree::ONE {
            write!(document, " ({degree})").ok()?;
        }
        if document.len() + ".\n".len() > limits::DOCUMENT_BYTES {
            return None;
        }
    }
    document.push_str(".\n");
    Some(())
}
