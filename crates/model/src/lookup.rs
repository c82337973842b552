//! The declared names that fit what is being typed.

use fuzzy_osf_syntax::spelling::{is_namesake, spell, unquoted};

use crate::knowledge::Knowledge;

/// The sorts that a search finds.
const MATCHES: usize = 12;

/// The sorts whose names are, start with or hold a text. Case does not count, and `_` is a space.
pub fn sorts(knowledge: &Knowledge, typed: &str) -> Vec<String> {
    let fold = |name: &str, folded: &mut String| {
        folded.clear();
        for c in name.chars() {
            match c {
                '_' => folded.push(' '),
                _ if c.is_ascii() => folded.push(c.to_ascii_lowercase()),
                _ => folded.extend(c.to_lowercase()),
            }
        }
    };
    let mut wanted = String::new();
    let mut name = String::new();
    fold(&unquoted(&spell(&unquoted(typed.trim()))), &mut wanted);
    if wanted.is_empty() {
        return Vec::new();
    }
    let mut ranks: [Vec<&str>; 3] = Default::default();
    for spelling in knowledge.sorts.iter().skip(1) {
        fold(&unquoted(spelling), &mut name);
        if name.contains(&wanted) {
            let rank = if name == wanted || is_namesake(&name, &wanted) {
                0
            } else if name.starts_with(&wanted) {
                1
            } else {
                2
            };
            if ranks[rank].len() < MATCHES {
                ranks[rank].push(spelling);
            }
        }
    }
    ranks
        .into_iter()
        .flatten()
        .take(MATCHES)
        .map(String::from)
        .collect()
}
