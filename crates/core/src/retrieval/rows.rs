//! The assignments of some variables, each with its best degree.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::assignments::{Assignments, Stopped};
use crate::{Degree, NodeId};

/// Best first, and ties by the numbers of their objects.
pub struct Rows {
    /// Variables, the root first.
    columns: Vec<usize>,
    cells: Vec<NodeId>,
    /// Each row's degree, and where its cells start.
    order: Vec<(Degree, usize)>,
    most: usize,
    /// False if there may be more, or some with a higher degree than they have here.
    pub is_complete: bool,
}

impl Rows {
    pub(super) fn new(columns: Vec<usize>, most: usize) -> Rows {
        Rows {
            columns,
            cells: Vec::new(),
            order: Vec::new(),
            most,
            is_complete: true,
        }
    }

    /// `matches` are the roots, each with a degree that no row of it exceeds.
    pub(super) fn gather(
        &mut self,
        mut search: Assignments,
        matches: &[(NodeId, Degree)],
        threshold: Degree,
    ) {
        // A root alone has its degree already.
        let mut is_bound = vec![false; search.pattern.variables.len()];
        if self.columns.iter().any(|&variable| variable != 0) {
            is_bound = search.pattern.skeleton(&self.columns).0;
        }
        search.bind(&is_bound);
        // Assignments that differ only in variables without a column are one row.
        for &variable in &self.columns {
            is_bound[variable] = false;
        }
        let mut known = is_bound.contains(&true).then(FxHashMap::default);
        for &(root, cap) in matches {
            let found = search.each(root, |objects, degree| {
                if degree >= threshold {
                    self.add(objects, degree.min(cap), known.as_mut())?;
                }
                Ok(Degree::ZERO)
            });
            if found.is_err() {
                self.is_complete = false;
                break;
            }
            if let Some(known) = &mut known {
                known.clear();
                known.shrink_to(64);
            }
        }
        let row = |start: usize| &self.cells[start..][..self.columns.len()];
        (self.order).sort_unstable_by_key(|&(degree, start)| (Reverse(degree), row(start)));
    }

    /// `known` has the position of each row so far, if one can come again.
    fn add(
        &mut self,
        objects: &[NodeId],
        degree: Degree,
        known: Option<&mut FxHashMap<Vec<NodeId>, usize>>,
    ) -> Result<(), Stopped> {
        let start = self.cells.len();
        let cells = self.columns.iter().map(|&variable| objects[variable]);
        self.cells.extend(cells);
        if let Some(known) = known {
            if let Some(&position) = known.get(&self.cells[start..]) {
                self.cells.truncate(start);
                self.order[position].0 = degree.max(self.order[position].0);
                return Ok(());
            }
            known.insert(self.cells[start..].into(), self.order.len());
        }
        if self.order.len() == self.most {
            return Err(Stopped);
        }
        self.order.push((degree, start));
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    /// Whether they have reached the number that was asked for.
    pub fn is_full(&self) -> bool {
        self.order.len() == self.most
    }

    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    /// The root and then the object of each tag, and the degree.
    pub fn get(&self, position: usize) -> (&[NodeId], Degree) {
        let (degree, start) = self.order[position];
        (&self.cells[start..][..self.columns.len()], degree)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[NodeId], Degree)> {
        (0..self.len()).map(|position| self.get(position))
    }
}
