//! Errors about what Prolog and other languages have, and this one lacks.

use crate::lexer::Kind;
use crate::parser::Parser;
use crate::prose::shortened;
use crate::spelling::{is_word_char, spell};
use crate::{Diagnostic, Edit, Span};

const ARITHMETIC: &str = "Arithmetic has `+`, `-`, `*`, `/`, `//`, `mod`, `abs`, `min` and `max`.";

/// Prolog's functions. Any other name with arguments is a term, which a program's own `is`
/// may take.
const LACKING_FUNCTIONS: &str = "acos asin atan atan2 cbrt ceil ceiling cos cosh div exp float \
    float_fractional_part float_integer_part floor gcd integer lcm log log10 log2 msb plus pow \
    random rem round sign sin sinh sqrt succ tan tanh trunc truncate";

/// The most conditions of an if-then-else that a fix rewrites.
const BRANCHES: usize = 20;

/// An operator that a body cannot have.
struct Lacking {
    signs: &'static [&'static str],
    hint: &'static str,
    /// What can take its place.
    meant: &'static [&'static str],
}

const OPERATORS: [Lacking; 13] = [
    Lacking {
        signs: &["=="],
        hint: "`=` unifies two terms, and `=:=` compares two numbers.",
        meant: &["=", "=:="],
    },
    Lacking {
        signs: &["\\==", "!=", "<>", "≠"],
        hint: "`\\=` says that two terms do not unify, and `=\\=` that two numbers differ.",
        meant: &["\\=", "=\\="],
    },
    Lacking {
        signs: &["<=", "≤"],
        hint: "“At most” is written `=<`, as in Prolog. Subsumption is a query of its own.",
        meant: &["=<"],
    },
    Lacking {
        signs: &["≼", "⪯", "<|"],
        hint: "Subsumption is a query of its own. `X = pet` makes a tag of a sort.",
        meant: &[],
    },
    Lacking {
        signs: &["=>", "≥"],
        hint: "“At least” is written `>=`.",
        meant: &[">="],
    },
    Lacking {
        signs: &[":="],
        hint: "`is` works out a number: `X is N + 1`.",
        meant: &["is"],
    },
    Lacking {
        signs: &["=.."],
        hint: "A term is taken apart by its features: `T = top(1 -> First)`.",
        meant: &[],
    },
    Lacking {
        signs: &["**", "^"],
        hint: "There are no powers. Multiply, as in `X * X`, or write a rule for them.",
        meant: &[],
    },
    Lacking {
        signs: &["rem"],
        hint: "`mod` gives the same, unless the signs of the two numbers differ.",
        meant: &["mod"],
    },
    Lacking {
        signs: &["div"],
        hint: "`//` gives the same, unless the signs of the two numbers differ.",
        meant: &["//"],
    },
    Lacking {
        signs: &["×", "·"],
        hint: ARITHMETIC,
        meant: &["*"],
    },
    Lacking {
        signs: &["−", "–"],
        hint: ARITHMETIC,
        meant: &["-"],
    },
    Lacking {
        signs: &["@"],
        hint: "Terms have no standard order. Numbers are compared with `<`, `=<`, `>` and `>=`.",
        meant: &[],
    },
];

const CONNECTIVES: [Lacking; 2] = [
    Lacking {
        signs: &["&", "∧", "and"],
        hint: "Conditions are joined with `,`, and `A = B` unifies two terms.",
        meant: &[","],
    },
    Lacking {
        signs: &["|", "∨", "or"],
        hint: "Alternatives are joined with `;`.",
        meant: &[";"],
    },
];

/// Whether a sign stands between two operands in other languages.
pub(super) fn is_lacking_operator(sign: &str) -> bool {
    OPERATORS.iter().any(|it| it.signs.contains(&sign))
}

/// Offers a sign in the place of an error, set off from its neighbours.
pub(super) fn rewritten(text: &str, error: Diagnostic, sign: &str) -> Diagnostic {
    let place = error.span;
    let (before, after) = (&text[..place.start as usize], &text[place.end as usize..]);
    let space = |is_there: bool| if is_there { "" } else { " " };
    let spaced = format!(
        "{}{sign}{}",
        space(before.ends_with(char::is_whitespace)),
        space(after.starts_with(char::is_whitespace))
    );
    error.fix(format!("Write {sign}"), place, &spaced)
}

