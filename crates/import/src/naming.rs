//! A name of its own for each imported sort, object and feature.

use std::borrow::Cow;
use std::fmt::Display;

use fuzzy_osf_syntax::Names;
use fuzzy_osf_syntax::spelling::{namesake, spell};
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;

use crate::Naming;
use crate::findings::Findings;

/// What parts the segments of an IRI.
const MARKS: [char; 3] = ['#', '/', ':'];

/// The attempts at a name after which a number is used.
const ATTEMPTS: usize = 8;

pub(crate) fn iri(id: &str) -> Option<&str> {
    id.strip_prefix('\n')
}

/// The identifier under which an IRI is kept. No other has a line break.
pub(crate) fn iri_id(iri: &str) -> String {
    format!("\n{iri}")
}

/// The identifier under which one is kept that means something else outside its scope.
pub(crate) fn local_id(scope: impl Display, id: &str) -> String {
    format!("{scope}\t{id}")
}

/// An identifier, or the last part of an IRI with so many more.
fn short(id: &str, more: usize) -> Cow<'_, str> {
    let Some(iri) = iri(id) else {
        return id.split_once('\t').map_or(id, |(_, own)| own).into();
    };
    let iri = iri.trim_end_matches(MARKS);
    let starts = iri.rmatch_indices(MARKS).map(|(at, _)| at + 1);
    let mut starts = starts.filter(|&start| !iri[start..].starts_with(MARKS));
    match &iri[starts.nth(more).unwrap_or(0)..] {
        "" => "unnamed".into(),
        end => percent_decode_str(end).decode_utf8_lossy(),
    }
}

/// Something that is to get a name.
#[derive(Clone, Copy)]
pub(crate) struct Bearer<'a> {
    id: &'a str,
    /// None where it is named by its identifier.
    label: Option<&'a str>,
    naming: Naming,
}

impl<'a> Bearer<'a> {
    pub(crate) fn new(id: &'a str, label: Option<&'a (u8, String)>, naming: Naming) -> Self {
        let label = label
            .filter(|_| naming == Naming::Label)
            .map(|it| &it.1[..]);
        Bearer { id, label, naming }
    }

    fn of_term(findings: &'a Findings, term: usize) -> Self {
        let id = findings.ids.get(term).unwrap_or_default();
        Bearer::new(
            id,
            findings.terms[term].label.as_ref(),
            findings.options.naming,
        )
    }

    /// What it is called unless another is called so too.
    fn plain_name(self) -> Cow<'a, str> {
        self.label.map_or_else(|| short(self.id, 0), Cow::from)
    }

    /// `position` is one that no other has.
    fn proposal(self, attempt: usize, position: usize) -> Cow<'a, str> {
        let qualified = |more: &str| namesake(&self.plain_name(), more).into();
        match (attempt, iri(self.id), self.naming) {
            (0, ..) => self.plain_name(),
            (..ATTEMPTS, Some(_), Naming::Iri) => short(self.id, attempt),
            (ATTEMPTS, Some(iri), Naming::Iri) => iri.into(),
            (1, ..) if self.plain_name() != short(self.id, 0) => qualified(&short(self.id, 0)),
            (1 | 2, Some(iri), _) => qualified(iri),
            (1, None, _) => qualified("imported"),
            _ => qualified(&format!("{attempt}.{position}")),
        }
    }
}

/// What a term is called unless another is called so too.
pub(crate) fn plain_name<'a>(findings: &'a Findings, term: usize) -> Cow<'a, str> {
    Bearer::of_term(findings, term).plain_name()
}

/// A spelling for each of some things: its name, and where that is taken, more.
pub(crate) struct Spellings {
    /// All that were proposed. One table keeps a large import within the processor's cache.
    proposed: Names,
    is_taken: Vec<bool>,
    /// For each position, its number among those.
    numbers: Vec<usize>,
}

impl Spellings {
    pub(crate) fn new() -> Spellings {
        let mut spellings = Spellings {
            proposed: Names::default(),
            is_taken: Vec::new(),
            numbers: Vec::new(),
        };
        spellings.reserve(&["top", "bot"]);
        spellings
    }

    /// Those of the sorts, at the numbers of their terms. With data, literals need two names.
    pub(crate) fn of(findings: &Findings) -> Spellings {
        let mut spellings = Spellings::new();
        spellings.reserve(if findings.options.has_data {
            &["number", "string"]
        } else {
            &[]
        });
        let sort = |term: usize| {
            findings.terms[term]
                .is_sort
                .then(|| Bearer::of_term(findings, term))
        };
        spellings.add(&Vec::from_iter((0..findings.terms.len()).map(sort)));
        spellings
    }

    /// Keeps some names from all that are added later.
    pub(crate) fn reserve(&mut self, names: &[&str]) {
        for name in names {
            let number = self.proposed.add(name);
            self.is_taken.resize(self.proposed.len(), false);
            self.is_taken[number] = true;
        }
    }

    /// Gives each the next position. None stands for top.
    pub(crate) fn add(&mut self, bearers: &[Option<Bearer>]) {
        let Spellings {
            proposed,
            is_taken,
            numbers,
        } = self;
        let first = numbers.len();
        numbers.resize(first + bearers.len(), 0);
        let present = bearers.iter().enumerate().filter(|it| it.1.is_some());
        let mut nameless: Vec<usize> = present.map(|it| first + it.0).collect();
        for attempt in 0.. {
            for &position in &nameless {
                let proposal = bearers[position - first].map(|it| it.proposal(attempt, position));
                numbers[position] = proposed.add(&spell(&proposal.unwrap_or_default()));
            }
            is_taken.resize(proposed.len(), false);
            let mut uses = vec![0u32; proposed.len()];
            nameless
                .iter()
                .for_each(|&position| uses[numbers[position]] += 1);
            nameless.retain(|&position| {
                let name = numbers[position];
                uses[name] > 1 || std::mem::replace(&mut is_taken[name], true)
            });
            if nameless.is_empty() {
                break;
            }
        }
    }

    pub(crate) fn get(&self, position: usize) -> &str {
        self.proposed
            .get(self.numbers[position])
            .unwrap_or_default()
    }
}

/// A sort that one file knows by its name alone is the one sort that another file calls so.
pub(crate) fn join_across_files(findings: &mut Findings) {
    let is_bare = |term: usize| {
        findings.terms[term].label.is_none() && findings.ids.get(term).and_then(iri).is_none()
    };
    let sorts = (0..findings.terms.len()).filter(|&term| findings.terms[term].is_sort);
    let mut bearers: FxHashMap<usize, Option<usize>> = FxHashMap::default();
    for term in sorts.filter(|&term| !is_bare(term)) {
        let bare = findings.ids.find(&plain_name(findings, term));
        if let Some(bare) = bare.filter(|&bare| findings.terms[bare].is_sort && is_bare(bare)) {
            let is_foreign = findings.terms[bare].file != findings.terms[term].file;
            bearers
                .entry(bare)
                .and_modify(|bearer| *bearer = None)
                .or_insert(is_foreign.then_some(term));
        }
    }
    for edge in &mut findings.edges {
        for end in [&mut edge.sub, &mut edge.sup] {
            *end = bearers.get(end).copied().flatten().unwrap_or(*end);
        }
    }
    for (bare, bearer) in bearers {
        findings.terms[bare].is_sort = bearer.is_none();
    }
}
