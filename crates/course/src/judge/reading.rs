//! Reads the term that a student has typed.

use fuzzy_osf_core::Term;
use fuzzy_osf_explain::phrase;
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::lower::Lowering;
use fuzzy_osf_syntax::grammar::parse_term;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Severity};

/// The one term of a text, and the first warning about it.
pub(super) fn term(knowledge: &Knowledge, text: &str) -> Result<(Term, Option<Text>), Text> {
    let (written, mut diagnostics) = parse_term(text);
    let term = written.map(|it| Lowering::new(knowledge, text, &mut diagnostics).term(&it).0);
    let first = first_remark(diagnostics, text);
    match term {
        Some(term) => Ok((term, first)),
        None => Err(first
            .unwrap_or("Give one term, such as `s(f -> t)`, or `bot` if there is none.".into())),
    }
}

/// The hint of a warning is about the document, unless it offers another spelling.
pub(super) fn first_remark(diagnostics: Diagnostics, text: &str) -> Option<Text> {
    let diagnostic = diagnostics.finish(text).into_iter().next()?;
    let Diagnostic {
        message,
        hint,
        column,
        ..
    } = &diagnostic;
    Some(match diagnostic.severity {
        Severity::Error => phrase!("At character {}, {}. {}", *column, *message, *hint),
        Severity::Warning if diagnostic.has_replacement() => {
            phrase!("Check the spelling: {}. {}", *message, *hint)
        }
        Severity::Warning => phrase!("Check the spelling: {}.", *message),
    })
}
