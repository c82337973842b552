//! What `use` statements set for the whole document.

use fuzzy_osf_syntax::ast::Declaration;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, limits};

/// The step limit.
pub(super) fn steps(declarations: &[Declaration], out: &mut Diagnostics) -> usize {
    let mut steps = None;
    for declaration in declarations {
        let &Declaration::Steps { count, place } = declaration else {
            continue;
        };
        if steps.replace(count).is_some() {
            let hint = "It holds for the whole document, and the last one counts.";
            out.push(Diagnostic::warning(
                place,
                "the step limit is set again",
                hint,
            ));
        }
    }
    // Endless programs would take all of a fuzzer's time.
    steps.filter(|_| !cfg!(fuzzing)).unwrap_or(limits::STEPS)
}
