//! Literals as constants. A language or a datatype is not kept.

use fuzzy_osf_syntax::spelling::spell_string;

use crate::rdf::{Literal, is_numeric};

/// A number with an exponent is spelt out if that takes no more digits.
const DIGITS: usize = 40;

/// A number if the datatype says so and the language can write it, and else a string.
pub(super) fn spelling(literal: Literal) -> String {
    let number = is_numeric(literal.datatype).then(|| number(literal.text.trim()));
    number
        .flatten()
        .unwrap_or_else(|| spell_string(literal.text))
}

/// Constants are compared as written, so each number has one spelling.
fn number(text: &str) -> Option<String> {
    if text.contains(['e', 'E']) {
        let value: f64 = text.parse().ok().filter(|it: &f64| it.is_finite())?;
        return number(&value.to_string()).filter(|it| it.len() <= DIGITS);
    }
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole) || !is_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    let (whole, fraction) = (
        whole.trim_start_matches('0'),
        fraction.trim_end_matches('0'),
    );
    let is_negative = text.starts_with('-') && whole.len() + fraction.len() > 0;
    Some(String::from_iter([
        if is_negative { "-" } else { "" },
        if whole.is_empty() { "0" } else { whole },
        if fraction.is_empty() { "" } else { "." },
        fraction,
    ]))
}
