//! Number constants as the numbers of arithmetic. One with a point is a decimal, any other whole.

use fuzzy_osf_core::resolution::arithmetic::Number;

/// The value of a number constant; none if it is too large.
pub(crate) fn value(spelling: &str) -> Option<Number> {
    if spelling.contains('.') {
        let decimal = spelling.parse().ok();
        decimal
            .filter(|it: &f64| it.is_finite())
            .map(Number::Decimal)
    } else {
        spelling.parse().ok().map(Number::Whole)
    }
}

/// The shortest constant with this value.
pub(crate) fn spelling(number: Number) -> String {
    match number {
        Number::Whole(whole) => whole.to_string(),
        Number::Decimal(decimal) if decimal.fract() == 0.0 => format!("{decimal}.0"),
        Number::Decimal(decimal) => decimal.to_string(),
    }
}
