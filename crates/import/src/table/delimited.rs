//! From text with separators to rows of cells.

use std::borrow::Cow;

use csv::StringRecord;
use fuzzy_osf_syntax::Span;

use super::grid::Grid;
use super::header;
use crate::{NO_SEPARATOR, limits};

/// The rows of a text, and what was no row.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) grid: Grid,
    pub(super) open_quotes: Vec<Span>,
    /// The comments that have a separator, and so could have been rows.
    pub(super) comments: usize,
}

/// At most so many rows. `reached` hears of the offsets that are passed.
pub(super) fn rows(text: &str, separator: u8, most: usize, reached: &mut dyn FnMut(usize)) -> Rows {
    let quoted = parse(text, separator, true, most, reached);
    // Programs that write tabs often leave a quote in a name as it is.
    if !quoted.open_quotes.is_empty() && [b'\t', NO_SEPARATOR].contains(&separator) {
        drop(quoted);
        return parse(text, separator, false, most, reached);
    }
    quoted
}

fn parse(
    text: &str,
    separator: u8,
    has_quotes: bool,
    most: usize,
    reached: &mut dyn FnMut(usize),
) -> Rows {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .quoting(has_quotes);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut record, mut rows) = (StringRecord::new(), Rows::default());
    while rows.grid.len() < most {
        let before = reader.position().clone();
        let Ok(true) = reader.read_record(&mut record) else {
            break;
        };
        let end = reader.position().byte() as usize;
        reached(end);
        let written = text.get(before.byte() as usize..end).unwrap_or_default();
        let blank_lines = written.len() - written.trim_start_matches('\n').len();
        let (start, written) = (
            before.byte() as usize + blank_lines,
            written.trim_matches('\n'),
        );
        let place = Span::new(start, start + written.len());
        let filled = record.iter().filter(|cell| !cell.trim().is_empty()).count();
        if is_comment(written, &record, filled) {
            if filled < 2 || rows.grid.len() > 0 || !header::tells_edges(record.iter()) {
                rows.comments += usize::from(filled > 1);
                continue;
            }
        } else if filled == 0 || is_decoration(written, filled) {
            continue;
        }
        if record
            .iter()
            .take(limits::COLUMNS)
            .any(|cell| swallows_rows(cell, written))
        {
            rows.open_quotes.push(place);
        } else {
            let cells = cells(&record, separator, has_quotes);
            rows.grid.push(
                cells.iter().map(|cell| &**cell),
                before.line() as usize + blank_lines,
                place,
            );
        }
    }
    rows
}

/// `#fff,colour` and `#,name,parent` are rows.
fn is_comment(written: &str, record: &StringRecord, filled: usize) -> bool {
    let first = record.get(0).unwrap_or_default().trim_start();
    let is_prose =
        || record.iter().skip(1).all(|cell| cell.starts_with(' ')) && first.contains(' ');
    let is_marked = ["# ", "##", "// ", "% "]
        .iter()
        .any(|mark| first.starts_with(mark));
    let is_quoted = written.starts_with('"') && filled > 1;
    !is_quoted && (is_marked || first.starts_with('#') && (filled == 1 || is_prose()))
}

/// A code fence, the rule under a Markdown table's header, or Excel's `sep=;`.
fn is_decoration(written: &str, filled: usize) -> bool {
    let is_rule = written.contains("---") && written.chars().all(|c| "-:|+ \t,;".contains(c));
    is_rule || filled == 1 && (written.starts_with('`') || written.starts_with("sep="))
}

/// A cell of several lines must end as quoted cells do. Else its quote was never meant to open it.
fn swallows_rows(cell: &str, written: &str) -> bool {
    cell.contains('\n') && {
        let quoted = format!("\"{}\"", cell.trim_end().replace('"', "\"\""));
        !written.contains(&quoted)
            && !written.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
    }
}

/// The quotes of `a, "b, c"` reach this far, since they do not follow the comma at once.
fn cells(record: &StringRecord, separator: u8, has_quotes: bool) -> Vec<Cow<'_, str>> {
    let opening = if has_quotes { " \"" } else { "\"" };
    let read: Vec<&str> = record.iter().take(limits::COLUMNS).collect();
    let (mut cells, mut rest) = (Vec::new(), &read[..]);
    while let [first, ..] = rest {
        let is_opened = first.starts_with(opening) && first.len() > opening.len();
        let reach = if separator == b'\t' { 1 } else { rest.len() };
        let last = is_opened
            .then(|| rest[..reach].iter().position(|cell| cell.ends_with('"')))
            .flatten();
        let (pieces, later) = rest.split_at(last.unwrap_or(0) + 1);
        cells.push(match last {
            Some(_) => {
                let quoted = pieces.join(&char::from(separator).to_string());
                quoted[opening.len()..quoted.len() - 1].to_owned().into()
            }
            None => (*first).into(),
        });
        rest = later;
    }
    cells
}
