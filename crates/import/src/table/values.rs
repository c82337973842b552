//! What a cell's text may stand for.

/// How databases, spreadsheets and data frames write that there is nothing.
const NOTHING: [&str; 21] = [
    "NULL", "null", "Null", "\\N", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "None",
    "none", "(none)", "nil", "-", "--", "–", "—", "0", "-1",
];

pub(super) fn is_nothing(cell: &str) -> bool {
    NOTHING.contains(&whole_number(cell).unwrap_or(cell))
}

/// `0.5`, `0,5`, `5E-01` or `50%`.
pub(super) fn number(cell: &str) -> Option<f64> {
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

/// `3` for what a spreadsheet takes for it: `3`, `003`, `3.0` or `3,00`.
pub(super) fn whole_number(cell: &str) -> Option<&str> {
    let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_whole = !digits.is_empty()
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && ["", "0", "00"].contains(&fraction);
    is_whole.then(|| {
        Some(whole.trim_start_matches('0'))
            .filter(|it| !it.is_empty())
            .unwrap_or("0")
    })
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
