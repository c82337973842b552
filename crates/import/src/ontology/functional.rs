//! OWL's functional syntax.

use fuzzy_osf_syntax::{Diagnostic, Span};

use super::axioms::{Axioms, Builder, Part};
use super::statements::Ontology;
use crate::findings::Findings;

enum Token {
    /// A word and its opening bracket.
    Open(String),
    Close,
    Part(Part),
}

struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
}

fn malformed(at: usize, what: &str, hint: &str) -> Diagnostic {
    let message = format!("this is not OWL's functional syntax: {what}");
    Diagnostic::error(Span::new(at, at), message, hint)
}

impl<'a> Tokens<'a> {
    /// Skips spaces and comments, and gives the offset of what follows.
    fn advance(&mut self) -> usize {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self
                .rest
                .split_once('\n')
                .map_or("", |(_, rest)| rest.trim_start());
        }
        self.text.len() - self.rest.len()
    }

    fn eat(&mut self, start: &str) -> bool {
        let rest = self.rest.strip_prefix(start);
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let end = self
            .rest
            .find(|c: char| c.is_whitespace() || "()<\"".contains(c));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    /// The rest of an IRI, after its `<`.
    fn iri(&mut self) -> Option<&'a str> {
        let (iri, rest) = self.rest.split_at(self.rest.find(['>', '\n'])?);
        self.rest = rest.strip_prefix('>')?;
        Some(iri)
    }

    /// The rest of a literal, after its first quote.
    fn literal(&mut self) -> Option<Part> {
        let (mut text, mut chars) = (String::new(), self.rest.chars());
        loop {
            match chars.next()? {
                '"' => break,
                '\\' => text.push(chars.next()?),
                other => text.push(other),
            }
        }
        self.rest = chars.as_str();
        let language = self.eat("@").then(|| self.word().into());
        let mut datatype = None;
        if self.eat("^^") {
            datatype = Some(Box::new(match self.eat("<") {
                true => Part::Iri(self.iri()?.into()),
                false => Part::Abbreviated(self.word().into()),
            }));
        }
        Some(Part::Literal(text, language, datatype))
    }

    /// None where a quote or an IRI is not closed.
    fn next(&mut self) -> Option<Token> {
        Some(if self.eat(")") {
            Token::Close
        } else if self.eat("<") {
            Token::Part(Part::Iri(self.iri()?.into()))
        } else if self.eat("\"") {
            Token::Part(self.literal()?)
        } else {
            let word = self.word();
            self.advance();
            if !word.contains(':') && self.eat("(") {
                Token::Open(word.into())
            } else {
                Token::Part(Part::Abbreviated(word.into()))
            }
        })
    }
}

pub(crate) fn read_functional(
    text: &str,
    ontology: &mut Ontology,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let mut tokens = Tokens { text, rest: text };
    let (mut axioms, mut builder) = (Axioms::new(ontology, findings), Builder::default());
    // The offset of `Ontology(`, while it is open.
    let mut opened = None;
    loop {
        let at = tokens.advance();
        axioms.findings.progress.reach(at, text.len());
        if at == text.len() {
            let axiom = (!builder.is_empty()).then_some(builder.start().start as usize);
            return axiom.or(opened).map_or(Ok(()), |at| {
                let hint = "A bracket is missing, or the file is cut short.";
                Err(malformed(at, "this is never closed", hint))
            });
        }
        let unclosed = || malformed(at, "this is never closed", "A `\"` or a `>` is missing.");
        match (tokens.next().ok_or_else(unclosed)?, builder.is_empty()) {
            (Token::Open(name), true) if name == "Ontology" => opened = Some(at),
            (Token::Open(name), _) => builder.open(name, at)?,
            (Token::Part(part), false) => builder.add(part)?,
            (Token::Part(Part::Iri(iri)), true) if opened.is_some() => axioms.name_ontology(&iri),
            (Token::Part(Part::Abbreviated(name)), true) if name.contains(':') => {}
            (Token::Close, true) if opened.take().is_some() => {}
            (_, true) => {
                return Err(malformed(
                    at,
                    "an axiom is due",
                    "Check the brackets before.",
                ));
            }
            (Token::Close, false) => {
                if let Some(axiom) = builder.close()? {
                    take(&axiom, builder.start(), &mut axioms)?;
                }
            }
        }
    }
}

fn take(axiom: &Part, place: Span, axioms: &mut Axioms) -> Result<(), Diagnostic> {
    if let Part::Call(kind, parts) = axiom
        && kind == "Prefix"
        && let [Part::Abbreviated(name), .., Part::Iri(iri)] = &parts[..]
    {
        axioms.declare_prefix(name.trim_end_matches([':', '=']), iri);
    }
    axioms.take(axiom, place)
}
