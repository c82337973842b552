//! `join t1, t2`: what two terms have in common, and how each lies below that.

use fuzzy_osf_core::{Degree, Graph, Several, Sort};
use fuzzy_osf_syntax::limits::JOIN_SIZE;

use super::subsumption::Subsumption;
use super::terms::Terms;
pub use crate::error::{LARGE_JOIN, LARGE_JOIN_HINT};
use crate::knowledge::Knowledge;
use crate::tags::{TagNames, WrittenTags};

/// A join that is past the limit.
pub struct TooLarge;

pub struct Join {
    /// The two terms, as written.
    pub terms: Terms,
    pub names: TagNames,
    /// None where both terms are inconsistent.
    pub graph: Option<Graph>,
    /// For each term, its subsumption by the join.
    pub sides: [Subsumption; 2],
}

impl Join {
    pub(crate) fn new(knowledge: &Knowledge, terms: Terms) -> Result<Box<Join>, TooLarge> {
        let (pair, steps) = ([&terms.terms[0], &terms.terms[1]], knowledge.settings.steps);
        let found = knowledge
            .theory
            .join(&knowledge.signature, pair, steps, JOIN_SIZE);
        let fuzzy_osf_core::Join {
            graph, term, sides, ..
        } = found.ok_or(TooLarge)?;
        let side = |position: usize, found| {
            let unnamed = WrittenTags {
                count: term.tag_count(),
                ..WrittenTags::default()
            };
            let compared = Terms {
                terms: vec![pair[position].clone(), term.clone()],
                tags: vec![terms.tags[position].clone(), unnamed],
            };
            Subsumption::from_core(knowledge, compared, found)
        };
        let [left, right] = sides;
        Ok(Box::new(Join {
            sides: [side(0, left), side(1, right)],
            names: TagNames::new(&terms.tags),
            terms,
            graph,
        }))
    }

    /// The degree of each term to the join.
    pub fn degrees(&self) -> [Degree; 2] {
        self.sides.each_ref().map(|side| side.degree)
    }

    pub fn degree(&self) -> Degree {
        Degree::all(self.degrees())
    }

    /// The first term with the lesser degree.
    pub fn weaker(&self) -> &Subsumption {
        &self.sides[usize::from(self.sides[1].degree < self.sides[0].degree)]
    }

    /// False if the step limit stopped the definitions.
    pub fn is_complete(&self) -> bool {
        self.sides.iter().all(|side| side.specific.is_complete)
    }

    /// A feature with several values that it has met.
    pub(crate) fn several(&self) -> Option<Several> {
        self.sides.iter().find_map(|side| side.specific.several)
    }

    pub(super) fn sorts(&self) -> Vec<Sort> {
        let mut sorts = self.weaker().sorts();
        sorts.extend(self.terms.sorts());
        sorts
    }
}
