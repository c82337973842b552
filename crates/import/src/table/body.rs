//! The rows under a header, and what their cells are like.

use std::ops::Range;

use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashSet;

use super::grid::{Grid, Row};
use super::heading::Meaning;
use super::paths::PathStyle;
use super::values::{is_code, is_degree, is_number, whole_number};
use super::words::Facet;

/// The rows from which a column's kind is judged.
pub(super) const SAMPLED_ROWS: usize = 1_000;

/// What messages call a column.
pub(crate) fn column_title(heading: &str, column: usize) -> String {
    match heading {
        "" => format!("column {}", column + 1),
        _ => format!("`{}`", shortened(heading)),
    }
}

#[derive(Clone, Default)]
pub(super) struct Header {
    /// Empty if there is no header.
    pub(super) headings: Vec<String>,
    /// The number of rows before the body.
    pub(super) first_row: usize,
}

pub(super) struct Body<'a> {
    pub(super) grid: &'a Grid,
    pub(super) header: Header,
    /// One for each column.
    pub(super) meanings: Vec<Meaning>,
    pub(super) sample: Vec<Row<'a>>,
    /// A last row that sums up the others.
    pub(super) total: Option<Row<'a>>,
}

impl<'a> Body<'a> {
    pub(super) fn new(grid: &'a Grid, header: Header) -> Self {
        let mut body = Body {
            grid,
            header,
            meanings: Vec::new(),
            sample: Vec::new(),
            total: total(grid),
        };
        // From all over the table, whose first rows may all be roots.
        let stride = (grid.len() / SAMPLED_ROWS).max(1);
        let is_sampled = |row: &Row| row.index < SAMPLED_ROWS || row.index.is_multiple_of(stride);
        body.sample = body.rows().filter(is_sampled).collect();
        let width = body
            .rows()
            .map(|row| row.len)
            .fold(body.header.headings.len(), usize::max);
        body.meanings = Meaning::of_all((0..width).map(|column| body.heading(column)));
        body.spread_level_headings();
        body
    }

    /// One heading may span the codes of a level, and its names on their right.
    fn spread_level_headings(&mut self) {
        for names in self.columns().skip(1) {
            let codes = names - 1;
            if self.meanings[codes].level.is_some()
                && self.heading(names).is_empty()
                && self.has_codes(codes)
                && self.has_words(names)
                && self
                    .sample
                    .iter()
                    .all(|row| row.cell(codes).is_empty() || !row.cell(names).is_empty())
                && 3 * self.filled(codes) >= self.filled(names)
            {
                self.meanings[names] = Meaning {
                    facet: Facet::Name,
                    ..self.meanings[codes].clone()
                };
            }
        }
    }

    /// Whether a column has the names of a level whose codes are on their left.
    pub(super) fn is_spanned(&self, column: usize) -> bool {
        self.heading(column).is_empty() && self.meanings[column].level.is_some()
    }

    /// The rows from one on, under no header.
    pub(super) fn headless(grid: &'a Grid, first_row: usize) -> Self {
        let headings = Vec::new();
        Body::new(
            grid,
            Header {
                headings,
                first_row,
            },
        )
    }

    /// Without those that repeat the header, as at the top of each page.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        let headings = self.header.headings.iter().map(String::as_str);
        let end = self.total.map_or(usize::MAX, |row| row.index);
        let rows = self
            .grid
            .rows_from(self.header.first_row)
            .take_while(move |row| row.index < end);
        rows.filter(move |row| self.grid.is_json() || !row.cells().eq(headings.clone()))
    }

    pub(super) fn columns(&self) -> Range<usize> {
        0..self.meanings.len()
    }

    /// The columns whose headings pass a test.
    pub(super) fn headed(&self, test: impl Fn(&Meaning) -> bool) -> Vec<usize> {
        self.columns()
            .filter(|&column| test(&self.meanings[column]))
            .collect()
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.headings.get(column).map_or("", String::as_str)
    }

    pub(super) fn title(&self, column: usize) -> String {
        column_title(self.heading(column), column)
    }

    /// The place of the header, or else of the first row.
    pub(super) fn place(&self) -> Span {
        let has_header = !self.header.headings.is_empty();
        let row = self.header.first_row.saturating_sub(has_header.into());
        self.grid
            .rows_from(row)
            .next()
            .map(|row| row.place)
            .unwrap_or_default()
    }

    /// The sample's cells of a column that have something in them.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        let cells = self.sample.iter().map(move |row| row.cell(column));
        cells.filter(|cell| !cell.is_empty())
    }

    /// For each column, the number of objects of JSON that stand in it.
    pub(super) fn held(&self) -> Vec<usize> {
        let mut held = vec![0; self.columns().len()];
        for holder in self.grid.holders.iter().flatten() {
            held[holder.column as usize] += 1;
        }
        held
    }

    pub(super) fn path_style(&self, column: usize) -> Option<PathStyle> {
        PathStyle::of(self.sample.iter().map(|row| row.path(column)))
    }

    pub(super) fn doubtful_path_style(&self, column: usize) -> Option<PathStyle> {
        PathStyle::with_common_mark(self.values(column))
    }

    pub(super) fn filled(&self, column: usize) -> usize {
        self.values(column).count()
    }

    pub(super) fn distinct(&self, column: usize) -> usize {
        self.values(column).collect::<FxHashSet<_>>().len()
    }

    /// The share of a column's values that pass a test; 0 if it has none.
    pub(super) fn share(&self, column: usize, test: impl Fn(&str) -> bool) -> f64 {
        let passed = self.values(column).filter(|cell| test(cell)).count();
        passed as f64 / self.filled(column).max(1) as f64
    }

    pub(super) fn is_text(&self, column: usize) -> bool {
        self.share(column, |cell| !is_number(cell)) > 0.5
    }

    pub(super) fn has_codes(&self, column: usize) -> bool {
        self.share(column, is_code) > 0.9
    }

    pub(super) fn has_words(&self, column: usize) -> bool {
        self.is_text(column) && self.share(column, is_code) < 0.5
    }

    /// Whether all values could be degrees, and some are neither 0 nor 1.
    pub(super) fn has_fractions(&self, column: usize) -> bool {
        self.values(column).all(is_degree)
            && self.values(column).any(|it| whole_number(it).is_none())
    }

    /// Whether nearly every row has a value of its own there.
    pub(super) fn tells_rows_apart(&self, column: usize) -> bool {
        10 * self.distinct(column) >= 8 * self.sample.len().max(1)
    }
}

fn total(grid: &Grid) -> Option<Row<'_>> {
    let last = grid.row(grid.len().checked_sub(1)?);
    let word = last.cell(0).trim_end_matches(':').to_lowercase();
    let mut numbers = last.cells().skip(1).filter(|cell| !cell.is_empty());
    let is_total = ["total", "totals", "grand total", "sum"].contains(&&word[..])
        && last.filled() > 1
        && numbers.all(is_number)
        && !grid.is_json();
    is_total.then_some(last)
}
