//! How far a node of the specific term is known to be in a sort, in words.

use fuzzy_osf_core::{Ground, Source};
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::query::subsumption::Comparison;

use crate::phrase;
use crate::words::Words;

/// "by the definition of movie"; none for the node's own sort.
pub(super) fn source(words: Words, ground: Ground) -> Option<Text> {
    Some(match ground.source {
        Source::Own => return None,
        Source::Definition(position) => phrase!("by {}", words.definitions(&[position])),
        Source::Members(sort) => phrase!("by the definition of each of {}", words.sort(sort)),
        Source::Value(object) => phrase!("as a value of {}", words.sort(object)),
    })
}

/// The degree at an occurrence of the general term, which lights up the path that gives it.
pub(super) fn degree(words: Words, comparison: Comparison, position: usize) -> Text {
    let (sub, sup) = comparison.link_at(position);
    words.degree(sub, sup)
}

/// `sub ≼ sup` at an occurrence, with its cap if that is what gives the degree.
pub(super) fn claim(words: Words, comparison: Comparison, position: usize) -> Text {
    let (own, link) = (comparison.sorts_at(position), comparison.link_at(position));
    let claim = words.below(own.0, own.1);
    match link == own {
        true => claim,
        false => phrase!("{}, as far as {}", claim, words.below(link.0, link.1)),
    }
}

/// The best path at an occurrence, with where its first sort comes from and how far that holds.
pub(super) fn way(words: Words, comparison: Comparison, position: usize) -> Text {
    let (sub, sup) = comparison.sorts_at(position);
    let (ground, chain) = (comparison.grounds[position], words.chain(sub, sup));
    match (source(words, ground), ground.link) {
        (None, _) => chain,
        (Some(source), None) => phrase!("{} {}; {}", words.sort(sub), source, chain),
        (Some(source), Some((low, high))) => phrase!(
            "{} {}, as far as {}; {}",
            words.sort(sub),
            source,
            words.chain(low, high),
            chain
        ),
    }
}
