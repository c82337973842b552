//! Which encoding a text is in.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};

use super::pasted;
use crate::findings::Findings;
use crate::limits;
use crate::options::Setting;

/// The encodings that a menu offers, each with what it is for. Any other can be named too.
pub const ENCODINGS: [(&str, &str); 23] = [
    ("UTF-8", "Unicode"),
    ("UTF-16LE", "Unicode"),
    ("UTF-16BE", "Unicode"),
    ("windows-1252", "Western"),
    ("macintosh", "Western"),
    ("windows-1250", "Central European"),
    ("ISO-8859-2", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("KOI8-U", "Cyrillic"),
    ("IBM866", "Cyrillic"),
    ("ISO-8859-5", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-1258", "Vietnamese"),
    ("windows-874", "Thai"),
    ("GBK", "Simplified Chinese"),
    ("Big5", "Traditional Chinese"),
    ("Shift_JIS", "Japanese"),
    ("EUC-JP", "Japanese"),
    ("EUC-KR", "Korean"),
];

/// The detector reads so many bytes from the first that is not ASCII.
const SAMPLED_BYTES: usize = 256 << 10;

/// With fewer different accented letters, one Latin code page cannot be told from another.
const FEW_ACCENTS: usize = 6;

/// The text with `\n` for each line end, and the name of its encoding.
pub(super) fn decode(
    bytes: Vec<u8>,
    wanted: Option<&str>,
    findings: &mut Findings,
) -> Result<(String, &'static str), Diagnostic> {
    let control = findings.options.control(Setting::Encoding);
    let encoding = match wanted {
        Some(label) => Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            let message = format!("`{}` is not the name of an encoding", shortened(label));
            let hint = "Names look like utf-8, windows-1251, gbk or shift_jis.";
            Diagnostic::error(Span::default(), message, hint)
        })?,
        None => match evident(&bytes) {
            Some(encoding) => encoding,
            None => {
                let (encoding, name) = guessed(&bytes);
                findings.note(format!(
                    "The text is not UTF-8, and looks like {name}. \
                     If names look wrong, choose another encoding {control}."
                ));
                if encoding == UTF_8 {
                    return Ok((plain_lines(bytes)?, name));
                }
                encoding
            }
        },
    };
    if encoding == UTF_8 && str::from_utf8(&bytes).is_ok() {
        return Ok((plain_lines(bytes)?, encoding.name()));
    }
    let (text, is_faulty) = encoding.decode_with_bom_removal(&bytes);
    let text = plain_lines(text.into_owned().into_bytes())?;
    if let Some(at) = text.find('\u{FFFD}').filter(|_| is_faulty) {
        let message = format!("some bytes are not {}, and have become �", encoding.name());
        let hint = format!("Choose another encoding {control}.");
        findings.report(Diagnostic::error(Span::new(at, at), message, hint));
    }
    Ok((text, encoding.name()))
}

/// Bytes that are all or mostly UTF-8, read as those of a document are.
fn plain_lines(bytes: Vec<u8>) -> Result<String, Diagnostic> {
    let limit = crate::Format::limit_of(&bytes);
    if bytes.len() > limit {
        return Err(limits::too_large("the text, in UTF-8,", limit));
    }
    let not_text = || {
        let hint = "Save it as plain text in UTF-8, or as a workbook.";
        Diagnostic::error(
            Span::default(),
            "the file is not text: it has zero bytes",
            hint,
        )
    };
    if bytes.contains(&0) {
        return Err(not_text());
    }
    let text = fuzzy_osf_syntax::decode(bytes).map_err(|_| not_text())?;
    Ok(pasted::cleaned(text))
}

/// An encoding that the bytes show or declare.
fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((marked, _)) = Encoding::for_bom(bytes).filter(|(it, _)| *it != UTF_8) {
        return Some(marked);
    }
    // Unmarked UTF-16 shows in the zero bytes of its ASCII; a stray zero is not enough.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| (start.iter().skip(parity).step_by(2).filter(|&&b| b == 0)).count();
    if 16 * zeros(0).max(zeros(1)) > start.len() {
        return Some(if zeros(1) > zeros(0) {
            UTF_16LE
        } else {
            UTF_16BE
        });
    }
    match str::from_utf8(bytes) {
        Ok(text) if text.contains("\x1B$B") && text.is_ascii() => Some(ISO_2022_JP),
        Ok(_) => Some(UTF_8),
        Err(_) => declared(start).filter(|&encoding| encoding.output_encoding() != UTF_8),
    }
}

/// The encoding in an XML declaration.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start);
    let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
}

fn guessed(bytes: &[u8]) -> (&'static Encoding, &'static str) {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + SAMPLED_BYTES)];
    if bytes.starts_with(b"\xEF\xBB\xBF") || is_mostly_utf8(bytes) {
        return (UTF_8, "UTF-8 with stray bytes of windows-1252");
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let encoding = if is_plainly_western(sample) {
        WINDOWS_1252
    } else {
        detector.guess(None, Utf8Detection::Deny)
    };
    (encoding, encoding.name())
}

/// Chinese and Japanese code pages have pairs that are UTF-8 by chance, but not for Latin letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let all = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let mut valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    10 * stray <= all || 2 * stray <= all && valid.all(|c| c < 'ƀ' || ('–'..='™').contains(&c))
}

/// Whether there are few accents, which as Windows-1252 stand in words as accents do.
fn is_plainly_western(sample: &[u8]) -> bool {
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(sample);
    let mut accents: Vec<char> = text.chars().filter(|c| !c.is_ascii()).collect();
    accents.sort_unstable();
    accents.dedup();
    let is_usual = |&c: &char| {
        c.is_alphabetic() && !"ªºƒˆÐðÞþÝýŸ".contains(c) || "\u{A0}«»°®©™€–—‘’“”„…•".contains(c)
    };
    let is_spelt_so = |word: &str| {
        let plain = word.bytes().filter(u8::is_ascii_alphabetic).count();
        let accented = word.chars().filter(|c| !c.is_ascii()).count();
        accented <= plain.max(1)
    };
    accents.len() < FEW_ACCENTS
        && accents.iter().all(is_usual)
        && text
            .split(|c: char| c.is_ascii() && !c.is_alphabetic())
            .all(is_spelt_so)
}
