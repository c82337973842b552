//! `t1 <= t2`: the homomorphism from the general term into the normal form of the specific one.

mod paths;
mod picture;
mod readings;

use std::cell::OnceCell;

use fuzzy_osf_core::{Degree, Denotation, Graph, Sort, Subgraph, Tag, Term};

pub(super) use self::paths::with_paths;
use super::derivation::Derivation;
use super::normal_form::NormalForm;
use super::tags::TagNames;
use super::unification::{Input, Unification};
use super::{Analysis, Terms};
use crate::knowledge::Knowledge;
use crate::text::text;
use crate::view::{Block, Focus, Tone, Verdict, View};
use crate::{QueryKind, QueryResult, Text};

pub(super) struct Subsumption<'a> {
    knowledge: &'a Knowledge,
    terms: &'a Terms,
    /// The normalization of the left side.
    specific: Unification<'a>,
    /// None where the left side is inconsistent.
    found: Option<Denotation<Subgraph>>,
    names: OnceCell<TagNames>,
}

/// A subsumption whose left side has a normal form.
struct Comparison<'a> {
    knowledge: &'a Knowledge,
    graph: &'a Graph,
    general: &'a Term,
    found: &'a Denotation<Subgraph>,
}

impl<'a> Subsumption<'a> {
    /// The left side's occurrences from `written` on were gained from the right.
    pub(super) fn new(knowledge: &'a Knowledge, terms: &'a Terms, written: usize) -> Self {
        let mut specific =
            Unification::new(knowledge, Input::Terms(&terms.terms[..1]), &terms.tags);
        if let Ok(unifier) = &specific.found.outcome {
            let all = terms.terms[0].occurrences();
            let gained = all[written..].iter().filter_map(|here| here.parent());
            specific.found.added.extend(gained.map(|(parent, feature)| {
                (unifier.witnesses[0].image[all[parent].tag.index()], feature)
            }));
        }
        let unifier = specific.found.outcome.as_ref().ok();
        let found = unifier
            .map(|u| fuzzy_osf_core::subsumption(&knowledge.signature, &u.graph, &terms.terms[1]));
        Subsumption { knowledge, terms, specific, found, names: OnceCell::new() }
    }

    fn comparison(&self) -> Option<Comparison<'_>> {
        let graph = &self.specific.found.outcome.as_ref().ok()?.graph;
        Some(Comparison {
            knowledge: self.knowledge,
            graph,
            general: &self.terms.terms[1],
            found: self.found.as_ref()?,
        })
    }

    fn names(&self) -> &TagNames {
        self.names.get_or_init(|| TagNames::new(&self.terms.tags))
    }

    fn degree(&self) -> Degree {
        self.found.as_ref().map_or(Degree::ONE, |found| found.degree)
    }

    fn is_equivalence(&self) -> bool {
        let (knowledge, [left, right]) =
            (self.knowledge, [0, 1].map(|side| &self.terms.terms[side]));
        let is_converse = || {
            let right = [with_paths(knowledge, right, left)];
            let Ok(right) = Unification::new(knowledge, Input::Terms(&right), &[]).found.outcome
            else {
                return true;
            };
            let Ok(normal) =
                fuzzy_osf_core::unify(&knowledge.signature, std::slice::from_ref(left))
            else {
                return false;
            };
            fuzzy_osf_core::subsumption(&knowledge.signature, &right.graph, &normal.graph.term())
                .degree
                == Degree::ONE
        };
        self.degree() == Degree::ONE && is_converse()
    }

    /// The tag, among those of the whole query, at an occurrence of the right side.
    fn general_tag(&self, position: usize) -> Tag {
        Tag::new(
            self.terms.terms[0].tag_count()
                + self.terms.terms[1].occurrences()[position].tag.index(),
        )
    }
}

