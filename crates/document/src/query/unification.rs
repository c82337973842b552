//! `normalize`, `unify` and `solve`: a normal form and its degree.

use std::cell::OnceCell;

use fuzzy_osf_core::{
    Clash, Clause, Constraint, Degree, NodeId, Sort, Tag, Term, Unfolding, Unifier,
};

use super::derivation::Derivation;
use super::normal_form::{NormalForm, abridged, with_legend};
use super::print::Reading;
use super::tags::TagNames;
use super::{Analysis, Terms};
use crate::knowledge::Knowledge;
use crate::knowledge::lower::WrittenTags;
use crate::text::{indexed, text};
use crate::view::{Block, Focus, Tone, Verdict, View};
use crate::{QueryKind, QueryResult, Text, limits};

#[derive(Clone, Copy)]
pub(super) enum Input<'a> {
    Terms(&'a [Term]),
    Clause(&'a Clause),
}

/// A sort written for a tag of an input, and the node that the tag has become.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub(super) input: usize,
    pub(super) tag: Tag,
    pub(super) written: Sort,
    pub(super) node: NodeId,
    pub(super) degree: Degree,
}

pub(super) struct Unification<'a> {
    pub(super) knowledge: &'a Knowledge,
    pub(super) input: Input<'a>,
    written: &'a [WrittenTags],
    pub(super) found: Unfolding,
    names: OnceCell<TagNames>,
}

impl<'a> Unification<'a> {
    pub(super) fn of_terms(knowledge: &'a Knowledge, terms: &'a Terms) -> Self {
        Unification::new(knowledge, Input::Terms(&terms.terms), &terms.tags)
    }

    pub(super) fn of_clause(
        knowledge: &'a Knowledge,
        clause: &'a Clause,
        tags: &'a WrittenTags,
    ) -> Self {
        Unification::new(knowledge, Input::Clause(clause), std::slice::from_ref(tags))
    }

    pub(super) fn new(
        knowledge: &'a Knowledge,
        input: Input<'a>,
        written: &'a [WrittenTags],
    ) -> Self {
        let Knowledge { theory, signature, .. } = knowledge;
        let found = match input {
            Input::Terms(terms) => theory.unify(signature, terms, limits::STEPS),
            Input::Clause(clause) => theory.solve(signature, clause, limits::STEPS),
        };
        Unification { knowledge, input, written, found, names: OnceCell::new() }
    }

    pub(super) fn kind(&self) -> QueryKind {
        match self.input {
            Input::Clause(_) => QueryKind::Solve,
            Input::Terms([_]) => QueryKind::Normalize,
            Input::Terms(_) => QueryKind::Unify,
        }
    }

    pub(super) fn names(&self) -> &TagNames {
        self.names.get_or_init(|| {
            let mut names = TagNames::new(self.written);
            let new = self.found.steps.iter().filter_map(|step| match step.constraint {
                Constraint::Feature(.., new) => Some(new.index()),
                _ => None,
            });
            names.insert(new.clone().min().unwrap_or(0), new.count());
            names
        })
    }

    /// Each input's first tag and its constraints, over the tags of the whole query.
    pub(super) fn inputs(&self) -> Vec<(Tag, Vec<Constraint>)> {
        match self.input {
            Input::Clause(clause) => vec![(Tag::new(0), clause.constraints().to_vec())],
            Input::Terms(terms) => super::homomorphism::numbered(terms),
        }
    }

    pub(super) fn demands(&self, unifier: &Unifier) -> Vec<Demand> {
        let mut demands = Vec::new();
        for (input, (first, constraints)) in self.inputs().into_iter().enumerate() {
            for constraint in constraints {
                if let Constraint::Sort(tag, written) = constraint {
                    let node = unifier.witnesses[input].image[tag.index() - first.index()];
                    let degree = self.knowledge.signature.degree(unifier.graph.sort(node), written);
                    demands.push(Demand { input, tag, written, node, degree });
                }
            }
        }
        demands
    }

