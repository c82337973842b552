//! The search for assignments of the variables, depth first from one root.
//!
//! A variable's options come from the shortest list that an arc to a bound variable gives, and its
//! other arcs test them. So a cycle costs no more than the join of its shortest sides.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::links::{Links, Table, Way, sort_best_first};
use super::pattern::Pattern;
use crate::object::NULL;
use crate::work::WORK_PER_STEP;
use crate::{Degree, NodeId, Signature};

/// The limit has stopped a search.
pub(super) struct Stopped;

/// A variable other than the root.
struct Level {
    variable: usize,
    /// From the variables that are bound before it.
    ways: Vec<(usize, Way)>,
    /// Those that are left to try, the next one last. Each has the degree of the assignment so far.
    options: Vec<(NodeId, Degree)>,
}

pub(super) struct Assignments<'a> {
    links: Links<'a>,
    pub(super) pattern: &'a Pattern,
    tables: &'a [Table],
    levels: Vec<Level>,
    /// For each variable.
    objects: Vec<NodeId>,
    work_left: usize,
}

impl<'a> Assignments<'a> {
    /// Besides the limit, each arc may cost a pass over the data. So no search is stopped in which
    /// the features are functions.
    pub(super) fn new(
        signature: &'a Signature,
        pattern: &'a Pattern,
        tables: &'a [Table],
        limit: usize,
    ) -> Self {
        let passes = (pattern.arcs.len()).saturating_mul(signature.population.size());
        Assignments {
            links: Links { signature },
            pattern,
            tables,
            levels: Vec::new(),
            objects: vec![NULL; tables.len()],
            work_left: limit.saturating_mul(WORK_PER_STEP).saturating_add(passes),
        }
    }

    /// Chooses the variables to assign, which must hang together with the root. The degrees of the
    /// others are in the tables. Next comes always the one with the fewest options, on average.
    pub(super) fn bind(&mut self, is_wanted: &[bool]) {
        let pattern = self.pattern;
        let mut is_bound = vec![false; is_wanted.len()];
        let mut due = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((_, variable))) = due.pop() {
            if is_bound[variable] {
                continue;
            }
            let mut ways = Vec::new();
            for &arc in &pattern.variables[variable].arcs {
                let other = pattern.other_end(arc, variable);
                if is_bound[other] {
                    ways.push((other, Way::along(pattern.arcs[arc], other)));
                } else if is_wanted[other] && other != variable {
                    let is_forward = pattern.arcs[arc].0 == variable;
                    let fan_out = match is_forward || !self.tables[variable].contains_key(&NULL) {
                        true => self.links.fan_out(Way::along(pattern.arcs[arc], variable)),
                        false => usize::MAX,
                    };
                    // Of equals, one that is reached forwards has a value for sure.
                    let cost = fan_out
                        .saturating_mul(2)
                        .saturating_add((!is_forward).into());
                    due.push(Reverse((cost, other)));
                }
            }
            is_bound[variable] = true;
            self.levels.extend((variable != 0).then(|| Level {
                variable,
                ways,
                options: Vec::new(),
            }));
        }
    }

    pub(super) fn has_choices(&self) -> bool {
        !self.levels.is_empty()
    }

    /// The objects of the variables in an assignment of the highest degree, if that is positive.
    pub(super) fn best(&mut self, root: NodeId) -> Result<Option<(Vec<NodeId>, Degree)>, Stopped> {
        let mut best = None;
        self.each(root, |objects, degree| {
            best = Some((objects.into(), degree));
            Ok(degree)
        })?;
        Ok(best)
    }

    /// Visits the assignments with a root. `visit` answers with a degree that later ones must beat.
    pub(super) fn each(
        &mut self,
        root: NodeId,
        mut visit: impl FnMut(&[NodeId], Degree) -> Result<Degree, Stopped>,
    ) -> Result<(), Stopped> {
        self.objects[0] = root;
        let (most, mut floor) = (self.tables[0][&root], Degree::ZERO);
        let (mut depth, mut degree) = (0, most);
        loop {
            if depth == self.levels.len() {
                floor = visit(&self.objects, degree)?;
            } else {
                self.open(depth, degree)?;
                depth += 1;
            }
            degree = loop {
                if depth == 0 || floor >= most {
                    return Ok(());
                }
                let level = &mut self.levels[depth - 1];
                match level.options.pop().filter(|option| option.1 > floor) {
                    Some((object, degree)) => {
                        self.objects[level.variable] = object;
                        break degree;
                    }
                    None => depth -= 1,
                }
            };
        }
    }

    /// Lists the options of a level, given the degree of the assignment before it.
    fn open(&mut self, depth: usize, so_far: Degree) -> Result<(), Stopped> {
        let (links, objects) = (self.links, &self.objects);
        let Level {
            variable,
            ways,
            options,
        } = &mut self.levels[depth];
        let table = &self.tables[*variable];
        let cost = |at: usize| links.cost(objects[ways[at].0], ways[at].1, table);
        let costs = (0..ways.len()).map(|at| (cost(at), at));
        let (cost, shortest) = costs.min().expect("a level is tied to an earlier one");
        let work = cost.max(1).saturating_mul(ways.len());
        let Some(left) = self.work_left.checked_sub(work) else {
            self.work_left = 0;
            return Err(Stopped);
        };
        self.work_left = left;

        let is_tied = |&(end, _): &(NodeId, Degree)| {
            let mut others = ways.iter().enumerate().filter(|it| it.0 != shortest);
            others.all(|(_, &(from, way))| links.leads(objects[from], way, end))
        };
        options.clear();
        let (from, way) = ways[shortest];
        options.extend(links.candidates(objects[from], way, table).filter(is_tied));
        sort_best_first(options);
        options.reverse();
        for option in options {
            option.1 = option.1.min(so_far);
        }
        Ok(())
    }
}
