//! The grammar of declarations and degrees.

use super::ast::{Declaration, Weight, Weighted};
use super::decimal;
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use crate::text::shortened;
use crate::{Diagnostic, Span};

const DEGREE_HINT: &str = "A degree is a decimal above 0 and at most 1, such as `0.5`.";

impl Parser<'_> {
    /// Reads a declaration if one starts here. Rules begin like queries and are read with them.
    pub(super) fn declaration(&mut self) -> Parsed<Option<Declaration>> {
        let first = self.ahead(0).kind;
        Ok(Some(match self.ahead(1).kind {
            _ if first == Kind::OpenSet && self.is_at_members() => self.members()?,
            _ if !first.is_word() => return Ok(None),
            Kind::Comma | Kind::Below => self.edges()?,
            Kind::Similar => {
                let left = self.word("a sort")?;
                self.advance();
                Declaration::Similarity { left, right: self.supersort()? }
            }
            Kind::Defines => {
                let sort = self.word("a sort")?;
                self.advance();
                Declaration::Definition { sort, body: self.term()? }
            }
            Kind::Select if first != Kind::Tag => {
                let object = self.word("an object")?;
                self.advance();
                let feature = self.word("a feature")?;
                self.advance();
                Declaration::Value { object, feature, value: self.word("an object")? }
            }
            _ => return Ok(None),
        }))
    }

    /// Any word but a tag.
    pub(super) fn word(&mut self, what: &str) -> Parsed<Token> {
        match self.peek() {
            Kind::Tag => Err(self.capitalised(self.ahead(0), what)),
            kind if kind.is_word() => Ok(self.advance()),
            _ => Err(self
                .expected(what, "A name starts with a small letter, or stands in single quotes.")),
        }
    }

    fn edges(&mut self) -> Parsed<Declaration> {
        let subs = self.list(Kind::Comma, |parser| parser.word("a sort"))?;
        self.expect(
            Kind::Below,
            "`<`",
            "Edges are declared as in `cat, dog < pet.`; terms are joined with `&`.",
        )?;
        Ok(Declaration::Edges { subs, sups: self.list(Kind::Comma, Self::supersort)? })
    }

    fn supersort(&mut self) -> Parsed<Weighted> {
        let word = self.word("a sort")?;
        if self.peek() == Kind::Number && !self.at_new_line() {
            let number = self.ahead(0).span;
            let error =
                Diagnostic::error(number, "a degree goes in brackets", "Write `a < b (0.5).`");
            return Err(error.or_write(&format!("({})", number.of(self.text))).into());
        }
        let weight = if self.peek() == Kind::Open { Some(self.bracketed_degree()?) } else { None };
        Ok(Weighted { word, weight })
    }

    pub(super) fn bracketed_degree(&mut self) -> Parsed<Weight> {
        let open = self.advance();
        let has_decimal_comma = [1, 2].map(|n| self.ahead(n).kind) == [Kind::Comma, Kind::Number];
        let weight = self.degree(has_decimal_comma)?;
        match self.peek() {
            Kind::Close => Ok(Weight { whole: open.span.to(self.advance().span), ..weight }),
            kind if matches!(kind, Kind::Stop | Kind::End) || self.at_new_line() => {
                Err(self.unclosed(open, ")"))
            }
            _ => Err(self.expected("`)`", DEGREE_HINT)),
        }
    }

    pub(super) fn degree(&mut self, has_decimal_comma: bool) -> Parsed<Weight> {
        let mut number = self.expect(Kind::Number, "a degree", DEGREE_HINT)?.span;
        if has_decimal_comma {
            self.advance();
            number = number.to(self.advance().span);
        }
        let written = number.of(self.text);
        let shown = shortened(written);
        let (whole, fraction) = written.split_once(['.', ',']).unwrap_or((written, ""));
        let exact = (whole.trim().trim_start_matches('0'), fraction.trim().trim_end_matches('0'));
        let joined = has_decimal_comma.then(|| format!("{}.{}", whole.trim(), fraction.trim()));
        let Some(degree) = decimal::degree(joined.as_deref().unwrap_or(written)) else {
            let message = format!("the degree {shown} is not between 0 and 1");
            let error = Diagnostic::error(number, message, DEGREE_HINT);
            let is_percentage = self.text[number.end as usize..].starts_with('%');
            return Err(Box::new(match written.parse::<u8>() {
                Ok(percent @ ..=100) if is_percentage => {
                    let decimal = (f64::from(percent) / 100.0).to_string();
                    error.fix(
                        format!("Write {decimal}"),
                        Span { end: number.end + 1, ..number },
                        &decimal,
                    )
                }
                _ if exact.0 == "1" => error.or_write("1"),
                _ => error,
            }));
        };
        if !degree.is_positive() {
            let hint = format!("{DEGREE_HINT} To say that something does not hold, leave it out.");
            return Err(Diagnostic::error(number, "a degree cannot be 0", hint).into());
        }
        if exact.1.len() > 15 && degree.to_string().strip_prefix("0.") != Some(exact.1) {
            let message = format!("this degree is read as {}", shortened(&degree.to_string()));
            self.remarks.push(Diagnostic::warning(
                number,
                message,
                "Up to 15 significant digits are kept exactly.",
            ));
        }
        Ok(Weight { degree, number, whole: number })
    }

    /// Braces hold objects where `<` follows them or a degree stands in them; else they hold sorts.
    fn is_at_members(&self) -> bool {
        let inside = |kind: Kind| kind.is_word() || kind == Kind::Comma;
        let end = (1..).find(|&n| !inside(self.ahead(n).kind)).unwrap_or(1);
        matches!(
            (self.ahead(end).kind, self.ahead(end + 1).kind),
            (Kind::Slash | Kind::Below, _) | (Kind::CloseSet, Kind::Below)
        )
    }

    fn members(&mut self) -> Parsed<Declaration> {
        let open = self.advance();
        let objects = self.list(Kind::Comma, |parser| {
            let mut weight = None;
            if parser.ahead(1).kind == Kind::Slash {
                let degree = parser.degree(false)?;
                weight = Some(Weight { whole: degree.number.to(parser.advance().span), ..degree });
            }
            Ok(Weighted { word: parser.word("an object")?, weight })
        })?;
        if !self.eat(Kind::CloseSet) {
            return Err(self.unclosed(open, "}"));
        }
        self.expect(
            Kind::Below,
            "`<`",
            "Objects are declared as in `{halloween, 0.7/psycho} < slasher.`",
        )?;
        let sorts = self.list(Kind::Comma, |parser| parser.word("a sort"))?;
        if self.peek() == Kind::Open {
            return Err(self.expected(
                "a full stop",
                "An object's degree stands before it: `{0.7/psycho} < slasher.`",
            ));
        }
        Ok(Declaration::Members { objects, sorts })
    }
}
