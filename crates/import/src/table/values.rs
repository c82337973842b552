//! What a cell's text may stand for.

/// How databases, spreadsheets and data frames write that there is nothing.
const NOTHING: [&str; 19] = [
    "NULL", "null", "Null", "\\N", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "None",
    "none", "(none)", "nil", "-", "--", "–", "—",
];

pub(super) fn is_nothing(cell: &str) -> bool {
    NOTHING.contains(&cell) || matches!(whole_number(cell), Some(0 | -1))
}

/// `0.5`, `0,5`, `5E-01` or `50%`.
pub(super) fn number(cell: &str) -> Option<f64> {
    if let Some(narrowed) = narrowed(cell) {
        return number(&narrowed);
    }
    if !cell.starts_with(|c: char| c.is_ascii_digit() || ".,+-".contains(c)) {
        return None;
    }
    let plain = cell
        .replace(',', ".")
        .replace(" %", "%")
        .replace('%', "e-2");
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

pub(super) fn is_degree(cell: &str) -> bool {
    number(cell).is_some_and(|value| (0.0..=1.0).contains(&value))
}

/// 3 for what a spreadsheet takes for it: `003`, `3.0`, `3,00`, `3.00E+00` or `３`.
pub(super) fn whole_number(cell: &str) -> Option<i64> {
    if let Some(narrowed) = narrowed(cell) {
        return whole_number(&narrowed);
    }
    if cell.contains("E+") || cell.contains("e+") {
        let value = number(cell).filter(|value| value.fract() == 0.0 && value.abs() < 1e15);
        return value.map(|value| value as i64);
    }
    let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    whole
        .parse()
        .ok()
        .filter(|_| ["", "0", "00"].contains(&fraction))
}

/// In ASCII, a cell that starts with a full-width digit.
fn narrowed(cell: &str) -> Option<String> {
    let is_wide = cell.starts_with(|c| ('０'..='９').contains(&c));
    is_wide.then(|| cell.chars().map(narrow).collect())
}

/// The ASCII character for a full-width one, as keyboards for Chinese and Japanese type them.
pub(super) fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((character as u32 - 0xFEE0) as u8),
        _ => character,
    }
}

/// A cell as a reference to a row, however it is spelt.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Reference<'a> {
    Number(i64),
    Text(&'a str),
}

impl<'a> Reference<'a> {
    pub(super) fn of(cell: &'a str) -> Self {
        whole_number(cell).map_or_else(
            || Reference::Text(iri(cell).unwrap_or(cell)),
            Reference::Number,
        )
    }
}

/// The IRI that a cell is, without its angle brackets.
pub(super) fn iri(cell: &str) -> Option<&str> {
    let bare = cell.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    let bare = bare.unwrap_or(cell);
    let has_scheme = ["http://", "https://", "urn:"]
        .iter()
        .any(|it| bare.starts_with(it));
    (has_scheme && !bare.contains(' ')).then_some(bare)
}

/// Whether a cell looks made for a machine.
pub(super) fn is_code(cell: &str) -> bool {
    !cell.contains(' ') && cell.contains(|c: char| c.is_ascii_digit() || c == ':' || c == '/')
}
