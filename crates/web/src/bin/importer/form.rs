//! What an import has come to, as the preview shows it.

use fuzzy_osf_document::importer::{
    ENCODINGS, NO_SEPARATOR, Naming, Options, Outcome, Reading, Refusal, Role, TableStart,
};
use fuzzy_osf_document::{Diagnostic, Format, Severity};
use fuzzy_osf_web::preview::{Choice, FilePreview, Preview};

/// The start of a file that is no table.
const FIRST_LINES: usize = 20;
const LINE_CHARACTERS: usize = 200;

const SEPARATORS: [(u8, &str); 7] = [
    (b',', "Comma"),
    (b';', "Semicolon"),
    (b'\t', "Tab"),
    (b'|', "Bar"),
    (b':', "Colon"),
    (b' ', "Space"),
    (NO_SEPARATOR, "None"),
];

fn choice<V: ToString, T: ToString>(
    key: impl ToString,
    label: &str,
    options: impl IntoIterator<Item = (V, T)>,
    chosen: impl ToString,
) -> Choice {
    let options = options
        .into_iter()
        .map(|(value, text)| [value.to_string(), text.to_string()]);
    let (mut options, chosen): (Vec<_>, _) = (options.collect(), chosen.to_string());
    if options.iter().all(|[value, _]| *value != chosen) {
        options.insert(0, [chosen.clone(), chosen.clone()]);
    }
    Choice {
        key: key.to_string(),
        label: label.into(),
        options,
        chosen,
    }
}

/// `headers` are those that were chosen for the files.
pub(crate) fn preview(outcome: Outcome, options: &Options, headers: &[Option<usize>]) -> Preview {
    let (import, files) = (&outcome.import, &outcome.files);
    let about = |file: &Reading, sentence: String| match files.len() {
        1 => sentence,
        _ => format!("{}: {sentence}", file.name),
    };
    let mut problems: Vec<_> = files
        .iter()
        .flat_map(|file| file.diagnostics.iter().map(move |it| (file, it)))
        .collect();
    problems.sort_by_key(|(_, problem)| problem.severity != Severity::Error);
    let described = files.iter().filter(|file| !file.description.is_empty());
    let descriptions: Vec<String> = described
        .map(|file| about(file, file.description.clone()))
        .collect();
    let mut report = [&import.summary[..], &descriptions].concat();
    if import.document.contains('\'') {
        report.push("In a query, write a name with a capital or a space in single quotes.".into());
    }
    let edge = |(sub, sup, degree): &(String, String, f64)| {
        let degree = if *degree < 1.0 {
            format!(" ({degree})")
        } else {
            String::new()
        };
        [sub.clone(), sup.clone(), degree]
    };
    Preview {
        files: (files.iter().enumerate())
            .map(|(index, file)| file_preview(index, file, headers[index]))
            .collect(),
        choices: common_choices(&outcome, options),
        edges: outcome.first_edges.iter().map(edge).collect(),
        problems: problems
            .iter()
            .map(|(file, it)| about(file, format!("{} {}", sentence(it), it.hint)))
            .collect(),
        reported: problems
            .iter()
            .map(|(file, it)| about(file, sentence(it)))
            .collect(),
        report: report.join(" "),
        is_other_text: matches!(&files[..], [file] if file.refusal == Some(Refusal::OtherText)),
        summary: outcome.import.summary,
        notes: [descriptions, outcome.notes].concat(),
        document: outcome.import.document,
    }
}

fn sentence(problem: &Diagnostic) -> String {
    let Diagnostic { line, message, .. } = problem;
    match message.split_at_checked(1) {
        _ if problem.span.end > 0 => format!("Line {line}: {message}."),
        Some((first, rest)) => format!("{}{rest}.", first.to_uppercase()),
        None => format!("{message}."),
    }
}

