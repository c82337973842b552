//! The grammar of declarations and degrees.

use super::complaints::{expect, expected, unclosed, word};
use super::features::{feature, is_feature, value};
use super::settings::{is_setting, setting};
use super::terms::term;
use crate::ast::{Declaration, Weight, Weighted};
use crate::decimal;
use crate::lexer::Kind;
use crate::parser::{Parsed, Parser};
use crate::prose::shortened;
use crate::{Diagnostic, Span};

const DEGREE_HINT: &str = "A degree is a decimal above 0 and at most 1, such as `0.5`.";

/// Reads a declaration if one starts here. Rules begin like queries and are read with them.
pub(super) fn declaration(parser: &mut Parser) -> Parsed<Option<Declaration>> {
    let first = parser.ahead(0).kind;
    Ok(Some(match parser.ahead(1).kind {
        _ if first == Kind::OpenSet && is_at_members(parser) => members(parser)?,
        _ if !first.is_word() => return Ok(None),
        _ if is_setting(parser.text, &parser.tokens[parser.at..]) => {
            Declaration::Use(setting(parser)?)
        }
        _ if is_feature(parser.text, &parser.tokens[parser.at..]) => feature(parser)?,
        Kind::Comma | Kind::Below => edges(parser)?,
        Kind::Similar => {
            let left = word(parser, "a sort")?;
            parser.advance();
            Declaration::Similarity {
                left,
                right: supersort(parser)?,
            }
        }
        Kind::Defines => {
            let sort = word(parser, "a sort")?;
            parser.advance();
            Declaration::Definition {
                sort,
                body: term(parser)?,
            }
        }
        Kind::Select if first != Kind::Tag => value(parser)?,
        _ => return Ok(None),
    }))
}

fn edges(parser: &mut Parser) -> Parsed<Declaration> {
    let subs = parser.list(Kind::Comma, |parser| word(parser, "a sort"))?;
    expect(
        parser,
        Kind::Below,
        "`<`",
        "Edges are declared as in `cat, dog < pet.`; terms are joined with `&`.",
    )?;
    Ok(Declaration::Edges {
        subs,
        sups: parser.list(Kind::Comma, supersort)?,
    })
}

fn supersort(parser: &mut Parser) -> Parsed<Weighted> {
    let word = word(parser, "a sort")?;
    if parser.peek() == Kind::Number && !parser.at_new_line() {
        let number = parser.ahead(0).span;
        let error = Diagnostic::error(number, "a degree goes in brackets", "Write `a < b (0.5).`");
        return Err(error
            .or_write(&format!("({})", number.of(parser.text)))
            .into());
    }
    let weight = if parser.peek() == Kind::Open {
        Some(bracketed_degree(parser)?)
    } else {
        None
    };
    Ok(Weighted { word, weight })
}

pub(super) fn bracketed_degree(parser: &mut Parser) -> Parsed<Weight> {
    let open = parser.advance();
    let has_decimal_comma = [1, 2].map(|n| parser.ahead(n).kind) == [Kind::Comma, Kind::Number];
    let weight = degree(parser, has_decimal_comma)?;
    match parser.peek() {
        Kind::Close => Ok(Weight {
            whole: open.span.to(parser.advance().span),
            ..weight
        }),
        kind if matches!(kind, Kind::Stop | Kind::End) || parser.at_new_line() => {
            Err(unclosed(parser, open, ")"))
        }
        _ => Err(expected(parser, "`)`", DEGREE_HINT)),
    }
}

