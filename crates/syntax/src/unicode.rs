//! What is needed of Unicode's tables. A browser has them already, so the page does not load them.

#[cfg(all(feature = "browser", target_arch = "wasm32"))]
mod tables {
    use js_sys::{JsString, RegExp};

    thread_local! {
        static MARK: RegExp = RegExp::new(r"\p{M}", "u");
    }

    pub(crate) fn composed(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }

    pub(crate) fn is_combining_mark(character: char) -> bool {
        MARK.with(|mark| mark.test(character.encode_utf8(&mut [0; 4])))
    }
}

#[cfg(not(all(feature = "browser", target_arch = "wasm32")))]
mod tables {
    use unicode_normalization::UnicodeNormalization;
    pub(crate) use unicode_normalization::char::is_combining_mark;

    pub(crate) fn composed(text: &str) -> String {
        text.nfc().collect()
    }
}

pub(crate) use self::tables::is_combining_mark;

/// The text in Unicode's normal form C.
pub fn composed(text: &str) -> String {
    // No character before the first combining mark changes, or changes another.
    match text.is_ascii() || text.chars().all(|character| character < '\u{300}') {
        true => text.into(),
        false => tables::composed(text),
    }
}
