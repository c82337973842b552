//! Terms as variables and arcs. Unlike in a normal form, a variable may have a feature twice.

use rustc_hash::{FxHashMap, FxHashSet};

use super::extent::{Extent, common};
use crate::object::NULL;
use crate::{Degree, End, Feature, NodeId, Signature, Sort, Tag, Term};

/// An owner, a feature and a value. The ends are the numbers of variables.
pub type Arc = (usize, Feature, usize);

/// The domain or the range of a feature.
type Origin = (Feature, End);

/// A sort other than top that a variable must be in.
#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    pub sort: Sort,
    /// None where it is written.
    pub origin: Option<Origin>,
    /// Its position among the pattern's extents.
    extent: usize,
}

#[derive(Debug)]
pub struct Variable {
    /// For the root, that of the first term.
    pub tag: Tag,
    /// The written ones first. No sort is there twice.
    pub requirements: Vec<Requirement>,
    /// The positions of the arcs that leave or enter it.
    pub arcs: Vec<usize>,
}

/// Terms with one root, which is variable 0.
#[derive(Debug)]
pub struct Pattern {
    pub variables: Vec<Variable>,
    /// In the order written, each once.
    pub arcs: Vec<Arc>,
    pub(super) terms: Vec<Term>,
    of_tags: FxHashMap<Tag, usize>,
    extents: Vec<Extent>,
}

impl Pattern {
    /// Each term comes with the tag that its root has in the whole query.
    pub(super) fn new<'a>(
        signature: &Signature,
        terms: impl IntoIterator<Item = (Tag, &'a Term)>,
    ) -> Pattern {
        let mut pattern = Pattern {
            variables: Vec::new(),
            arcs: Vec::new(),
            terms: Vec::new(),
            of_tags: FxHashMap::default(),
            extents: Vec::new(),
        };
        let mut sorts = Vec::new();
        let mut known = FxHashSet::default();
        for (first, term) in terms {
            let mut variables = Vec::new();
            for here in term.occurrences() {
                let tag = Tag::new(first.index() + here.tag.index());
                let variable = pattern.enter(tag, here.tag.index() == 0);
                variables.push(variable);
                sorts.extend(here.sort.map(|sort| (variable, sort, None)));
                let arc = (here.parent()).map(|(at, feature)| (variables[at], feature, variable));
                pattern.arcs.extend(arc.filter(|&arc| known.insert(arc)));
            }
            pattern.terms.push(term.clone());
        }
        if pattern.variables.is_empty() {
            pattern.enter(Tag::new(0), true);
        }
        for (position, &(owner, feature, value)) in pattern.arcs.iter().enumerate() {
            pattern.variables[owner].arcs.push(position);
            (pattern.variables[value].arcs).extend((owner != value).then_some(position));
            let ends = signature.typing().sorts(owner, feature, value);
            sorts.extend(ends.map(|(variable, end, sort)| (variable, sort, Some((feature, end)))));
        }
        pattern.require(signature, sorts);
        pattern
    }

    fn enter(&mut self, tag: Tag, is_root: bool) -> usize {
        let next = if is_root { 0 } else { self.variables.len() };
        let variable = *self.of_tags.entry(tag).or_insert(next);
        if variable == self.variables.len() {
            self.variables.push(Variable {
                tag,
                requirements: Vec::new(),
                arcs: Vec::new(),
            });
        }
        variable
    }

    fn require(&mut self, signature: &Signature, sorts: Vec<(usize, Sort, Option<Origin>)>) {
        let mut positions = FxHashMap::default();
        let mut known = FxHashSet::default();
        for (variable, sort, origin) in sorts {
            if sort == Sort::TOP || !known.insert((variable, sort)) {
                continue;
            }
            let extent = *positions.entry(sort).or_insert_with(|| {
                self.extents.push(Extent::new(signature, sort));
                self.extents.len() - 1
            });
            self.variables[variable].requirements.push(Requirement {
                sort,
                origin,
                extent,
            });
        }
    }

    /// The variable of a tag of the terms.
    pub fn variable(&self, tag: Tag) -> usize {
        self.of_tags[&tag]
    }

    /// How far an object meets the requirements of a variable.
    #[inline]
    pub(super) fn degree(&self, signature: &Signature, variable: usize, object: NodeId) -> Degree {
        if object == NULL && variable == 0 {
            return Degree::ZERO;
        }
        let requirements = self.variables[variable].requirements.iter();
        let extents = requirements.map(|it| &self.extents[it.extent]);
        Degree::all(extents.map(|extent| extent.degree(&signature.population, object)))
    }

    /// The objects but null that meet some requirements, as lists that do not overlap.
    pub(super) fn members<'a>(
        &'a self,
        signature: &'a Signature,
        requirements: &[Requirement],
    ) -> Vec<&'a [NodeId]> {
        let extents: Vec<&Extent> = (requirements.iter())
            .map(|it| &self.extents[it.extent])
            .collect();
        common(&signature.population, &extents)
    }

    /// How many objects meet some requirements of a variable, null among them where it is a value.
    /// No object is looked at.
    pub fn count(
        &self,
        signature: &Signature,
        variable: usize,
        requirements: &[Requirement],
    ) -> usize {
        let has_null = |it: &Requirement| {
            let degree = self.extents[it.extent].degree(&signature.population, NULL);
            degree.is_positive()
        };
        let has_null =
            variable > 0 && signature.is_value(NULL) && requirements.iter().all(has_null);
        let lists = self.members(signature, requirements);
        lists.iter().map(|list| list.len()).sum::<usize>() + usize::from(has_null)
    }

    /// Takes off, leaf by leaf, the trees that hold neither the root nor one of the `kept`
    /// variables. Returns whether each variable is left, and those taken off with their last arcs.
    pub(super) fn skeleton(&self, kept: &[usize]) -> (Vec<bool>, Vec<(usize, usize)>) {
        let joins_two = |&&arc: &&usize| self.arcs[arc].0 != self.arcs[arc].2;
        let mut arcs_left: Vec<usize> = (self.variables.iter())
            .map(|variable| variable.arcs.iter().filter(joins_two).count())
            .collect();
        for &variable in kept.iter().chain(&[0]) {
            arcs_left[variable] = usize::MAX;
        }
        let mut is_left = vec![true; arcs_left.len()];
        let mut leaves: Vec<usize> = (0..is_left.len())
            .filter(|&it| arcs_left[it] == 1)
            .collect();
        let mut taken = Vec::new();
        while let Some(leaf) = leaves.pop() {
            is_left[leaf] = false;
            for &arc in &self.variables[leaf].arcs {
                let other = self.other_end(arc, leaf);
                if is_left[other] {
                    taken.push((leaf, arc));
                    arcs_left[other] -= 1;
                    leaves.extend((arcs_left[other] == 1).then_some(other));
                }
            }
        }
        (is_left, taken)
    }

    #[inline]
    pub(super) fn other_end(&self, arc: usize, variable: usize) -> usize {
        let (owner, _, value) = self.arcs[arc];
        if owner == variable { value } else { owner }
    }
}
