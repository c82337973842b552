//! Sentences and formulas as styled pieces, linked to each other and to the pictures.

use std::{borrow::Cow, fmt};

use fuzzy_osf_core::Degree;
use serde::{Deserialize, Serialize};

use crate::view::Pick;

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
        ["", "sort", "feature", "tag", "degree", "object", "predicate", "keyword", "comment"]
            [self as usize]
    }
}

/// How something on show is tied to the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    /// What it stands for, as keys separated by spaces. All with a key in common light up together.
    pub key: String,
    /// Further keys that light up with it, such as the path that gives a degree.
    pub lights: String,
    /// What choosing it does.
    pub pick: Option<Pick>,
}

impl Link {
    pub(crate) fn to(key: String) -> Link {
        Link { key, ..Link::default() }
    }
}

pub(crate) mod key {
    fn spaceless(kind: &str, name: &str) -> String {
        format!("{kind}:{}", name.replace(char::is_whitespace, "␣"))
    }

    pub(crate) fn sort(spelling: &str) -> String {
        spaceless("sort", spelling)
    }

    /// A sort as a node of the lattice alone, so that a path lights up nothing else.
    pub(crate) fn stop(spelling: &str) -> String {
        spaceless("stop", spelling)
    }

    pub(crate) fn tag(name: &str) -> String {
        spaceless("tag", name)
    }

    pub(crate) fn object(spelling: &str) -> String {
        spaceless("object", spelling)
    }

    pub(crate) fn edge(sub: &str, sup: &str) -> String {
        spaceless("edge", &format!("{sub}<{sup}"))
    }

    pub(crate) fn similarity(left: &str, right: &str) -> String {
        spaceless("similarity", &format!("{left}~{right}"))
    }

    /// An edge as the weakest of a path.
    pub(crate) fn weakest(sub: &str, sup: &str) -> String {
        spaceless("weakest", &format!("{sub}<{sup}"))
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
    pub(crate) fn styled(style: Style, text: impl Into<String>, link: Link) -> Text {
        Text { pieces: vec![Piece { text: text.into(), style, link }] }
    }

    pub(crate) fn of(parts: &[&dyn Part]) -> Text {
        let mut text = Text::default();
        parts.iter().for_each(|part| part.append_to(&mut text));
        text
    }

    pub(crate) fn push(&mut self, part: impl Part) {
        part.append_to(self);
    }

    /// The first twelve items with a separator, and a count of the rest.
    pub(crate) fn join(items: impl IntoIterator<Item = Text>, separator: &str) -> Text {
        let (mut joined, mut items) = (Text::default(), items.into_iter());
        for (index, item) in items.by_ref().take(12).enumerate() {
            joined.push(if index > 0 { separator } else { "" });
            joined.push(item);
        }
        match items.count() {
            0 => joined,
            more => text![joined, separator, "… ", more, " more"],
        }
    }

    /// The text with every piece set off by one choice.
    pub(crate) fn picking(mut self, pick: Pick) -> Text {
        self.pieces.iter_mut().for_each(|piece| piece.link.pick = Some(pick.clone()));
        self
    }

    /// All that pointing at its degrees would light up.
    pub(crate) fn lights(&self) -> String {
        let lights = self.pieces.iter().map(|piece| piece.link.lights.as_str());
        lights.filter(|lights| !lights.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// Whether there are no characters.
    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces.iter().try_for_each(|piece| out.write_str(&piece.text))
    }
}

impl From<&str> for Text {
    fn from(plain: &str) -> Text {
        Text::of(&[&plain])
    }
}

/// What [`text!`] can put into a text.
pub(crate) trait Part {
    fn append_to(&self, text: &mut Text);
}

impl Part for &str {
    fn append_to(&self, text: &mut Text) {
        match text.pieces.last_mut() {
            _ if self.is_empty() => {}
            Some(last) if last.style == Style::Plain && last.link == Link::default() => {
                last.text.push_str(self)
            }
            _ => text.pieces.push(Piece { text: self.to_string(), ..Piece::default() }),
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
        grouped(*self).append_to(text);
    }
}

impl Part for Degree {
    fn append_to(&self, text: &mut Text) {
        text.push(Text::styled(Style::Degree, self.to_string(), Link::default()));
    }
}

impl Part for Text {
    fn append_to(&self, text: &mut Text) {
        text.pieces.extend_from_slice(&self.pieces);
    }
}

/// Concatenates strings, numbers, degrees and texts.
macro_rules! text {
    ($($part:expr),* $(,)?) => { $crate::Text::of(&[$(&$part),*]) };
}
pub(crate) use text;

/// A number with commas between its thousands.
pub(crate) fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 sort`, `2 sorts`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// A word cut to a length that fits a message.
pub(crate) fn shortened(word: &str) -> Cow<'_, str> {
    match word.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &word[..end]).into(),
        None => word.into(),
    }
}

/// `ψ₁`, `β₂`: a letter with a subscript that counts from 1.
pub(crate) fn indexed(letter: &str, index: usize) -> String {
    crate::syntax::spelling::typeset(&format!("{letter}{}", index + 1))
}
