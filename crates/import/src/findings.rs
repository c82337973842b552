//! What the readers have found in the files.

use std::collections::BTreeMap;

use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::spelling::composed;
use fuzzy_osf_syntax::{Degree, Diagnostic, Diagnostics, Names, Span};

use crate::progress::Progress;
use crate::{Options, limits};

/// Why something is left out.
#[derive(Clone, Copy)]
pub(crate) enum Omission {
    Cycle,
    BlankNode,
    Literal,
    ZeroDegree,
    Obsolete,
    Conditional,
    Malformed,
}

/// For each omission, what is counted and what follows the count.
const OMISSIONS: [(&str, &str); 7] = [
    ("edge", " that would close a cycle"),
    ("edge", " with a blank node"),
    ("edge", " to a literal"),
    ("edge", " of degree 0"),
    ("obsolete term", " without edges"),
    ("edge", " under a condition"),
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

/// A place in one of the files.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) file: u32,
    pub(crate) span: Span,
}

/// Something that a file has an identifier for.
#[derive(Clone, Default)]
pub(crate) struct Term {
    /// The best label so far, with its rank. The lowest is the best.
    pub(crate) label: Option<(u8, String)>,
    pub(crate) is_sort: bool,
    /// The file that names it first.
    pub(crate) file: u32,
}

pub(crate) struct Findings<'a> {
    pub(crate) options: &'a Options,
    pub(crate) progress: Progress<'a>,
    /// The file that is being read.
    pub(crate) file: u32,
    /// No identifier is empty, so the first stands for top.
    pub(crate) ids: Names,
    pub(crate) terms: Vec<Term>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) places: Vec<Place>,
    /// The number of labels in each language.
    pub(crate) languages: BTreeMap<String, usize>,
    /// One for each file.
    pub(crate) diagnostics: Vec<Diagnostics>,
    omitted: [usize; OMISSIONS.len()],
    /// How often each thing of note was met, by what is counted and what follows the count.
    tallies: BTreeMap<(&'static str, &'static str), usize>,
    notes: Vec<String>,
    spelt_bytes: usize,
}

impl<'a> Findings<'a> {
    pub(crate) fn new(files: usize, options: &'a Options, progress: Progress<'a>) -> Self {
        Findings {
            options,
            progress,
            file: 0,
            ids: Names::starting_with(""),
            terms: vec![Term::default()],
            edges: Vec::new(),
            places: Vec::new(),
            languages: BTreeMap::new(),
            diagnostics: vec![Diagnostics::default(); files.max(1)],
            omitted: [0; OMISSIONS.len()],
            tallies: BTreeMap::new(),
            notes: Vec::new(),
            spelt_bytes: 0,
        }
    }

    pub(crate) fn term(&mut self, id: &str) -> usize {
        let index = self.ids.add(id);
        let file = self.file;
        self.terms.resize_with(self.ids.len(), || Term {
            file,
            ..Term::default()
        });
        index
    }

    pub(crate) fn sort(&mut self, id: &str) -> usize {
        let sort = self.term(id);
        self.terms[sort].is_sort = sort != TOP;
        sort
    }

    pub(crate) fn label(&mut self, term: usize, rank: u8, label: &str) {
        let known = &mut self.terms[term].label;
        if known.as_ref().is_none_or(|known| rank < known.0) {
            let label = tidy(label);
            if !label.is_empty() {
                *known = Some((rank, label));
            }
        }
    }

    /// Counts a label's language, and ranks it: the one asked for, English, none, and any other.
    pub(crate) fn language_rank(&mut self, language: Option<&str>) -> u8 {
        let Some(language) = language.map(str::to_ascii_lowercase) else {
            return 4;
        };
        let fits = |wanted: &str| match language.strip_prefix(wanted)? {
            "" => Some(0),
            region => region.starts_with('-').then_some(1),
        };
        let wanted = self.options.language.as_deref();
        let rank = (wanted.and_then(|wanted| fits(&wanted.to_ascii_lowercase())))
            .or(fits("en").map(|rank| 2 + rank));
        *self.languages.entry(language).or_default() += 1;
        rank.unwrap_or(5)
    }

    /// Counts the bytes of names that a file has in short: by a prefix, an empty cell, or nesting.
    pub(crate) fn spell(&mut self, bytes: usize, span: Span) -> Result<(), Diagnostic> {
        self.spelt_bytes += bytes;
        if self.spelt_bytes > limits::SPELT_BYTES {
            let message = "spelt out, the names go past the limit of 512 MiB";
            return Err(Diagnostic::error(span, message, "Split the file."));
        }
        Ok(())
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        Place {
            file: self.file,
            span,
        }
    }

    /// An edge between two identifiers.
    pub(crate) fn edge(&mut self, sub: &str, sup: &str, span: Span) {
        let (sub, sup) = (self.sort(sub), self.sort(sup));
        self.link(sub, sup, Degree::ONE, self.place(span));
    }

    /// An edge between two terms, which become sorts.
    pub(crate) fn link(&mut self, sub: usize, sup: usize, degree: Degree, place: Place) {
        self.terms[sub].is_sort = true;
        self.terms[sup].is_sort = true;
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

    /// Counts something that is passed over, for a note such as "Passed over: 2 lines of prose."
    pub(crate) fn pass_over(&mut self, noun: &'static str, rest: &'static str) {
        *self.tallies.entry((noun, rest)).or_default() += 1;
    }

    pub(crate) fn note(&mut self, sentence: String) {
        self.notes.push(sentence);
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let tallies = self.tallies.iter();
        let tallies = tallies
            .map(|((noun, rest), &count)| format!("Passed over: {}{rest}.", counted(count, noun)));
        tallies.chain(self.notes.iter().cloned()).collect()
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics[self.file as usize].push(diagnostic);
    }

    pub(crate) fn warn(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Diagnostic::warning(span, message, hint));
    }

    /// Leaves out a part that is malformed.
    pub(crate) fn reject(&mut self, span: Span, message: impl Into<String>, hint: &str) {
        self.omit(Omission::Malformed);
        self.report(Diagnostic::error(span, message, hint));
    }
}

/// A text in NFC, with single spaces between its words.
pub(crate) fn tidy(text: &str) -> String {
    let mut tidied = String::with_capacity(text.len());
    push_tidied(&mut tidied, text);
    tidied
}

pub(crate) fn push_tidied(out: &mut String, text: &str) {
    let start = out.len();
    let is_gap = |c: char| c.is_whitespace() || c.is_control() || c == '\u{FEFF}';
    for word in text.split(is_gap).filter(|word| !word.is_empty()) {
        if out.len() > start {
            out.push(' ');
        }
        out.push_str(word);
    }
    if !text.is_ascii() {
        let normal = composed(&out[start..]);
        out.replace_range(start.., &normal);
    }
}
