//! Numbers and names as messages give them.

use std::borrow::Cow;

use thousands::Separable;

/// `1 sort`, `2 sorts`.
pub fn counted(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        number.separate_with_commas(),
        if number == 1 { "" } else { "s" }
    )
}

/// A word cut to a length that fits a message.
pub fn shortened(word: &str) -> Cow<'_, str> {
    match word.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &word[..end]).into(),
        None => word.into(),
    }
}
