//! The t-norms by name, and what they do to degrees as formulas.

use fuzzy_osf_core::{Degree, Limit, TNorm};
use fuzzy_osf_figure::{Text, text};

use crate::phrase;

/// What a menu or a table calls a t-norm.
pub fn title(tnorm: TNorm) -> &'static str {
    match tnorm {
        TNorm::Minimum => "Minimum",
        TNorm::Product => "Product",
        TNorm::Lukasiewicz => "Łukasiewicz",
    }
}

/// What a sentence calls it.
pub fn name(tnorm: TNorm) -> &'static str {
    match tnorm {
        TNorm::Minimum => "the minimum",
        TNorm::Product => "the product",
        TNorm::Lukasiewicz => "Łukasiewicz’s t-norm",
    }
}

/// `min(a, b)`, `a × b` or `max(0, a + b − 1)`, of two or more parts.
pub fn formula(tnorm: TNorm, parts: Vec<Text>) -> Text {
    match tnorm {
        TNorm::Minimum => phrase!("min({})", Text::join(parts, ", ")),
        TNorm::Product => Text::join(parts, " × "),
        TNorm::Lukasiewicz => phrase!("max(0, {})", sum(parts)),
    }
}

/// The same for parts that come to a known result, so that a `max` which does nothing is left out.
pub(crate) fn calculation(tnorm: TNorm, parts: Vec<Text>, result: Degree) -> Text {
    match tnorm {
        TNorm::Lukasiewicz if result.is_positive() => sum(parts),
        _ => formula(tnorm, parts),
    }
}

fn sum(parts: Vec<Text>) -> Text {
    let joints = parts.len() - 1;
    text![Text::join(parts, " + "), " − ", joints]
}

/// How a fall from one membership to another limits β, unless that is to the lower itself.
pub(crate) fn residuum(tnorm: TNorm, Limit { before, after, .. }: Limit) -> Option<Text> {
    match tnorm {
        _ if tnorm.residuum(before, after) == after => None,
        TNorm::Product => Some(phrase!("{} / {}", after, before)),
        _ => Some(phrase!("1 − {} + {}", before, after)),
    }
}
