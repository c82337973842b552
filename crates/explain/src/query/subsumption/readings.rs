//! One subsumption as a fact about terms, about graphs and about clauses.

use fuzzy_osf_core::Degree;
use fuzzy_osf_figure::{Block, Text, text};
use fuzzy_osf_model::query::subsumption::Subsumption;
use fuzzy_osf_model::query::terms::numbered;

use crate::normal_form::NormalForm;
use crate::notation::Notation;
use crate::{composition, phrase};

pub(super) fn blocks(subsumption: &Subsumption, form: &NormalForm) -> Vec<Block> {
    let notation = Notation {
        words: form.words,
        names: &subsumption.names,
    };
    let degree = subsumption.degree;
    let formula = |title: &str, formula: Text| Block::Formula {
        title: title.into(),
        formula,
    };
    let claim =
        |title: &str, claim: &str| formula(title, phrase!("{} to degree {}", claim, degree));
    let meaning = |holds: Text, fails: &str| {
        Block::Prose(if degree.is_positive() {
            holds
        } else {
            fails.into()
        })
    };
    let at_least = match degree {
        Degree::ONE => text!["b"],
        _ => composition::formula(form.words.tnorm(), vec!["b".into(), text![degree]]),
    };
    let general_tag = |position| subsumption.general_tag(position);
    vec![
        claim("As terms", "ψ₁ ≼ ψ₂"),
        meaning(
            phrase!(
                "Whatever belongs to ψ₁ to a degree b belongs to ψ₂ to at least {}.",
                at_least
            ),
            "Something can belong to ψ₁ and not at all to ψ₂.",
        ),
        formula("ψ₁", form.term()),
        formula("ψ₂", notation.term(subsumption.general(), general_tag)),
        claim("As graphs", "G(ψ₂) ⊑ G(ψ₁)"),
        meaning(
            phrase!(
                "The general graph approximates the specific one: the map in the picture keeps \
                 the root and the features, and its weakest arrow has degree {}.",
                degree
            ),
            "No map from the general graph into the specific one keeps the root, the features \
             and the sorts.",
        ),
        claim("As clauses", "φ(ψ₁) ⊨ φ(ψ₂)"),
        meaning(
            phrase!(
                "Values that satisfy φ(ψ₁) to a degree b give values, with the same root, that \
                 satisfy φ(ψ₂) to at least {}.",
                at_least
            ),
            "φ(ψ₁) can be satisfied at a root where φ(ψ₂) cannot.",
        ),
        formula("φ(ψ₁)", form.clause()),
        formula(
            "φ(ψ₂)",
            notation.typed_clause(&numbered(&subsumption.terms.terms)[1].1),
        ),
    ]
}
