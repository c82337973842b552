//! A document in the fragment of a URL. `docs/sharing.md` gives the format, which never changes.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::{Form, View, limits};

/// Ends every link, since a final `-` or `_` would be taken for punctuation.
const LAST_LETTER: char = 'Z';

/// What a link restores.
///
/// ```
/// use fuzzy_osf_document::Permalink;
///
/// let link = Permalink::new("cat < pet (0.9).");
/// let url = format!("https://example.org/osf/#{}", link.encode()?);
/// assert_eq!(Permalink::decode(&url)?, link);
/// # Ok::<(), fuzzy_osf_document::PermalinkError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Permalink {
    /// The document.
    pub text: String,
    /// The selected query, counted from 0.
    pub query: usize,
    /// The page's view of the answer, if one was chosen.
    pub view: Option<View>,
    /// The number of trace steps taken.
    pub step: usize,
    /// The selected step of a goal's SLD tree, by its number.
    pub branch: Option<usize>,
    /// Whether similarity is turned off.
    pub without_similarity: bool,
    /// The form of the picture, if one was chosen.
    pub form: Option<Form>,
}

/// Why a link cannot be read or made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PermalinkError {
    /// The fragment does not start with a format version.
    NotALink,
    /// Characters are missing or changed.
    Damaged,
    /// The format is a later one.
    Newer,
    /// The content has more than [`limits::PERMALINK_BYTES`].
    TooLarge,
}

impl fmt::Display for PermalinkError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::NotALink => {
                "the link holds no document, or is damaged at its start; copy \
                               all of it, with the part after “#”"
            }
            Self::Damaged => {
                "the link is cut short or damaged; copy all of it, or \
                              ask for the document as a file"
            }
            Self::Newer => {
                "the link comes from a newer version of the playground; open it \
                            there, or ask for the document as a file"
            }
            Self::TooLarge => {
                "the document is larger than a link’s limit of 1 \
                               MiB; share it as a file"
            }
        })
    }
}

impl std::error::Error for PermalinkError {}

impl Permalink {
    /// A link to the first query of a text.
    pub fn new(text: impl Into<String>) -> Permalink {
        Permalink {
            text: text.into(),
            ..Permalink::default()
        }
    }

    /// The fragment, without its `#`.
    pub fn encode(&self) -> Result<String, PermalinkError> {
        let pairs = [
            (self.query > 0).then(|| format!("query={}", self.query)),
            self.view.map(|view| format!("view={}", view.name())),
            (self.step > 0).then(|| format!("step={}", self.step)),
            self.branch.map(|branch| format!("branch={branch}")),
            self.without_similarity.then(|| "similarity=off".into()),
            self.form.map(|form| format!("form={}", form.name())),
        ];
        let header = pairs.into_iter().flatten().collect::<Vec<_>>().join("&");
        if header.len() + 1 + self.text.len() > limits::PERMALINK_BYTES {
            return Err(PermalinkError::TooLarge);
        }
        let packed = compress_to_vec_zlib(format!("{header}\n{}", self.text).as_bytes(), 9);
        Ok(format!(
            "v1.{}{LAST_LETTER}",
            URL_SAFE_NO_PAD.encode(packed)
        ))
    }

    /// Reads a whole URL or its fragment, also after mail or chat has percent-encoded it, wrapped
    /// it or put punctuation after it. Every line end of the text becomes `\n`.
    pub fn decode(link: &str) -> Result<Permalink, PermalinkError> {
        let link = cleaned(link);
        let fragment = link
            .split_once('#')
            .map_or(&link[..], |(_, fragment)| fragment);
        let rest = match versioned(fragment).ok_or(PermalinkError::NotALink)? {
            ("1", rest) => rest.strip_prefix('.').ok_or(PermalinkError::Damaged)?,
            (version, rest) if !version.starts_with('0') && rest.starts_with('.') => {
                return Err(PermalinkError::Newer);
            }
            _ => return Err(PermalinkError::Damaged),
        };
        let is_foreign = |c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_';
        let letters = rest.split(is_foreign).next().unwrap_or_default();
        let packed = (letters
            .trim_end_matches(['-', '_'])
            .strip_suffix(LAST_LETTER))
        .and_then(|letters| URL_SAFE_NO_PAD.decode(letters).ok())
        .ok_or(PermalinkError::Damaged)?;
        let content = decompress_to_vec_zlib_with_limit(&packed, limits::PERMALINK_BYTES).map_err(
            |error| match error.status {
                TINFLStatus::HasMoreOutput => PermalinkError::TooLarge,
                _ => PermalinkError::Damaged,
            },
        )?;
        str::from_utf8(&content)
            .ok()
            .and_then(parse)
            .ok_or(PermalinkError::Damaged)
    }

    /// Whether a text is meant as a link, sound or not, and not as a document: it starts with a
    /// URL, or with `#` and a format version.
    pub fn is_link(text: &str) -> bool {
        let start: String = text
            .trim_start()
            .trim_start_matches(['<', '('])
            .chars()
            .take(40)
            .collect();
        let (is_comment, start) = (start.starts_with('%'), cleaned(&start));
        let is_url = ["http://", "https://", "file://"]
            .iter()
            .any(|scheme| start.starts_with(scheme));
        !is_comment && (is_url || start.strip_prefix('#').and_then(versioned).is_some())
    }
}

/// Splits `v12.abc` into `12` and `.abc`.
fn versioned(fragment: &str) -> Option<(&str, &str)> {
    let rest = fragment.strip_prefix('v')?;
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0).then(|| rest.split_at(digits))
}

/// Unknown keys and views, and values that are no numbers, are left at their defaults.
fn parse(content: &str) -> Option<Permalink> {
    let (header, text) = content.split_once('\n')?;
    let mut link = Permalink::new(text.replace("\r\n", "\n").replace('\r', "\n"));
    for (key, value) in header.split('&').filter_map(|pair| pair.split_once('=')) {
        match key {
            "query" => link.query = value.parse().unwrap_or_default(),
            "similarity" => link.without_similarity = value == "off",
            "view" => link.view = View::named(value),
            "step" => link.step = value.parse().unwrap_or_default(),
            "form" => link.form = Form::named(value),
            "branch" => link.branch = value.parse().ok(),
            _ => {}
        }
    }
    Some(link)
}

/// Undoes percent-encoding, however often it was applied, and drops what wrapping, quoting and
/// escaping put in. Linear in the length.
fn cleaned(link: &str) -> String {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let mut bytes = Vec::with_capacity(link.len());
    for byte in link.bytes() {
        bytes.push(byte);
        while let [.., b'%', high, low] = bytes[..]
            && let (Some(high), Some(low)) = (digit(high), digit(low))
        {
            bytes.truncate(bytes.len() - 3);
            bytes.push((16 * high + low) as u8);
        }
    }
    let is_added = |c: char| c.is_whitespace() || matches!(c, '>' | '\\' | '\u{AD}' | '\u{200B}');
    String::from_utf8_lossy(&bytes)
        .chars()
        .filter(|&c| !is_added(c))
        .collect()
}
