//! The wording of syntax errors that several kinds of statement share.

use super::habits::{grammar_rule, habit};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};
use crate::prose::shortened;
use crate::spelling::spell;
use crate::{Diagnostic, Span, limits};

/// The word with its first letter in lower case, spelt as a name.
pub(crate) fn lowercased(word: &str) -> String {
    let mut chars = word.chars();
    spell(
        &chars
            .next()
            .into_iter()
            .flat_map(char::to_lowercase)
            .chain(chars)
            .collect::<String>(),
    )
}

pub(super) fn expect(parser: &mut Parser, kind: Kind, what: &str, hint: &str) -> Parsed<Token> {
    if parser.peek() == kind {
        Ok(parser.advance())
    } else {
        Err(expected(parser, what, hint))
    }
}

/// Any word but a tag.
#[inline]
pub(super) fn word(parser: &mut Parser, what: &str) -> Parsed<Token> {
    match parser.peek() {
        Kind::Tag => Err(capitalised(parser, parser.ahead(0), what)),
        kind if kind.is_word() => Ok(parser.advance()),
        kind if kind.starts_list() && !parser.is_at_statement() => {
            let last = parser.past_bracket(0).map_or(0, |past| past - 1);
            let list = parser.ahead(0).span.to(parser.ahead(last).span);
            Err(misplaced_list(
                list,
                format!("a list cannot stand for {what} here"),
            ))
        }
        _ => Err(expected(
            parser,
            what,
            "A name starts with a small letter, or stands in single quotes.",
        )),
    }
}

fn misplaced_list(place: Span, message: String) -> Box<Diagnostic> {
    let hint = "Lists are built in: they stand in terms, and have no edges, similarities, \
                memberships or definitions of their own.";
    Box::new(Diagnostic::error(place, message, hint))
}

/// Refuses one more bracket where so many are open.
pub(super) fn check_nesting(open: usize, next: Token, what: &str, hint: &str) -> Parsed<()> {
    if open < limits::NESTING {
        return Ok(());
    }
    let message = format!("this {what} is nested deeper than the limit of 10,000 levels");
    Err(Diagnostic::error(next.span, message, hint).into())
}

/// True if the next token starts a term that a `not` was meant to negate.
fn follows_negation(parser: &Parser) -> bool {
    let next = parser.ahead(0);
    parser.previous().span.of(parser.text) == "not"
        && next.kind.starts_term()
        && parser.gap() == next.span
        && !parser.is_in_body
}

/// Says what should have come next, unless the next token is a fault of its own.
pub(super) fn expected(parser: &Parser, what: &str, hint: &str) -> Box<Diagnostic> {
    if let Some(error) = habit(parser) {
        return Box::new(error);
    }
    let Token { kind, span } = parser.ahead(0);
    let last = parser.previous().span;
    if follows_negation(parser) {
        let hint = "It negates one whole term of a `find`, as in `find movie & not horror.` \
                    A name with spaces needs quotes.";
        return Box::new(Diagnostic::error(last, "`not` cannot stand here", hint));
    }
    let found = shortened(span.of(parser.text));
    Box::new(match kind {
        Kind::Unclosed if found.starts_with("/*") => {
            let opening = Span {
                end: span.start + 2,
                ..span
            };
            Diagnostic::error(opening, "this comment is never closed", "End it with `*/`.")
        }
        Kind::Unclosed => Diagnostic::error(
            span,
            "this quote is not closed on its line",
            "Close it; a quote inside a name is written twice, as in `'it''s'`.",
        ),
        _ if kind == Kind::Unknown || !parser.is_in_body && is_of_bodies(kind) => {
            Diagnostic::error(
                span,
                format!("`{}` has no meaning here", visible(&found)),
                stray_hint(&found),
            )
        }
        Kind::End => Diagnostic::error(
            parser.gap(),
            format!("expected {what}, but the text ends"),
            hint,
        ),
        _ if parser.gap() != span => {
            Diagnostic::error(parser.gap(), format!("expected {what} after this"), hint)
        }
        _ => Diagnostic::error(span, format!("expected {what}, but found `{found}`"), hint),
    })
}

/// Whether a sign has its meaning in the bodies of rules and goals, or between a list's brackets.
fn is_of_bodies(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Semicolon | Not | Bar)
        || (kind.calculates() || kind.relates()) && !matches!(kind, Slash | Equal | Below)
}

