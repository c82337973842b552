//! The wording of syntax errors that several kinds of statement share.

use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::spelling::spell;
use crate::Diagnostic;
use crate::text::shortened;

/// The word with its first letter in lower case, spelt as a name.
pub(crate) fn lowercased(word: &str) -> String {
    let mut chars = word.chars();
    spell(&chars.next().into_iter().flat_map(char::to_lowercase).chain(chars).collect::<String>())
}

impl Parser<'_> {
    /// Says what should have come next, unless the next token is a fault of its own.
    pub(super) fn expected(&self, what: &str, hint: &str) -> Box<Diagnostic> {
        let Token { kind, span } = self.ahead(0);
        let found = shortened(span.of(self.text));
        Box::new(match kind {
            Kind::Unclosed if found.starts_with("/*") => {
                let opening = crate::Span { end: span.start + 2, ..span };
                Diagnostic::error(opening, "this comment is never closed", "End it with `*/`.")
            }
            Kind::Unclosed => Diagnostic::error(
                span,
                "this quote is not closed on its line",
                "Close it; a quote inside a name is written twice, as in `'it''s'`.",
            ),
            Kind::Unknown => Diagnostic::error(
                span,
                format!("`{}` has no meaning here", found.escape_debug()),
                stray_hint(&found),
            ),
            Kind::End => {
                Diagnostic::error(self.gap(), format!("expected {what}, but the text ends"), hint)
            }
            _ if self.gap() != span => {
                Diagnostic::error(self.gap(), format!("expected {what} after this"), hint)
            }
            _ => Diagnostic::error(span, format!("expected {what}, but found `{found}`"), hint),
        })
    }

    /// A tag stands where the name of a sort, a feature or an object must.
    pub(super) fn capitalised(&self, tag: Token, what: &str) -> Box<Diagnostic> {
        let word = tag.span.of(self.text);
        let (lower, quoted) = (lowercased(word), spell(word));
        let initial = if word.starts_with('_') { "`_`" } else { "a capital" };
        let message =
            format!("`{}` starts with {initial}, so it is a tag and not {what}", shortened(word));
        let hint = format!("Write `{}`, or quote it: `{}`.", shortened(&lower), shortened(&quoted));
        Box::new(Diagnostic::error(tag.span, message, hint).or_write(&lower).or_write(&quoted))
    }

    /// A bracket is still open where a comma or its partner should come.
    pub(super) fn unclosed(&self, open: Token, closers: &str) -> Box<Diagnostic> {
        let (opener, closer) = (open.span.of(self.text), &closers[..1]);
        let ends = matches!(
            self.peek(),
            Kind::Stop
                | Kind::End
                | Kind::And
                | Kind::Subsumed
                | Kind::If
                | Kind::Below
                | Kind::Ask
        );
        if !ends {
            let hint =
                format!("Separate the parts with `,`, and close the `{opener}` with `{closer}`.");
            return self.expected(&format!("`,` or `{closer}`"), &hint);
        }
        let error = Diagnostic::error(
            open.span,
            format!("this `{opener}` is never closed"),
            format!("Add the missing `{closer}`."),
        );
        Box::new(error.fix(
            format!("Add {}", shortened(closers)),
            self.previous().span.after(),
            closers,
        ))
    }
}

fn stray_hint(found: &str) -> &'static str {
    match found {
        "-" | "−" | "–" => "An arrow is `->`. A name with a hyphen needs quotes: `'sci-fi'`.",
        ">" | "≥" | "≽" => {
            "The subsort comes first: `cat < animal.` declares, and `cat <= animal.` asks."
        }
        "[" | "]" => "Features go in round brackets, and a list is a term: `cons(a, nil)`.",
        ";" | "|" | "∨" => "A disjunction of sorts is written `{cat, dog}`.",
        "?" => "A query ends in `.`, and a goal starts with `?-`.",
        _ => "Remove it, or put the name that holds it in single quotes.",
    }
}
