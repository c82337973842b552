//! What a reader has found in a file.

use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::spelling::composed;
use fuzzy_osf_syntax::{Degree, Diagnostic, Diagnostics, Names, Span};

/// Why something is left out.
#[derive(Clone, Copy)]
pub(crate) enum Omission {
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

/// The number that stands for top. No identifier has it.
pub(crate) const TOP: usize = 0;

/// An edge between the sorts with two numbers, of which 0 is top.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub sub: usize,
    pub sup: usize,
    pub degree: Degree,
}

/// Something that the file has an identifier for.
#[derive(Clone, Default)]
pub(crate) struct Term {
    /// The best label so far, with its rank. The lowest is the best.
    pub(crate) label: Option<(u8, String)>,
    pub(crate) is_sort: bool,
}

pub(crate) struct Findings {
    /// No identifier is empty, so the first stands for top.
    pub(crate) ids: Names,
    pub(crate) terms: Vec<Term>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) places: Vec<Span>,
    omitted: [usize; OMISSIONS.len()],
    pub(crate) diagnostics: Diagnostics,
    pub(crate) has_failed: bool,
}

impl Default for Findings {
    fn default() -> Findings {
        let (ids, terms) = (Names::starting_with(""), vec![Term::default()]);
        Findings {
            ids,
            terms,
            edges: Vec::new(),
            places: Vec::new(),
            omitted: [0; OMISSIONS.len()],
            diagnostics: Diagnostics::default(),
            has_failed: false,
        }
    }
}

impl Findings {
    pub(crate) fn term(&mut self, id: &str) -> usize {
        let index = self.ids.add(id);
        self.terms.resize(self.ids.len(), Term::default());
        index
    }

    pub(crate) fn sort(&mut self, id: &str) -> usize {
        let sort = self.term(id);
        self.terms[sort].is_sort = sort != TOP;
        sort
    }

    pub(crate) fn label(&mut self, term: usize, rank: u8, label: &str) {
        let (known, label) = (&mut self.terms[term].label, tidy(label));
        if !label.is_empty() && known.as_ref().is_none_or(|known| rank < known.0) {
            *known = Some((rank, label));
        }
    }

    pub(crate) fn edge(&mut self, sub: &str, sup: &str, degree: Degree, place: Span) {
        let (sub, sup) = (self.sort(sub), self.sort(sup));
        self.edges.push(Edge { sub, sup, degree });
        self.places.push(place);
    }

    pub(crate) fn omit(&mut self, why: Omission) {
        self.omitted[why as usize] += 1;
    }

    /// A sentence for each kind of thing that was left out.
    pub(crate) fn omissions(&self) -> impl Iterator<Item = String> {
        let omitted = OMISSIONS
            .iter()
            .zip(self.omitted)
            .filter(|(_, count)| *count > 0);
        omitted.map(|((noun, rest), count)| format!("Left out: {}{rest}.", counted(count, noun)))
    }

    /// Leaves out a part that is malformed.
    pub(crate) fn reject(&mut self, place: Span, message: impl Into<String>, hint: &str) {
        self.omit(Omission::Malformed);
        self.diagnostics
            .push(Diagnostic::error(place, message, hint));
    }

    /// Gives up the whole file.
    pub(crate) fn fail(&mut self, error: Diagnostic) {
        self.has_failed = true;
        self.diagnostics.push(error);
    }
}

/// A text in NFC, with single spaces between its words.
pub(crate) fn tidy(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control() || c == '\u{FEFF}');
    let tidied = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    if tidied.is_ascii() {
        tidied
    } else {
        composed(&tidied)
    }
}
