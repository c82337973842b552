//! Decimal numbers as degrees.

use fuzzy_osf_core::Degree;

/// A number from 0 to 1 in digits, with a decimal point or comma.
pub fn degree(typed: &str) -> Option<Degree> {
    let (whole, fraction) = typed.split_once(['.', ',']).unwrap_or((typed, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole) || !is_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    Degree::new(
        match (
            whole.trim_start_matches('0'),
            fraction.trim_end_matches('0'),
        ) {
            ("1", "") => 1.0,
            ("", fraction) => format!("0.{fraction}").parse().ok()?,
            _ => return None,
        },
    )
}

#[test]
fn every_degree_is_the_nearest_number_to_what_was_typed() {
    for digits in (1..20_000u64).map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (n % 64)) {
        let typed = format!("0.{digits}");
        assert_eq!(degree(&typed).map(Degree::value), typed.parse().ok());
    }
    assert_eq!(
        ["1,0", "01", ".5", "0"].map(|typed| degree(typed).map(Degree::value)),
        [1.0, 1.0, 0.5, 0.0].map(Some)
    );
    assert_eq!(
        ["", ".", "1.1", "2", "-0.5", "0.5.1", "1e-1"].map(degree),
        [None; 7]
    );
}