pub(super) fn degree(parser: &mut Parser, has_decimal_comma: bool) -> Parsed<Weight> {
    let mut number = expect(parser, Kind::Number, "a degree", DEGREE_HINT)?.span;
    if has_decimal_comma {
        parser.advance();
        number = number.to(parser.advance().span);
    }
    let written = number.of(parser.text);
    let parts = || {
        let (whole, fraction) = written.split_once(['.', ',']).unwrap_or((written, ""));
        (whole.trim(), fraction.trim())
    };
    let joined = has_decimal_comma.then(|| format!("{}.{}", parts().0, parts().1));
    let Some(degree) = decimal::degree(joined.as_deref().unwrap_or(written)) else {
        let message = format!("the degree {} is not between 0 and 1", shortened(written));
        let error = Diagnostic::error(number, message, DEGREE_HINT);
        let is_percentage = parser.text[number.end as usize..].starts_with('%');
        return Err(Box::new(match written.parse::<u8>() {
            Ok(percent @ ..=100) if is_percentage => {
                let decimal = (f64::from(percent) / 100.0).to_string();
                error.fix(
                    format!("Write {decimal}"),
                    Span {
                        end: number.end + 1,
                        ..number
                    },
                    &decimal,
                )
            }
            _ if parts().0.trim_start_matches('0') == "1" => error.or_write("1"),
            _ => error,
        }));
    };
    if !degree.is_positive() {
        let hint = format!("{DEGREE_HINT} To say that something does not hold, leave it out.");
        return Err(Diagnostic::error(number, "a degree cannot be 0", hint).into());
    }
    let digits = || parts().1.trim_end_matches('0');
    if written.len() > 15
        && digits().len() > 15
        && degree.to_string().strip_prefix("0.") != Some(digits())
    {
        let message = format!("this degree is read as {}", shortened(&degree.to_string()));
        parser.remarks.push(Diagnostic::warning(
            number,
            message,
            "Up to 15 significant digits are kept exactly.",
        ));
    }
    Ok(Weight {
        degree,
        number,
        whole: number,
    })
}

/// Braces hold objects where `<` follows them or a degree stands in them; else they hold sorts.
fn is_at_members(parser: &Parser) -> bool {
    let inside = |kind: Kind| {
        kind.is_word() || kind.starts_list() || matches!(kind, Kind::Comma | Kind::CloseList)
    };
    let end = (1..).find(|&n| !inside(parser.ahead(n).kind)).unwrap_or(1);
    matches!(
        (parser.ahead(end).kind, parser.ahead(end + 1).kind),
        (Kind::Slash | Kind::Below, _) | (Kind::CloseSet, Kind::Below)
    )
}

/// The error for `0,7/x`, where the next token is the `7`.
fn decimal_comma(parser: &Parser) -> Option<Diagnostic> {
    let [zero, comma] = parser.tokens[..parser.at].last_chunk()?;
    let meant = format!("0.{}", parser.written(0));
    if zero.span.of(parser.text) != "0" || comma.kind != Kind::Comma {
        return None;
    }
    decimal::degree(&meant).filter(|degree| degree.is_positive())?;
    let place = zero.span.to(parser.ahead(0).span);
    let hint = "Between braces a comma parts two objects.";
    Some(Diagnostic::error(place, "this degree needs a decimal point", hint).or_write(&meant))
}

fn members(parser: &mut Parser) -> Parsed<Declaration> {
    let open = parser.advance();
    let objects = parser.list(Kind::Comma, |parser| {
        let mut weight = None;
        if parser.ahead(1).kind == Kind::Slash {
            let comma = decimal_comma(parser);
            let degree = degree(parser, false).map_err(|error| comma.map_or(error, Box::new))?;
            weight = Some(Weight {
                whole: degree.number.to(parser.advance().span),
                ..degree
            });
        }
        Ok(Weighted {
            word: word(parser, "an object")?,
            weight,
        })
    })?;
    if !parser.eat(Kind::CloseSet) {
        return Err(unclosed(parser, open, "}"));
    }
    expect(
        parser,
        Kind::Below,
        "`<`",
        "Objects are declared as in `{halloween, 0.7/psycho} < slasher.`",
    )?;
    let sorts = parser.list(Kind::Comma, |parser| word(parser, "a sort"))?;
    if parser.peek() == Kind::Open {
        return Err(expected(
            parser,
            "a full stop",
            "An object's degree stands before it: `{0.7/psycho} < slasher.`",
        ));
    }
    Ok(Declaration::Members { objects, sorts })
}
