//! OSF constraints and clauses.

use crate::{Feature, Sort, Tag};

/// One of the three kinds of OSF constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constraint {
    /// `X:s`
    Sort(Tag, Sort),
    /// `X.f ≐ Y`
    Feature(Tag, Feature, Tag),
    /// `X ≐ Y`
    Equal(Tag, Tag),
}

impl Constraint {
    /// The one or two tags of the constraint, from the left.
    pub fn tags(self) -> impl Iterator<Item = Tag> {
        let (first, second) = match self {
            Constraint::Sort(x, _) => (x, None),
            Constraint::Feature(x, _, y) | Constraint::Equal(x, y) => (x, Some(y)),
        };
        std::iter::once(first).chain(second)
    }

    /// The constraint with each tag replaced.
    pub fn rename(self, new: impl Fn(Tag) -> Tag) -> Constraint {
        match self {
            Constraint::Sort(x, sort) => Constraint::Sort(new(x), sort),
            Constraint::Feature(x, feature, y) => Constraint::Feature(new(x), feature, new(y)),
            Constraint::Equal(x, y) => Constraint::Equal(new(x), new(y)),
        }
    }

    pub(crate) fn is_trivial(self) -> bool {
        matches!(self, Constraint::Equal(x, y) if x == y)
    }
}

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
        self.constraints.extend((!constraint.is_trivial()).then_some(constraint));
    }

    /// One more than the greatest tag.
    pub fn tag_count(&self) -> usize {
        self.constraints.iter().flat_map(|c| c.tags()).max().map_or(0, |tag| tag.index() + 1)
    }
}

impl FromIterator<Constraint> for Clause {
    fn from_iter<I: IntoIterator<Item = Constraint>>(constraints: I) -> Clause {
        Clause { constraints: constraints.into_iter().filter(|c| !c.is_trivial()).collect() }
    }
}
