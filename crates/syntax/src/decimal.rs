//! Decimal numbers as degrees.

use fuzzy_osf_core::Degree;

/// A number from 0 to 1 in digits, with a decimal point or comma.
pub fn degree(typed: &str) -> Option<Degree> {
    let (whole, rest) = typed.split_at(typed.bytes().take_while(u8::is_ascii_digit).count());
    let fraction = rest.strip_prefix(['.', ',']).unwrap_or(rest);
    if !fraction.bytes().all(|byte| byte.is_ascii_digit()) || whole.len() + fraction.len() == 0 {
        return None;
    }
    Degree::new(
        match (
            whole.trim_start_matches('0'),
            fraction.trim_end_matches('0'),
        ) {
            ("1", "") => 1.0,
            // Both numbers are exact, so their quotient is the nearest.
            ("", fraction) if fraction.len() <= 15 => {
                let digits = fraction.bytes().map(|digit| u64::from(digit - b'0'));
                let (above, below) = digits.fold((0, 1u64), |(a, b), it| (10 * a + it, 10 * b));
                above as f64 / below as f64
            }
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
