//! `t1 <= t2`: the homomorphism from the general term into the normal form of the specific one.

mod paths;
mod readings;

use std::cell::OnceCell;

use fuzzy_osf_core::{Degree, Denotation, Graph, Sort, Subgraph, Tag, Term};
use rustc_hash::FxHashMap;

pub(super) use self::paths::with_paths;
use super::derivation::Derivation;
use super::diagrams::{Drawn, tagged_node};
use super::homomorphism::numbered;
use super::normal_form::NormalForm;
use super::tags::{TagNames, tag_text};
use super::unification::{Input, Unification};
use super::{Analysis, Terms, table};
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::text;
use crate::view::{Arc, Block, Drawing, Focus, Node, Panel, Row, Tone, Verdict, View};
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

    fn picture(&self, comparison: &Comparison, form: &NormalForm) -> Drawing {
        let (root, constraints) = numbered(&self.terms.terms).swap_remove(1);
        let mut general =
            self.knowledge.draw_written(&constraints, Some(root), self.names(), PICTURE_NODES / 3);
        let Drawn { diagram: mut specific, index } = form.draw(PICTURE_NODES / 3);
        let mut places: FxHashMap<Subgraph, usize> =
            index.into_iter().map(|(node, at)| (Subgraph::At(node), at)).collect();
        let mut pairs = Vec::new();
        for (position, here) in comparison.general.occurrences().iter().enumerate() {
            let (element, degree) = comparison.found.reached[position];
            let Some(&from) = general.index.get(&self.general_tag(position)) else { continue };
            if let (Subgraph::Trivial(number), Some((parent, feature))) = (element, here.parent())
                && let Some(&owner) = places.get(&comparison.found.reached[parent].0)
                && !places.contains_key(&element)
                && specific.nodes.len() < 2 * PICTURE_NODES / 3
            {
                places.insert(element, specific.nodes.len());
                let label = self.knowledge.feature_label(feature);
                specific.arcs.push(Arc {
                    from: owner,
                    to: specific.nodes.len(),
                    label,
                    tone: Tone::Faint,
                    ..Arc::default()
                });
                let node = tagged_node(
                    &format!("trivial {number}"),
                    self.knowledge.sort_label(Sort::TOP),
                    false,
                );
                specific.nodes.push(Node { note: Text::default(), tone: Tone::Faint, ..node });
            }
            pairs.extend(
                places.get(&element).map(|&to| (from, to, degree, here.sort.is_none(), position)),
            );
        }
        tiny_sort::unstable::sort(&mut pairs);
        pairs.dedup_by_key(|pair| (pair.0, pair.1));
        pairs.truncate(PICTURE_NODES);
        let (offset, mut arrows) = (general.diagram.nodes.len(), Vec::new());
        for &(from, to, _, _, position) in &pairs {
            let (sub, sup) = comparison.sorts_at(position);
            let has_two_images = pairs.iter().any(|other| other.0 == from && other.1 != to);
            let tone = if has_two_images { Tone::Bad } else { comparison.tone_at(position) };
            if tone != Tone::Normal {
                general.diagram.nodes[from].tone = tone;
                specific.nodes[to].tone = tone;
            }
            let mut arrow = Arc { tone, ..self.knowledge.map_arrow(from, offset + to, sub, sup) };
            if has_two_images {
                arrow.label =
                    text![self.names().text(self.general_tag(position)), " is needed here too"];
            }
            arrows.push(arrow);
        }
        let panels = vec![
            Panel { title: "G(ψ₂) general".into(), column: 1, diagram: general.diagram },
            Panel { title: "G(ψ₁) specific".into(), column: 0, diagram: specific },
        ];
        Drawing::Mapping { panels, arrows }
    }

    fn degree_blocks(&self, comparison: &Comparison, form: &NormalForm) -> Vec<Block> {
        let (knowledge, found) = (self.knowledge, comparison.found);
        let row = |position: usize| {
            let image = match found.reached[position].0 {
                Subgraph::At(node) => tag_text(&form.name(node)),
                Subgraph::Trivial(_) => "a new ⊤ node".into(),
            };
            let map = text!["h(", self.names().text(self.general_tag(position)), ") = ", image];
            let (sub, sup) = comparison.sorts_at(position);
            if found.broken.binary_search(&position).is_ok() {
                let cells = vec![
                    map,
                    Text::default(),
                    "the tag has another image already".into(),
                    text![Degree::ZERO],
                ];
                return Row { cells, tone: Tone::Bad, bar: None };
            }
            let cells = vec![
                map,
                knowledge.below_text(sub, sup),
                knowledge.chain_text(sub, sup),
                knowledge.degree_text(sub, sup),
            ];
            Row { cells, tone: comparison.tone_at(position), bar: None }
        };
        let head = ["Tag and its image", "Sort in ψ₁ ≼ sort in ψ₂", "Best path", "Degree"];
        let formula = text!["β = ", found.degree];
        vec![
            table(&head, found.reached.len(), (0..found.reached.len()).map(row)),
            Block::Formula { title: "The minimum".into(), formula },
        ]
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
