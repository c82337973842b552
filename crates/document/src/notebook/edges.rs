//! A list of edges as the text that declares them.

use std::fmt::Write;

use fuzzy_osf_syntax::spelling::spell;

/// Each edge has a line of its own, so the line of a diagnostic counts the edges. Names are any
/// texts, and a degree that is none is left for the reader of the text to refuse.
pub fn edge_list(edges: &[(String, String, f64)]) -> String {
    let mut text = String::new();
    for (sub, sup, degree) in edges {
        _ = write!(text, "{} < {}", spell(sub), spell(sup));
        if *degree != 1.0 {
            _ = write!(text, " ({degree})");
        }
        text.push_str(".\n");
    }
    text
}
