//! OWL's XML syntax.

use fuzzy_osf_syntax::{Diagnostic, Span};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::axioms::{Axioms, Builder, Part};
use super::statements::Ontology;
use crate::findings::Findings;
use crate::xml::{self, attribute};

pub(crate) fn read_owl_xml(
    text: &str,
    ontology: &mut Ontology,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let expanded = xml::prepare(text)?;
    let mut reader = Reader::from_str(&expanded.text);
    reader.config_mut().expand_empty_elements = true;
    let (mut axioms, mut builder) = (Axioms::new(ontology, findings), Builder::default());
    // The text of the innermost element, its language and its datatype.
    let (mut content, mut language, mut datatype) = (String::new(), None, None);
    loop {
        let done = reader.buffer_position() as usize;
        axioms.findings.progress.reach(done, expanded.text.len());
        let at = expanded.origin(done);
        let fault = |error: quick_xml::Error| xml::malformed(Span::new(at, at), error);
        match reader.read_event().map_err(fault)? {
            Event::Start(element) => {
                (content, language) = (String::new(), attribute(&element, "lang"));
                datatype = attribute(&element, "datatypeIRI").map(|it| Box::new(Part::Iri(it)));
                enter(&element, at, &mut axioms, &mut builder)?;
            }
            Event::Text(text) => content += &text.unescape().map_err(fault)?,
            Event::CData(text) => content += &String::from_utf8_lossy(&text),
            Event::End(element) => {
                let (name, content) = (element.local_name(), std::mem::take(&mut content));
                match name.as_ref() {
                    b"IRI" | b"Import" => builder.add(Part::Iri(content.trim().into()))?,
                    b"AbbreviatedIRI" => builder.add(Part::Abbreviated(content.trim().into()))?,
                    b"Literal" => {
                        builder.add(Part::Literal(content, language.take(), datatype.take()))?
                    }
                    _ => {}
                }
                if !is_leaf(name.as_ref())
                    && let Some(axiom) = builder.close()?
                {
                    axioms.take(&axiom, builder.start())?;
                }
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Whether an element's text is all that it stands for.
fn is_leaf(name: &[u8]) -> bool {
    matches!(name, b"IRI" | b"AbbreviatedIRI" | b"Literal")
}

fn enter(
    element: &BytesStart,
    at: usize,
    axioms: &mut Axioms,
    builder: &mut Builder,
) -> Result<(), Diagnostic> {
    let value = |name| attribute(element, name);
    match xml::name(element) {
        name if is_leaf(name.as_bytes()) => {}
        name if name == "Ontology" && builder.is_empty() => {
            (value("base").or(value("ontologyIRI"))).inspect(|iri| axioms.set_base(iri));
            let names = ["ontologyIRI", "versionIRI"].into_iter().filter_map(value);
            names.for_each(|iri| axioms.name_ontology(&iri));
        }
        name => {
            let iri = value("IRI");
            if let ("Prefix", Some(prefix), Some(iri)) = (&name[..], value("name"), &iri) {
                axioms.declare_prefix(&prefix, iri);
            }
            builder.open(name, at)?;
            if let Some(own) = iri
                .map(Part::Iri)
                .or(value("abbreviatedIRI").map(Part::Abbreviated))
            {
                builder.add(own)?;
            }
        }
    }
    Ok(())
}
