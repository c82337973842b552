//! A name of its own for each imported sort.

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

/// What a term is called unless another is called so too.
pub(crate) fn plain_name<'a>(findings: &'a Findings, term: usize) -> Cow<'a, str> {
    match (&findings.terms[term].label, findings.options.naming) {
        (Some((_, label)), Naming::Label) => label.into(),
        _ => short(findings.ids.get(term).unwrap_or_default(), 0),
    }
}

fn proposal(findings: &Findings, term: usize, attempt: usize) -> String {
    let id = findings.ids.get(term).unwrap_or_default();
    let (name, end) = (plain_name(findings, term), short(id, 0));
    match (attempt, iri(id), findings.options.naming) {
        (0, ..) => name.into(),
        (..ATTEMPTS, Some(_), Naming::Iri) => short(id, attempt).into(),
        (ATTEMPTS, Some(iri), Naming::Iri) => iri.into(),
        (1, ..) if name != end => namesake(&name, &end),
        (1 | 2, Some(iri), _) => namesake(&name, iri),
        (1, None, _) => namesake(&name, "imported"),
        _ => namesake(&name, &format!("{attempt}.{term}")),
    }
}

/// The spelling of each term that is a sort: its name, and where that is taken, more.
pub(crate) struct Spellings {
    /// All that were proposed. One table keeps a large import within the processor's cache.
    proposed: Names,
    of_terms: Vec<usize>,
}

impl Spellings {
    pub(crate) fn of(findings: &Findings) -> Spellings {
        let mut proposed = Names::starting_with("top");
        proposed.add("bot");
        let mut is_taken = vec![true; proposed.len()];
        let mut of_terms = vec![0; findings.terms.len()];
        let mut nameless: Vec<usize> = (0..of_terms.len())
            .filter(|&term| findings.terms[term].is_sort)
            .collect();
        for attempt in 0.. {
            for &term in &nameless {
                of_terms[term] = proposed.add(&spell(&proposal(findings, term, attempt)));
            }
            is_taken.resize(proposed.len(), false);
            let mut uses = vec![0u32; proposed.len()];
            nameless.iter().for_each(|&term| uses[of_terms[term]] += 1);
            nameless.retain(|&term| {
                let name = of_terms[term];
                uses[name] > 1 || std::mem::replace(&mut is_taken[name], true)
            });
            if nameless.is_empty() {
                break;
            }
        }
        Spellings { proposed, of_terms }
    }

    pub(crate) fn get(&self, term: usize) -> &str {
        self.proposed.get(self.of_terms[term]).unwrap_or_default()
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