fn visible(sign: &str) -> String {
    sign.escape_debug().to_string().replace(r"\\", r"\")
}

/// A tag stands where the name of a sort, a feature or an object must.
pub(super) fn capitalised(parser: &Parser, tag: Token, what: &str) -> Box<Diagnostic> {
    let word = tag.span.of(parser.text);
    let (lower, quoted) = (lowercased(word), spell(word));
    let initial = if word.starts_with('_') {
        "`_`"
    } else {
        "a capital"
    };
    let message = format!(
        "`{}` starts with {initial}, so it is a tag and not {what}",
        shortened(word)
    );
    let hint = format!(
        "Write `{}`, or quote it: `{}`.",
        shortened(&lower),
        shortened(&quoted)
    );
    Box::new(
        Diagnostic::error(tag.span, message, hint)
            .or_write(&lower)
            .or_write(&quoted),
    )
}

/// The statement is complete, but its line goes on.
pub(super) fn overrun(parser: &Parser) -> Box<Diagnostic> {
    let (last, next) = (parser.previous(), parser.ahead(0));
    let expected = |hint| expected(parser, "a full stop", hint);
    match next.kind {
        Kind::Close => {
            let hint = "Remove it, or add the `(` that it was meant to close.";
            let error = Diagnostic::error(next.span, "this `)` closes nothing", hint);
            Box::new(error.fix("Remove it", next.span, ""))
        }
        Kind::CloseList => {
            let hint = "Remove it, or add the `[` that it was meant to close.";
            let error = Diagnostic::error(next.span, "this `]` closes nothing", hint);
            Box::new(error.fix("Remove it", next.span, ""))
        }
        _ if parser.is_in_body && !next.kind.starts_term() => {
            expected("Conditions are joined with `,` or `;`, and a weight follows `with`.")
        }
        Kind::Below | Kind::Similar | Kind::Defines | Kind::Comma
            if matches!(last.kind, Kind::CloseList | Kind::Cell) =>
        {
            misplaced_list(next.span, "a list cannot be declared or defined".into())
        }
        Kind::Arrow if parser.written(0) == "-->" => Box::new(grammar_rule(next.span)),
        Kind::OpenList if last.span.end == next.span.start => {
            expected("Features go in round brackets: `movie(title -> string)`.")
        }
        Kind::Name if parser.written(0) == "is" && last.kind == Kind::Tag => {
            expected("`is` stands in a rule or a goal, which starts with `?-`: `?- X is 1 + 2.`")
        }
        Kind::Subsumed => expected("`<=` compares one term with one other."),
        Kind::Implies => expected("`|=` stands between two clauses: `X:cat |= X:pet.`"),
        Kind::Below => {
            expected("`<` declares an edge between sort names; to ask about terms, write `<=`.")
        }
        Kind::Comma => expected("Join terms with `&`."),
        Kind::Open => expected("A degree in brackets belongs after a supersort: `a < b (0.5).`"),
        Kind::Arrow => expected("Features go in brackets after a sort: `movie(title -> string)`."),
        kind if kind.starts_term() && !follows_negation(parser) => {
            let hint = "A full stop ends a statement, `&` joins terms, and a name with \
                        spaces needs quotes: `'creative work'`.";
            let mut error = *expected(hint);
            if last.kind == Kind::Name && kind == Kind::Name {
                let more = (1..)
                    .take_while(|&n| parser.ahead(n).kind == Kind::Name)
                    .count();
                let words = last.span.to(parser.ahead(more).span);
                if !words.of(parser.text).contains(['\n', '\r', '/']) {
                    let name = spell(words.of(parser.text));
                    error = error.fix(format!("Write {}", shortened(&name)), words, &name);
                }
            } else {
                error = error.fix("Add the full stop", last.span.after(), ".");
            }
            Box::new(error)
        }
        _ => expected("Every statement ends in a full stop, as in `cat < pet.`"),
    }
}

/// A bracket is still open where a comma or its partner should come.
pub(super) fn unclosed(parser: &Parser, open: Token, closers: &str) -> Box<Diagnostic> {
    let (opener, closer) = (open.span.of(parser.text), &closers[..1]);
    let ends = parser.is_at_statement()
        || matches!(
            parser.peek(),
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
        let error = expected(parser, &format!("`,` or `{closer}`"), &hint);
        if parser.ahead(1).kind == Kind::Arrow && parser.peek().is_name() {
            return Box::new(error.fix("Add the comma", parser.previous().span.after(), ","));
        }
        return error;
    }
    let error = Diagnostic::error(
        open.span,
        format!("this `{opener}` is never closed"),
        format!("Add the missing `{closer}`."),
    );
    let ending = format!(
        "{closers}{}",
        if parser.is_at_statement() { "." } else { "" }
    );
    let title = format!("Add {}", shortened(&ending));
    Box::new(error.fix(title, parser.previous().span.after(), &ending))
}

fn stray_hint(found: &str) -> &'static str {
    match found {
        "-" | "−" | "–" => "An arrow is `->`. A name with a hyphen needs quotes: `'sci-fi'`.",
        ">" | "≥" | "≽" => {
            "The subsort comes first: `cat < animal.` declares, and `cat <= animal.` asks."
        }
        ";" => {
            "A disjunction of sorts is written `{cat, dog}`. `;` stands between the conditions of \
             a rule or a goal."
        }
        "|" | "∨" => "A disjunction of sorts is written `{cat, dog}`.",
        "+" | "*" | "//" | "\\+" | "\\=" | "=<" | ">=" | "=:=" | "=\\=" => {
            "It belongs in the body of a rule, or in a goal, which starts with `?-`."
        }
        "?" => "A query ends in `.`, and a goal starts with `?-`.",
        _ if found.starts_with(char::is_control) => {
            "This is an invisible control character, perhaps copied from a terminal. Remove it."
        }
        _ if !found.is_ascii() => {
            "Remove it, or put the name that holds it in single quotes. If the \
             text looks garbled, save the file as UTF-8."
        }
        _ => "Remove it, or put the name that holds it in single quotes.",
    }
}
