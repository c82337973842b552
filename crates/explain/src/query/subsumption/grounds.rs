//! How far a node of the specific term is known to be in a sort, in words.

use fuzzy_osf_core::{Degree, Ground, Source, Subgraph, TNorm};
use fuzzy_osf_figure::{Arc, Row, Text, Tone};
use fuzzy_osf_model::query::subsumption::Comparison;

use crate::words::Words;
use crate::{diagram, phrase, table};

/// Whether the path to an occurrence of the general term has a partial feature without a value.
pub(super) fn is_missing(words: Words, comparison: Comparison, position: usize) -> bool {
    let element = comparison.denotation.reached[position].0;
    words.knowledge.settings.has_partial_features && matches!(element, Subgraph::Trivial(_))
}

/// "by the definition of movie"; none for the node's own sort.
pub(super) fn source(words: Words, ground: Ground) -> Option<Text> {
    Some(match ground.source {
        Source::Own => return None,
        Source::Definition(position) => phrase!("by {}", words.definitions(&[position])),
        Source::Members(sort) => phrase!("by the definition of each of {}", words.sort(sort)),
        Source::Feature(feature, end) => phrase!("by {}", words.end(feature, end)),
        Source::Value(object) => phrase!("as a value of {}", words.sort(object)),
    })
}

/// The degree at an occurrence of the general term, which lights up the path that gives it.
pub(in crate::query) fn degree(words: Words, comparison: Comparison, position: usize) -> Text {
    let degree = comparison.denotation.reached[position].1;
    words.degree_by(degree, comparison.link_at(position))
}

/// The same, after how the t-norm composes it.
pub(super) fn worked_degree(words: Words, comparison: Comparison, position: usize) -> Text {
    let (signature, result) = (
        &words.knowledge.signature,
        comparison.denotation.reached[position].1,
    );
    let (sub, sup) = comparison.link_at(position);
    if signature.degree(sub, sup) == result {
        return words.worked_degree(sub, sup);
    }
    let (known, asked) = comparison.sorts_at(position);
    let factors = [
        comparison.grounds[position].cap,
        signature.degree(known, asked),
    ];
    words.worked(factors, result, degree(words, comparison, position))
}

/// The arrow of the homomorphism for an occurrence.
pub(in crate::query) fn arrow(
    words: Words,
    comparison: Comparison,
    position: usize,
    ends: [usize; 2],
    tone: Tone,
) -> Arc {
    let link = comparison.link_at(position);
    let mut arrow = diagram::sort_arrow(words, ends, link, tone);
    arrow.label = degree(words, comparison, position);
    if is_missing(words, comparison, position) {
        arrow.context = Text::default();
    } else if link != comparison.sorts_at(position) {
        arrow.context = phrase!("as far as {}", arrow.context);
    }
    arrow
}

/// The same as a row of a table, in which `least` is the degree of the whole.
pub(in crate::query) fn row(
    words: Words,
    comparison: Comparison,
    position: usize,
    subject: Text,
    least: Degree,
) -> Row {
    let (claim, way) = match is_missing(words, comparison, position) {
        true => (Text::default(), "the feature has no value".into()),
        false => (
            claim(words, comparison, position),
            way(words, comparison, position),
        ),
    };
    let cells = vec![
        subject,
        claim,
        way,
        worked_degree(words, comparison, position),
    ];
    table::row(
        cells,
        table::tone(comparison.denotation.reached[position].1, least),
    )
}

/// `sub ≼ sup` at an occurrence, with its cap if that counts towards the degree.
fn claim(words: Words, comparison: Comparison, position: usize) -> Text {
    let own = comparison.sorts_at(position);
    let cap = match words.tnorm() {
        TNorm::Minimum => Some(comparison.link_at(position)).filter(|&link| link != own),
        _ => comparison.grounds[position].link,
    };
    let claim = words.below(own.0, own.1);
    match cap {
        Some((sub, sup)) => phrase!("{}, as far as {}", claim, words.below(sub, sup)),
        None => claim,
    }
}

/// The best path at an occurrence, with where its first sort comes from and how far that holds.
fn way(words: Words, comparison: Comparison, position: usize) -> Text {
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
