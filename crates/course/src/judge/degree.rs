//! Exercises that ask for a degree, or for declarations that reach one.

use fuzzy_osf_core::Degree;
use fuzzy_osf_explain::words::{Words, indexed};
use fuzzy_osf_explain::{phrase, verdict};
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_syntax::decimal;

pub(super) fn judge(model: &Model, evidence: &Evidence, typed: &str) -> Result<Text, Text> {
    let Some(given) = decimal::degree(typed.strip_suffix('.').unwrap_or(typed)) else {
        return Err("A degree is a number from 0 to 1, such as 0.5.".into());
    };
    if given == evidence.degree() {
        return Ok("Right.".into());
    }
    Err(if evidence.is_inconsistent() {
        "Two sorts clash here, so the result is ⊥. How far is ⊥ below any sort?".into()
    } else if given.is_positive() && given < Degree::ONE && !is_written(given, &model.text) {
        phrase!(
            "Degrees are never multiplied, added or averaged. \
             Minimum and maximum can only pick a number of the document, and {} is none.",
            given
        )
    } else if let Some(term) = term_with_degree(evidence, given) {
        phrase!(
            "{} is the degree against {} alone. Take the minimum over all the terms.",
            given,
            indexed("ψ", term)
        )
    } else if given < evidence.degree() {
        phrase!("Too low. {}", why_higher(evidence, given))
    } else {
        phrase!("Too high. {}", why_lower(&model.knowledge, evidence))
    })
}

fn is_written(degree: Degree, text: &str) -> bool {
    let digits = degree.to_string().replace("0.", "");
    ['.', ',']
        .iter()
        .any(|point| text.contains(&format!("{point}{digits}")))
}

/// Which of several unified terms has a degree below 1.
fn term_with_degree(evidence: &Evidence, given: Degree) -> Option<usize> {
    let Evidence::Unification(unification) = evidence else {
        return None;
    };
    let each = Some(unification.degrees()).filter(|each| each.len() > 1 && given < Degree::ONE)?;
    each.iter().position(|&degree| degree == given)
}

fn why_higher(evidence: &Evidence, given: Degree) -> &'static str {
    if !given.is_positive() {
        return "The degree is 0 only where the crisp answer is no, and here it is yes.";
    }
    match evidence {
        Evidence::Unification(_) => {
            "Of several paths the best counts, \
             and only the final sorts are compared with the written ones."
        }
        Evidence::Subsumption(_) => "Of several paths the strongest counts: is there a better one?",
        Evidence::Retrieval(_) => {
            "An object does better than that. It also belongs to the supersorts of its sorts."
        }
        Evidence::Approximation(_) | Evidence::Description(_) => {
            "A sort limits β only where an object is in it to a higher degree than its image."
        }
        Evidence::Search(_) => "Some proof does better than that. Of all proofs, the best counts.",
    }
}

fn why_lower(knowledge: &Knowledge, evidence: &Evidence) -> Text {
    let words = Words { knowledge };
    Text::from(match evidence {
        Evidence::Search(_) => {
            "A proof is as good as its weakest link: \
             a weight, or a final sort against a written one."
        }
        Evidence::Retrieval(_) => {
            "An object fits a term only as well as it fits the term's weakest constraint."
        }
        Evidence::Approximation(_) | Evidence::Description(_) => {
            "Follow every feature, and compare each object with its image in every sort."
        }
        _ if !evidence.degree().is_positive() => {
            "Every sort and every coreference on the right must be met on the left; is one missing?"
        }
        _ => match evidence.sorts(knowledge)[..] {
            [sub, sup, ..] => {
                return phrase!(
                    "A path is as strong as its weakest arrow: \
                     follow the best one from {} up to {}.",
                    words.sort(sub),
                    words.sort(sup)
                );
            }
            _ => "The weakest link decides.",
        },
    })
}

pub(super) fn reach(
    knowledge: &Knowledge,
    evidence: &Evidence,
    goal: Degree,
) -> Result<Text, Text> {
    let now = evidence.degree();
    let mut reason = verdict(knowledge, evidence).reason;
    if evidence.is_inconsistent() {
        return Err(phrase!("There is no consistent result yet: {}.", reason));
    }
    if now == goal {
        return Ok(phrase!("Right: the degree is {} now.", goal));
    }
    let compares_terms = match evidence {
        Evidence::Unification(unification) => unification.degrees().len() > 1,
        other => matches!(other, Evidence::Subsumption(_)),
    };
    if compares_terms
        && now < Degree::ONE
        && let [sub, sup, ..] = evidence.sorts(knowledge)[..]
        && knowledge.deciding_path(sub, sup).len() > 1
    {
        reason.push(phrase!(
            ", by the path {}",
            Words { knowledge }.chain(sub, sup)
        ));
    }
    let way = if now < goal { "rise" } else { "fall" };
    Err(phrase!(
        "The degree is {} and must {} to {}. As it stands, {}.",
        now,
        way,
        goal,
        reason
    ))
}
