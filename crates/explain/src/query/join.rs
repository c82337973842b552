//! `join t1, t2`: what two terms have in common, and the homomorphisms from that into each.

mod maps;

use fuzzy_osf_core::{Degree, Graph, Sort};
use fuzzy_osf_figure::{Block, Text};
use fuzzy_osf_model::query::join::{Join, LARGE_JOIN, LARGE_JOIN_HINT, TooLarge};
use fuzzy_osf_model::query::subsumption::Subsumption;

use super::kind::Explain;
use super::subsumption::{grounds, reason as subsumption_reason};
use super::unification::clash;
use crate::normal_form::NormalForm;
use crate::words::{Words, indexed};
use crate::{Focus, Verdict, View, graph_views, phrase};

const CAPTION: &str = "Join of ψ₁ and ψ₂";

impl Explain for Result<Box<Join>, TooLarge> {
    fn verdict(&self, words: Words) -> Verdict {
        let Ok(join) = self else {
            return Verdict::failed(CAPTION, "…".into(), "too large", LARGE_JOIN.into());
        };
        let Some(graph) = &join.graph else {
            let why = why_bottom(words, &join.sides[0]).unwrap_or_default();
            let reason = phrase!("both terms are ⊥; in ψ₁, {}", why);
            return Verdict::failed(CAPTION, words.sort(Sort::BOT), "inconsistent", reason);
        };
        let (form, reason) = (normal_form(words, join, graph), reason(words, join, graph));
        Verdict::graded(
            CAPTION,
            form.term(),
            Some(&form.gist()),
            join.degree(),
            reason,
        )
        .limited(words, join.is_complete())
    }

    fn views(&self) -> Vec<View> {
        match self {
            Ok(join) if join.graph.is_some() => [
                &[View::Homomorphism],
                &graph_views::VIEWS[..],
                &[View::Degrees],
            ]
            .concat(),
            _ => vec![View::Graph],
        }
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let Ok(join) = self else {
            return vec![Block::Prose(LARGE_JOIN_HINT.into())];
        };
        let Some(graph) = &join.graph else {
            return join.sides[0].specific.blocks(words, view, focus);
        };
        let form = normal_form(words, join, graph);
        match view {
            View::Homomorphism => vec![Block::Figure(maps::picture(join, &form))],
            View::Degrees => maps::degrees(join, &form),
            _ => graph_views::blocks(&form, view, focus),
        }
    }
}

fn normal_form<'a>(words: Words<'a>, join: &Join, graph: &'a Graph) -> NormalForm<'a> {
    NormalForm::new(words, graph, join.names.result_letter(), &[])
}

fn why_bottom(words: Words, side: &Subsumption) -> Option<Text> {
    let clash = side.specific.outcome.as_ref().err()?;
    Some(clash::reason(words, &side.specific, clash))
}

/// Each term's degree lights up its path, so that the lattice shows where the two come together.
fn reason(words: Words, join: &Join, graph: &Graph) -> Text {
    let deciding = join.weaker().comparison().map(|it| it.weakest());
    let mut each = Vec::new();
    for (position, side) in join.sides.iter().enumerate() {
        let Some(comparison) = side.comparison() else {
            return phrase!(
                "{} is ⊥, which is below every term, so the join is {}: {}",
                indexed("ψ", position),
                indexed("ψ", 1 - position),
                why_bottom(words, side).unwrap_or_default()
            );
        };
        // Where it can, the other term shows its path at the node that decides.
        let is_weakest = |&at: &usize| comparison.denotation.reached[at].1 == side.degree;
        let at = deciding.filter(is_weakest).unwrap_or(comparison.weakest());
        let degree = grounds::degree(words, comparison, at);
        each.push(phrase!("{} {}", indexed("β", position), degree));
    }
    let mut reason = phrase!("min({}); ", Text::join(each, ", "));
    reason.push(match join.weaker().comparison() {
        Some(weaker) if join.degree() < Degree::ONE => subsumption_reason(words, weaker),
        _ => "both terms are fully below it".into(),
    });
    let mut sorts = graph.nodes().map(|node| graph.sort(node));
    let is_written = |sort| join.terms.sorts().any(|written| written == sort);
    if let Some(sort) = sorts
        .find(|sort| sort.named().is_none())
        .filter(|&it| !is_written(it))
    {
        reason.push(phrase!(
            "; no common supersort is the least, and {} is their meet",
            words.sort(sort)
        ));
    }
    reason
}
