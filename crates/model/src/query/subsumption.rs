//! `t1 <= t2`: the homomorphism from the general term into the normal form of the specific one.

use fuzzy_osf_core::{Degree, Denotation, Graph, Ground, Sort, Subgraph, Tag, Term};

use super::terms::Terms;
use super::unification::{Input, Unification};
use crate::knowledge::Knowledge;
use crate::tags::TagNames;

pub struct Subsumption {
    /// The specific term, and the general one.
    pub terms: Terms,
    pub names: TagNames,
    /// The normalization of the specific term.
    pub specific: Box<Unification>,
    /// None where the specific term is inconsistent.
    denotation: Option<Denotation<Subgraph>>,
    grounds: Vec<Ground>,
    /// Whether the specific term is its own normal form.
    pub is_normal: bool,
    pub degree: Degree,
    pub is_equivalence: bool,
}

impl Subsumption {
    pub(crate) fn new(knowledge: &Knowledge, terms: Terms) -> Subsumption {
        let Knowledge {
            signature,
            theory,
            settings,
            ..
        } = knowledge;
        let found = theory.subsume(signature, &terms.terms[0], &terms.terms[1], settings.steps);
        Subsumption::from_core(knowledge, terms, found)
    }

    /// `found` is what the core made of the terms.
    pub(super) fn from_core(
        knowledge: &Knowledge,
        mut terms: Terms,
        found: fuzzy_osf_core::Subsumption,
    ) -> Subsumption {
        terms.tags[0].count = found.specific.tag_count();
        terms.terms[0] = found.specific.clone();
        let input = Input::Terms(vec![found.specific]);
        Subsumption {
            names: TagNames::new(&terms.tags),
            specific: Box::new(Unification::new(
                knowledge,
                input,
                &terms.tags,
                found.normal_form,
            )),
            terms,
            is_normal: found.is_normal,
            denotation: found.denotation,
            grounds: found.grounds,
            degree: found.degree,
            is_equivalence: found.is_equivalence,
        }
    }

    pub fn general(&self) -> &Term {
        &self.terms.terms[1]
    }

    /// The tag, among those of the whole query, at an occurrence of the general term.
    pub fn general_tag(&self, position: usize) -> Tag {
        let own = self.general().occurrences()[position].tag;
        Tag::new(self.terms.terms[0].tag_count() + own.index())
    }

    /// None where the specific term is inconsistent.
    pub fn comparison(&self) -> Option<Comparison<'_>> {
        Some(Comparison {
            graph: &self.specific.outcome.as_ref().ok()?.graph,
            general: self.general(),
            denotation: self.denotation.as_ref()?,
            grounds: &self.grounds,
        })
    }

    pub(super) fn sorts(&self) -> Vec<Sort> {
        let weakest = self
            .comparison()
            .map(|comparison| comparison.link_at(comparison.weakest()));
        weakest
            .into_iter()
            .flat_map(<[Sort; 2]>::from)
            .chain(self.terms.sorts())
            .collect()
    }
}

/// A general term, and its denotation at the root of a graph.
#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    pub graph: &'a Graph,
    pub general: &'a Term,
    pub denotation: &'a Denotation<Subgraph>,
    /// What gives each occurrence its degree.
    pub grounds: &'a [Ground],
}

impl Comparison<'_> {
    /// The sort that the node is best known by, and the sort written, at an occurrence of the
    /// general term.
    pub fn sorts_at(&self, position: usize) -> (Sort, Sort) {
        let written = self.general.occurrences()[position].sort;
        (self.grounds[position].sort, written.unwrap_or(Sort::TOP))
    }

    /// The two sorts whose degree decides that of an occurrence. They are those of the ground's cap
    /// where nothing lowers that.
    pub fn link_at(&self, position: usize) -> (Sort, Sort) {
        let (ground, degree) = (self.grounds[position], self.denotation.reached[position].1);
        let cap = ground.link.filter(|_| ground.cap == degree);
        cap.unwrap_or(self.sorts_at(position))
    }

    /// The first occurrence with the least degree.
    pub fn weakest(&self) -> usize {
        let reached = &self.denotation.reached;
        (0..reached.len())
            .min_by_key(|&position| reached[position].1)
            .unwrap_or(0)
    }
}

/// The first and a later occurrence of a tag that reach different elements.
pub fn broken_coreference<E>(term: &Term, denotation: &Denotation<E>) -> Option<[usize; 2]> {
    let &later = denotation.broken.first()?;
    Some([
        denotation.first[term.occurrences()[later].tag.index()],
        later,
    ])
}
