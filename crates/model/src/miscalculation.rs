//! An operation of arithmetic without a value, as an error at its place in the text.

use fuzzy_osf_core::Sort;
use fuzzy_osf_core::resolution::Miscalculation;
use fuzzy_osf_core::resolution::arithmetic::Problem;
use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::prose::shortened;

use crate::knowledge::Knowledge;
use crate::rules::WrittenBody;

/// `text` has the clause in which it arose, or else the goal.
pub fn diagnostic(
    knowledge: &Knowledge,
    goal: &WrittenBody,
    error: Miscalculation,
    text: &str,
) -> Diagnostic {
    let Miscalculation {
        place,
        operation,
        problem,
    } = error;
    let body = match place.clause {
        Some(clause) => &knowledge.rules.written[clause as usize].body,
        None => goal,
    };
    let operations = body.operations.iter();
    let mut own = operations.filter(|it| it.0 == [place.block, place.position]);
    let span = own.nth(operation).map(|it| it.1).unwrap_or_default();
    let source: Vec<&str> = span.of(text).split_whitespace().collect();
    let source = source.join(" ");
    let source = shortened(&source);
    let (message, hint) = match problem {
        Problem::NotANumber(Sort::TOP) => (
            format!("`{source}` is unbound when its number is needed"),
            "Arithmetic does not solve for a tag. Put a goal that gives it a number before this one.",
        ),
        Problem::NotANumber(sort) => {
            let sort = knowledge.sort_source(sort);
            let message = match shortened(&sort) {
                sort if sort == source => format!("`{source}` is not a number"),
                sort => format!("`{source}` is of sort `{sort}` here, which is no single number"),
            };
            (
                message,
                "Arithmetic works on number constants, such as `3` and `0.5`.",
            )
        }
        Problem::NotWhole => (
            format!("`{source}` needs whole numbers"),
            "`//` and `mod` take no decimals. `/` does.",
        ),
        Problem::Overflow => (
            format!("`{source}` overflows"),
            "Whole numbers reach about 9.2 × 10¹⁸, and decimals 1.7 × 10³⁰⁸. \
             Does a recursion lack its end?",
        ),
        Problem::DivisionByZero => (
            format!("`{source}` divides by zero"),
            "Put a test before it, such as `N =\\= 0`.",
        ),
    };
    Diagnostic::error(span, message, hint)
}
