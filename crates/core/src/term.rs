//! OSF terms as they are written, normal or not.

use crate::{Clause, Constraint, Feature, Sort, Tag};

/// One place in a term where a tag stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// The tag, written or implicit.
    pub tag: Tag,
    /// The sort written here; none for a bare tag.
    pub sort: Option<Sort>,
    parent: Option<(u32, Feature)>,
}

impl Occurrence {
    /// The position of the enclosing occurrence and the feature that leads here from it.
    #[inline]
    pub fn parent(&self) -> Option<(usize, Feature)> {
        self.parent
            .map(|(position, feature)| (position as usize, feature))
    }
}

/// An OSF term: a tree of occurrences, each after its parent. Shared tags make cycles.
///
/// Definition 2.3. It is a ψ-term (Definition 2.5) if no rule applies to its clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    occurrences: Vec<Occurrence>,
    tag_count: usize,
}

impl Term {
    /// A term that so far is its root alone, which has tag 0 and position 0.
    pub fn new(sort: Option<Sort>) -> Term {
        Term {
            occurrences: vec![Occurrence {
                tag: Tag::new(0),
                sort,
                parent: None,
            }],
            tag_count: 1,
        }
    }

    /// The term `X:sort`.
    pub fn of_sort(sort: Sort) -> Term {
        Term::new(Some(sort))
    }

    /// Adds `feature -> tag:sort` under the occurrence at `parent`, and returns its position.
    /// Without a tag the occurrence gets a new one.
    ///
    /// # Panics
    ///
    /// If the parent or the tag is not yet in the term.
    #[inline]
    pub fn push(
        &mut self,
        parent: usize,
        feature: Feature,
        tag: Option<Tag>,
        sort: Option<Sort>,
    ) -> usize {
        assert!(parent < self.occurrences.len() && tag.is_none_or(|t| t.index() < self.tag_count));
        let tag = tag.unwrap_or_else(|| {
            self.tag_count += 1;
            Tag::new(self.tag_count - 1)
        });
        self.occurrences.push(Occurrence {
            tag,
            sort,
            parent: Some((parent as u32, feature)),
        });
        self.occurrences.len() - 1
    }

    /// The occurrences, the root first.
    #[inline]
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The number of distinct tags.
    pub fn tag_count(&self) -> usize {
        self.tag_count
    }

    /// The features that lead from the root to an occurrence.
    pub fn path(&self, position: usize) -> Vec<Feature> {
        let parent = |at: usize| self.occurrences[at].parent();
        let upwards = std::iter::successors(parent(position), |&(at, _)| parent(at));
        let mut path: Vec<Feature> = upwards.map(|(_, feature)| feature).collect();
        path.reverse();
        path
    }

    /// The sort constraints of its [`clause`](Self::clause), in their order.
    #[doc(hidden)]
    pub fn sorts(&self) -> impl Iterator<Item = (Tag, Sort)> {
        let written = self.occurrences.iter().zip(self.sorts_by_occurrence());
        written.filter_map(|(here, sort)| Some((here.tag, sort?)))
    }

    /// As written, and top at the first occurrence of a tag that has no sort anywhere.
    fn sorts_by_occurrence(&self) -> impl Iterator<Item = Option<Sort>> {
        let mut sorted = vec![false; self.tag_count];
        for here in &self.occurrences {
            sorted[here.tag.index()] |= here.sort.is_some();
        }
        self.occurrences.iter().map(move |here| {
            let unsorted = !std::mem::replace(&mut sorted[here.tag.index()], true);
            here.sort.or(unsorted.then_some(Sort::TOP))
        })
    }

    /// The paper's φ(t). A tag that the term sorts nowhere gets one constraint `X:⊤`.
    pub fn clause(&self) -> Clause {
        Term::conjunction(std::slice::from_ref(self))
    }

    /// The clause that unifying the terms starts from: their constraints, each term's tags
    /// numbered on from those of the one before, and equalities between the roots.
    pub fn conjunction(terms: &[Term]) -> Clause {
        let mut constraints = Vec::new();
        let mut equalities = Vec::new();
        let mut first = 0;
        for term in terms {
            let shifted = |occurrence: &Occurrence| Tag::new(first + occurrence.tag.index());
            for (here, sort) in term.occurrences.iter().zip(term.sorts_by_occurrence()) {
                if let Some((parent, feature)) = here.parent() {
                    let owner = shifted(&term.occurrences[parent]);
                    constraints.push(Constraint::Feature(owner, feature, shifted(here)));
                }
                constraints.extend(sort.map(|sort| Constraint::Sort(shifted(here), sort)));
            }
            equalities.push(Constraint::Equal(Tag::new(0), Tag::new(first)));
            first += term.tag_count;
        }
        constraints.into_iter().chain(equalities).collect()
    }
}