    pub(super) fn normal_form<'b>(&'b self, unifier: &'b Unifier) -> NormalForm<'b> {
        let mut form =
            NormalForm::new(self.knowledge, &unifier.graph, self.names().result_letter());
        form.added = &self.found.added;
        form
    }

    pub(super) fn clash_text(&self, clash: &Clash) -> Text {
        let knowledge = self.knowledge;
        let place = match self.input {
            Input::Terms(_) => knowledge.path_text(&clash.path),
            Input::Clause(_) if clash.path.is_empty() => self.names().text(clash.from),
            Input::Clause(_) => {
                text![self.names().text(clash.from), ".", knowledge.path_text(&clash.path)]
            }
        };
        let text = knowledge.clash_at(place, clash);
        match self.found.steps.last() {
            Some(last) if last.sources.is_empty() => text![
                text,
                ": nothing can satisfy the definition of ",
                knowledge.sort_text(last.sort)
            ],
            Some(last) => text![text, ", by ", knowledge.sources_text(&last.sources)],
            None => text,
        }
    }

    /// The final sort and the one asked for that give the degree, and the definitions that ask.
    pub(super) fn weakest_link(&self, unifier: &Unifier) -> Option<(NodeId, Sort, Vec<usize>)> {
        let least = Some(unifier.degree()).filter(|&degree| degree < Degree::ONE)?;
        let written = self.demands(unifier).into_iter().find(|demand| demand.degree == least);
        written.map(|demand| (demand.node, demand.written, Vec::new())).or_else(|| {
            let demand = self.found.demands.iter().find(|demand| demand.degree == least)?;
            Some((demand.node, demand.sort, demand.place.0.sources(demand.place.1, true)))
        })
    }

    fn degree_reason(&self, unifier: &Unifier) -> Text {
        let Some((node, sup, sources)) = self.weakest_link(unifier) else {
            return "every final sort is fully below the sorts written for it".into();
        };
        let sub = unifier.graph.sort(node);
        let mut link = text![
            "the weakest link is ",
            self.knowledge.below_text(sub, sup),
            " (",
            self.knowledge.degree_text(sub, sup),
            ")"
        ];
        if !sources.is_empty() {
            link.push(text![", demanded by ", self.knowledge.sources_text(&sources)]);
        }
        if unifier.witnesses.len() == 1 {
            return link;
        }
        let each = unifier
            .witnesses
            .iter()
            .enumerate()
            .map(|(i, witness)| text![indexed("β", i), " ", witness.degree]);
        text!["min(", Text::join(each, ", "), "); ", link]
    }
}

