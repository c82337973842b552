//! A name of its own for each imported sort.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::findings::Findings;
use fuzzy_osf_syntax::spelling::{namesake, spell};

fn iri(id: &str) -> Option<&str> {
    id.strip_prefix('\n')
}

/// The identifier under which an IRI is kept. No other has a line break.
pub(crate) fn iri_id(iri: &str) -> String {
    format!("\n{iri}")
}

/// An identifier, or the last part of an IRI.
fn short(id: &str) -> Cow<'_, str> {
    let Some(iri) = iri(id) else { return id.into() };
    percent_decode_str(
        iri.rsplit(['#', '/', ':'])
            .find(|part| !part.is_empty())
            .unwrap_or("unnamed"),
    )
    .decode_utf8_lossy()
}

/// The spelling of each term that is a sort: its label, and where that is taken, its identifier
/// too.
pub(crate) fn spellings(findings: &Findings) -> Vec<String> {
    let ids: Vec<&str> = findings.ids.iter().collect();
    let label = |at: usize| match &findings.terms[at].label {
        Some((_, label)) => Cow::from(label),
        None => short(ids[at]),
    };
    let mut names = vec![String::new(); ids.len()];
    names[0] = "top".into();
    let mut taken: FxHashSet<String> = ["top", "bot"].map(String::from).into_iter().collect();
    let mut nameless: Vec<usize> = (0..ids.len())
        .filter(|&at| findings.terms[at].is_sort)
        .collect();
    for attempt in 0.. {
        let propose = |&at: &usize| {
            let (label, short) = (label(at), short(ids[at]));
            spell(&match (attempt, iri(ids[at])) {
                (0, _) => label.into(),
                (1, _) if label != short => namesake(&label, &short),
                (1 | 2, Some(iri)) => namesake(&label, iri),
                (1, None) => namesake(&label, "imported"),
                _ => namesake(&label, &format!("{attempt}.{at}")),
            })
        };
        let proposals: Vec<String> = nameless.iter().map(propose).collect();
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        proposals
            .iter()
            .for_each(|name| *uses.entry(name).or_default() += 1);
        let mut proposals = proposals.iter();
        nameless.retain(|&at| {
            let name = proposals
                .next()
                .filter(|&name| uses[&name[..]] == 1 && taken.insert(name.clone()));
            name.map(|name| names[at].clone_from(name)).is_none()
        });
        if nameless.is_empty() {
            break;
        }
    }
    names
}
