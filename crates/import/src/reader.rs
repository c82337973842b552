//! The course of an import: each file to its reader, and what they find to the writer.

use std::cmp::Reverse;
use std::mem;

use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::{Diagnostic, Span};

use crate::findings::Findings;
use crate::ontology::{self, Ontology};
use crate::options::Setting;
use crate::progress::Progress;
use crate::signs::Sample;
use crate::{
    FileOptions, Format, Import, MakeOrder, Options, Outcome, Reading, Refusal, Role, Source,
    TableStart, file, limits, naming, table, tree, writer,
};

/// The share of the time that reading takes. Writing takes the rest.
const READING: f64 = 0.75;

/// Reads a taxonomy, in time and memory proportional to the text.
pub fn import(text: &str, format: Format, make_order: MakeOrder) -> Import {
    let (options, mut unheard) = (Options::default(), |_| {});
    let mut run = Run::new(1, &options, &mut unheard);
    let read = run.read(text, format, &FileOptions::default(), &mut None);
    run.settle(read);
    let mut import = run.write(make_order).import;
    import.diagnostics = run.diagnostics(0, text);
    import
}

/// Reads files as one taxonomy. If any cannot be read at all, there is no document.
/// `progress` hears of each new percentage.
pub fn import_files(
    sources: Vec<Source>,
    options: &Options,
    make_order: MakeOrder,
    progress: &mut dyn FnMut(u8),
) -> Outcome {
    let mut run = Run::new(sources.len(), options, progress);
    let total: usize = sources.iter().map(|source| source.bytes.len()).sum();
    let mut room = limits::RDF_BYTES;
    let mut files = Vec::new();
    for (index, source) in sources.into_iter().enumerate() {
        run.findings.file = index as u32;
        let share = source.bytes.len() as f64 / total.max(1) as f64;
        run.findings.progress.phase(READING * share);
        let mut reading = Reading::default();
        let read = run.read_file(source, &mut room, &mut reading);
        run.settle(read);
        reading.description = description(&reading);
        files.push(reading);
    }
    run.findings.progress.phase(1.0 - READING);
    let mut outcome = run.write(make_order);
    for (index, reading) in files.iter_mut().enumerate() {
        reading.diagnostics = run.diagnostics(index, &reading.text);
        let diagnostics = reading.diagnostics.iter().cloned();
        outcome.import.diagnostics.extend(diagnostics);
    }
    Outcome { files, ..outcome }
}

struct Run<'a> {
    findings: Findings<'a>,
    ontology: Ontology,
    formats: Vec<Format>,
    has_failed: bool,
}

impl<'a> Run<'a> {
    fn new(files: usize, options: &'a Options, progress: &'a mut dyn FnMut(u8)) -> Self {
        Run {
            findings: Findings::new(files, options, Progress::new(progress)),
            ontology: Ontology::default(),
            formats: Vec::new(),
            has_failed: files == 0,
        }
    }

    fn settle<T: Default>(&mut self, result: Result<T, Diagnostic>) -> T {
        result.unwrap_or_else(|error| {
            self.has_failed = true;
            self.findings.report(error);
            T::default()
        })
    }

    fn read_file(
        &mut self,
        source: Source,
        room: &mut usize,
        reading: &mut Reading,
    ) -> Result<(), Diagnostic> {
        let mut options = source.options;
        reading.name = source.name;
        reading.refusal = Some(Refusal::Unreadable);
        file::open(source.bytes, &options, room, reading, &mut self.findings)?;

        reading.refusal = Some(Refusal::OtherText);
        let is_sheet = reading.encoding.is_none();
        let inner_name = reading.sheets.get(reading.sheet).filter(|_| !is_sheet);
        if is_sheet && reading.text.contains('\t') {
            options.format = options.format.or(Some(Format::Table));
            options.separator = Some(b'\t');
        }
        let is_about_columns = options.separator.is_some() || !options.roles.is_empty();
        let format = (options.format)
            .or_else(|| Format::detect(inner_name.unwrap_or(&reading.name), &reading.text))
            .or(is_about_columns.then_some(Format::Table))
            .ok_or_else(|| other_text(&reading.text, self.findings.options))?;

        (reading.format, reading.refusal) = (Some(format), None);
        let read = self.read(&reading.text, format, &options, &mut reading.table);
        if let Some(table) = reading.table.as_mut().filter(|_| is_sheet) {
            table.separator = None;
        }
        read
    }

    fn read(
        &mut self,
        text: &str,
        format: Format,
        options: &FileOptions,
        start: &mut Option<TableStart>,
    ) -> Result<(), Diagnostic> {
        let (findings, ontology) = (&mut self.findings, &mut self.ontology);
        if text.len() > format.limit() {
            return Err(limits::too_large("the file", format.limit()));
        }
        if let Some(syntax) = format.contradicted_by(text) {
            let message = format!(
                "this is {syntax}, which does not fit the format {}",
                format.label()
            );
            let hint = format!(
                "Choose another {}.",
                findings.options.control(Setting::Format)
            );
            return Err(Diagnostic::error(Span::default(), message, hint));
        }
        self.formats.push(format);
        if !matches!(format, Format::Table | Format::Json | Format::JsonLd) {
            findings.progress.step(1.0);
            if !options.roles.is_empty() {
                let label = format.label();
                findings.note(format!("Roles are for columns, and {label} has none."));
            }
        }
        match format {
            Format::Table => table::read_text(text, options, start, findings)?,
            Format::Json => tree::read_json(text, options, start, findings)?,
            Format::Outline => tree::read_outline(text, options, findings),
            Format::Turtle => ontology::read_turtle(text, ontology, findings)?,
            Format::RdfXml => ontology::read_rdf_xml(text, ontology, findings)?,
            Format::JsonLd => ontology::read_json_ld(text, ontology, findings)?,
            Format::OwlFunctional => ontology::read_functional(text, ontology, findings)?,
            Format::OwlXml => ontology::read_owl_xml(text, ontology, findings)?,
            Format::Obo => ontology::read_obo(text, findings),
            Format::WordNet => ontology::read_wordnet(text, findings),
        }
        Ok(())
    }

