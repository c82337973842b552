//! RDF/XML.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use oxrdfxml::RdfXmlParser;
use quick_xml::Reader;
use quick_xml::events::Event;

use super::statements::{BASE, Ontology};
use crate::findings::Findings;
use crate::rdf::RDF;
use crate::xml::{self, Rewritten};

/// After a fault the parser could give a statement to the wrong subject, so the first ends it.
pub(crate) fn read_rdf_xml(
    text: &str,
    ontology: &mut Ontology,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    if xml::root(text).is_some_and(|root| root.eq_ignore_ascii_case("html")) {
        let hint = "Look on it for a link to the file itself, often called Raw or Download.";
        return Err(Diagnostic::error(
            Span::default(),
            "this is a web page",
            hint,
        ));
    }
    let expanded = xml::prepare(text)?;
    if !expanded.text.contains(RDF) {
        let message = "this is XML, but neither RDF/XML nor OWL/XML";
        let hint = "Save it as a table, as JSON, or in a syntax of RDF.";
        return Err(Diagnostic::error(Span::default(), message, hint));
    }
    let mended = with_prefixes(&expanded.text);
    let parser = RdfXmlParser::new().lenient().with_base_iri(BASE);
    let mut parser = parser.expect("a valid IRI").for_slice(&*mended.text);
    while let Some(found) = parser.next() {
        let done = parser.buffer_position() as usize;
        let at = expanded.origin(mended.origin(done.saturating_sub(1)));
        let place = Span::new(at, at);
        let triple = found.map_err(|error| {
            let message = format!("this is not RDF/XML: {}", shortened(&error.to_string()));
            Diagnostic::error(place, message, "Mend the element that ends here.")
        })?;
        let triple = (&triple.subject, &triple.predicate, &triple.object);
        ontology.take_triple(triple, place, findings)?;
        findings.progress.reach(done, mended.text.len());
    }
    Ok(())
}

/// Published files have `about` and `lang` without their prefixes, which the parser refuses.
fn with_prefixes(text: &str) -> Rewritten<'_> {
    let mut reader = Reader::from_str(text);
    let mut insertions = Vec::new();
    while let Some(event) = reader
        .read_event()
        .ok()
        .filter(|event| *event != Event::Eof)
    {
        let (Event::Start(element) | Event::Empty(element)) = &event else {
            continue;
        };
        for attribute in element.attributes().with_checks(false).flatten() {
            let prefix = match attribute.key.as_ref() {
                b"lang" => "xml:",
                b"about" | b"resource" | b"ID" | b"parseType" => "rdf:",
                _ => continue,
            };
            let at = attribute.key.as_ref().as_ptr().addr() - text.as_ptr().addr();
            insertions.push((at..at, prefix));
        }
    }
    Rewritten::new(text, 0, insertions.into_iter())
}
