//! Ontologies and thesauri: RDF and OWL in their syntaxes, OBO, and WordNet.

mod axioms;
mod functional;
mod json_ld;
mod obo;
mod owl_xml;
mod rdf_xml;
mod statements;
mod transitive;
mod turtle;
mod wordnet;

pub(crate) use self::functional::read_functional;
pub(crate) use self::json_ld::read_json_ld;
pub(crate) use self::obo::read_obo;
pub(crate) use self::owl_xml::read_owl_xml;
pub(crate) use self::rdf_xml::read_rdf_xml;
pub(crate) use self::statements::Ontology;
pub(crate) use self::turtle::read_turtle;
pub(crate) use self::wordnet::read_wordnet;
