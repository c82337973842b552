//! The size of text, without a font at hand.

use fuzzy_osf_document::view::Text;

use crate::geometry::{Point, point};

pub(crate) const NODE_SIZE: f32 = 15.0;
pub(crate) const LABEL_SIZE: f32 = 13.0;

/// The advances of Inter from the space to the tilde, in hundredths of an em, rounded up.
#[rustfmt::skip]
const ASCII: [u8; 95] = [
    29, 29, 47, 64, 65, 99, 65, 30, 37, 37, 51, 67, 29, 46, 29, 37, 64, 41, 61, 62, 65, 60, 63, 57,
    62, 63, 29, 31, 67, 67, 67, 52, 97, 69, 66, 74, 73, 61, 60, 75, 75, 27, 58, 68, 57, 91, 76, 77,
    64, 77, 65, 65, 65, 75, 69, 99, 69, 68, 63, 37, 37, 37, 48, 46, 33, 57, 62, 58, 62, 59, 38, 62,
    60, 25, 25, 55, 25, 88, 60, 60, 62, 62, 38, 53, 33, 60, 57, 82, 55, 57, 56, 43, 34, 43, 67,
];

/// Other characters get a generous guess, since the font that will show them is unknown.
fn advance(character: char) -> u8 {
    match character {
        ' '..='~' => ASCII[character as usize - 32],
        '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}' => 0,
        '₀'..='₉' | '′' => 42,
        '\u{80}'..='\u{7FF}' => 72,
        '\u{800}'..='\u{2BFF}' => 88,
        '\u{2C00}'..='\u{FFFF}' => 102,
        _ => 130,
    }
}

/// The box of one line. An empty text has none.
pub(crate) fn measure(text: &Text, size: f32) -> Point {
    let characters = text.pieces.iter().flat_map(|piece| piece.text.chars());
    let width = characters.map(|c| f32::from(advance(c))).sum::<f32>() * size / 100.0;
    point(width.ceil(), if text.is_empty() { 0.0 } else { size + 2.0 })
}
