//! The edges that JSON gives by putting one object inside another.

use rustc_hash::FxHashSet;

use super::grid::{Grid, Row};
use super::layout::Layout;
use super::values::Reference;
use crate::Role;

/// For each row of JSON, the nearest row around it that has a name, and the column of that row in
/// which it stands.
pub(super) fn owners<'a>(
    grid: &'a Grid,
    is_named: impl Fn(Row<'a>) -> bool,
) -> Vec<Option<(usize, usize)>> {
    let mut owners: Vec<Option<(usize, usize)>> = Vec::with_capacity(grid.holders.len());
    for holder in &grid.holders {
        let owner = holder.and_then(|holder| {
            let (row, column) = (holder.row as usize, holder.column as usize);
            if is_named(grid.row(row)) {
                Some((row, column))
            } else {
                owners[row]
            }
        });
        owners.push(owner);
    }
    owners
}

pub(super) struct Nesting {
    owners: Vec<Option<(usize, usize)>>,
    /// JSON has objects that are no sorts although they have names. A row is one if it or a row
    /// beside it has an edge.
    is_sort: Vec<bool>,
}

impl Nesting {
    pub(super) fn of(layout: &Layout) -> Nesting {
        let grid = layout.body.grid;
        let is_named = |row: usize| !layout.own(grid.row(row)).is_empty();
        let owners = owners(grid, |row| is_named(row.index));
        let links = layout.columns_where(Role::is_link);
        let mut linked = FxHashSet::default();
        let relating = layout.columns_where(Role::relates_sort);
        for (row, owner) in owners.iter().enumerate().filter(|&(row, _)| is_named(row)) {
            if let Some((owner, _)) = owner.filter(|&(_, column)| layout.role(column).is_link()) {
                linked.extend([grid.holders[row], grid.holders[owner]]);
            } else if !grid.row(row).first_of(&relating).is_empty() {
                linked.insert(grid.holders[row]);
            }
        }
        let rows = || grid.rows_from(0).take(grid.holders.len());
        let cells = rows().flat_map(|row| links.iter().map(move |&column| row.written(column)));
        let referred: FxHashSet<Reference> =
            cells.flat_map(str::lines).map(Reference::of).collect();
        let is_sort = rows().map(|row| {
            linked.contains(&row.holder()) || referred.contains(&Reference::of(layout.own(row)))
        });
        Nesting {
            owners,
            is_sort: is_sort.collect(),
        }
    }

    pub(super) fn is_sort(&self, row: Row) -> bool {
        self.is_sort.get(row.index).copied().unwrap_or(true)
    }

    pub(super) fn owner(&self, row: Row) -> Option<(usize, usize)> {
        *self.owners.get(row.index)?
    }
}