    fn write(&mut self, make_order: MakeOrder) -> Outcome {
        if self.has_failed {
            return Outcome::default();
        }
        let findings = &mut self.findings;
        findings.file = 0;
        let mut ontology = mem::take(&mut self.ontology);
        let (statements, instances) = (mem::take(&mut ontology.statements), ontology.instances);
        let finished = ontology.finish(findings);
        let can_have_data = self.formats.iter().any(|format| format.has_data());
        let control = findings.options.control(Setting::Data);
        if findings.options.has_data && !can_have_data {
            findings.note("Only RDF and OWL have data to import.".into());
        } else if !findings.options.has_data && instances > 0 {
            let types = counted(instances, "type");
            findings.note(format!(
                "Passed over: {types} of instances. Import the data too {control}."
            ));
        }
        let has_data = findings.options.has_data && can_have_data;
        let data =
            finished.and_then(|()| has_data.then(|| statements.finish(findings)).transpose());
        if self.formats.len() > 1 {
            naming::join_across_files(findings);
        }
        if self.formats.contains(&Format::Table) {
            table::recognise_bounds(findings);
        }
        let languages = languages(findings);
        let written =
            data.and_then(|data| writer::write(findings, data, &self.formats, make_order));
        let written = self.settle(written);
        let mut terms = self.findings.terms.iter();
        Outcome {
            notes: self.findings.notes(),
            has_identifiers: terms.any(|term| (term.is_sort || has_data) && term.label.is_some()),
            can_have_data,
            languages,
            ..written
        }
    }

    fn diagnostics(&mut self, file: usize, text: &str) -> Vec<Diagnostic> {
        mem::take(&mut self.findings.diagnostics[file]).finish(text)
    }
}

fn other_text(text: &str, options: &Options) -> Diagnostic {
    let (message, hint) = if Sample::of(text).is_manchester() {
        let hint = "Save it as RDF/XML, Turtle or OWL's functional syntax.";
        ("OWL's Manchester syntax cannot be imported", hint.into())
    } else {
        let control = options.control(Setting::Format);
        let hint = format!("If it is one, name its format {control}. A document needs no import.");
        ("this looks like no table, tree or ontology", hint)
    };
    Diagnostic::error(Span::default(), message, hint)
}

/// The languages of the labels, and a word about them if there was a choice.
fn languages(findings: &mut Findings) -> Vec<String> {
    let mut counted: Vec<_> = mem::take(&mut findings.languages).into_iter().collect();
    counted.sort_by_key(|&(_, count)| Reverse(count));
    let languages: Vec<String> = counted.into_iter().map(|(tag, _)| tag).collect();
    let has = |wanted: &str| {
        let mut rests = languages.iter().filter_map(|tag| tag.strip_prefix(wanted));
        rests.any(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    let listed = shortened(&languages.join(", ")).into_owned();
    let control = findings.options.control(Setting::Language);
    match &findings.options.language {
        Some(wanted) if !has(&wanted.to_ascii_lowercase()) => {
            let message = format!("no label is in the language `{}`", shortened(wanted));
            let hint = match &listed[..] {
                "" => "The labels name no language.".into(),
                _ => format!("The labels are in {listed}. Choose one {control}."),
            };
            findings.warn(Span::default(), message, hint);
        }
        None if languages.len() > 1 => {
            let taken = if has("en") {
                "English is"
            } else {
                "Each sort's first label is"
            };
            findings.note(format!(
                "Labels are in {listed}. {taken} taken; choose {control}."
            ));
        }
        _ => {}
    }
    languages
}

/// "Table in UTF-8, with `id` as sort and `parent` as parent."
fn description(reading: &Reading) -> String {
    let Some(format) = reading.format else {
        return String::new();
    };
    let mut sentence = String::from(format.label());
    if let Some(sheet) = reading.sheets.get(reading.sheet) {
        sentence += &format!(" from `{}`", shortened(sheet));
    }
    if let Some(encoding) = reading.encoding {
        sentence += &format!(" in {encoding}");
    }
    let columns = reading.table.iter().flat_map(|table| &table.columns);
    let used = columns
        .enumerate()
        .filter(|(_, column)| column.role != Role::Ignored);
    for (count, (index, column)) in used.enumerate() {
        sentence += if count == 0 { ", with " } else { ", " };
        let title = table::column_title(&column.heading, index);
        sentence += &format!("{title} as {}", column.role.word());
    }
    sentence + "."
}
