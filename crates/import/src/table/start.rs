//! The first rows of a table, for a preview.

use fuzzy_osf_syntax::prose::shortened;

use super::body::Body;
use super::grid::Row;
use crate::{Column, Role, TableStart};

pub(super) const FIRST_ROWS: usize = 20;

pub(super) fn show(body: &Body, roles: &[Role], start: &mut TableStart) {
    let column = |(index, &role): (usize, &Role)| Column {
        heading: body.heading(index).into(),
        role,
    };
    start.columns = roles.iter().enumerate().map(column).collect();
    let cells = |row: Row| {
        (0..roles.len())
            .map(|it| shortened(row.cell(it)).into())
            .collect()
    };
    start.rows = body
        .rows()
        .take(FIRST_ROWS)
        .map(|row| (row.line, cells(row)))
        .collect();
    // A cell that holds objects shows how many.
    let mut held = vec![vec![0; roles.len()]; start.rows.len()];
    for holder in body.grid.rows_from(0).filter_map(Row::holder) {
        if let Some(counts) = held.get_mut(holder.row as usize) {
            counts[holder.column as usize] += 1;
        }
    }
    for ((_, cells), counts) in start.rows.iter_mut().zip(held) {
        for (cell, count) in cells.iter_mut().zip(counts).filter(|(_, count)| *count > 0) {
            *cell += &format!(" [{count}]");
        }
    }
}
