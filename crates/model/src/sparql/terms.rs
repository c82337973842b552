//! Degrees and constants as SPARQL writes them.

use fuzzy_osf_core::Degree;
use fuzzy_osf_syntax::spelling::string_text;

/// An `xsd:decimal`, with which arithmetic is exact.
pub(super) fn decimal(degree: Degree) -> String {
    match degree {
        Degree::ONE => "1.0".into(),
        _ => degree.to_string(),
    }
}

/// The test that a variable is a literal of a kind, as an import reads it: `string` or `number`.
pub(super) fn is_of_kind(variable: &str, kind: &str) -> String {
    match kind {
        "number" => format!("isNumeric({variable})"),
        _ => format!("isLiteral({variable}) && !isNumeric({variable})"),
    }
}

/// The test that a variable is a constant, whatever its language or datatype.
pub(super) fn is_constant(variable: &str, spelling: &str) -> String {
    match string_text(spelling) {
        Some(text) => {
            let kind = is_of_kind(variable, "string");
            format!("{kind} && STR({variable}) = {}", string(&text))
        }
        None => format!(
            "{} && {variable} = {spelling}",
            is_of_kind(variable, "number")
        ),
    }
}

/// A store may replace `\u0022` before it parses, even after another backslash. So a string is
/// joined from parts in which no backslash stands before a `u`.
fn string(text: &str) -> String {
    let escaped = text.replace('\\', r"\\").replace('"', r#"\""#);
    let parted = escaped
        .replace(r"\u", r#"\", "u"#)
        .replace(r"\U", r#"\", "U"#);
    match parted == escaped {
        true => format!("\"{escaped}\""),
        false => format!("CONCAT(\"{parted}\")"),
    }
}