/// The error about the next token of a body, if it is a habit from elsewhere.
pub(super) fn habit(parser: &Parser) -> Option<Diagnostic> {
    if !parser.is_in_body || parser.is_at_statement() {
        return None;
    }
    let (mut place, written) = (parser.ahead(0).span, parser.written(0));
    if written == "!" {
        let hint = "Every clause that fits is tried. Give the clauses conditions that exclude each \
                    other, such as `X > 0` and `X =< 0`, or `p(X)` and `\\+ p(X)`.";
        return Some(Diagnostic::error(place, "there is no cut", hint));
    }
    if parser.peek() == Kind::Select {
        let hint = "A feature is matched by a term: `X = top(age -> A)`. \
                    If the statement ends here, put a space after the full stop.";
        return Some(Diagnostic::error(
            place,
            "a dot selects no feature in a body",
            hint,
        ));
    }
    if written == "@" {
        place = place.to(Some(parser.ahead(1)).filter(|it| it.kind.relates())?.span);
    }
    let follows_term = parser.previous().kind.is_word() || parser.previous().kind.closes();
    let mut known = OPERATORS.iter().chain(&CONNECTIVES);
    let lacking = known.find(|it| it.signs.contains(&written))?;
    if !follows_term && parser.peek() != Kind::Unknown {
        return None;
    }
    let message = format!(
        "there is no `{}` in a rule or a goal",
        place.of(parser.text)
    );
    let error = Diagnostic::error(place, message, lacking.hint);
    Some((lacking.meant.iter()).fold(error, |error, sign| rewritten(parser.text, error, sign)))
}

/// `not` before a condition, which starts at a token and cannot be read as a call.
pub(super) fn negation_by_word(parser: &Parser, start: usize) -> Option<Diagnostic> {
    let [word, next] = parser.tokens.get(start..start + 2)? else {
        return None;
    };
    let negates = next.kind.starts_term() && !parser.may_resume_at(start + 1)
        || matches!(next.kind, Kind::Open | Kind::Not);
    if word.span.of(parser.text) != "not" || !negates || next.span.of(parser.text) == "with" {
        return None;
    }
    let hint = "`\\+ p(X)` holds as far as `p(X)` cannot be proved.";
    Some(Diagnostic::error(word.span, "negation is written `\\+`", hint).or_write("\\+"))
}

/// `->` comes next, after a test that starts at a token.
pub(super) fn if_then_else(parser: &Parser, test_at: usize) -> Option<Diagnostic> {
    if !matches!(parser.written(0), "->" | "→") {
        return None;
    }
    let hint = "Write alternatives that exclude each other: `(C, T ; \\+ C, E)`.";
    let error = Diagnostic::error(parser.ahead(0).span, "there is no if-then-else", hint);
    Some(match exclusive_alternatives(parser, test_at) {
        Some(edits) => error.fix_by("Write it with \\+", edits),
        None => error,
    })
}

/// The edits that start each later alternative with the negations of the earlier tests.
fn exclusive_alternatives(parser: &Parser, mut test_at: usize) -> Option<Vec<Edit>> {
    let tokens = parser.tokens;
    let mut edits = Vec::new();
    let mut negations = String::new();
    let mut at = parser.at;
    while let Some(token) = tokens.get(at).filter(|it| !it.kind.closes()) {
        match token.kind {
            Kind::Arrow => {
                let test = tokens[test_at].span.to(tokens[at - 1].span);
                negations += &format!(" \\+ ({}),", test.of(parser.text));
                edits.push(Edit::new(test.after().to(token.span), ","));
            }
            Kind::Semicolon => {
                edits.push(Edit::new(token.span.after(), negations.clone()));
                test_at = at + 1;
            }
            kind if kind.opens() => at = parser.partner(at)?,
            Kind::If | Kind::Ask => return None,
            _ => {}
        }
        at += 1;
        if edits.len() > 2 * BRANCHES || test_at == at && tokens.get(at)?.kind == Kind::Arrow {
            return None;
        }
    }
    Some(edits)
}

