//! TriG, of which Turtle and N-Triples are parts, and N-Quads. All graphs are read as one.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use oxrdf::{NamedOrBlankNode, Quad, Term};
use oxttl::nquads::LowLevelNQuadsParser;
use oxttl::trig::LowLevelTriGParser;
use oxttl::{NQuadsParser, TriGParser, TurtleSyntaxError};

use super::statements::{BASE, Ontology};
use crate::findings::Findings;
use crate::limits;
use crate::lines::lines;

/// The most bytes that a parser gets at once.
const PORTION: usize = 64 << 10;

enum Parser {
    TriG(Box<LowLevelTriGParser>),
    NQuads(Box<LowLevelNQuadsParser>),
}

impl Parser {
    fn of(text: &str) -> Parser {
        let mut statements = text
            .lines()
            .filter(|line| !line.trim_start().starts_with('#'));
        let first = statements.clone().find(|line| !line.trim().is_empty());
        if first.and_then(term_count).is_some() && statements.any(|it| term_count(it) == Some(4)) {
            return Parser::NQuads(NQuadsParser::new().lenient().low_level().into());
        }
        let parser = TriGParser::new().lenient().with_base_iri(BASE);
        Parser::TriG(parser.expect("a valid IRI").low_level().into())
    }

    fn feed(&mut self, bytes: &[u8], is_last: bool) {
        match self {
            Parser::TriG(parser) => parser.extend_from_slice(bytes),
            Parser::NQuads(parser) => parser.extend_from_slice(bytes),
        }
        match self {
            Parser::TriG(parser) if is_last => parser.end(),
            Parser::NQuads(parser) if is_last => parser.end(),
            _ => {}
        }
    }

    fn next(&mut self) -> Option<Result<Quad, TurtleSyntaxError>> {
        match self {
            Parser::TriG(parser) => parser.parse_next(),
            Parser::NQuads(parser) => parser.parse_next(),
        }
    }
}

/// The number of terms in a line that is one statement, spelt out in full.
fn term_count(line: &str) -> Option<usize> {
    let line = line.trim().strip_suffix('.')?;
    let (before, after) = match line.split_once('"') {
        Some((before, literal)) => {
            let tail = literal.rsplit_once('"')?.1;
            (
                before,
                Some(tail.trim_start_matches(|c: char| !c.is_whitespace())),
            )
        }
        None => (line, None),
    };
    let mut terms = [before, after.unwrap_or_default()]
        .into_iter()
        .flat_map(str::split_whitespace);
    terms.try_fold(usize::from(after.is_some()), |count, term| {
        (term.starts_with('<') && term.ends_with('>') || term.starts_with("_:"))
            .then_some(count + 1)
    })
}

/// The offset of the first bracket that is nested too deeply.
fn too_deep(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut at, mut depth, mut closer) = (0, 0usize, &b""[..]);
    while let Some(&byte) = bytes.get(at) {
        let rest = &bytes[at..];
        let mut length = 1;
        match byte {
            b'\\' if closer != b"\n" => length = 2,
            b'\n' if closer.len() == 1 => closer = b"",
            _ if !closer.is_empty() && rest.starts_with(closer) => {
                (length, closer) = (closer.len(), b"")
            }
            _ if !closer.is_empty() => {}
            b'"' | b'\'' if rest.starts_with(&[byte; 3]) => (length, closer) = (3, &rest[..3]),
            b'"' | b'\'' => closer = &rest[..1],
            b'<' => closer = b">",
            b'#' => closer = b"\n",
            b'[' | b'(' if depth == limits::TURTLE_NESTING => return Some(at),
            b'[' | b'(' => depth += 1,
            b']' | b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += length;
    }
    None
}

/// The statement of a line that has just one, spelt out in full.
fn plain_statement(line: &str) -> Option<Quad> {
    let mut found = NQuadsParser::new().lenient().for_slice(line);
    let quad = found.next()?.ok().filter(|_| found.next().is_none())?;
    let subject = match &quad.subject {
        NamedOrBlankNode::NamedNode(iri) => Some(iri.as_str()),
        NamedOrBlankNode::BlankNode(_) => None,
    };
    let object = match &quad.object {
        Term::NamedNode(iri) => Some(iri.as_str()),
        Term::Literal(literal) => Some(literal.datatype().as_str()),
        Term::BlankNode(_) => None,
    };
    let has_scheme = |iri: &str| {
        let scheme = iri.bytes().take_while(u8::is_ascii_alphabetic).count();
        scheme > 0 && iri[scheme..].starts_with(':')
    };
    let iris = [subject, Some(quad.predicate.as_str()), object];
    let is_absolute = iris.into_iter().flatten().all(has_scheme);
    is_absolute.then_some(quad)
}

/// Large files are mostly plain lines, which need no base and no nesting and so are read faster.
/// The first line of another kind hands the rest to the full parser.
pub(crate) fn read_turtle(
    text: &str,
    ontology: &mut Ontology,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    for (line, place) in lines(text) {
        if let Some(quad) = plain_statement(line) {
            let triple = (&quad.subject, &quad.predicate, &quad.object);
            ontology.take_triple(triple, place, findings)?;
            findings.progress.reach(place.end as usize, text.len());
        } else if !line.is_empty() && !line.starts_with('#') {
            return read_rest(text, place.start as usize, ontology, findings);
        }
    }
    Ok(())
}

fn read_rest(
    text: &str,
    start: usize,
    ontology: &mut Ontology,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    if let Some(at) = too_deep(&text[start..]) {
        return Err(limits::too_deep(start + at, limits::TURTLE_NESTING));
    }
    let mut parser = Parser::of(text);
    let mut last_fault = None;
    // A line at a time, so that each triple has a place. The parser reads an unfinished token from
    // its start each time, so it is asked ever more rarely while it finds nothing.
    let (mut fed, mut last_find, mut due) = (start, start, 0);
    for (line, place) in lines(text).skip_while(|it| (it.1.start as usize) < start) {
        let ending = [(&b"\n"[..], place.end as usize == text.len())];
        let portions = line.as_bytes().chunks(PORTION).map(|bytes| (bytes, false));
        for (bytes, is_last) in portions.chain(ending) {
            parser.feed(bytes, is_last);
            fed += bytes.len();
            if fed < due && !is_last {
                continue;
            }
            due = fed + (fed - last_find) / 16;
            while let Some(found) = parser.next() {
                (last_find, due) = (fed, 0);
                match found {
                    Ok(quad) => {
                        let triple = (&quad.subject, &quad.predicate, &quad.object);
                        ontology.take_triple(triple, place, findings)?;
                    }
                    Err(error) => {
                        let line = error.location().start.line;
                        if last_fault.replace(line) != Some(line) {
                            reject(text, start, &error, findings);
                        }
                    }
                }
            }
            findings.progress.reach(fed, text.len());
        }
    }
    Ok(())
}

/// `start` is where the parser has begun.
fn reject(text: &str, start: usize, error: &TurtleSyntaxError, findings: &mut Findings) {
    let offset = text.floor_char_boundary(start + error.location().start.offset as usize);
    let message = format!("this is not Turtle: {}", shortened(error.message()));
    let hint = "The rest of this statement is left out. Look for a \
                missing full stop, quote or @prefix.";
    findings.reject(Span::new(offset, offset), message, hint);
}
