//! From the bytes of a file to its text.

use std::fmt;

use crate::limits;

/// Windows-1252 where it differs from Latin-1: the bytes 0x80 to 0x9F.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// Why bytes are not a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// There are more than [`limits::DOCUMENT_BYTES`].
    TooLarge,
    /// They are binary data, or UTF-16 that is damaged.
    NotText,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            DecodeError::TooLarge => "the file is larger than the limit of 256 MiB; split it",
            DecodeError::NotText => {
                "the file is not text (it has zero bytes or damaged \
                                     UTF-16); save it as plain text in UTF-8"
            }
        })
    }
}

impl std::error::Error for DecodeError {}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252.
/// Every line end becomes `\n`.
pub fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    if bytes.len() > limits::DOCUMENT_BYTES {
        return Err(DecodeError::TooLarge);
    }
    // Unmarked UTF-16 shows in the zero bytes of its ASCII; a stray zero is not enough.
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |skipped| {
        sample
            .iter()
            .skip(skipped)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_wide = 16 * zeros(0).max(zeros(1)) > sample.len();
    let mut text = match bytes[..] {
        [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ if is_wide && zeros(1) > zeros(0) => utf16(&bytes, u16::from_le_bytes)?,
        _ if is_wide => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes())),
    };
    if text.contains('\0') {
        return Err(DecodeError::NotText);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1A}').len());
    Ok(text)
}

/// Windows-1252: for the whole text, or for its stray bytes where most of it is UTF-8.
fn legacy(bytes: &[u8]) -> String {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let character = |&byte: &u8| {
        *WINDOWS_1252
            .get(usize::from(byte.wrapping_sub(0x80)))
            .unwrap_or(&byte.into())
    };
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if 2 * stray > bytes.iter().filter(|byte| !byte.is_ascii()).count() {
        return bytes.iter().map(character).collect();
    }
    bytes
        .utf8_chunks()
        .flat_map(|chunk| {
            chunk
                .valid()
                .chars()
                .chain(chunk.invalid().iter().map(character))
        })
        .collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(DecodeError::NotText);
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|_| DecodeError::NotText)
}
