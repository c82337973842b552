//! The domains and ranges of features, as in Amir and Aït-Kaci's CEDAR. The paper has none.

use crate::{Constraint, Feature, Sort, SortId};

/// An end of a feature.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    /// What has the feature.
    Domain,
    /// Its value.
    Range,
}

/// The sorts that having a feature, or being its value, puts a node in fully.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Typing {
    /// For each feature by its number. Top is left out.
    ends: Vec<Vec<(End, SortId)>>,
}

impl Typing {
    /// All that are declared for one feature hold.
    pub fn declare(&mut self, feature: Feature, end: End, sort: SortId) {
        if sort == SortId::TOP || self.of(feature).contains(&(end, sort)) {
            return;
        }
        let count = self.ends.len().max(feature.index() + 1);
        self.ends.resize_with(count, Vec::new);
        self.ends[feature.index()].push((end, sort));
    }

    /// Whether no feature has a domain or a range.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The domains and ranges of a feature, in the order declared.
    #[inline]
    pub fn of(&self, feature: Feature) -> &[(End, SortId)] {
        self.ends.get(feature.index()).map_or(&[], Vec::as_slice)
    }

    /// Those of one end, as things of that end have them.
    pub fn sorts<T: Copy>(
        &self,
        owner: T,
        feature: Feature,
        value: T,
    ) -> impl Iterator<Item = (T, End, Sort)> {
        self.of(feature).iter().map(move |&(end, sort)| match end {
            End::Domain => (owner, end, sort.into()),
            End::Range => (value, end, sort.into()),
        })
    }

    /// The sort constraints that count as written beside a constraint.
    pub fn implied(&self, constraint: Constraint) -> impl Iterator<Item = Constraint> {
        let sorts = match constraint {
            Constraint::Feature(owner, feature, value) => Some(self.sorts(owner, feature, value)),
            _ => None,
        };
        let sorts = sorts.into_iter().flatten();
        sorts.map(|(tag, _, sort)| Constraint::Sort(tag, sort))
    }

    /// Some constraints, and then those that they imply and do not have.
    pub fn completed(&self, mut constraints: Vec<Constraint>) -> Vec<Constraint> {
        if !self.is_empty() {
            let mut known: rustc_hash::FxHashSet<_> = constraints.iter().copied().collect();
            let implied = constraints.iter().flat_map(|&it| self.implied(it));
            let new: Vec<Constraint> = implied.filter(|&it| known.insert(it)).collect();
            constraints.extend(new);
        }
        constraints
    }
}
