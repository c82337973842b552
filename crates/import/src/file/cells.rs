//! The cells of a workbook's sheets, written as tab-separated text with a line for each row.

use std::rc::Rc;

use fuzzy_osf_syntax::Diagnostic;

use crate::limits;

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    pub(super) text: String,
    /// The formulas without a saved result, as a script writes them.
    pub(super) uncalculated: usize,
}

/// Gathers one sheet after another. Cells can be repeated and far apart, so all is counted.
#[derive(Default)]
pub(super) struct Cells {
    /// By row and column, from 0.
    cells: Vec<((u32, u32), Rc<str>)>,
    /// The cells and the bytes of all sheets so far.
    count: usize,
    bytes: usize,
}

impl Cells {
    /// Puts a text into a cell, and into those below it that make up so many rows.
    pub(super) fn put(
        &mut self,
        row: u32,
        column: u32,
        rows: u32,
        text: &str,
    ) -> Result<(), Diagnostic> {
        if text.trim().is_empty() || column as usize >= limits::COLUMNS {
            return Ok(());
        }
        self.count = self.count.saturating_add(rows as usize);
        if self.count > limits::PARTS {
            return Err(limits::too_many(0, "the workbook", "cell"));
        }
        self.spend(text.len().saturating_mul(rows as usize))?;
        // A row stays on its line, and a cell keeps its lines apart.
        let mut written = text
            .replace(['\t', '\0'], " ")
            .replace(['\n', '\r'], "\u{2028}");
        if written.starts_with('"') {
            written = format!("\"{}\"", written.replace('"', "\"\""));
        }
        let written: Rc<str> = written.into();
        let places = (row..row.saturating_add(rows)).map(|row| (row, column));
        self.cells
            .extend(places.map(|place| (place, written.clone())));
        Ok(())
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.bytes = self.bytes.saturating_add(bytes);
        match self.bytes {
            ..=limits::BYTES => Ok(()),
            _ => Err(limits::too_large(
                "the text of the workbook's cells",
                limits::BYTES,
            )),
        }
    }

    /// The sheet of the cells that were put since the last. Of two in one place, the first stays.
    pub(super) fn sheet(&mut self, name: &str) -> Result<Sheet, Diagnostic> {
        let mut cells = std::mem::take(&mut self.cells);
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
        let mut text = String::new();
        let mut last = (0, 0);
        for ((row, column), cell) in cells {
            let breaks = (row - last.0) as usize;
            let tabs = (if breaks > 0 { column } else { column - last.1 }) as usize;
            self.spend(breaks.saturating_add(tabs))?;
            text.extend(std::iter::repeat_n('\n', breaks));
            text.extend(std::iter::repeat_n('\t', tabs));
            text.push_str(&cell);
            last = (row, column);
        }
        Ok(Sheet {
            name: name.into(),
            text,
            ..Sheet::default()
        })
    }
}
