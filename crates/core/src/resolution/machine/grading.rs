//! The degree of one branch of a search: its weights, and how well its sorts fit.

use super::{Halt, Machine};
use crate::resolution::answers::{Factors, Grade, Link};
use crate::{Degree, TNorm};

/// Written sorts whose degrees count as one unit of work.
const DEGREES_PER_WORK: usize = 8;

impl Machine<'_> {
    #[inline]
    pub(super) fn weigh(&mut self, weight: Degree, link: Link) {
        let tnorm = self.unfolder.store.signature.tnorm();
        self.weights
            .add(tnorm, (weight, link), &mut self.listed_weights);
    }

    /// What the weights so far compose to. No later step raises it.
    #[inline]
    pub(in crate::resolution) fn weight(&self) -> Degree {
        self.weights.grade.0
    }

    /// Whether a proof with a degree is no answer, and a branch with that weight leads to none. The
    /// threshold does not hold under a negation, whose weight it would raise.
    #[inline]
    pub(in crate::resolution) fn is_too_low(&self, degree: Degree) -> bool {
        degree < self.threshold && !self.base.is_supposed
            || !degree.is_positive() && self.unfolder.store.signature.tnorm() != TNorm::Minimum
    }

    /// The weights, composed once with the least degree of a final sort to a written one.
    pub(in crate::resolution) fn degree(&mut self) -> Result<Grade, Halt> {
        let written = self.written.len() - self.base.written;
        self.unfolder.spend(0, written / DEGREES_PER_WORK)?;
        let ((fit, sorts), weights) = (self.fit(), self.weights.grade);
        let tnorm = self.unfolder.store.signature.tnorm();
        Ok(match tnorm.compose(weights.0, fit) {
            lower if lower < weights.0 => (lower, sorts),
            _ => weights,
        })
    }

    /// What that degree is composed of; nothing under the minimum.
    pub(in crate::resolution) fn factors(&self) -> Factors {
        if self.unfolder.store.signature.tnorm() == TNorm::Minimum {
            return Factors::default();
        }
        let mut factors = self.weights.factors(&self.listed_weights);
        let (fit, sorts) = self.fit();
        factors.listed.extend(sorts.map(|link| (fit, link)));
        factors
    }

    /// Read off the final sorts, since a sort that is narrowed further may fit better than before.
    fn fit(&self) -> Grade {
        let written = &self.written[self.base.written..];
        let store = &self.unfolder.store;
        let mut least = (Degree::ONE, None);
        let demands = self.unfolder.demands(self.base.claims);
        let demanded = demands.map(|(tag, full, node)| (tag, full.graph.sort(node)));
        for (tag, sup) in written.iter().copied().chain(demanded) {
            let sub = store.sort(tag);
            let degree = store.signature.degree(sub, sup);
            if degree < least.0 {
                least = (degree, Some(Link::Sorts(sub, sup)));
            }
        }
        least
    }
}
