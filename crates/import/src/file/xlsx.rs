//! Excel's workbooks.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use fuzzy_osf_syntax::Diagnostic;
use rustc_hash::FxHashMap;

use super::cells::{Cells, Sheet};
use super::packing::damaged;
use crate::findings::Findings;

/// A workbook may name one sheet any number of times, and each would be read.
const MOST_SHEETS: usize = 1_000;

pub(super) fn sheets(bytes: &[u8], findings: &mut Findings) -> Result<Vec<Sheet>, Diagnostic> {
    let fault = |error: XlsxError| damaged("workbook", error);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(fault)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if listed.len() > MOST_SHEETS {
        return Err(damaged("workbook", "it has more than 1,000 sheets"));
    }
    let (mut cells, mut sheets) = (Cells::default(), Vec::new());
    for (index, sheet) in listed.iter().enumerate() {
        findings.progress.step(0.7 / (listed.len() - index) as f64);
        // A cell that is merged downwards stands in each of its rows.
        let merged = workbook.merge_cells_by_sheet_name(&sheet.name);
        let heights: FxHashMap<(u32, u32), u32> = (merged.map_err(fault)?.iter())
            .map(|area| (area.start, area.end.0.saturating_sub(area.start.0)))
            .collect();
        let mut reader = workbook
            .worksheet_cells_reader(&sheet.name)
            .map_err(fault)?;
        let last_row = reader.dimensions().end.0 as usize;
        let mut uncalculated = 0;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(fault)? {
            let (row, column) = cell.pos;
            uncalculated += usize::from(cell.formula.is_some() && cell.value == DataRef::Empty);
            let rows = heights
                .get(&(row, column))
                .map_or(1, |more| more.saturating_add(1));
            cells.put(row, column, rows, &text(&cell.value))?;
            findings.progress.reach(row as usize, last_row);
        }
        sheets.push(Sheet {
            is_hidden: sheet.visible != SheetVisible::Visible,
            uncalculated,
            ..cells.sheet(&sheet.name)?
        });
    }
    Ok(sheets)
}

fn text<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Int(number) => number.to_string().into(),
        // A spreadsheet shows fifteen digits, so that 0.1 + 0.2 is 0.3.
        DataRef::Float(number) => {
            let shown = format!("{number:.14e}").parse().unwrap_or(*number);
            shown.to_string().into()
        }
        DataRef::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
        DataRef::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}").into()
        }
        DataRef::Error(error) => error.to_string().into(),
    }
}
