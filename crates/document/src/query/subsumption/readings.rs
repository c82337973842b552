//! One subsumption as a fact about terms, about graphs and about clauses.

use fuzzy_osf_core::{Degree, Tag};

use super::{Comparison, Subsumption};
use crate::Text;
use crate::query::homomorphism::numbered;
use crate::query::normal_form::NormalForm;
use crate::text::text;
use crate::view::Block;

impl Subsumption<'_> {
    pub(super) fn readings(&self, comparison: &Comparison, form: &NormalForm) -> Vec<Block> {
        let (knowledge, degree) = (self.knowledge, self.degree());
        let tag = |tag: Tag| self.names().text(tag);
        let general =
            knowledge.written_text(comparison.general, |position| tag(self.general_tag(position)));
        let clause = knowledge.clause_text(&numbered(&self.terms.terms)[1].1, tag);
        let reading =
            |title: &str, claim: &str, holds: Text, fails: &str, sides: Vec<(&str, Text)>| {
                let claim = Block::Formula {
                    title: title.into(),
                    formula: text![claim, " to degree ", degree],
                };
                let meaning = Block::Prose(if degree.is_positive() { holds } else { fails.into() });
                let sides = sides
                    .into_iter()
                    .map(|(title, formula)| Block::Formula { title: title.into(), formula });
                [claim, meaning].into_iter().chain(sides).collect::<Vec<_>>()
            };
        let at_least =
            if degree == Degree::ONE { text!["b"] } else { text!["min(b, ", degree, ")"] };
        let terms = reading(
            "As terms",
            "ψ₁ ≼ ψ₂",
            text!["Whatever belongs to ψ₁ to a degree b belongs to ψ₂ to at least ", at_least, "."],
            "Something can belong to ψ₁ and not at all to ψ₂.",
            vec![("ψ₁", form.text()), ("ψ₂", general)],
        );
        let graphs = reading(
            "As graphs",
            "G(ψ₂) ⊑ G(ψ₁)",
            text![
                "The general graph approximates the specific one: the map in the picture keeps the root and the features, and its weakest arrow has degree ",
                degree,
                "."
            ],
            "No map from the general graph into the specific one keeps the root, the features and the sorts.",
            Vec::new(),
        );
        let clauses = reading(
            "As clauses",
            "φ(ψ₁) ⊨ φ(ψ₂)",
            text![
                "Values that satisfy φ(ψ₁) to a degree b give values, with the same root, that satisfy φ(ψ₂) to at least ",
                at_least,
                "."
            ],
            "φ(ψ₁) can be satisfied at a root where φ(ψ₂) cannot.",
            vec![("φ(ψ₁)", form.clause_text()), ("φ(ψ₂)", clause)],
        );
        [terms, graphs, clauses, vec![Block::Figure(self.picture(comparison, form))]].concat()
    }
}
