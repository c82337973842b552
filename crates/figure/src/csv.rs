//! Text as a cell of CSV.

/// Adds a cell that a spreadsheet takes for text, and never for a formula.
pub fn push_text(csv: &mut String, text: &str) {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let guard = if is_formula { "'" } else { "" };
    match text.contains([',', '"', ';', '\t', '\r', '\n']) {
        true => csv.extend(["\"", guard, &text.replace('"', "\"\""), "\""]),
        false => csv.extend([guard, text]),
    }
}
