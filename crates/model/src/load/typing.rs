//! From `feature` statements to domains and ranges.

use fuzzy_osf_core::{End, Typing};
use fuzzy_osf_syntax::ast::Label;
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};

use crate::knowledge::Knowledge;
use crate::lower;

/// A `feature` statement.
pub(super) struct WrittenTyping {
    pub(super) span: Span,
    pub(super) name: Token,
    pub(super) ends: [Token; 2],
}

pub(super) fn read(
    knowledge: &Knowledge,
    text: &str,
    statements: &[WrittenTyping],
    out: &mut Diagnostics,
) -> Typing {
    let mut typing = Typing::default();
    if let Some(first) = statements.first()
        && !knowledge.settings.has_partial_features
    {
        let message = "a domain and a range need `use partial_features`";
        let hint = "Without it everything has every feature, so all would be in the domain. \
                    No `feature` statement counts until then.";
        let title = "Add use partial_features";
        let error = Diagnostic::error(first.span, message, hint);
        out.push(error.fix(title, first.span.before(), "use partial_features.\n"));
        return typing;
    }
    for statement in statements {
        let feature = lower::feature(knowledge, text, Label::Named(statement.name));
        for (end, word) in [End::Domain, End::Range].into_iter().zip(statement.ends) {
            match knowledge.declared(&word.spelling(text)) {
                Some(sort) => typing.declare(feature, end, sort),
                None => {
                    let hint = "Name a sort, or write `top` for any.";
                    out.push(Diagnostic::error(word.span, "no object is in `bot`", hint));
                }
            }
        }
    }
    typing
}
