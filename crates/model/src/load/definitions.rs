//! From declared definitions to the theory.

use fuzzy_osf_core::{Definition, Theory};
use fuzzy_osf_syntax::ast::Declaration;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};

use crate::knowledge::Knowledge;
use crate::lower::Lowering;

/// The theory, and where the sort of each of its definitions is written.
pub(super) fn read(
    knowledge: &Knowledge,
    text: &str,
    declarations: &[Declaration],
    out: &mut Diagnostics,
) -> (Theory, Vec<Span>) {
    let mut lowering = Lowering::new(knowledge, text, out);
    let mut definitions = Vec::new();
    let mut places = Vec::new();
    for declaration in declarations {
        let Declaration::Definition { sort: word, body } = declaration else {
            continue;
        };
        let Some(sort) = knowledge.declared(&word.spelling(text)) else {
            let hint = "Nothing is of sort `bot`, so there is nothing to demand.";
            let error = Diagnostic::error(word.span, "`bot` cannot be defined", hint);
            lowering.diagnostics.push(error);
            continue;
        };
        lowering.begin(word.span.to(body.span));
        definitions.push(Definition {
            sort,
            body: lowering.term(body).0,
        });
        places.push(word.span);
    }
    (Theory::new(definitions), places)
}
