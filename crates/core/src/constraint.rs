//! OSF constraints.

use crate::{Feature, Sort, Tag};

/// One of the three kinds of OSF constraint.
///
/// Definition 2.6.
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

/// One more than the greatest tag.
pub(crate) fn tag_count(constraints: &[Constraint]) -> usize {
    let tags = constraints.iter().flat_map(|constraint| constraint.tags());
    tags.max().map_or(0, |tag| tag.index() + 1)
}
