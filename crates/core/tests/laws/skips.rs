//! A law that skips most of its cases shows little, so it fails.
//!
//! A law skips a case with `prop_assume!` or `return skip(…)`, never with `return Ok(())` or a bare
//! `if` around its assertions. Proptest counts these cases and draws others in their place.
//! `PROPTEST_VERBOSE=1` prints a line for each.

use proptest::test_runner::{Config, TestCaseError, TestCaseResult, TestError, TestRunner};

/// The same configuration, but failing as soon as the skipped cases outnumber those to be checked.
pub(crate) fn fail_if_most_are_skipped(config: Config) -> Config {
    Config {
        max_global_rejects: config.cases,
        ..config
    }
}

/// Ends a case about which the law says nothing.
pub(crate) fn skip(reason: &'static str) -> TestCaseResult {
    Err(TestCaseError::reject(reason))
}

#[test]
fn a_law_fails_exactly_if_it_skips_most_cases() {
    let skipping = |count: u32| {
        let config = Config {
            cases: 100,
            failure_persistence: None,
            ..Config::default()
        };
        let seen = std::cell::Cell::new(0);
        TestRunner::new(fail_if_most_are_skipped(config)).run(&(0..9), |_| {
            if seen.replace(seen.get() + 1) < count {
                skip("too early")
            } else {
                Ok(())
            }
        })
    };
    assert_eq!(skipping(100), Ok(()));
    assert!(matches!(skipping(101), Err(TestError::Abort(_))));
}
