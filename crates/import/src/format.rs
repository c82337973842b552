//! The formats, and which of them a file has.

use serde::{Deserialize, Serialize};

use crate::signs::{self, Sample};
use crate::{limits, xml};

/// The start of a large file that tells its format.
const SAMPLED_BYTES: usize = 1 << 20;

/// A format that can be imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// A table of edges, levels or paths, such as CSV or TSV.
    Table,
    /// RDF in Turtle, TriG, N-Triples or N-Quads.
    Turtle,
    /// An OBO ontology.
    Obo,
    /// WordNet's `data.noun` or `data.verb`.
    WordNet,
    /// An indented outline or a Markdown list.
    Outline,
    /// Nested JSON, or a list of records.
    Json,
    /// RDF/XML.
    RdfXml,
    /// JSON-LD.
    JsonLd,
    /// OWL's functional syntax.
    OwlFunctional,
    /// OWL's XML syntax.
    OwlXml,
}

impl Format {
    #[doc(hidden)]
    pub const ALL: [Format; 10] = [
        Format::Table,
        Format::Outline,
        Format::Json,
        Format::Turtle,
        Format::RdfXml,
        Format::JsonLd,
        Format::OwlFunctional,
        Format::OwlXml,
        Format::Obo,
        Format::WordNet,
    ];

    /// The format of a file by its text, and where that could be several, by the ending of its
    /// name. None for a document, which a file is whose name ends in `.osf`.
    pub fn of(name: &str, text: &str) -> Option<Format> {
        match &ending(name)[..] {
            "osf" | "fosf" => None,
            _ => Format::detect(name, text),
        }
    }

    pub(crate) fn detect(name: &str, text: &str) -> Option<Format> {
        let (sample, named) = (Sample::of(text), by_ending(&ending(name)));
        if let Some(format) = by_syntax(text, &sample) {
            return Some(format);
        }
        match named {
            Some(Format::Table) if !sample.is_outline() || sample.has_cells() => named,
            _ if sample.is_document() => named,
            _ if sample.is_outline() => Some(Format::Outline),
            _ if sample.is_table() => Some(Format::Table),
            _ => named,
        }
    }

    /// The most bytes that a file in it may have.
    pub(crate) fn limit(self) -> usize {
        match self {
            Format::Turtle | Format::RdfXml => limits::RDF_BYTES,
            _ => limits::BYTES,
        }
    }

    /// The same for a file whose format is not known yet. Only a large one is looked at.
    pub(crate) fn limit_of(bytes: &[u8]) -> usize {
        let start = bytes
            .get(..SAMPLED_BYTES)
            .filter(|_| bytes.len() > limits::BYTES);
        let format = start.and_then(|start| Format::detect("", &String::from_utf8_lossy(start)));
        format.map_or(limits::BYTES, Format::limit)
    }

    /// Whether it can hold instances and their values.
    pub(crate) fn has_data(self) -> bool {
        matches!(self.title(), "RDF" | "OWL")
    }

    /// "XML" or "JSON", where a text is that although it is said to have a format of lines.
    pub(crate) fn contradicted_by(self, text: &str) -> Option<&'static str> {
        if !matches!(
            self,
            Format::Table | Format::Turtle | Format::Obo | Format::WordNet
        ) {
            return None;
        }
        match by_syntax(text, &Sample::of(text))? {
            Format::RdfXml | Format::OwlXml => Some("XML"),
            Format::Json | Format::JsonLd if text.trim_end().ends_with(['}', ']']) => Some("JSON"),
            _ => None,
        }
    }

    /// What `--from` calls it.
    #[doc(hidden)]
    pub fn word(self) -> &'static str {
        self.names()[0]
    }

    /// What a menu calls it.
    #[doc(hidden)]
    pub fn label(self) -> &'static str {
        self.names()[1]
    }

    /// What the first line of a document calls it.
    pub(crate) fn title(self) -> &'static str {
        self.names()[2]
    }

    fn names(self) -> [&'static str; 3] {
        match self {
            Format::Table => ["table", "Table", "a table"],
            Format::Outline => ["outline", "Outline", "an outline"],
            Format::Json => ["json", "JSON", "JSON"],
            Format::Turtle => ["turtle", "Turtle family", "RDF"],
            Format::RdfXml => ["rdf-xml", "RDF/XML", "RDF"],
            Format::JsonLd => ["json-ld", "JSON-LD", "RDF"],
            Format::OwlFunctional => ["owl-functional", "OWL functional", "OWL"],
            Format::OwlXml => ["owl-xml", "OWL/XML", "OWL"],
            Format::Obo => ["obo", "OBO", "OBO"],
            Format::WordNet => ["wordnet", "WordNet", "WordNet"],
        }
    }

    /// What the reader looks for.
    pub(crate) fn hint(self) -> &'static str {
        match self {
            Format::Table => {
                "Each row needs a subsort and a supersort, and may have a degree: `cat,pet,0.9`."
            }
            Format::Outline => "Each line is a sort, indented further than its supersort.",
            Format::Json => "Each object needs a `name`, and `children` or a `parent`.",
            Format::Turtle | Format::RdfXml | Format::JsonLd => {
                "Edges come from rdfs:subClassOf, skos:broader and skos:narrower."
            }
            Format::OwlFunctional | Format::OwlXml => {
                "Edges come from SubClassOf, and from classes that are defined as intersections."
            }
            Format::Obo => "Sorts come from [Term] stanzas, and edges from their is_a lines.",
            Format::WordNet => "Edges come from the hypernyms in data.noun or data.verb.",
        }
    }
}

/// In lower case, and without a last `.gz`.
fn ending(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let parts = name.trim_end_matches(".gz").rsplit_once('.');
    parts.map_or("", |(_, ending)| ending).into()
}

fn by_ending(ending: &str) -> Option<Format> {
    Some(match ending {
        "csv" | "tsv" | "tab" | "xlsx" | "ods" => Format::Table,
        "json" => Format::Json,
        "ttl" | "nt" | "n3" | "nq" | "trig" | "owl" => Format::Turtle,
        "rdf" | "xml" => Format::RdfXml,
        "jsonld" => Format::JsonLd,
        "ofn" => Format::OwlFunctional,
        "owx" => Format::OwlXml,
        "obo" => Format::Obo,
        _ => return None,
    })
}

/// The formats that cannot be mistaken.
fn by_syntax(text: &str, sample: &Sample) -> Option<Format> {
    Some(if sample.is_turtle() {
        Format::Turtle
    } else if signs::is_xml(text) {
        match xml::root(text).as_deref() {
            Some("Ontology") => Format::OwlXml,
            _ => Format::RdfXml,
        }
    } else if signs::is_json(text) {
        if signs::is_linked_data(text) {
            Format::JsonLd
        } else {
            Format::Json
        }
    } else if sample.is_functional() {
        Format::OwlFunctional
    } else if sample.is_obo() {
        Format::Obo
    } else if sample.is_wordnet() {
        Format::WordNet
    } else {
        return None;
    })
}