fn common_choices(outcome: &Outcome, options: &Options) -> Vec<Choice> {
    let mut choices = Vec::new();
    if outcome.can_have_data {
        let chosen = if options.has_data { "on" } else { "off" };
        choices.push(choice("data", "Data", [("off", ""), ("on", "")], chosen));
    }
    if outcome.has_identifiers || options.naming == Naming::Iri {
        let chosen = if options.naming == Naming::Iri {
            "iri"
        } else {
            "label"
        };
        choices.push(choice(
            "names",
            "Names",
            [("label", "Labels"), ("iri", "Identifiers")],
            chosen,
        ));
    }
    if outcome.languages.len() > 1 || options.language.is_some() {
        let tags = outcome
            .languages
            .iter()
            .take(200)
            .map(|tag| (&tag[..], &tag[..]));
        let all = [("", "English, or any")].into_iter().chain(tags);
        choices.push(choice(
            "language",
            "Language",
            all,
            options.language.as_deref().unwrap_or(""),
        ));
    }
    choices
}

fn file_preview(index: usize, file: &Reading, header: Option<usize>) -> FilePreview {
    let key = |setting: &str| format!("{index} {setting}");
    let mut choices = Vec::new();
    if !file.sheets.is_empty() {
        let sheets = file.sheets.iter().take(1_000).map(|name| (name, name));
        choices.push(choice(
            key("sheet"),
            "Sheet",
            sheets,
            &file.sheets[file.sheet],
        ));
    }
    if file.refusal != Some(Refusal::Unreadable) {
        let formats = Format::ALL.map(|it| (it.word(), it.label()));
        choices.push(choice(
            key("format"),
            "Format",
            formats,
            file.format.map_or("Unknown", Format::word),
        ));
    }
    if let Some(encoding) = file.encoding {
        let encodings = ENCODINGS.map(|(name, script)| (name, format!("{name} ({script})")));
        choices.push(choice(key("encoding"), "Encoding", encodings, encoding));
    }
    if file.format == Some(Format::Outline) {
        let headers = [("", "A lone heading"), ("0", "0 (none)"), ("1", "Line 1")];
        choices.push(choice(
            key("header"),
            "Header",
            headers,
            header.map(|it| it.to_string()).unwrap_or_default(),
        ));
    }
    let mut preview = FilePreview {
        name: file.name.clone(),
        choices,
        columns: Vec::new(),
        rows: Vec::new(),
    };
    match &file.table {
        Some(table) => add_table(table, key, &mut preview),
        None => {
            let lines = file
                .text
                .lines()
                .zip(1..)
                .filter(|(line, _)| !line.trim().is_empty());
            let row = |(line, number): (&str, usize)| {
                vec![
                    number.to_string(),
                    line.chars().take(LINE_CHARACTERS).collect(),
                ]
            };
            preview.rows = lines.take(FIRST_LINES).map(row).collect();
        }
    }
    preview
}

fn add_table(table: &TableStart, key: impl Fn(&str) -> String, preview: &mut FilePreview) {
    if let Some(separator) = table.separator {
        preview
            .choices
            .push(choice(key("separator"), "Separator", SEPARATORS, separator));
    }
    if let Some(header) = table.header {
        let lines = table
            .first_lines
            .iter()
            .map(|&line| (line, format!("Line {line}")));
        let all = [(0, "None".into())].into_iter().chain(lines);
        preview
            .choices
            .push(choice(key("header"), "Header", all, header));
    }
    for (column, number) in table.columns.iter().zip(1..) {
        let label = match &column.heading[..] {
            "" => format!("Column {number}"),
            heading => heading.chars().take(LINE_CHARACTERS).collect(),
        };
        let roles = Role::ALL.map(|role| (role.word(), role_title(role)));
        preview.columns.push(choice(
            key(&format!("#{number}")),
            &label,
            roles,
            column.role.word(),
        ));
    }
    for (line, cells) in &table.rows {
        preview
            .rows
            .push([&[line.to_string()], &cells[..]].concat());
    }
}

fn role_title(role: Role) -> &'static str {
    match role {
        Role::Sort => "sort (id or name)",
        Role::Parents => "parents (a list)",
        Role::ParentName => "parent’s name",
        Role::Children => "children (a list)",
        Role::Path => "path (A > B)",
        Role::Code => "code (1, 11, 111)",
        Role::Depth => "depth (a number)",
        _ => role.word(),
    }
}
