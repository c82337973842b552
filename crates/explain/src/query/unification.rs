//! `t`, `t1 & t2` and `solve`: a normal form and its degree.

mod canonical;
pub(super) mod clash;
mod cost;
mod homomorphism;

use fuzzy_osf_core::{NodeId, Sort, Tag, Unifier};
use fuzzy_osf_figure::{Block, Text};
use fuzzy_osf_model::query::unification::{Input, Unification};
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use super::kind::Explain;
use crate::normal_form::NormalForm;
use crate::notation::Notation;
use crate::words::{Words, indexed};
use crate::{Focus, Verdict, View, diagram, graph_views, phrase};

impl Explain for Unification {
    fn verdict(&self, words: Words) -> Verdict {
        let (caption, failure) = match &self.input {
            Input::Clause(_) => ("Normal form of the clause".into(), "inconsistent"),
            Input::Terms(terms) => match terms.len() {
                1 => ("Normal form".into(), "inconsistent"),
                2 => ("Unifier of ψ₁ and ψ₂".into(), "no unifier"),
                count => (
                    format!("Unifier of ψ₁ to {}", indexed("ψ", count - 1)),
                    "no unifier",
                ),
            },
        };
        let unifier = match &self.outcome {
            Ok(unifier) => unifier,
            Err(clash) => {
                let reason = clash::reason(words, self, clash);
                return Verdict::failed(caption, words.sort(Sort::BOT), failure, reason);
            }
        };
        let (headline, gist) = match self.input {
            Input::Terms(_) => {
                let form = normal_form(words, self, unifier);
                (form.term(), form.gist())
            }
            Input::Clause(_) => match self.solved_clause().constraints() {
                [] => ("true: no constraint is left".into(), "solved".into()),
                solved => (
                    Notation {
                        words,
                        names: &self.names,
                    }
                    .typed_clause(solved),
                    "solved".into(),
                ),
            },
        };
        let reason = degree_reason(words, self, unifier);
        Verdict::graded(caption, headline, Some(&gist), unifier.degree(), reason)
            .limited(words, self.is_complete)
    }

    fn brief_verdict(&self, words: Words) -> Verdict {
        let Ok(unifier) = &self.outcome else {
            return self.verdict(words);
        };
        let reason = degree_reason(words, self, unifier);
        Verdict::graded("", Text::default(), None, unifier.degree(), reason)
            .limited(words, self.is_complete)
    }

    fn views(&self) -> Vec<View> {
        let of_graph = &graph_views::VIEWS[..];
        match self.input {
            _ if self.outcome.is_err() => vec![View::Graph],
            Input::Clause(_) => vec![View::Graph, View::Degrees],
            _ if self.is_normalization() => {
                [of_graph, &[View::Homomorphism, View::Degrees]].concat()
            }
            _ => [&[View::Homomorphism], of_graph, &[View::Degrees]].concat(),
        }
    }

    fn last_views(&self, words: Words) -> Vec<View> {
        let is_plain = self.outcome.is_ok() && words.knowledge.is_plain() && self.owed.is_empty();
        match &self.input {
            _ if !is_plain => Vec::new(),
            Input::Clause(_) => vec![View::Canonical],
            Input::Terms(_) => vec![View::Cost],
        }
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let unifier = match &self.outcome {
            Ok(unifier) => unifier,
            Err(clash) => return clash::blocks(words, self, clash),
        };
        if let Input::Clause(_) = self.input {
            return match view {
                View::Canonical => canonical::blocks(words, self, unifier, focus),
                _ => clause_blocks(words, self, unifier, view),
            };
        }
        let form = normal_form(words, self, unifier);
        match view {
            View::Homomorphism => vec![Block::Figure(homomorphism::picture(self, unifier, &form))],
            View::Degrees => homomorphism::degrees(words, self, unifier, |node| form.tag(node)),
            View::Cost => {
                let graph = graph_views::blocks(&form, View::Graph, focus);
                [cost::blocks(words, self, unifier), graph].concat()
            }
            _ => graph_views::blocks(&form, view, focus),
        }
    }
}

/// That of a single term keeps the tags that were written.
pub(super) fn normal_form<'a>(
    words: Words<'a>,
    unification: &'a Unification,
    unifier: &'a Unifier,
) -> NormalForm<'a> {
    let names = &unification.names;
    let form = NormalForm::new(
        words,
        &unifier.graph,
        names.result_letter(),
        &unification.added,
    );
    if !unification.is_normalization() {
        return form;
    }
    let images = unifier.witnesses[0].image.iter().enumerate();
    let tags = images.map(|(tag, &node)| (node, Tag::new(tag)));
    let written = tags.filter(|&(_, tag)| names.typed(tag).is_some());
    form.with_tags(written.map(|(node, tag)| (node, Notation { words, names }.typed_tag(tag))))
}

/// The nodes of a clause's result go by the tags that were written.
fn clause_blocks(
    words: Words,
    unification: &Unification,
    unifier: &Unifier,
    view: View,
) -> Vec<Block> {
    let notation = Notation {
        words,
        names: &unification.names,
    };
    let tags = unification.representatives(unifier);
    if view == View::Degrees {
        return homomorphism::degrees(words, unification, unifier, |node| {
            notation.tag(tags[node.index()])
        });
    }
    let name = |node: NodeId| notation.names.name(tags[node.index()]).into();
    let drawn = diagram::graph(
        words,
        &unifier.graph,
        None,
        &unification.added,
        PICTURE_NODES,
        name,
    );
    diagram::with_legend(drawn.diagram)
}

fn degree_reason(words: Words, unification: &Unification, unifier: &Unifier) -> Text {
    let Some((demand, definitions)) = unification.weakest_link() else {
        return "every final sort is fully below the sorts written for it".into();
    };
    let mut link = words.weakest_link(demand.sub, demand.sup);
    if !definitions.is_empty() {
        link.push(phrase!(", demanded by {}", words.definitions(definitions)));
    }
    if definitions.is_empty() && !words.knowledge.signature.typing().is_empty() {
        link.push(words.as_end(demand.sup, unification.input.features()));
    }
    if unifier.witnesses.len() == 1 {
        return link;
    }
    let witnesses = unifier.witnesses.iter().enumerate();
    let each =
        witnesses.map(|(part, witness)| phrase!("{} {}", indexed("β", part), witness.degree));
    phrase!("min({}); {}", Text::join(each, ", "), link)
}
