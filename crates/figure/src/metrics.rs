//! The size of text, without a font at hand, and where a long name breaks.

use crate::geometry::{Point, point};
use crate::text::{Piece, Text};

/// The size of all text in a scene. The page enlarges a scene, and shrinks it only on request.
pub const FONT_SIZE: f32 = 12.0;

/// From a sort to one that is put directly above or below it, in pixels.
pub const LEVEL_HEIGHT: f32 = 58.0;
/// From one line of a name to the next.
pub(crate) const LINE_HEIGHT: f32 = 14.0;

/// The advances of Inter from the space to the tilde, in hundredths of an em, rounded up.
#[rustfmt::skip]
const ASCII: [u8; 95] = [
    29, 29, 47, 64, 65, 99, 65, 30, 37, 37, 51, 67, 29, 46, 29, 37, 64, 41, 61, 62, 65, 60, 63, 57,
    62, 63, 29, 31, 67, 67, 67, 52, 97, 69, 66, 74, 73, 61, 60, 75, 75, 27, 58, 68, 57, 91, 76, 77,
    64, 77, 65, 65, 65, 75, 69, 99, 69, 68, 63, 37, 37, 37, 48, 46, 33, 57, 62, 58, 62, 59, 38, 62,
    60, 25, 25, 55, 25, 88, 60, 60, 62, 62, 38, 53, 33, 60, 57, 82, 55, 57, 56, 43, 34, 43, 67,
];

/// Other characters get a generous guess, since the font that will show them is unknown.
fn advance(character: char) -> f32 {
    let hundredths = match character {
        ' '..='~' => ASCII[character as usize - 32],
        '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}' => 0,
        '₀'..='₉' | '′' => 42,
        '\u{80}'..='\u{7FF}' => 72,
        '\u{800}'..='\u{2BFF}' => 88,
        '\u{2C00}'..='\u{FFFF}' => 102,
        _ => 130,
    };
    f32::from(hundredths) * FONT_SIZE / 100.0
}

/// The box of one line. An empty text has none.
pub(crate) fn measure(text: &Text) -> Point {
    let width: f32 = text
        .pieces
        .iter()
        .flat_map(|piece| piece.text.chars())
        .map(advance)
        .sum();
    point(
        width.ceil(),
        if text.is_empty() { 0.0 } else { LINE_HEIGHT },
    )
}

/// The width past which a text goes on in a new line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wrap(pub(crate) f32);

impl Wrap {
    /// Wider than any name that is drawn whole.
    pub(crate) const NEVER: Wrap = Wrap(1_000.0);

    /// Breaks after a comma, and within a part that is too long after `_`, `-` or a space. Never
    /// inside a word, nor beside the arrow of `f → s`.
    pub(crate) fn lines(self, text: &Text) -> Vec<Text> {
        if measure(text).x <= self.0 {
            return Vec::from_iter((!text.is_empty()).then(|| text.clone()));
        }
        let characters: Vec<char> = text.to_string().chars().collect();
        let width = |from: usize, to: usize| -> f32 {
            characters[from..to].iter().copied().map(advance).sum()
        };
        let follows_comma = |at: usize| at >= 2 && characters[at - 2..at] == [',', ' '];
        let parts_words = |at: usize| {
            let is_by_arrow = characters[at.saturating_sub(2)..=at].contains(&'→');
            matches!(characters[at - 1], '_' | '-' | ' ') && !is_by_arrow
        };
        let mut lines = Vec::new();
        let mut start = 0;
        while width(start, characters.len()) > self.0 {
            let places = || start + 2..characters.len().saturating_sub(1);
            let fitting = || places().take_while(|&at| width(start, at) <= self.0);
            let end = (fitting().filter(|&at| follows_comma(at)).last())
                .or_else(|| fitting().filter(|&at| parts_words(at)).last())
                .or_else(|| places().find(|&at| parts_words(at)));
            let Some(end) = end else { break };
            lines.push(slice(text, start, end));
            start = end;
        }
        lines.push(slice(text, start, characters.len()));
        lines
    }

    /// The box of all the lines.
    pub(crate) fn measure(self, text: &Text) -> Point {
        let whole = measure(text);
        if whole.x <= self.0 {
            return whole;
        }
        let lines = self.lines(text);
        let width = lines.iter().map(|line| measure(line).x).fold(0.0, f32::max);
        point(width, LINE_HEIGHT * lines.len() as f32)
    }
}

/// The characters from one position to another, in their styles.
fn slice(text: &Text, start: usize, end: usize) -> Text {
    let mut position = 0;
    let cut = |piece: &Piece| {
        let first = position;
        position += piece.text.chars().count();
        let kept = piece.text.chars().take(end.saturating_sub(first));
        let kept: String = kept.skip(start.saturating_sub(first)).collect();
        (!kept.is_empty()).then(|| Piece {
            text: kept,
            ..piece.clone()
        })
    };
    Text {
        pieces: text.pieces.iter().filter_map(cut).collect(),
    }
}

#[test]
fn a_text_breaks_between_its_words_and_keeps_every_character() {
    let lines = |text: &str, width| -> Vec<String> {
        Wrap(width)
            .lines(&text.into())
            .iter()
            .map(Text::to_string)
            .collect()
    };
    assert_eq!(
        lines("postgraduate_student", 90.0),
        ["postgraduate_", "student"]
    );
    assert_eq!(lines("incomprehensible", 40.0), ["incomprehensible"]);
    assert_eq!(
        lines("p(by → a), q(of → b)", 40.0),
        ["p(by → a), ", "q(of → b)"]
    );
    assert_eq!(lines("a_b, c_d_e_f_g_h", 70.0), ["a_b, ", "c_d_e_f_g_h"]);
}
