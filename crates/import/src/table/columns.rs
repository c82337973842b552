//! Which column of a table is which, and where its edges begin.

use std::borrow::Cow;

use super::rows::{Row, number};
use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::Diagnostics;

/// Rows of several cells among which a header is looked for.
const HEADER_ROWS: usize = 4;

/// What may follow a word of the next three lists in a heading.
const ENDINGS: [&str; 11] = [
    "", "s", "ren", "id", "name", "label", "term", "sort", "class", "concept", "category",
];
const SUBSORTS: &str =
    "child subsort subclass subtype subcategory subconcept hyponym narrower specific";
const SUPERSORTS: &str = "parent supersort superclass supertype supercategory superconcept \
                          hypernym broader general subclassof isa";
const DEGREES: &str = "degree weight membership confidence strength score grade value probability";
/// A heading is one of these. They are common names of sorts too, so they count in the first row
/// only.
const VAGUE_SUBSORTS: &str =
    "sub from source name label term sort class concept category type node item id";
const VAGUE_SUPERSORTS: &str = "sup super to target";

#[derive(Default)]
pub(super) struct Columns {
    pub(super) sub: usize,
    pub(super) sup: usize,
    degree: Option<usize>,
    /// The names, where subsorts are given by identifiers.
    pub(super) label: Option<usize>,
    pub(super) header: Option<Vec<String>>,
    /// The number of rows before the edges.
    pub(super) first_row: usize,
}

impl Columns {
    /// None where no row has two cells.
    pub(super) fn of(sample: &[Row], out: &mut Diagnostics) -> Option<Columns> {
        let wide = sample
            .iter()
            .enumerate()
            .filter(|(_, row)| row.filled() > 1);
        let (first, first_row) = wide.clone().next()?;
        let mut candidates = wide.clone().take(HEADER_ROWS);
        let named = candidates.find_map(|(at, _)| Columns::named(sample, at, at == first));
        let (columns, skipped) = match named {
            Some(columns) => {
                let header = columns.first_row - 1;
                (columns, first..header)
            }
            None => {
                let start = |row: &Row| row.cells.iter().position(|cell| !cell.is_empty());
                let sub = wide.clone().filter_map(|(_, row)| start(row)).min()?;
                let is_number = |row: &Row| number(row.cell(sub + 2)).is_some();
                let has_header = !first_row.cell(sub + 2).is_empty()
                    && !first_row
                        .cell(sub + 2)
                        .contains(|c: char| c.is_ascii_digit())
                    && wide.clone().any(|(_, row)| is_number(row))
                    && !wide.clone().skip(1).any(|(_, row)| {
                        row.cells.iter().any(|cell| {
                            first_row.cells[sub..sub + 2].contains(cell) && !cell.is_empty()
                        })
                    });
                let first_row = first + usize::from(has_header);
                let columns = Columns {
                    sub,
                    sup: sub + 1,
                    degree: Some(sub + 2),
                    first_row,
                    ..Columns::default()
                };
                (columns, first..first_row)
            }
        };
        for row in &sample[skipped] {
            let hint = "If it is an edge, put a header row `child,parent,degree` above it.";
            out.push(Diagnostic::warning(
                row.place,
                "this row is taken for a title or a header",
                hint,
            ));
        }
        Some(columns)
    }

    /// The columns by their headings, if this row is a header.
    fn named(sample: &[Row], at: usize, is_first: bool) -> Option<Columns> {
        let fold = |cell: &String| {
            cell.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), "")
        };
        let headings: Vec<String> = sample[at].cells.iter().map(fold).collect();
        let starting = |words: &str, besides: Option<usize>| {
            let fits = |column: &usize| {
                let mut rests = words
                    .split(' ')
                    .filter_map(|word| headings[*column].strip_prefix(word));
                Some(*column) != besides && rests.any(|rest| ENDINGS.contains(&rest))
            };
            (0..headings.len()).find(fits)
        };
        let exactly = |words: &str| {
            words
                .split(' ')
                .find_map(|word| headings.iter().position(|it| is_first && it == word))
        };
        let sup = starting(SUPERSORTS, None).or_else(|| exactly(VAGUE_SUPERSORTS))?;
        let id = exactly("id").filter(|_| headings[sup].ends_with("id"));
        let sub = starting(SUBSORTS, Some(sup))
            .or(id)
            .or_else(|| exactly(VAGUE_SUBSORTS))?;
        let label = exactly("name label").filter(|_| Some(sub) == id);
        let holds_degrees = |&column: &usize| {
            let mut cells = sample[at + 1..]
                .iter()
                .map(|row| row.cell(column))
                .filter(|it| !it.is_empty())
                .peekable();
            ![Some(sub), Some(sup), label].contains(&Some(column))
                && !headings[column].ends_with("id")
                && column > sub.min(sup)
                && cells.peek().is_some()
                && cells.all(|cell| number(cell).is_some_and(|value| (0.0..=1.0).contains(&value)))
        };
        let unnamed = || {
            (0..headings.len())
                .find(holds_degrees)
                .filter(|_| sample[at].filled() <= 3)
        };
        let degree = starting(DEGREES, None)
            .or_else(unnamed)
            .or((headings.len() == 2).then_some(2));
        Some(Columns {
            sub,
            sup,
            degree,
            label,
            header: Some(sample[at].cells.clone()),
            first_row: at + 1,
        })
    }

    /// A decimal comma without quotes splits the last cell of a comma-separated row in two.
    pub(super) fn degree_in<'a>(&self, row: &'a Row) -> Cow<'a, str> {
        let Some(column) = self.degree else {
            return "".into();
        };
        let (cell, next) = (row.cell(column), row.cell(column + 1));
        let is_last = self
            .header
            .as_ref()
            .is_none_or(|header| header.len() <= column + 1);
        let is_split = is_last
            && cell == "0"
            && !next.is_empty()
            && next.bytes().all(|byte| byte.is_ascii_digit());
        if is_split {
            format!("0.{next}").into()
        } else {
            cell.into()
        }
    }
}
