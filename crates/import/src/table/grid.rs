//! The cells of a table, held in little more room than their text takes.

use fuzzy_osf_syntax::Span;
use rustc_hash::FxHashMap;

use crate::findings::{push_tidied, tidy};
use crate::limits;

/// What ends a line within a cell. A sheet's text has the second.
pub(super) const LINE_BREAKS: [char; 2] = ['\n', '\u{2028}'];

/// The heading for keys of JSON that are names, as in `{"Drinks": {"Tea": 12}}`.
pub(crate) const KEY: &str = "(key)";

/// The cell in which a row of nested JSON stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Holder {
    pub(crate) row: u32,
    pub(crate) column: u32,
}

struct Entry {
    first_cell: u32,
    line: u32,
    place: Span,
}

#[derive(Default)]
pub(crate) struct Grid {
    /// All cells, tidied, and where each ends.
    text: String,
    ends: Vec<u32>,
    entries: Vec<Entry>,
    /// The cells of several lines, each line tidied, by their numbers.
    broken: FxHashMap<usize, Box<str>>,
    /// For JSON, one for each row; else empty.
    pub(crate) holders: Vec<Option<Holder>>,
}

impl Grid {
    pub(crate) fn push<'a>(
        &mut self,
        cells: impl Iterator<Item = &'a str>,
        line: usize,
        place: Span,
    ) {
        self.entries.push(Entry {
            first_cell: self.ends.len() as u32,
            line: line as u32,
            place,
        });
        for cell in cells.take(limits::COLUMNS) {
            if cell.contains(LINE_BREAKS) {
                // Not collected and joined: a cell may have millions of lines.
                let mut lines = String::new();
                for line in cell.split(LINE_BREAKS) {
                    lines.extend([&tidy(line), "\n"]);
                }
                lines.pop();
                self.broken.insert(self.ends.len(), lines.into());
            }
            push_tidied(&mut self.text, cell);
            self.ends.push(self.text.len() as u32);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn is_json(&self) -> bool {
        !self.holders.is_empty()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let entry = &self.entries[index];
        let next = self.entries.get(index + 1);
        Row {
            grid: self,
            index,
            first_cell: entry.first_cell as usize,
            len: next.map_or(self.ends.len(), |it| it.first_cell as usize)
                - entry.first_cell as usize,
            line: entry.line as usize,
            place: entry.place,
        }
    }

    pub(super) fn rows_from(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (first..self.len()).map(|index| self.row(index))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    grid: &'a Grid,
    first_cell: usize,
    pub(super) index: usize,
    /// The number of its cells, empty ones too.
    pub(super) len: usize,
    pub(super) line: usize,
    pub(super) place: Span,
}

impl<'a> Row<'a> {
    pub(super) fn cell(self, column: usize) -> &'a str {
        if column >= self.len {
            return "";
        }
        let (ends, cell) = (&self.grid.ends, self.first_cell + column);
        let start = cell.checked_sub(1).map_or(0, |before| ends[before]);
        &self.grid.text[start as usize..ends[cell] as usize]
    }

    /// A cell with its line breaks.
    pub(super) fn written(self, column: usize) -> &'a str {
        let broken = self.grid.broken.get(&(self.first_cell + column));
        broken
            .filter(|_| column < self.len)
            .map_or(self.cell(column), |text| text)
    }

    /// A cell that may be a path, which JSON can give as a list.
    pub(super) fn path(self, column: usize) -> &'a str {
        if self.grid.is_json() {
            self.written(column)
        } else {
            self.cell(column)
        }
    }

    pub(super) fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len).map(move |column| self.cell(column))
    }

    pub(super) fn filled(self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    /// The first of these cells that has something in it.
    pub(super) fn first_of(self, columns: &[usize]) -> &'a str {
        let mut cells = columns.iter().map(|&column| self.cell(column));
        cells.find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    pub(super) fn holder(self) -> Option<Holder> {
        *self.grid.holders.get(self.index)?
    }
}
