//! `t1 <= t2`: the homomorphism from the general term into the normal form of the specific one.

mod crisp;
pub(super) mod grounds;
mod picture;
mod readings;

use fuzzy_osf_core::{Degree, Sort, Subgraph};
use fuzzy_osf_figure::{Block, Text};
use fuzzy_osf_model::query::subsumption::{Comparison, Subsumption, broken_coreference};

use super::kind::Explain;
use super::unification::{clash, normal_form};
use crate::notation::Notation;
use crate::words::{Words, weakest_link};
use crate::{Focus, Verdict, View, graph_views, phrase};

impl Explain for Subsumption {
    fn verdict(&self, words: Words) -> Verdict {
        let (left, mut reason) = match &self.specific.outcome {
            Ok(unifier) => {
                let reason = self
                    .comparison()
                    .map(|comparison| reason(words, comparison));
                (
                    normal_form(words, &self.specific, unifier).term(),
                    reason.unwrap_or_default(),
                )
            }
            Err(clash) => {
                let why = clash::reason(words, &self.specific, clash);
                (
                    words.sort(Sort::BOT),
                    phrase!("ψ₁ is ⊥, which is below every term: {}", why),
                )
            }
        };
        if !self.is_normal && self.specific.outcome.is_ok() {
            reason.push("; ψ₁ is not normal, so its normal form was compared");
        }
        if self.is_equivalence {
            reason.push("; the terms are equivalent");
        }
        let notation = Notation {
            words,
            names: &self.names,
        };
        let right = notation.term(self.general(), |position| self.general_tag(position));
        let (caption, sign) = match self.degree.is_positive() {
            true => ("ψ₁ is subsumed by ψ₂", "≼"),
            false => ("ψ₁ is not subsumed by ψ₂", "⋠"),
        };
        let headline = phrase!("{} {} {}", left, sign, right);
        Verdict::graded(caption, headline, None, self.degree, reason)
            .limited(words, self.specific.is_complete)
    }

    fn views(&self) -> Vec<View> {
        match self.specific.outcome {
            Ok(_) => vec![
                View::Homomorphism,
                View::Degrees,
                View::Readings,
                View::Algebra,
            ],
            Err(_) => vec![View::Graph],
        }
    }

    fn last_views(&self, words: Words) -> Vec<View> {
        let is_plain = self.specific.outcome.is_ok() && words.knowledge.is_plain();
        Vec::from_iter(is_plain.then_some(View::Crisp))
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let (Ok(unifier), Some(comparison)) = (&self.specific.outcome, self.comparison()) else {
            return self.specific.blocks(words, view, focus);
        };
        let form = normal_form(words, &self.specific, unifier);
        let mut blocks = match view {
            View::Degrees => return picture::degrees(self, comparison, &form),
            View::Algebra => return graph_views::blocks(&form, view, focus),
            View::Readings => readings::blocks(self, &form),
            View::Crisp => crisp::blocks(words, comparison),
            _ => Vec::new(),
        };
        blocks.push(Block::Figure(picture::picture(self, comparison, &form)));
        blocks
    }
}

pub(super) fn reason(words: Words, comparison: Comparison) -> Text {
    let Comparison {
        graph,
        general,
        denotation,
        ..
    } = comparison;
    let path = |position| words.path(&general.path(position));
    let mut positions = 0..denotation.reached.len();
    if let Some(missing) = positions.find(|&it| grounds::is_missing(words, comparison, it)) {
        return phrase!(
            "ψ₂ demands a value at {}, and ψ₁ need not have one",
            path(missing)
        );
    }
    if let Some([first, later]) = broken_coreference(general, denotation) {
        return phrase!(
            "ψ₂ needs {} and {} to be one node, and ψ₁ lacks that coreference",
            path(first),
            path(later)
        );
    }
    let weakest = comparison.weakest();
    let (sub, sup) = comparison.sorts_at(weakest);
    let source = grounds::source(words, comparison.grounds[weakest]);
    match denotation.reached[weakest] {
        (_, Degree::ONE) => "every sort of ψ₁ is fully below the one that ψ₂ asks for".into(),
        _ if words.knowledge.signature.is_below(sub, sup) => {
            let (low, high) = comparison.link_at(weakest);
            let degree = grounds::worked_degree(words, comparison, weakest);
            let link = weakest_link(words.below(low, high), degree);
            match source {
                Some(source) => phrase!(
                    "{}; {} is in {} {}",
                    link,
                    path(weakest),
                    words.sort(sub),
                    source
                ),
                None => phrase!("{}, at {}", link, path(weakest)),
            }
        }
        (Subgraph::At(node), _) if words.knowledge.signature.is_below(graph.sort(node), sup) => {
            phrase!(
                "at {}, no single demand says how far the node is in {}",
                path(weakest),
                words.sort(sup)
            )
        }
        (Subgraph::Trivial(_), _) => phrase!(
            "ψ₁ has no {}; a missing feature leads to ⊤, which is not below {}",
            path(weakest),
            words.sort(sup)
        ),
        (Subgraph::At(_), _) => phrase!(
            "at {}, {} is not below {} ({})",
            path(weakest),
            words.sort(sub),
            words.sort(sup),
            words.degree(sub, sup)
        ),
    }
}
