//! JSON as a tree whose values know their places and whose members keep their order.

use std::borrow::Cow;

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use json_event_parser::{JsonEvent, JsonSyntaxError, LowLevelJsonParser};

use crate::limits;
use crate::progress::Progress;
use crate::signs::json_start;

pub(crate) struct Json<'a> {
    /// The key of an object's member; else empty.
    pub(crate) key: Cow<'a, str>,
    pub(crate) value: Value<'a>,
    /// The offset of the key, or else of the value.
    at: u32,
}

pub(crate) enum Value<'a> {
    Null,
    Truth,
    Number(Cow<'a, str>),
    Text(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Vec<Json<'a>>),
}

impl<'a> Json<'a> {
    /// The tree is at most [`limits::NESTING`] deep, so it may be walked by recursion.
    /// Objects that follow one another on new lines, as in JSON Lines, make an array.
    pub(crate) fn parse(text: &'a str, progress: &mut Progress) -> Result<Self, Diagnostic> {
        let mut parser = LowLevelJsonParser::new();
        let mut open = vec![Json {
            key: "".into(),
            value: Value::Array(Vec::new()),
            at: 0,
        }];
        let (mut offset, mut values, mut key) = (json_start(text), 0, None);
        let mut parser_start = offset;
        loop {
            let rest = text.get(offset..).unwrap_or_default();
            let at = text.len()
                - rest
                    .trim_start_matches([' ', '\t', '\n', '\r', ',', ':'])
                    .len();
            let step = parser.parse_next(&text.as_bytes()[offset..], true);
            offset += step.consumed_bytes;
            progress.reach(offset, text.len());
            let Some(event) = step.event else { continue };
            let value = match event.map_err(|error| malformed(text, parser_start, &error))? {
                JsonEvent::Null => Value::Null,
                JsonEvent::Boolean(_) => Value::Truth,
                JsonEvent::Number(number) => Value::Number(number),
                JsonEvent::String(string) => Value::Text(string),
                JsonEvent::StartArray => Value::Array(Vec::new()),
                JsonEvent::StartObject => Value::Object(Vec::new()),
                JsonEvent::ObjectKey(name) => {
                    key = Some((name, at));
                    continue;
                }
                JsonEvent::EndArray | JsonEvent::EndObject => {
                    let mut closed = open.pop().expect("the parser matches brackets");
                    closed.parts_mut().shrink_to_fit();
                    Json::adopt(&mut open, closed);
                    if open.len() == 1 && starts_next_line(&text[offset..]) {
                        (parser, parser_start) = (LowLevelJsonParser::new(), offset);
                    }
                    continue;
                }
                JsonEvent::Eof if open[0].parts().len() > 1 => return Ok(open.swap_remove(0)),
                JsonEvent::Eof => {
                    let whole = open[0].parts_mut().pop();
                    return Ok(whole.expect("the parser demands a value"));
                }
            };
            values += 1;
            let (key, at) = key.take().unwrap_or(("".into(), at));
            let json = Json {
                key,
                value,
                at: at as u32,
            };
            match json.value {
                _ if values > limits::PARTS => {
                    return Err(limits::too_many(at, "the file", "value"));
                }
                Value::Array(_) | Value::Object(_) if open.len() > limits::NESTING => {
                    return Err(limits::too_deep(at, limits::NESTING));
                }
                Value::Array(_) | Value::Object(_) => open.push(json),
                _ => Json::adopt(&mut open, json),
            }
        }
    }

    fn adopt(open: &mut [Json<'a>], part: Json<'a>) {
        let innermost = open.last_mut().expect("the outermost is never closed");
        innermost.parts_mut().push(part);
    }

    fn parts_mut(&mut self) -> &mut Vec<Json<'a>> {
        match &mut self.value {
            Value::Array(parts) | Value::Object(parts) => parts,
            _ => unreachable!("only arrays and objects are opened"),
        }
    }

    /// An array's elements or an object's members.
    pub(crate) fn parts(&self) -> &[Json<'a>] {
        match &self.value {
            Value::Array(parts) | Value::Object(parts) => parts,
            _ => &[],
        }
    }

    pub(crate) fn member(&self, key: &str) -> Option<&Json<'a>> {
        self.parts().iter().find(|member| member.key == key)
    }

    /// A string, or a number as it is written.
    pub(crate) fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) | Value::Number(text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn is_container(&self) -> bool {
        matches!(self.value, Value::Array(_) | Value::Object(_))
    }

    pub(crate) fn place(&self) -> Span {
        Span::new(self.at as usize, self.at as usize)
    }
}

fn starts_next_line(rest: &str) -> bool {
    let next = rest.trim_start();
    next.starts_with('{') && rest[..rest.len() - next.len()].contains('\n')
}

fn malformed(text: &str, parser_start: usize, error: &JsonSyntaxError) -> Diagnostic {
    let at = text.floor_char_boundary(parser_start + error.location().start.offset as usize);
    let message = format!("this is not JSON: {}", shortened(error.message()));
    let hint = "Look for a missing or spare comma, quote or bracket. JSON has no comments.";
    Diagnostic::error(Span::new(at, at), message, hint)
}
