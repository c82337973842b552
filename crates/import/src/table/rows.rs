//! The rows and cells of a table.

use fuzzy_osf_syntax::Span;

use crate::findings::tidy;

/// The rows from which the separator and the columns are guessed.
pub(super) const SAMPLED_ROWS: usize = 1_000;

/// Cells further to the right are ignored.
const WIDEST: usize = 256;

/// A row with something in it.
pub(super) struct Row {
    pub(super) cells: Vec<String>,
    pub(super) place: Span,
    /// A cell holds what look like further rows.
    pub(super) has_open_quote: bool,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

pub(super) fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let all = std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        reader
            .read_record(&mut record)
            .ok()
            .filter(|&has_row| has_row)?;
        let written = text.get(start..reader.position().byte() as usize)?;
        let start = start + written.len() - written.trim_start_matches('\n').len();
        let place = Span::new(start, start + written.trim_matches('\n').len());
        let swallows = |cell: &str| {
            cell.split_once('\n').is_some_and(|(first, rest)| {
                [first, rest]
                    .iter()
                    .all(|line| line.contains(char::from(separator)))
                    || written.matches('"').count() % 2 == 1
            })
        };
        let cells = record.iter().take(WIDEST).map(cell).collect();
        Some(Row {
            cells,
            place,
            has_open_quote: record.iter().any(swallows),
        })
    });
    all.filter(|row| row.filled() > 1 || row.filled() == 1 && !row.cell(0).starts_with(['#', '`']))
}

/// The quotes of `a, "b"` reach this far, since they do not follow the comma at once.
fn cell(read: &str) -> String {
    let quoted = read
        .strip_prefix(" \"")
        .and_then(|rest| rest.strip_suffix('"'));
    tidy(quoted.unwrap_or(read))
}

/// The separator that splits the most rows. Names often have commas, and never tabs.
pub(super) fn separator(text: &str) -> u8 {
    if let [b's', b'e', b'p', b'=', named @ ..0x80, b'\n', ..] = text.as_bytes() {
        return *named;
    }
    let is_decimal_split = |row: &Row| row.cell(0).ends_with(";0") || row.cell(0).ends_with(";1");
    let splits = |&separator: &u8| {
        let sample = rows(text, separator).take(SAMPLED_ROWS);
        let split = sample
            .filter(|row| row.filled() > 1 && !is_decimal_split(row))
            .count();
        if separator == b'\t' { 2 * split } else { split }
    };
    // Of equals, the last is taken.
    b",|;\t".iter().copied().max_by_key(splits).unwrap_or(b',')
}

/// `0.5`, `0,5`, `5E-01` or `50%`.
pub(super) fn number(cell: &str) -> Option<f64> {
    let plain = cell
        .replace(',', ".")
        .replace(" %", "%")
        .replace('%', "e-2");
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}
