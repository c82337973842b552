//! OpenDocument's spreadsheets. Calamine would lay out every repeated cell in memory at once.

use fuzzy_osf_syntax::Diagnostic;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::cells::{Cells, Sheet};
use super::packing::damaged;
use crate::findings::Findings;
use crate::limits;
use crate::xml::attribute;

/// The longest run of spaces that is kept, which is enough for an indentation.
const MOST_SPACES: u32 = 64;

/// The cell that is being read.
#[derive(Default)]
struct Cell {
    text: String,
    /// The number behind a text such as `50 %` or `1,024`.
    number: Option<String>,
    columns: u32,
    rows: u32,
    is_in_paragraph: bool,
}

#[derive(Default)]
struct Cursor {
    sheet: String,
    row: u32,
    /// How often the row is repeated.
    rows: u32,
    column: u32,
    cell: Cell,
}

fn count(element: &BytesStart, name: &str) -> u32 {
    let count = attribute(element, name).and_then(|value| value.parse().ok());
    count.unwrap_or(1).max(1)
}

/// The sheets in `content.xml`.
pub(super) fn sheets(content: &[u8], findings: &mut Findings) -> Result<Vec<Sheet>, Diagnostic> {
    let fault = |error: quick_xml::Error| damaged("workbook", error);
    findings.progress.step(0.7);
    let mut reader = Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut cells, mut sheets, mut at) = (Cells::default(), Vec::new(), Cursor::default());
    let mut depth = 0;
    loop {
        match reader.read_event().map_err(fault)? {
            Event::Start(_) if depth == limits::NESTING => {
                return Err(limits::too_deep(0, limits::NESTING));
            }
            Event::Start(element) if element.local_name().as_ref() == b"annotation" => {
                reader.read_to_end(element.name()).map_err(fault)?;
            }
            Event::Start(element) => {
                depth += 1;
                at.enter(&element);
            }
            Event::Text(text) if at.cell.is_in_paragraph => {
                at.cell.text.push_str(&text.unescape().map_err(fault)?);
            }
            Event::End(element) => {
                depth -= 1;
                match element.local_name().as_ref() {
                    b"p" => at.cell.is_in_paragraph = false,
                    b"table-cell" | b"covered-table-cell" => at.leave_cell(&mut cells)?,
                    b"table-row" => at.row = at.row.saturating_add(at.rows),
                    b"table" => sheets.push(cells.sheet(&at.sheet)?),
                    _ => {}
                }
            }
            Event::Eof if depth > 0 => return Err(damaged("workbook", "its content ends early")),
            Event::Eof => return Ok(sheets),
            _ => {}
        }
        if at.cell.text.len() > limits::BYTES {
            return Err(limits::too_large("a cell", limits::BYTES));
        }
        let done = reader.buffer_position() as usize;
        findings.progress.reach(done, content.len());
    }
}

impl Cursor {
    fn enter(&mut self, element: &BytesStart) {
        let cell = &mut self.cell;
        match element.local_name().as_ref() {
            b"table" => {
                (self.sheet, self.row) = (attribute(element, "name").unwrap_or_default(), 0)
            }
            b"table-row" => (self.rows, self.column) = (count(element, "number-rows-repeated"), 0),
            b"table-cell" | b"covered-table-cell" => {
                *cell = Cell {
                    number: attribute(element, "value"),
                    columns: count(element, "number-columns-repeated"),
                    rows: count(element, "number-rows-spanned"),
                    ..Cell::default()
                };
            }
            b"p" | b"line-break" => {
                cell.is_in_paragraph = true;
                if !cell.text.is_empty() {
                    cell.text.push('\n');
                }
            }
            b"s" | b"tab" => {
                cell.text += &" ".repeat(count(element, "c").min(MOST_SPACES) as usize)
            }
            _ => {}
        }
    }

    fn leave_cell(&mut self, cells: &mut Cells) -> Result<(), Diagnostic> {
        let cell = std::mem::take(&mut self.cell);
        let (text, rows) = (cell.number.unwrap_or(cell.text), cell.rows.max(self.rows));
        let end = self.column.saturating_add(cell.columns);
        if !text.is_empty() {
            for column in self.column..end.min(limits::COLUMNS as u32) {
                cells.put(self.row, column, rows, &text)?;
            }
        }
        self.column = end;
        Ok(())
    }
}
