//! Turtle, and N-Triples, which is part of it.

use fuzzy_osf_syntax::Degree;
use oxrdf::vocab::{rdf, rdfs};
use oxrdf::{Literal, NamedOrBlankNode, Term, Triple};
use oxttl::TurtleParser;

use crate::findings::{Findings, Omission};
use crate::naming::iri_id;
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span, limits};

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";
const CLASSES: [&str; 3] = [
    "http://www.w3.org/2000/01/rdf-schema#Class",
    "http://www.w3.org/2002/07/owl#Class",
    "http://www.w3.org/2004/02/skos/core#Concept",
];
/// Prefixes multiply: a short file could spell out any number of bytes.
const EXPANDED_BYTES: usize = 8 * limits::DOCUMENT_BYTES;

pub(crate) fn read(text: &str, findings: &mut Findings) {
    let parser = TurtleParser::new()
        .lenient()
        .with_base_iri("file:///")
        .expect("a valid IRI");
    let mut parser = parser.low_level();
    let mut expanded = 0;
    let mut last_fault = None;
    // A line at a time, so that each triple has a place. The parser reads an unfinished token from
    // its start each time, so it is asked ever more rarely while it finds nothing.
    let mut last_find = 0;
    let mut due = 0;
    for (line, place) in crate::lines::lines(text) {
        parser.extend_from_slice(line.as_bytes());
        parser.extend_from_slice(b"\n");
        if place.end as usize == text.len() {
            parser.end();
        } else if place.end < due {
            continue;
        }
        due = place.end + (place.end - last_find) / 16;
        while let Some(found) = parser.parse_next() {
            (last_find, due) = (place.end, 0);
            match found {
                Ok(triple) => expanded += take(&triple, place, findings),
                Err(error) => {
                    let at = error.location().start;
                    if last_fault.replace(at.line) != Some(at.line) {
                        let offset = text.floor_char_boundary(at.offset as usize);
                        let message = format!("this is not Turtle: {}", shortened(error.message()));
                        let hint = "The rest of this statement is left out. Look for a \
                                    missing full stop, quote or @prefix.";
                        findings.reject(Span::new(offset, offset), message, hint);
                    }
                }
            }
            if expanded > EXPANDED_BYTES {
                let message =
                    "with their prefixes spelt out, the names go past the limit of 512 MiB";
                return findings.fail(Diagnostic::error(place, message, "Split the file."));
            }
        }
    }
}

/// Takes what a triple says about the taxonomy, and returns the bytes of its names.
fn take(
    Triple {
        subject,
        predicate,
        object,
    }: &Triple,
    place: Span,
    findings: &mut Findings,
) -> usize {
    let own = match subject {
        NamedOrBlankNode::NamedNode(node) => Some(node.as_str()),
        NamedOrBlankNode::BlankNode(_) => None,
    };
    let other = if let Term::NamedNode(node) = object {
        Some(node.as_str())
    } else {
        None
    };
    let skos = predicate.as_str().strip_prefix(SKOS);
    if *predicate == rdfs::SUB_CLASS_OF || matches!(skos, Some("broader" | "narrower")) {
        let ends = if skos == Some("narrower") {
            [other, own]
        } else {
            [own, other]
        };
        match ends.map(|end| end.map(iri_id)) {
            [Some(sub), Some(sup)] => findings.edge(&sub, &sup, Degree::ONE, place),
            ends => {
                ends.iter().flatten().for_each(|end| _ = findings.sort(end));
                findings.omit(if object.is_literal() {
                    Omission::Literal
                } else {
                    Omission::BlankNode
                });
            }
        }
    } else if let (Some(own), Term::Literal(label)) = (own, object)
        && (*predicate == rdfs::LABEL || skos == Some("prefLabel"))
    {
        let term = findings.term(&iri_id(own));
        findings.label(
            term,
            2 * language_rank(label) + u8::from(skos.is_none()),
            label.value(),
        );
    } else if let (Some(own), Some(class)) = (own, other)
        && *predicate == rdf::TYPE
        && CLASSES.contains(&class)
    {
        findings.sort(&iri_id(own));
    }
    [own, other, Some(predicate.as_str())]
        .into_iter()
        .flatten()
        .map(str::len)
        .sum()
}

/// English, then a label without a language, then any other.
fn language_rank(label: &Literal) -> u8 {
    match label.language().map(str::to_ascii_lowercase).as_deref() {
        Some("en") => 0,
        Some(regional) if regional.starts_with("en-") => 1,
        None => 2,
        Some(_) => 3,
    }
}