/// A function or a form of number comes next that arithmetic does not have.
pub(super) fn lacking_operand(parser: &Parser) -> Option<Diagnostic> {
    let (first, written) = (parser.ahead(0).span, parser.written(0));
    if parser.ahead(1).kind == Kind::Open && LACKING_FUNCTIONS.split(' ').any(|it| it == written) {
        let message = format!("there is no function `{written}`");
        return Some(Diagnostic::error(first, message, ARITHMETIC));
    }
    let number = with_exponent(&parser.text[first.start as usize..])?;
    let place = Span::new(first.start as usize, first.start as usize + number.len());
    let hint = "Write all its digits, as in `1500` or `0.001`.";
    let error = Diagnostic::error(place, "a number cannot have an exponent", hint);
    let digits = number.parse::<f64>().ok().filter(|it| it.is_finite());
    Some(match digits.map(|it| it.to_string()) {
        Some(digits) if digits.len() <= 20 => error.or_write(&digits),
        _ => error,
    })
}

/// The number such as `1e10` or `1.5e-3` that a text starts with.
fn with_exponent(text: &str) -> Option<&str> {
    fn past_digits(text: &str) -> Option<&str> {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        (rest.len() < text.len()).then_some(rest)
    }
    let mut rest = past_digits(text.strip_prefix('-').unwrap_or(text))?;
    rest = rest.strip_prefix('.').and_then(past_digits).unwrap_or(rest);
    rest = rest.strip_prefix(['e', 'E'])?;
    rest = past_digits(rest.strip_prefix(['+', '-']).unwrap_or(rest))?;
    (!rest.starts_with(is_word_char)).then(|| &text[..text.len() - rest.len()])
}

/// An operator comes next, where it would make a term of two others.
pub(super) fn operator_in_term(parser: &Parser) -> Option<Diagnostic> {
    let (last, next, written) = (parser.previous(), parser.ahead(0), parser.written(0));
    let is_minus = written.starts_with('-') && next.kind != Kind::Arrow;
    let hint = match next.kind {
        _ if is_minus => {
            "Subtract first, as in `M is N - 1, p(M)`. A pair is written `pair(K, V)`, and a name \
             with a hyphen needs quotes: `'sci-fi'`."
        }
        kind if kind.calculates() || matches!(written, "mod" | "**" | "^") => {
            "Calculate first, as in `M is N + 1, p(M)`, or give the term a name: `plus(A, B)`."
        }
        kind if kind.relates() || written == "is" => {
            "A condition stands on its own in a body: `p(X), X > 0`. A feature leads to its value \
             by an arrow: `f -> X`."
        }
        Kind::Bar | Kind::Semicolon => {
            "A disjunction of sorts is written `{cat, dog}`, and a list `[H | T]`."
        }
        _ => return None,
    };
    let sign = if is_minus { "-" } else { written };
    let place = Span::new(
        next.span.start as usize,
        next.span.start as usize + sign.len(),
    );
    let error = Diagnostic::error(place, format!("`{sign}` cannot stand inside a term"), hint);
    Some(
        match hyphenated(parser).filter(|_| last.kind == Kind::Name) {
            Some(words) => {
                let name = spell(words.of(parser.text));
                error.fix(format!("Write {}", shortened(&name)), words, &name)
            }
            None => error,
        },
    )
}

/// The span of the words joined by hyphens of which the first has just been read.
fn hyphenated(parser: &Parser) -> Option<Span> {
    let mut words = parser.previous().span;
    for distance in (0..).step_by(2) {
        let (hyphen, word) = (parser.ahead(distance), parser.ahead(distance + 1));
        let touch = words.end == hyphen.span.start && hyphen.span.end == word.span.start;
        if hyphen.kind != Kind::Minus || word.kind != Kind::Name || !touch {
            break;
        }
        words = words.to(word.span);
    }
    (words != parser.previous().span).then_some(words)
}

/// A statement starts with `:-`.
pub(super) fn directive(parser: &Parser) -> Diagnostic {
    let sign = parser.ahead(0).span;
    let hint = "Nothing needs to be loaded or declared dynamic. A goal starts with `?-`, and a \
                rule with its head.";
    let error = Diagnostic::error(sign, "there are no directives", hint);
    let mut later = parser.at + 1..parser.tokens.len();
    let end = later.find(|&at| parser.may_resume_at(at));
    let last = parser.tokens[end.unwrap_or(parser.tokens.len()) - 1];
    error.fix("Remove it", sign.to(last.span), "")
}

pub(super) fn grammar_rule(arrow: Span) -> Diagnostic {
    let hint = "Pass the list along yourself: `s(A, C) :- np(A, B), vp(B, C).`";
    Diagnostic::error(arrow, "there are no grammar rules with `-->`", hint)
}
