//! What the sorts alone say of a pattern: each variable's sort met with its domains and ranges.
//!
//! The search does not use these meets. By condition 4 an object that is in two sorts is in their
//! meet, but real data seldom says so.

use super::pattern::{Pattern, Requirement};
use crate::{Feature, Signature, Sort, Tag, Term};

/// Sorts of one variable that have no common subsort.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub variable: usize,
    /// The meet of the requirements before the last.
    pub met: Sort,
    /// Those that have narrowed the variable, the last of them to bottom.
    pub requirements: Vec<Requirement>,
}

impl Pattern {
    /// The meet of a variable's requirements.
    pub fn meet(&self, signature: &Signature, variable: usize) -> Result<Sort, Refutation> {
        let mut met = Sort::TOP;
        let mut requirements = Vec::new();
        for &requirement in &self.variables[variable].requirements {
            let lower = signature.meet(met, requirement.sort);
            requirements.extend((lower != met).then_some(requirement));
            if lower == Sort::BOT {
                return Err(Refutation {
                    variable,
                    met,
                    requirements,
                });
            }
            met = lower;
        }
        Ok(met)
    }

    /// The first clash of sorts that no kind of object defies. That a named object lacks a sort is a
    /// matter of the data.
    pub(super) fn refutation(&self, signature: &Signature) -> Option<Refutation> {
        let clashes = (0..self.variables.len()).filter_map(|it| self.meet(signature, it).err());
        clashes.into_iter().find(|clash| {
            let names_object = |it: &Requirement| signature.names_object(it.sort);
            !clash.requirements.iter().any(names_object)
                && self.count(signature, clash.variable, &clash.requirements) == 0
        })
    }

    /// The pattern as one term in which each variable has the sort that `sort` gives it, and the
    /// variable of each of its tags.
    pub fn term(&self, sort: impl Fn(usize) -> Sort) -> (Term, Vec<usize>) {
        let mut term = Term::of_sort(sort(0));
        let mut variables = vec![0];
        let mut tags = vec![None; self.variables.len()];
        tags[0] = Some(Tag::new(0));
        let leaving = |variable: usize, position: usize| {
            let arcs = self.variables[variable].arcs.iter().rev();
            let own = arcs.filter(move |&&arc| self.arcs[arc].0 == variable);
            own.map(move |&arc| (position, arc))
        };
        let mut open: Vec<(usize, usize)> = leaving(0, 0).collect();
        while let Some((parent, arc)) = open.pop() {
            let (_, feature, value) = self.arcs[arc];
            let tag = tags[value];
            let position = term.push(parent, feature, tag, tag.is_none().then(|| sort(value)));
            if tag.is_none() {
                tags[value] = Some(Tag::new(variables.len()));
                variables.push(value);
                open.extend(leaving(value, position));
            }
        }
        (term, variables)
    }

    /// The features by which a variable is first reached from the root.
    pub fn path(&self, mut variable: usize) -> Vec<Feature> {
        let mut path = Vec::new();
        while variable != 0 {
            let (owner, feature, _) = self.arcs[self.variables[variable].arcs[0]];
            path.push(feature);
            variable = owner;
        }
        path.reverse();
        path
    }
}
