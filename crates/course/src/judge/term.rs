//! Exercises that ask for a term. Any equivalent term is right.

use fuzzy_osf_core::{Degree, Graph, Occurrence, Sort, Subgraph, subsumption, unify};
use fuzzy_osf_explain::phrase;
use fuzzy_osf_explain::words::Words;
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_model::query::subsumption::broken_coreference;

use super::reading;

pub(super) const RIGHT_CLASH: &str = "Right: two sorts clash, so the result is ⊥.";
pub(super) const NO_CLASH: &str =
    "There is a consistent result: wherever two sorts meet, they have a common subsort.";

/// The first thing that one graph says and another does not.
enum Gap {
    /// Two paths to one node.
    Coreference(Text, Text),
    Feature(Text),
    /// A path, the sort that is found there and the one that is asked for.
    Sort(Text, Sort, Sort),
}

pub(super) fn judge(
    knowledge: &Knowledge,
    query: &str,
    evidence: &Evidence,
    typed: &str,
) -> Result<Text, Text> {
    let words = Words { knowledge };
    let (written, warning) = reading::term(knowledge, typed, query)?;
    let is_bottom = written.occurrences()[0].sort == Some(Sort::BOT);
    let must_be_normal =
        matches!(evidence, Evidence::Unification(found) if found.is_normalization());
    let given = unify(&knowledge.signature, std::slice::from_ref(&written));
    let (expected, given) = match (evidence.graph(), given) {
        (Some(expected), Ok(given)) => (expected, given.graph),
        (None, Err(_)) if is_bottom || !must_be_normal => {
            return Ok(RIGHT_CLASH.into());
        }
        (Some(_), Err(_)) if is_bottom && matches!(evidence, Evidence::Join(_)) => {
            return Err(
                "A join lies above both terms. Where they have nothing in common, it is top."
                    .into(),
            );
        }
        (Some(_), Err(_)) if is_bottom => return Err(NO_CLASH.into()),
        (_, Err(clash)) => {
            let path = words.path(&clash.path);
            return Err(phrase!(
                "Your term is not in normal form: its own sorts clash at {}.",
                path
            ));
        }
        (None, Ok(_)) => {
            let hint = "Your term is consistent, but the result is not. Find the node where \
                        two sorts have no common subsort; then the answer is bot.";
            return Err(warning.unwrap_or(hint.into()));
        }
    };
    let hint = match (gap(words, &given, expected), gap(words, expected, &given)) {
        (None, None) if must_be_normal && written.clause().next_instance().is_some() => Text::from(
            "Equivalent, but not in normal form yet: \
             a feature occurs twice on one node, or a tag has two sorts.",
        ),
        (None, None) => return Ok("Right.".into()),
        (Some(lacking), None) if matches!(evidence, Evidence::Join(_)) => {
            phrase!(
                "Both terms fit that, but they have more in common: {}.",
                lack(words, lacking)
            )
        }
        (None, Some(extra)) if matches!(evidence, Evidence::Join(_)) => {
            phrase!(
                "Too specific for one of the terms: {}.",
                excess(words, extra)
            )
        }
        (Some(lacking), None) => phrase!("Consistent, but too general: {}.", lack(words, lacking)),
        (None, Some(extra)) => phrase!("Too specific: {}.", excess(words, extra)),
        (Some(lacking), Some(_)) => phrase!("Not quite: {}.", lack(words, lacking)),
    };
    Err(warning.unwrap_or(hint))
}

/// Whether a text is a term to which no rule applies. `bot` is one.
pub(crate) fn is_normal(model: &Model, typed: &str) -> bool {
    let read = reading::term(&model.knowledge, typed, "");
    read.is_ok_and(|(term, _)| term.clause().next_instance().is_none())
}

/// What `sup` demands and `sub` does not give.
fn gap(words: Words, sub: &Graph, sup: &Graph) -> Option<Gap> {
    let term = sup.term();
    let signature = &words.knowledge.signature;
    let found = subsumption(signature, sub, &term);
    let path = |position| words.path(&term.path(position));
    // A t-norm can give a subsort degree 0.
    let is_unmet = |(&(element, degree), here): (&(Subgraph, Degree), &Occurrence)| match element {
        Subgraph::At(node) => here
            .sort
            .is_some_and(|it| !signature.is_below(sub.sort(node), it)),
        Subgraph::Trivial(_) => !degree.is_positive(),
    };
    if let Some(at) = found
        .reached
        .iter()
        .zip(term.occurrences())
        .position(is_unmet)
    {
        return Some(match found.reached[at].0 {
            Subgraph::Trivial(_) => Gap::Feature(path(at)),
            Subgraph::At(node) => Gap::Sort(path(at), sub.sort(node), term.occurrences()[at].sort?),
        });
    }
    let [first, later] = broken_coreference(&term, &found)?;
    let other = match first {
        0 => "back to the root".into(),
        _ => phrase!("to the same node as {}", path(first)),
    };
    Some(Gap::Coreference(path(later), other))
}

fn lack(words: Words, gap: Gap) -> Text {
    match gap {
        Gap::Coreference(path, other) => phrase!("{} must lead {}", path, other),
        Gap::Feature(path) => phrase!("{} is missing", path),
        Gap::Sort(path, given, expected) => {
            let fault = match words.knowledge.signature.is_below(expected, given) {
                true => "must be more specific than",
                false => "is not",
            };
            phrase!("at {}, the sort {} {}", path, fault, words.sort(given))
        }
    }
}

fn excess(words: Words, gap: Gap) -> Text {
    match gap {
        Gap::Coreference(path, other) => phrase!("nothing makes {} lead {}", path, other),
        Gap::Feature(path) => phrase!("nothing asks for {}", path),
        Gap::Sort(path, _, given) => {
            phrase!(
                "at {}, a more general sort than {} will do",
                path,
                words.sort(given)
            )
        }
    }
}
