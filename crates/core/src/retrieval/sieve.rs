//! The plan: it fills the table of each variable in the cheapest way that is open at the time, and
//! prunes the tables against each other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) use super::links::Table;
use super::links::{Links, Way};
use super::pattern::Pattern;
use crate::object::NULL;
use crate::{Degree, NodeId, Signature};

/// The candidates of all variables together.
const MOST_CANDIDATES: usize = if cfg!(fuzzing) { 20_000 } else { 20_000_000 };

/// What has taken candidates from a variable. Arcs are given by their positions in the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    /// It got those that an arc leads to, or comes from, at the candidates of its other end.
    Reached(usize),
    /// It got those that the index lists for its sorts.
    Sorts,
    /// It got those that the index lists for its end of an arc's feature.
    Feature(usize),
    /// It kept those that an arc ties to a candidate of its other end.
    Linked(usize),
    /// The root kept those with one assignment that closes every cycle.
    Join,
    /// The root kept those that are not fully in the negated term at this position.
    Negation(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub variable: usize,
    pub test: Test,
    /// The variable's candidates, which at first are all that meet its requirements.
    pub before: usize,
    pub after: usize,
}

pub(super) struct Sieve<'a> {
    pub(super) links: Links<'a>,
    pub(super) pattern: &'a Pattern,
    tables: Vec<Table>,
    is_filled: Vec<bool>,
    /// Whether a variable cannot be null. Only those are in the indexes.
    is_solid: Vec<bool>,
    /// How many objects meet each variable's requirements, where that has been counted.
    counts: Vec<usize>,
    /// Ways to fill a variable, by the number of objects that they look at.
    offers: BinaryHeap<Reverse<(usize, Test, usize)>>,
    /// The candidates that the root was given.
    roots: Option<Vec<NodeId>>,
    steps: Vec<Step>,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(signature: &'a Signature, pattern: &'a Pattern) -> Self {
        let count = pattern.variables.len();
        Sieve {
            links: Links { signature },
            pattern,
            tables: vec![Table::default(); count],
            is_filled: vec![false; count],
            is_solid: solid_variables(signature, pattern),
            counts: vec![0; count],
            offers: BinaryHeap::new(),
            roots: None,
            steps: Vec::new(),
        }
    }

    /// Lets each variable start from its sorts or from one of its features.
    pub(super) fn offer_indexes(&mut self) {
        let (signature, pattern) = (self.links.signature, self.pattern);
        for (variable, own) in pattern.variables.iter().enumerate() {
            self.counts[variable] = pattern.count(signature, variable, &own.requirements);
            if !self.is_solid[variable] {
                continue;
            }
            (self.offers).push(Reverse((self.counts[variable], Test::Sorts, variable)));
            for &arc in &own.arcs {
                if self.is_solid[pattern.arcs[arc].2] {
                    let cost = self.ends_of_feature(arc, variable).len();
                    (self.offers).push(Reverse((cost, Test::Feature(arc), variable)));
                }
            }
        }
    }

    fn ends_of_feature(&self, arc: usize, variable: usize) -> &'a [NodeId] {
        let population = &self.links.signature.population;
        match self.pattern.arcs[arc] {
            (owner, feature, _) if owner == variable => population.owners(feature),
            (_, feature, _) => population.values(feature),
        }
    }

    /// Confines a variable to some objects.
    pub(super) fn give(&mut self, variable: usize, objects: impl IntoIterator<Item = NodeId>) {
        let objects: Vec<NodeId> = objects.into_iter().collect();
        self.fill(variable, &[&objects]);
        self.tie(variable, None);
        self.roots = (variable == 0).then_some(objects).or(self.roots.take());
    }

    /// All that the root could be.
    pub(super) fn roots(&self) -> Vec<NodeId> {
        let everyone = || self.links.signature.population.everyone().into();
        self.roots.clone().unwrap_or_else(everyone)
    }

    /// Fills the tables, until one is empty. False if they grow past the limit.
    pub(super) fn run(&mut self) -> bool {
        let (signature, pattern) = (self.links.signature, self.pattern);
        let mut size = 0;
        while let Some(Reverse((_, test, variable))) = self.offers.pop() {
            if self.is_filled[variable] {
                continue;
            }
            let (first, mut followed) = (self.steps.len(), None);
            match test {
                Test::Reached(arc) => {
                    self.follow(arc, variable);
                    followed = Some(arc);
                }
                Test::Feature(arc) => self.fill(variable, &[self.ends_of_feature(arc, variable)]),
                _ => {
                    let requirements = &pattern.variables[variable].requirements;
                    self.fill(variable, &pattern.members(signature, requirements));
                }
            }
            self.record(variable, test, self.counts[variable]);
            self.tie(variable, followed);
            size += self.tables[variable].len();
            if size > MOST_CANDIDATES {
                return false;
            }
            if self.steps[first..].iter().any(|step| step.after == 0) {
                self.offers.clear();
            }
        }
        true
    }

    fn fill(&mut self, variable: usize, lists: &[&[NodeId]]) {
        let degree = |object| self.pattern.degree(self.links.signature, variable, object);
        let table = &mut self.tables[variable];
        table.reserve(lists.iter().map(|list| list.len()).sum());
        let objects = lists.iter().flat_map(|list| list.iter().copied());
        let graded = objects.map(|object| (object, degree(object)));
        table.extend(graded.filter(|it| it.1.is_positive()));
        compact(table);
    }

    /// Fills a variable from the other end of an arc, which loses those that lead to no candidate.
    fn follow(&mut self, arc: usize, variable: usize) {
        let (links, pattern) = (self.links, self.pattern);
        let from = pattern.other_end(arc, variable);
        let way = Way::along(pattern.arcs[arc], from);
        let mut reached = Table::default();
        self.keep(from, arc, |_, object| {
            let mut is_linked = false;
            for &(_, end) in links.ends(object, way).unwrap_or_default() {
                let degree = pattern.degree(links.signature, variable, end);
                if degree.is_positive() {
                    reached.insert(end, degree);
                    is_linked = true;
                }
            }
            if is_linked { Degree::ONE } else { Degree::ZERO }
        });
        self.tables[variable] = reached;
    }

    /// Prunes a variable that was just filled and its filled neighbours against each other, and
    /// offers to fill the others from it.
    fn tie(&mut self, variable: usize, followed: Option<usize>) {
        let (links, pattern) = (self.links, self.pattern);
        self.is_filled[variable] = true;
        let arcs = pattern.variables[variable].arcs.iter().copied();
        for arc in arcs.clone().filter(|&arc| Some(arc) != followed) {
            let other = pattern.other_end(arc, variable);
            if self.is_filled[other] {
                self.prune(variable, arc, false);
                self.prune(other, arc, false);
            }
        }
        for arc in arcs {
            let other = pattern.other_end(arc, variable);
            let is_open = pattern.arcs[arc].0 == variable || self.is_solid[variable];
            if is_open && !self.is_filled[other] {
                let fan_out = links.fan_out(Way::along(pattern.arcs[arc], variable));
                let cost = self.tables[variable].len().saturating_mul(fan_out);
                self.offers.push(Reverse((cost, Test::Reached(arc), other)));
            }
        }
    }

    /// Keeps the candidates that an arc ties to one of its other end. With `is_graded`, each is
    /// capped by the best of those.
    fn prune(&mut self, variable: usize, arc: usize, is_graded: bool) {
        let (links, other) = (self.links, self.pattern.other_end(arc, variable));
        let way = Way::along(self.pattern.arcs[arc], variable);
        self.keep(variable, arc, |tables, object| {
            let mut best = Degree::ZERO;
            if other == variable {
                return if links.leads(object, way, object) {
                    Degree::ONE
                } else {
                    best
                };
            }
            for (_, degree) in links.candidates(object, way, &tables[other]) {
                best = best.max(if is_graded { degree } else { Degree::ONE });
                if best == Degree::ONE {
                    break;
                }
            }
            best
        });
    }

    /// Caps each candidate of a variable, and drops those that come to 0.
    fn keep(
        &mut self,
        variable: usize,
        arc: usize,
        mut cap: impl FnMut(&[Table], NodeId) -> Degree,
    ) {
        let mut table = std::mem::take(&mut self.tables[variable]);
        let before = table.len();
        table.retain(|&object, degree| {
            *degree = cap(&self.tables, object).min(*degree);
            degree.is_positive()
        });
        compact(&mut table);
        self.tables[variable] = table;
        if self.tables[variable].len() < before {
            self.record(variable, Test::Linked(arc), before);
        }
    }

    fn record(&mut self, variable: usize, test: Test, before: usize) {
        self.steps.push(Step {
            variable,
            test,
            before,
            after: self.tables[variable].len(),
        });
    }

    /// Passes the degrees of the trees on towards the root. Without a cycle, the root's are then
    /// final. If one table is empty, so is the root's.
    pub(super) fn finish(mut self) -> (Vec<Table>, Vec<Step>) {
        if self.tables.iter().any(Table::is_empty) {
            self.tables[0].clear();
            return (self.tables, self.steps);
        }
        for (leaf, arc) in self.pattern.skeleton(&[]).1 {
            self.prune(self.pattern.other_end(arc, leaf), arc, true);
        }
        (self.tables, self.steps)
    }
}

/// Going through a table costs as much as it has room.
fn compact(table: &mut Table) {
    if table.len() < table.capacity() / 8 {
        table.shrink_to_fit();
    }
}

/// Null's features lead to null, so the owners of a variable that is not null are not null either.
fn solid_variables(signature: &Signature, pattern: &Pattern) -> Vec<bool> {
    let mut is_solid = vec![false; pattern.variables.len()];
    let excludes_null = |&variable: &usize| {
        !signature.is_value(NULL) || !pattern.degree(signature, variable, NULL).is_positive()
    };
    let mut open: Vec<usize> = (0..is_solid.len()).filter(excludes_null).collect();
    while let Some(variable) = open.pop() {
        if !std::mem::replace(&mut is_solid[variable], true) {
            let arcs = pattern.variables[variable].arcs.iter();
            open.extend(arcs.map(|&arc| pattern.arcs[arc].0));
        }
    }
    is_solid
}
