//! Helpers for wording, and the keys that tie text to the pictures.

use std::borrow::Cow;

pub(crate) use fuzzy_osf_figure::{grouped, text};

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

/// The letter of one among so many things: `β` for the only one, and else `β₁`.
pub(crate) fn one_of(letter: &str, index: usize, count: usize) -> String {
    if count > 1 { indexed(letter, index) } else { letter.into() }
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
