//! JSON-LD. A context that lies elsewhere is never fetched.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use oxjsonld::JsonLdParser;
use rustc_hash::FxHashMap;

use super::statements::{BASE, Ontology};
use crate::findings::Findings;
use crate::json::{Json, Value};
use crate::limits;
use crate::options::{Options, Setting};
use crate::signs::json_start;

/// How many terms of a context may each be defined by the next. The parser recurses on them.
const CHAINED_TERMS: usize = 16;

pub(crate) fn read_json_ld(
    text: &str,
    ontology: &mut Ontology,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    findings.progress.step(0.3);
    // About one statement for each value.
    let values = check(
        &Json::parse(text, &mut findings.progress)?,
        false,
        findings.options,
    )?;
    findings.progress.step(1.0);
    let parser = JsonLdParser::new().lenient().with_base_iri(BASE);
    for (count, found) in parser
        .expect("a valid IRI")
        .for_slice(&text[json_start(text)..])
        .enumerate()
    {
        let quad = found.map_err(|error| {
            let message = format!("this is not JSON-LD: {}", shortened(&error.to_string()));
            let control = findings.options.control(Setting::Format);
            let hint = format!("Mend it, or read it as plain JSON {control}.");
            Diagnostic::error(Span::default(), message, hint)
        })?;
        let triple = (&quad.subject, &quad.predicate, &quad.object);
        ontology.take_triple(triple, Span::default(), findings)?;
        findings.progress.reach(count, values);
    }
    Ok(())
}

/// Refuses the contexts that cannot be had or are too large, and counts the values.
fn check(json: &Json, is_in_context: bool, options: &Options) -> Result<usize, Diagnostic> {
    if json.key == "@context" || json.key == "@import" {
        let contexts = match &json.value {
            Value::Array(contexts) => contexts,
            _ => std::slice::from_ref(json),
        };
        contexts
            .iter()
            .try_for_each(|it| check_context(it, options))?;
    }
    let is_in_context = is_in_context || json.key == "@context";
    if is_in_context
        && json
            .text()
            .is_some_and(|it| it.len() > limits::NAMESPACE_BYTES)
    {
        return Err(limits::long_namespace(json.place().start as usize));
    }
    let counts = json
        .parts()
        .iter()
        .map(|part| check(part, is_in_context, options));
    Ok(counts.sum::<Result<usize, _>>()?.max(1))
}

fn check_context(context: &Json, options: &Options) -> Result<(), Diagnostic> {
    if let Some(address) = context.text() {
        let message = format!(
            "the context {} is missing: it is not fetched",
            shortened(address)
        );
        let hint = format!(
            "Download it and put its content in the place of its address, \
             or read the file as plain JSON {}.",
            options.control(Setting::Format)
        );
        return Err(Diagnostic::error(context.place(), message, hint));
    }
    let terms: FxHashMap<&str, &Json> = context.parts().iter().map(|it| (&*it.key, it)).collect();
    let mut lengths = FxHashMap::default();
    match (context.parts().iter()).find(|term| chain(term, &terms, &mut lengths, 0) > CHAINED_TERMS)
    {
        None => Ok(()),
        Some(term) => Err(Diagnostic::error(
            term.place(),
            "this term is defined by itself, or through more than the limit of 16 others",
            "Define it by a whole IRI.",
        )),
    }
}

/// The length of the longest chain of terms through which one is defined, up to just past the limit.
fn chain<'a>(
    term: &'a Json,
    terms: &FxHashMap<&str, &'a Json>,
    lengths: &mut FxHashMap<&'a str, usize>,
    depth: usize,
) -> usize {
    if let Some(&known) = lengths.get(&*term.key) {
        return known;
    }
    let mut length = 0;
    let texts = term.parts().iter().chain([term]).filter_map(Json::text);
    let names = texts
        .chain([&*term.key])
        .filter(|text| !text.contains("://"));
    let names = names.flat_map(|text| [text, text.split(':').next().unwrap_or(text)]);
    for name in names.filter(|&name| name != term.key && !name.starts_with('@')) {
        match terms.get(name) {
            Some(_) if depth.max(length) > CHAINED_TERMS => return CHAINED_TERMS + 1,
            Some(used) => length = length.max(1 + chain(used, terms, lengths, depth + 1)),
            None => {}
        }
    }
    lengths.insert(&term.key, length);
    length
}
