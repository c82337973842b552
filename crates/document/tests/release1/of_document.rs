//! Each public item of `fuzzy-osf-document`, with the types that it had in release 1.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Debug;

use fuzzy_osf_document::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: [usize; 8] = [
    limits::DOCUMENT_BYTES,
    limits::PERMALINK_BYTES,
    limits::SAFE_LINK_CHARACTERS,
    limits::NESTING,
    limits::TRACED_CONSTRAINTS,
    limits::PICTURE_NODES,
    limits::DIAGNOSTICS,
    limits::STEPS,
];
const _: fuzzy_osf_core::Degree = Degree::ONE;

implements!(Answer: Clone, Debug, PartialEq, Eq, Serialize, Send, Sync);
implements!(Check: Clone, Debug, PartialEq, Serialize, Send, Sync);
implements!(DecodeError: Clone, Copy, Debug, PartialEq, Eq, Error, Send, Sync);
implements!(Diagnostic: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(Edit: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(Fix: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(Format: Clone, Copy, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(GraphNode: Clone, Debug, PartialEq, Eq, Serialize, Send, Sync);
implements!(Import: Clone, Debug, Default, PartialEq, Eq, Send, Sync);
implements!(Member: Clone, Debug, PartialEq, Eq, Serialize, Send, Sync);
implements!(Options: Clone, Copy, Debug, PartialEq, Eq, Default, Send, Sync);
implements!(Permalink: Clone, Debug, Default, PartialEq, Eq, Send, Sync);
implements!(PermalinkError: Clone, Copy, Debug, PartialEq, Eq, Error, Send, Sync);
implements!(QueryKind: Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Send, Sync);
implements!(QueryResult: Clone, Debug, Default, PartialEq, Serialize, Send, Sync);
implements!(Report: Clone, Debug, PartialEq, Serialize, Send, Sync);
implements!(Severity: Clone, Copy, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(Span: Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(Trace: Clone, Debug, PartialEq, Eq, Serialize, Send, Sync);
implements!(TraceStep: Clone, Debug, PartialEq, Eq, Serialize, Send, Sync);
implements!(View: Clone, Copy, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);

fn answer_fields(this: Answer) {
    let Answer {
        bindings,
        same,
        degree,
        ..
    } = this;
    let _: BTreeMap<String, String> = bindings;
    let _: BTreeMap<String, String> = same;
    let _: Degree = degree;
}

fn check_fields(this: Check) {
    let Check {
        report,
        sorts,
        edges,
        lattice,
        pair,
        reason,
        ..
    } = this;
    let _: Report = report;
    let _: usize = sorts;
    let _: usize = edges;
    let _: bool = lattice;
    let _: Option<[String; 2]> = pair;
    let _: Option<String> = reason;
}

fn decode_error_variants(this: DecodeError) {
    match this {
        DecodeError::TooLarge => {}
        DecodeError::NotText => {}
        _ => {}
    }
}

fn diagnostic_fields(this: Diagnostic) {
    let Diagnostic {
        severity,
        line,
        column,
        message,
        hint,
        span,
        fixes,
        ..
    } = this;
    let _: Severity = severity;
    let _: usize = line;
    let _: usize = column;
    let _: String = message;
    let _: String = hint;
    let _: Span = span;
    let _: Vec<Fix> = fixes;
}

fn document_new(text: String, options: Options) -> Document {
    Document::new(text, options)
}

fn document_update(this: &mut Document, text: String) -> bool {
    Document::update(this, text)
}

fn document_text(this: &Document) -> &str {
    Document::text(this)
}

fn document_diagnostics(this: &Document) -> Vec<Diagnostic> {
    Document::diagnostics(this)
}

fn document_report(this: &Document) -> Report {
    Document::report(this)
}

fn document_check(this: &Document) -> Check {
    Document::check(this)
}

fn edit_fields(this: Edit) {
    let Edit { span, text } = this;
    let _: Span = span;
    let _: String = text;
}

fn edit_apply(edits: &[Edit], text: &str) -> String {
    Edit::apply(edits, text)
}

fn fix_fields(this: Fix) {
    let Fix { title, edits, .. } = this;
    let _: String = title;
    let _: Vec<Edit> = edits;
}

fn format_variants(this: Format) {
    match this {
        Format::Table => {}
        Format::Turtle => {}
        Format::Obo => {}
        Format::WordNet => {}
        _ => {}
    }
}

fn format_of(name: &str, text: &str) -> Option<Format> {
    Format::of(name, text)
}

fn graph_node_fields(this: GraphNode) {
    let GraphNode { sort, features, .. } = this;
    let _: Vec<String> = sort;
    let _: BTreeMap<String, usize> = features;
}

fn import_fields(this: Import) {
    let Import {
        document,
        sorts,
        edges,
        summary,
        diagnostics,
        ..
    } = this;
    let _: String = document;
    let _: usize = sorts;
    let _: usize = edges;
    let _: Vec<String> = summary;
    let _: Vec<Diagnostic> = diagnostics;
}

fn import_has_errors(this: &Import) -> bool {
    Import::has_errors(this)
}

fn member_fields(this: Member) {
    let Member { name, degree, .. } = this;
    let _: String = name;
    let _: Degree = degree;
}

fn options_fields(this: Options) {
    let Options {
        trace, similarity, ..
    } = this;
    let _: bool = trace;
    let _: bool = similarity;
}

fn permalink_fields(this: Permalink) {
    let Permalink {
        text,
        query,
        view,
        step,
        branch,
        without_similarity,
        ..
    } = this;
    let _: String = text;
    let _: usize = query;
    let _: Option<View> = view;
    let _: usize = step;
    let _: Option<usize> = branch;
    let _: bool = without_similarity;
}

fn permalink_new(text: impl Into<String>) -> Permalink {
    Permalink::new(text)
}

fn permalink_encode(this: &Permalink) -> Result<String, PermalinkError> {
    Permalink::encode(this)
}

fn permalink_decode(link: &str) -> Result<Permalink, PermalinkError> {
    Permalink::decode(link)
}

fn permalink_is_link(text: &str) -> bool {
    Permalink::is_link(text)
}

fn permalink_error_variants(this: PermalinkError) {
    match this {
        PermalinkError::NotALink => {}
        PermalinkError::Damaged => {}
        PermalinkError::Newer => {}
        PermalinkError::TooLarge => {}
        _ => {}
    }
}

fn query_kind_variants(this: QueryKind) {
    match this {
        QueryKind::Normalize => {}
        QueryKind::Unify => {}
        QueryKind::Subsume => {}
        QueryKind::Solve => {}
        QueryKind::Find => {}
        QueryKind::Approx => {}
        QueryKind::Describe => {}
        QueryKind::Goal => {}
        _ => {}
    }
}

fn query_result_fields(this: QueryResult) {
    let QueryResult {
        kind,
        line,
        span,
        consistent,
        term,
        degree,
        degrees,
        graph,
        clause,
        objects,
        answers,
        complete,
        equivalent,
        trace,
        outcome,
        reason,
        ..
    } = this;
    let _: QueryKind = kind;
    let _: usize = line;
    let _: Span = span;
    let _: Option<bool> = consistent;
    let _: Option<String> = term;
    let _: Option<Degree> = degree;
    let _: Option<Vec<Degree>> = degrees;
    let _: Option<Option<Vec<GraphNode>>> = graph;
    let _: Option<Vec<String>> = clause;
    let _: Option<Vec<Member>> = objects;
    let _: Option<Vec<Answer>> = answers;
    let _: Option<bool> = complete;
    let _: Option<bool> = equivalent;
    let _: Option<Trace> = trace;
    let _: String = outcome;
    let _: String = reason;
}

fn report_fields(this: Report) {
    let Report {
        format,
        diagnostics,
        results,
        ..
    } = this;
    let _: u32 = format;
    let _: Vec<Diagnostic> = diagnostics;
    let _: Vec<QueryResult> = results;
}

fn report_has_errors(this: &Report) -> bool {
    Report::has_errors(this)
}

fn severity_variants(this: Severity) {
    match this {
        Severity::Error => {}
        Severity::Warning => {}
    }
}

fn span_fields(this: Span) {
    let Span { start, end } = this;
    let _: u32 = start;
    let _: u32 = end;
}

fn span_range(this: Span) -> std::ops::Range<usize> {
    Span::range(this)
}

fn trace_fields(this: Trace) {
    let Trace {
        root, start, steps, ..
    } = this;
    let _: String = root;
    let _: Vec<String> = start;
    let _: Vec<TraceStep> = steps;
}

fn trace_step_fields(this: TraceStep) {
    let TraceStep {
        rule,
        clause,
        reason,
        ..
    } = this;
    let _: &'static str = rule;
    let _: Vec<String> = clause;
    let _: String = reason;
}

fn view_name(this: View) -> &'static str {
    View::name(this)
}

fn view_named(name: &str) -> Option<View> {
    View::named(name)
}

fn view_variants(this: View) {
    match this {
        View::Homomorphism => {}
        View::Graph => {}
        View::Matrix => {}
        View::Term => {}
        View::Degrees => {}
        View::Ranking => {}
        View::Morphism => {}
        View::Algebra => {}
        View::Readings => {}
        View::Objects => {}
        View::Memberships => {}
        View::Definitions => {}
        View::Answers => {}
        View::Tree => {}
        _ => {}
    }
}

fn view_title(this: View) -> &'static str {
    View::title(this)
}

fn call_decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    decode(bytes)
}

fn call_evaluate(text: &str, options: Options) -> Report {
    evaluate(text, options)
}

fn call_import(text: &str, format: Format) -> Import {
    import(text, format)
}

const _: &[View] = View::ALL;
