//! Exercises that ask for a degree, or for declarations that reach one.

use fuzzy_osf_core::{Degree, TNorm};
use fuzzy_osf_explain::words::{Words, indexed};
use fuzzy_osf_explain::{composition, phrase, verdict};
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_syntax::decimal;

/// A quotient may have no end, so one with more places than these is right to so many.
const PLACES: i32 = 3;

/// `evidence` is that of the query at a position.
pub(super) fn judge(
    model: &Model,
    query: usize,
    evidence: &Evidence,
    typed: &str,
) -> Result<Text, Text> {
    let Some(given) = decimal::degree(typed.strip_suffix('.').unwrap_or(typed)) else {
        return Err("A degree is a number from 0 to 1, such as 0.5.".into());
    };
    let tnorm = model.knowledge.settings.tnorm;
    if is_right(given, evidence.degree(), tnorm) {
        return Ok("Right.".into());
    }
    Err(if evidence.is_inconsistent() {
        "Two sorts clash here, so the result is ⊥. How far is ⊥ below any sort?".into()
    } else if let Some(other) = tnorm_with_degree(model, query, given) {
        let [other, own] = [other, tnorm].map(composition::name);
        phrase!(
            "That is the degree under {}, and this document uses {}.",
            other,
            own
        )
    } else if only_compares(model, evidence)
        && given.is_positive()
        && given < Degree::ONE
        && !is_written(given, &model.text)
    {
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
        phrase!("Too low. {}", why_higher(tnorm, evidence, given))
    } else {
        phrase!("Too high. {}", why_lower(&model.knowledge, evidence))
    })
}

pub(super) fn is_right(given: Degree, expected: Degree, tnorm: TNorm) -> bool {
    let scale = 10f64.powi(PLACES);
    let is_long = (expected.value() * scale * 1e6).round() % 1e6 != 0.0;
    let is_near = (given.value() - expected.value()).abs() * scale <= 0.5 + 1e-9;
    given == expected || tnorm != TNorm::Minimum && is_long && is_near && given.is_positive()
}

/// Another t-norm under which the query has a degree, if the document has left the minimum.
fn tnorm_with_degree(model: &Model, query: usize, given: Degree) -> Option<TNorm> {
    let has_it = |&tnorm: &TNorm| {
        let Model {
            queries, knowledge, ..
        } = model.under(tnorm);
        queries[query].evidence(knowledge).degree() == given
    };
    let is_varied = model.knowledge.settings.tnorm != TNorm::Minimum;
    TNorm::ALL.into_iter().filter(|_| is_varied).find(has_it)
}

/// Whether no new number can arise.
fn only_compares(model: &Model, evidence: &Evidence) -> bool {
    model.knowledge.settings.tnorm == TNorm::Minimum
        && match evidence {
            Evidence::Retrieval(retrieval) => !retrieval.is_negated.contains(&true),
            Evidence::Search(_) => !model.text.contains("\\+") && !model.text.contains("\\="),
            _ => true,
        }
}

/// Lines of comment do not count, since the answer itself stands in one.
fn is_written(degree: Degree, text: &str) -> bool {
    let digits = degree.to_string().replace("0.", "");
    let spellings = ['.', ','].map(|point| format!("{point}{digits}"));
    let mut lines = text.lines().filter(|it| !it.trim_start().starts_with('%'));
    lines.any(|line| spellings.iter().any(|it| line.contains(it)))
}

/// Which of several unified or joined terms has a degree below 1.
fn term_with_degree(evidence: &Evidence, given: Degree) -> Option<usize> {
    let each = match evidence {
        Evidence::Unification(unification) => unification.degrees(),
        Evidence::Join(Ok(join)) => join.degrees().into(),
        _ => return None,
    };
    let is_telling = each.len() > 1 && given < Degree::ONE;
    each.iter()
        .position(|&degree| is_telling && degree == given)
}

fn why_higher(tnorm: TNorm, evidence: &Evidence, given: Degree) -> &'static str {
    match evidence {
        Evidence::Retrieval(retrieval) if retrieval.is_negated.contains(&true) => {
            "An object does better than that. A negated term counts as 1 minus the degree in it."
        }
        _ if !given.is_positive() && tnorm != TNorm::Lukasiewicz => {
            "The degree is 0 only where the crisp answer is no, and here it is yes."
        }
        Evidence::Unification(_) => {
            "Of several paths the best counts, \
             and only the final sorts are compared with the written ones."
        }
        Evidence::Subsumption(_) | Evidence::Implication(_) | Evidence::Join(_) => {
            "Of several paths the strongest counts: is there a better one?"
        }
        Evidence::Retrieval(_) => {
            "An object does better than that. It also belongs to the supersorts of its sorts."
        }
        Evidence::Approximation(_) | Evidence::Description(_) if tnorm != TNorm::Minimum => {
            "Where a membership falls, β is the greatest that the t-norm takes the higher degree to the lower with."
        }
        Evidence::Approximation(_) | Evidence::Description(_) => {
            "A sort limits β only where an object is in it to a higher degree than its image."
        }
        Evidence::Refusal(_) => "This query is refused, and has no degree.",
        Evidence::Search(_) => "Some proof does better than that. Of all proofs, the best counts.",
    }
}

fn why_lower(knowledge: &Knowledge, evidence: &Evidence) -> Text {
    let (words, settings) = (Words { knowledge }, knowledge.settings);
    let rule = composition::formula(settings.tnorm, vec!["a".into(), "b".into()]);
    let is_zero = !evidence.degree().is_positive();
    Text::from(match evidence {
        Evidence::Search(_) | Evidence::Retrieval(_)
            if is_zero && settings.threshold.is_positive() =>
        {
            "Work out the best degree, and then hold it against the threshold. Without an answer, it is 0."
        }
        Evidence::Search(_) if settings.tnorm != TNorm::Minimum => {
            return phrase!(
                "Every weight of a proof counts, and once its weakest pair of sorts. Two degrees a and b give {}.",
                rule
            );
        }
        Evidence::Retrieval(retrieval) if retrieval.is_negated.contains(&true) => {
            "An object counts only as far as it is not in a negated term: 1 minus its degree there."
        }
        Evidence::Retrieval(_) | Evidence::Subsumption(_) | Evidence::Approximation(_)
            if is_zero
                && settings.has_partial_features
                && evidence.deciding_sorts(knowledge).is_none() =>
        {
            "Features are partial here, so even `f -> top` demands a value. Is a value, a sort or a coreference missing?"
        }
        _ if settings.tnorm != TNorm::Minimum
            && !matches!(
                evidence,
                Evidence::Approximation(_) | Evidence::Description(_)
            )
            && let Some((sub, sup)) = evidence.deciding_sorts(knowledge) =>
        {
            return phrase!(
                "Along a path, two degrees a and b give {}: follow the best one from {} up to {}.",
                rule,
                words.sort(sub),
                words.sort(sup)
            );
        }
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
        _ if is_zero => {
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
        other => matches!(other, Evidence::Subsumption(_) | Evidence::Join(_)),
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
