//! Reads the term that a student has typed.

use fuzzy_osf_core::Term;
use fuzzy_osf_explain::phrase;
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::lower::Lowering;
use fuzzy_osf_syntax::grammar::parse_term;
use fuzzy_osf_syntax::lexer::Tokens;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Severity};

/// The one term of a text, and the first warning about a name that is not the query's own.
pub(super) fn term(
    knowledge: &Knowledge,
    text: &str,
    query: &str,
) -> Result<(Term, Option<Text>), Text> {
    let (written, mut diagnostics) = parse_term(text);
    let term = written.map(|it| Lowering::new(knowledge, text, &mut diagnostics).term(&it).0);
    let first = first_remark(diagnostics, text, query);
    match term {
        Some(term) => Ok((term, first)),
        None => Err(first
            .unwrap_or("Give one term, such as `s(f -> t)`, or `bot` if there is none.".into())),
    }
}

/// The hint of a warning is about the document, unless it offers another spelling.
pub(super) fn first_remark(diagnostics: Diagnostics, text: &str, query: &str) -> Option<Text> {
    let mut diagnostics = diagnostics.finish(text).into_iter();
    let diagnostic = diagnostics
        .find(|it| it.severity == Severity::Error || !has_name(query, it.span.of(text)))?;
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

/// A name that is copied from the query is not misspelt, even if the sheet never declares it.
fn has_name(query: &str, name: &str) -> bool {
    let name = Tokens::new(name, 0).next().map(|it| it.spelling(name));
    Tokens::new(query, 0).any(|token| Some(token.spelling(query)) == name)
}
