//! The terms of RDF's statements, and its vocabularies.

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// The datatypes of XML Schema whose values are numbers.
const NUMBERS: [&str; 16] = [
    "integer",
    "decimal",
    "double",
    "float",
    "int",
    "long",
    "short",
    "byte",
    "nonNegativeInteger",
    "positiveInteger",
    "nonPositiveInteger",
    "negativeInteger",
    "unsignedLong",
    "unsignedInt",
    "unsignedShort",
    "unsignedByte",
];

#[derive(Clone, Copy)]
pub(crate) enum Node<'a> {
    Iri(&'a str),
    Blank(&'a str),
    Literal(Literal<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Literal<'a> {
    pub(crate) text: &'a str,
    pub(crate) language: Option<&'a str>,
    /// Empty if there is none.
    pub(crate) datatype: &'a str,
}

/// An IRI's namespace, with its `#`, and the rest.
pub(crate) fn split(iri: &str) -> (&str, &str) {
    iri.split_at(iri.rfind('#').map_or(0, |at| at + 1))
}

pub(crate) fn is_numeric(datatype: &str) -> bool {
    datatype
        .strip_prefix(XSD)
        .is_some_and(|name| NUMBERS.contains(&name))
}
