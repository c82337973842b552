//! Sentences with gaps, filled with linked text.

use fuzzy_osf_figure::{Part, Text};

/// Like `format!`, for a [`Text`]: each `{}` is filled with a string, a number, a degree or a text.
/// The compiler holds the number of gaps to that of the parts.
#[macro_export]
macro_rules! phrase {
    ($template:literal $(, $part:expr)+ $(,)?) => {{
        const { assert!($crate::phrase::gaps($template) == [$(stringify!($part)),+].len()) };
        $crate::phrase::fill($template, &[$(&$part),+])
    }};
}

pub const fn gaps(template: &str) -> usize {
    let mut rest = template.as_bytes();
    let mut count = 0;
    while let [first, later @ ..] = rest {
        if let (b'{', [b'}', ..]) = (*first, later) {
            count += 1;
        }
        rest = later;
    }
    count
}

pub fn fill(template: &str, parts: &[&dyn Part]) -> Text {
    let mut text = Text::default();
    let mut parts = parts.iter();
    for words in template.split("{}") {
        text.push(words);
        if let Some(part) = parts.next() {
            part.append_to(&mut text);
        }
    }
    text
}