impl Analysis for Unification<'_> {
    fn verdict(&self) -> Verdict {
        let (caption, failure) = match self.input {
            Input::Clause(_) => ("Normal form of the clause".into(), "inconsistent"),
            Input::Terms([_]) => ("Normal form".into(), "inconsistent"),
            Input::Terms([_, _]) => ("Unifier of ψ₁ and ψ₂".into(), "no unifier"),
            Input::Terms(terms) => {
                (format!("Unifier of ψ₁ to {}", indexed("ψ", terms.len() - 1)), "no unifier")
            }
        };
        let unifier = match &self.found.outcome {
            Ok(unifier) => unifier,
            Err(clash) => {
                let (headline, reason) =
                    (self.knowledge.sort_text(Sort::BOT), self.clash_text(clash));
                return Verdict {
                    caption,
                    headline,
                    outcome: failure.into(),
                    tone: Tone::Bad,
                    reason,
                    brief: failure.into(),
                };
            }
        };
        let (headline, gist) = match self.input {
            Input::Terms(_) => {
                (self.normal_form(unifier).text(), abridged(self.knowledge, &unifier.graph))
            }
            Input::Clause(_) => {
                let clause =
                    self.knowledge.clause_text(&self.solved_clause(), |tag| self.names().text(tag));
                (
                    if clause.is_empty() { "true: no constraint is left".into() } else { clause },
                    "solved".into(),
                )
            }
        };
        let degree = unifier.degree();
        let (outcome, brief) = (format!("degree {degree}"), format!("{gist}  {degree}"));
        Verdict {
            caption,
            headline,
            outcome,
            tone: Tone::Normal,
            reason: self.degree_reason(unifier),
            brief,
        }
        .limited(self.found.is_complete)
    }

    fn result(&self) -> QueryResult {
        let unifier = self.found.outcome.as_ref().ok();
        let degree = Some(unifier.map_or(Degree::ONE, Unifier::degree));
        let mut result = QueryResult {
            kind: self.kind(),
            consistent: Some(unifier.is_some()),
            degree,
            complete: self.knowledge.has_definitions().then_some(self.found.is_complete),
            ..QueryResult::default()
        };
        match self.input {
            Input::Clause(_) => {
                let source =
                    |c| self.knowledge.constraint_source(c, |tag| self.names().name(tag).into());
                result.clause = Some(self.solved_clause().into_iter().map(source).collect());
            }
            Input::Terms(terms) => {
                let reading = unifier.map(|unifier| Reading::new(self.knowledge, &unifier.graph));
                result.term = Some(reading.as_ref().map_or("bot".into(), Reading::source));
                result.graph = Some(reading.as_ref().map(Reading::nodes));
                result.degrees = Some(
                    (0..terms.len())
                        .map(|i| unifier.map_or(Degree::ONE, |u| u.witnesses[i].degree))
                        .collect(),
                );
            }
        }
        result
    }

    fn views(&self) -> Vec<View> {
        match (&self.found.outcome, self.kind()) {
            (Err(_), _) => vec![View::Graph],
            (_, QueryKind::Solve) => vec![View::Graph, View::Degrees],
            (_, QueryKind::Normalize) => {
                [&NormalForm::VIEWS[..], &[View::Homomorphism, View::Degrees]].concat()
            }
            _ => [&[View::Homomorphism], &NormalForm::VIEWS[..], &[View::Degrees]].concat(),
        }
    }

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        let unifier = match &self.found.outcome {
            Ok(unifier) => unifier,
            Err(clash) => return self.clash_blocks(clash),
        };
        match (view, self.input) {
            (View::Homomorphism, _) => vec![Block::Figure(self.homomorphisms(unifier))],
            (View::Degrees, _) => self.degree_blocks(unifier),
            (_, Input::Terms(_)) => self.normal_form(unifier).blocks(view, focus),
            (_, Input::Clause(_)) => {
                let tags = self.representatives(unifier);
                let name = |node: NodeId| self.names().name(tags[node.index()]).into();
                let mut drawn =
                    self.knowledge.draw_graph(&unifier.graph, None, limits::PICTURE_NODES, name);
                drawn.mark_added(self.knowledge, &unifier.graph, &self.found.added);
                with_legend(drawn.diagram)
            }
        }
    }

    fn sorts(&self) -> Vec<Sort> {
        match &self.found.outcome {
            Err(clash) => clash.sorts.to_vec(),
            Ok(unifier) => {
                let mut demands = self.demands(unifier);
                tiny_sort::stable::sort_by_key(&mut demands, |demand| demand.degree);
                let weakest = self.weakest_link(unifier).map(|(node, sort, _)| (node, sort));
                let written = demands.iter().map(|demand| (demand.node, demand.written));
                weakest
                    .into_iter()
                    .chain(written)
                    .flat_map(|(node, sort)| [unifier.graph.sort(node), sort])
                    .collect()
            }
        }
    }

    fn tag_names(&self) -> Option<&TagNames> {
        Some(self.names())
    }

    fn has_derivation(&self, _focus: &Focus) -> bool {
        true
    }

    fn derivation(&self, focus: &Focus) -> Option<Result<Derivation<'_>, String>> {
        let (start, roots) = match self.input {
            Input::Clause(clause) => (clause.clone(), Vec::new()),
            Input::Terms(terms) => {
                (Term::conjunction(terms), self.inputs().iter().map(|input| input.0).collect())
            }
        };
        Some(Derivation::new(
            self.knowledge,
            self.names().clone(),
            start,
            roots,
            &self.found.steps,
            focus,
        ))
    }
}
