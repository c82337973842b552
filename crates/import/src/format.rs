//! Telling the formats apart.

use serde::{Deserialize, Serialize};

use fuzzy_osf_syntax::limits;

/// The lines from which a format is guessed.
const SAMPLED_LINES: usize = 200;

/// A format that can be imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// A CSV or TSV list of edges.
    Table,
    /// RDF in Turtle or N-Triples.
    Turtle,
    /// An OBO ontology.
    Obo,
    /// WordNet's `data.noun` or `data.verb`.
    WordNet,
}

impl Format {
    /// The format of a file, by the ending of its name or else by its text. None for a document.
    pub fn of(name: &str, text: &str) -> Option<Format> {
        let ending = name
            .rsplit_once('.')
            .map(|(_, ending)| ending.to_ascii_lowercase());
        match ending.as_deref().unwrap_or_default() {
            "osf" | "fosf" => None,
            "csv" | "tsv" | "tab" => Some(Format::Table),
            "ttl" | "nt" | "n3" | "owl" | "rdf" | "xml" | "json" | "jsonld" => Some(Format::Turtle),
            "obo" => Some(Format::Obo),
            _ => guess(text),
        }
    }

    pub(crate) fn title(self) -> &'static str {
        ["a table", "RDF", "OBO", "WordNet"][self as usize]
    }

    /// What the reader looks for.
    pub(crate) fn hint(self) -> &'static str {
        match self {
            Format::Table => {
                "Each row needs a subsort and a supersort, and may have a degree: `cat,pet,0.9`."
            }
            Format::Turtle => "Edges come from rdfs:subClassOf, skos:broader and skos:narrower.",
            Format::Obo => "Sorts come from [Term] stanzas, and edges from their is_a lines.",
            Format::WordNet => "Edges come from the hypernyms in data.noun or data.verb.",
        }
    }
}

fn guess(text: &str) -> Option<Format> {
    let lines = text.lines().map(str::trim);
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with(['#', '!', '%']));
    let lines = lines.take(SAMPLED_LINES);
    let first = lines.clone().next()?;
    let starts = |start: &str| {
        first
            .get(..start.len())
            .is_some_and(|s| s.eq_ignore_ascii_case(start))
    };
    let share = |test: fn(&&str) -> bool| lines.clone().filter(test).count();
    let is_triple = first.starts_with(['<', '_'])
        && first
            .split_whitespace()
            .skip(1)
            .any(|word| word.starts_with("<http"));
    let is_directive = ["@prefix", "@base", "prefix ", "base <", "<?xml"]
        .into_iter()
        .any(starts)
        && !first.contains(" < ");
    if starts("format-version:") || share(|line| *line == "[Term]") > 0 {
        Some(Format::Obo)
    } else if is_triple || is_directive {
        Some(Format::Turtle)
    } else if share(|line| crate::wordnet::is_synset(line)) > 0 {
        Some(Format::WordNet)
    } else {
        let statements =
            share(|line| line.ends_with('.') || line.contains(['<', '=']) || line.contains("->"));
        (share(|line| line.contains([',', ';', '\t'])) > 4 * statements).then_some(Format::Table)
    }
}

/// The message and the hint for a text that no reader should be given.
pub(crate) fn refusal(text: &str) -> Option<(&'static str, &'static str)> {
    let start = text.trim_start();
    let is_json = start.trim_start_matches(['[', ' ', '\n']).starts_with('{')
        && text.trim_end().ends_with(['}', ']']);
    if text.len() > limits::DOCUMENT_BYTES {
        Some(("the file is larger than the limit of 64 MiB", "Split it."))
    } else if ["<?xml", "<rdf:RDF", "<!DOCTYPE"]
        .iter()
        .any(|tag| start.starts_with(tag))
    {
        Some((
            "this is XML, which cannot be imported",
            "Save it as Turtle, OBO or CSV.",
        ))
    } else {
        is_json.then_some((
            "this is JSON, which cannot be imported",
            "Save it as Turtle, OBO or CSV.",
        ))
    }
}
