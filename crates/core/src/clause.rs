//! OSF clauses.

use crate::{Constraint, Illegal, Instance, Signature, Step, constraint, rules};

/// A conjunction of constraints, as a multiset. It never holds `X ≐ X`, which Tag Elimination
/// would match for ever.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clause {
    pub(crate) constraints: Vec<Constraint>,
}

impl Clause {
    /// The constraints, in the order in which they are shown.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// Adds a constraint at the end.
    pub fn push(&mut self, constraint: Constraint) {
        self.constraints
            .extend((!constraint.is_trivial()).then_some(constraint));
    }

    /// One more than the greatest tag.
    pub fn tag_count(&self) -> usize {
        constraint::tag_count(&self.constraints)
    }

    /// Every applicable instance. There can be quadratically many.
    pub fn instances(&self) -> Vec<Instance> {
        rules::instances(&self.constraints)
    }

    /// The instance that the automatic order takes next, found in linear time; none in a normal
    /// form. It prefers Inconsistent Sort, then Tag Elimination, then Sort Intersection.
    pub fn next_instance(&self) -> Option<Instance> {
        rules::next_instance(&self.constraints)
    }

    /// Applies an instance. Constraints keep their order, and new ones take the place of a premise.
    pub fn apply(&mut self, signature: &Signature, instance: Instance) -> Result<Step, Illegal> {
        rules::apply(&mut self.constraints, signature, instance)
    }

    /// Applies rules in the automatic order until none applies.
    ///
    /// By Theorem 2.11 this ends, and any other order gives the same up to the names of tags. By
    /// Proposition 3.12 the clause keeps its solutions, though not their degrees.
    pub fn normalize(&mut self, signature: &Signature) -> Vec<Step> {
        std::iter::from_fn(|| self.apply(signature, self.next_instance()?).ok()).collect()
    }
}

impl FromIterator<Constraint> for Clause {
    fn from_iter<I: IntoIterator<Item = Constraint>>(constraints: I) -> Clause {
        Clause {
            constraints: constraints
                .into_iter()
                .filter(|c| !c.is_trivial())
                .collect(),
        }
    }
}
