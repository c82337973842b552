//! Sentences and formulas as styled pieces, linked to each other and to the pictures.

use std::fmt;

use fuzzy_osf_core::Degree;
use serde::{Deserialize, Serialize};
use thousands::Separable;

/// What a piece of text is, which decides its colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Style {
    #[default]
    Plain,
    Sort,
    Feature,
    Tag,
    Degree,
    Object,
    Predicate,
    Keyword,
    Comment,
}

impl Style {
    /// Its class in the page's style sheet.
    pub fn name(self) -> &'static str {
        [
            "",
            "sort",
            "feature",
            "tag",
            "degree",
            "object",
            "predicate",
            "keyword",
            "comment",
        ][self as usize]
    }
}

/// How something on show is tied to the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    /// What it stands for, as keys separated by spaces. All with a key in common light up together.
    pub key: String,
    /// Further keys that light up with it, such as the path that gives a degree.
    pub lights: String,
    /// What choosing it does, in a code of the drawing's maker. Empty if it cannot be chosen.
    pub action: Vec<u8>,
}

impl Link {
    /// A link with keys alone.
    pub fn to(key: String) -> Link {
        Link {
            key,
            ..Link::default()
        }
    }
}

/// A run of characters in one style.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Piece {
    /// The characters.
    pub text: String,
    /// Their style.
    pub style: Style,
    /// What they are tied to.
    pub link: Link,
}

/// A sentence or a formula. It displays as its characters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Text {
    /// The pieces, from the left.
    pub pieces: Vec<Piece>,
}

impl Text {
    /// One piece.
    pub fn styled(style: Style, text: impl Into<String>, link: Link) -> Text {
        Text {
            pieces: vec![Piece {
                text: text.into(),
                style,
                link,
            }],
        }
    }

    /// The parts, one after the other.
    pub fn of(parts: &[&dyn Part]) -> Text {
        let mut text = Text::default();
        parts.iter().for_each(|part| part.append_to(&mut text));
        text
    }

    /// Adds a part at the end.
    pub fn push(&mut self, part: impl Part) {
        part.append_to(self);
    }

    /// The first twelve items with a separator, and a count of the rest.
    pub fn join(items: impl IntoIterator<Item = Text>, separator: &str) -> Text {
        let mut joined = Text::default();
        let mut items = items.into_iter();
        for (index, item) in items.by_ref().take(12).enumerate() {
            joined.push(if index > 0 { separator } else { "" });
            joined.push(item);
        }
        match items.count() {
            0 => joined,
            more => crate::text![joined, separator, "… ", more, " more"],
        }
    }

    /// All that pointing at its degrees would light up.
    pub fn lights(&self) -> String {
        let lights = self.pieces.iter().map(|piece| piece.link.lights.as_str());
        lights
            .filter(|lights| !lights.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Whether there are no characters.
    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces
            .iter()
            .try_for_each(|piece| out.write_str(&piece.text))
    }
}

impl From<&str> for Text {
    fn from(plain: &str) -> Text {
        Text::of(&[&plain])
    }
}

/// What [`text!`](crate::text!) can put into a text.
pub trait Part {
    /// Adds it at the end of a text.
    fn append_to(&self, text: &mut Text);
}

impl Part for &str {
    fn append_to(&self, text: &mut Text) {
        match text.pieces.last_mut() {
            _ if self.is_empty() => {}
            Some(last) if last.style == Style::Plain && last.link == Link::default() => {
                last.text.push_str(self)
            }
            _ => text.pieces.push(Piece {
                text: self.to_string(),
                ..Piece::default()
            }),
        }
    }
}

impl Part for String {
    fn append_to(&self, text: &mut Text) {
        self.as_str().append_to(text);
    }
}

impl Part for usize {
    fn append_to(&self, text: &mut Text) {
        self.separate_with_commas().append_to(text);
    }
}

impl Part for Degree {
    fn append_to(&self, text: &mut Text) {
        text.push(Text::styled(
            Style::Degree,
            self.to_string(),
            Link::default(),
        ));
    }
}

impl Part for Text {
    fn append_to(&self, text: &mut Text) {
        text.pieces.extend_from_slice(&self.pieces);
    }
}

/// Concatenates strings, numbers, degrees and texts.
#[macro_export]
macro_rules! text {
    ($($part:expr),* $(,)?) => { $crate::Text::of(&[$(&$part),*]) };
}
