//! What parts the cells of a text.

use super::body::SAMPLED_ROWS;
use super::grid::{Grid, Row};
use super::paths::PathStyle;
use super::{delimited, header};
use crate::NO_SEPARATOR;
use crate::signs::SEPARATORS;

/// The separator under which the header is understood, or else the one that splits the most rows.
pub(super) fn of(text: &str) -> u8 {
    if let [b's', b'e', b'p', b'=', named @ ..0x80, b'\n', ..] = text.as_bytes() {
        return *named;
    }
    // NCBI's dumps pad their bars with tabs.
    if text.lines().next().is_some_and(|it| it.contains("\t|\t")) {
        return b'|';
    }
    let sample = |separator| delimited::rows(text, separator, SAMPLED_ROWS, &mut |_| {}).grid;
    let is_decimal_split = |row: &Row| row.cell(0).ends_with(";0") || row.cell(0).ends_with(";1");
    let scores = SEPARATORS.map(|separator| {
        let grid = sample(separator as u8);
        let rows = grid.rows_from(0);
        let split = rows
            .filter(|row| row.filled() > 1 && !is_decimal_split(row))
            .count();
        // Names often have commas, and never tabs.
        let weight = if separator == '\t' { 2 } else { 1 };
        let is_understood = split > 0 && header::find(&grid).is_some();
        let longer = grid.rows_from(0).filter(|row| row.len > 1).count();
        ((is_understood, weight * split, longer), separator as u8)
    });
    // Of equals, the last is taken.
    let best = scores.into_iter().max_by_key(|(score, _)| *score);
    let ((is_understood, _, longer), separator) = best.expect("there are separators");
    let lines = sample(NO_SEPARATOR);
    let has_paths = || {
        PathStyle::of(lines.rows_from(0).map(|row| row.cell(0)))
            .is_some_and(|it| it.has_shared_roots)
    };
    if longer == 0
        || !is_understood && has_paths() && !is_regular(&sample(separator), &lines, separator)
    {
        return NO_SEPARATOR;
    }
    separator
}

/// Whether a separator makes columns, and is not just a comma in some names.
fn is_regular(grid: &Grid, lines: &Grid, separator: u8) -> bool {
    let width = grid
        .rows_from(grid.len() / 2)
        .next()
        .map_or(0, |row| row.len);
    let rows = grid
        .rows_from(0)
        .skip_while(|row| row.len == 1 && row.index < 2);
    let alike = rows.clone().filter(|row| row.len == width).count();
    let is_tight = |row: Row| {
        row.cell(0)
            .split(char::from(separator))
            .skip(1)
            .any(|it| !it.starts_with(' '))
    };
    width > 1
        && 10 * alike >= 8 * rows.count()
        && (separator == b'\t' || lines.rows_from(0).any(is_tight))
}
