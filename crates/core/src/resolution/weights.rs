//! The weights that one branch of a search has used.

use super::answers::{Factors, Grade, Link};
use crate::{Degree, TNorm};

/// The weights that are kept for telling how a degree comes about.
const LISTED: usize = 6;

/// Backtracking copies this, so the listed weights lie in a list of the machine's.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// What they compose to, and the last that has lowered that.
    pub(super) grade: Grade,
    /// Where their list starts, and how many there are below 1. The minimum lists none.
    start: u32,
    count: u32,
    /// What those compose to that are not listed.
    unlisted: Degree,
}

impl Weights {
    /// None yet, with a list that starts after those of earlier proofs.
    pub(super) fn after(listed: &[(Degree, Link)]) -> Weights {
        Weights {
            grade: (Degree::ONE, None),
            start: listed.len() as u32,
            count: 0,
            unlisted: Degree::ONE,
        }
    }

    /// Where their list ends.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.start as usize + LISTED.min(self.count as usize)
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        tnorm: TNorm,
        (weight, link): (Degree, Link),
        listed: &mut Vec<(Degree, Link)>,
    ) {
        if weight == Degree::ONE {
            return;
        }
        let composed = tnorm.compose(self.grade.0, weight);
        if composed < self.grade.0 {
            self.grade = (composed, Some(link));
        }
        if tnorm == TNorm::Minimum {
            return;
        }
        if (self.count as usize) < LISTED {
            listed.truncate(self.end());
            listed.push((weight, link));
        } else {
            self.unlisted = tnorm.compose(self.unlisted, weight);
        }
        self.count += 1;
    }

    pub(super) fn factors(&self, listed: &[(Degree, Link)]) -> Factors {
        let more = (self.count as usize).saturating_sub(LISTED);
        Factors {
            listed: listed[self.start as usize..self.end()].to_vec(),
            unlisted: (more > 0).then_some((more, self.unlisted)),
        }
    }
}