impl Comparison<'_> {
    /// The sort reached and the sort written at an occurrence of the general term.
    fn sorts_at(&self, position: usize) -> (Sort, Sort) {
        let sub = match self.found.reached[position].0 {
            Subgraph::At(node) => self.graph.sort(node),
            Subgraph::Trivial(_) => Sort::TOP,
        };
        (sub, self.general.occurrences()[position].sort.unwrap_or(Sort::TOP))
    }

    fn tone_at(&self, position: usize) -> Tone {
        match self.found.reached[position].1 {
            degree if !degree.is_positive() => Tone::Bad,
            degree if degree == self.found.degree && degree < Degree::ONE => Tone::Weakest,
            _ => Tone::Normal,
        }
    }

    fn weakest(&self) -> usize {
        (0..self.found.reached.len())
            .min_by_key(|&position| self.found.reached[position].1)
            .unwrap_or(0)
    }

    fn reason(&self) -> Text {
        let (knowledge, weakest) = (self.knowledge, self.weakest());
        let path = |position| knowledge.path_text(&self.general.path(position));
        if let Some(&later) = self.found.broken.first() {
            let first = self.found.first[self.general.occurrences()[later].tag.index()];
            return text![
                "ψ₂ needs ",
                path(first),
                " and ",
                path(later),
                " to be one node, and ψ₁ lacks that coreference"
            ];
        }
        let (sub, sup) = self.sorts_at(weakest);
        let (below, degree) = (knowledge.below_text(sub, sup), knowledge.degree_text(sub, sup));
        match self.found.reached[weakest] {
            (_, Degree::ONE) => "every sort of ψ₁ is fully below the one that ψ₂ asks for".into(),
            (_, found) if found.is_positive() => {
                text!["the weakest link is ", below, " (", degree, "), at ", path(weakest)]
            }
            (Subgraph::Trivial(_), _) => text![
                "ψ₁ has no ",
                path(weakest),
                "; a missing feature leads to ⊤, which is not below ",
                knowledge.sort_text(sup)
            ],
            _ => text![
                "at ",
                path(weakest),
                ", ",
                knowledge.sort_text(sub),
                " is not below ",
                knowledge.sort_text(sup),
                " (",
                degree,
                ")"
            ],
        }
    }
}

impl Analysis for Subsumption<'_> {
    fn verdict(&self) -> Verdict {
        let degree = self.degree();
        let (left, mut reason) = match (&self.specific.found.outcome, self.comparison()) {
            (Ok(unifier), Some(comparison)) => {
                (self.specific.normal_form(unifier).text(), comparison.reason())
            }
            (outcome, _) => {
                let clash = outcome.as_ref().err().map(|clash| self.specific.clash_text(clash));
                let reason =
                    text!["ψ₁ is ⊥, which is below every term: ", clash.unwrap_or_default()];
                (self.knowledge.sort_text(Sort::BOT), reason)
            }
        };
        if self.is_equivalence() {
            reason.push("; the terms are equivalent");
        }
        let right = self.knowledge.written_text(&self.terms.terms[1], |position| {
            self.names().text(self.general_tag(position))
        });
        let (outcome, tone) = match degree.is_positive() {
            true => (format!("degree {degree}"), Tone::Normal),
            false => ("degree 0".into(), Tone::Bad),
        };
        let caption = if degree.is_positive() {
            "ψ₁ is subsumed by ψ₂"
        } else {
            "ψ₁ is not subsumed by ψ₂"
        };
        let sign = if degree.is_positive() { " ≼ " } else { " ⋠ " };
        Verdict {
            caption: caption.into(),
            headline: text![left, sign, right],
            outcome,
            tone,
            reason,
            brief: degree.to_string(),
        }
        .limited(self.specific.found.is_complete)
    }

    fn result(&self) -> QueryResult {
        let (degree, equivalent) = (Some(self.degree()), Some(self.is_equivalence()));
        let complete = self.knowledge.has_definitions().then_some(self.specific.found.is_complete);
        QueryResult {
            kind: QueryKind::Subsume,
            degree,
            equivalent,
            complete,
            ..QueryResult::default()
        }
    }

    fn views(&self) -> Vec<View> {
        if self.found.is_some() {
            vec![View::Homomorphism, View::Degrees, View::Readings, View::Algebra]
        } else {
            vec![View::Graph]
        }
    }

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        let Some(comparison) = self.comparison() else { return self.specific.blocks(view, focus) };
        let mut form =
            NormalForm::new(self.knowledge, comparison.graph, self.names().result_letter());
        form.added = &self.specific.found.added;
        match view {
            View::Degrees => self.degree_blocks(&comparison, &form),
            View::Readings => self.readings(&comparison, &form),
            View::Algebra => form.algebra_blocks(&focus.walk),
            _ => vec![Block::Figure(self.picture(&comparison, &form))],
        }
    }

    fn sorts(&self) -> Vec<Sort> {
        let weakest = self.comparison().map(|comparison| comparison.sorts_at(comparison.weakest()));
        weakest.into_iter().flat_map(<[Sort; 2]>::from).chain(self.terms.sorts()).collect()
    }

    fn tag_names(&self) -> Option<&TagNames> {
        Some(self.names())
    }

    /// The normalization of the left side, where that has steps.
    fn derivation(&self, focus: &Focus) -> Option<Result<Derivation<'_>, String>> {
        self.specific.derivation(focus).filter(|found| {
            found.as_ref().is_ok_and(|d| d.start.next_instance().is_some() || !d.owed.is_empty())
        })
    }
}
